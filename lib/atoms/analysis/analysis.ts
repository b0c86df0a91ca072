// Walks a grammar once, and runs every analysis over its nodes.
import { childrenOf, type Node } from '../node.js';
import { findEffects } from './effects.js';
import { Facts } from './facts.js';
import { findFirst } from './first.js';
import { findLeftRecursion } from './left-recursion.js';
import { refuseBadMerges, refuseEmptyLoops, refuseEndlessRules } from './mistakes.js';
import { findYields } from './yields.js';

/**
 * The facts of one grammar. Nodes that turn up later, from a pass or a `dynamic`, are analysed on their
 * own, and forgotten with the node. Throws a GrammarError for a grammar that cannot run.
 */
export class Analysis {
  readonly root: Facts;
  /** All that the root reaches, children before parents. */
  readonly all: readonly Facts[];
  /** The nodes that the root reaches, which live as long as it does, and those that turned up later. */
  readonly #own = new Map<Node, Facts>();
  readonly #later = new WeakMap<Node, Facts>();
  /** Whether the captures can change during a parse. */
  #hasCaptures = false;

  constructor(root: Node) {
    this.all = this.#add(root, undefined, this.#own);
    this.root = this.of(root);
  }

  /** @param rule the rule to blame for mistakes in a node that is new */
  of(node: Node, rule?: string): Facts {
    const known = this.#known(node);
    if (known) return known;
    const added = this.#add(node, rule, new Map());
    for (const facts of added) this.#later.set(facts.node, facts);
    return added[added.length - 1];
  }

  #known(node: Node): Facts | undefined {
    return this.#own.get(node) ?? this.#later.get(node);
  }

  #add(root: Node, rule: string | undefined, found: Map<Node, Facts>): Facts[] {
    const all = this.#walk(root, rule, found);
    refuseEndlessRules(all);
    this.#hasCaptures ||= all.some(({ node }) => node.kind === 'capture' || node.kind === 'dynamic');
    findEffects(all, this.#hasCaptures);
    findFirst(all);
    findYields(all);
    findLeftRecursion(all);
    refuseEmptyLoops(all);
    refuseBadMerges(all[all.length - 1], all);
    return all;
  }

  /** It runs once for every node while it is still cold, so it allocates as little as it can. */
  #walk(root: Node, rule: string | undefined, found: Map<Node, Facts>): Facts[] {
    const all: Facts[] = [];
    const path: Facts[] = [];
    const pending: (readonly Node[])[] = [];
    const enter = (node: Node, outer: string | undefined): Facts => {
      const facts = new Facts(node, node.kind === 'rule' ? node.name : outer);
      found.set(node, facts);
      path.push(facts);
      pending.push(childrenOf(node));
      return facts;
    };
    enter(root, rule);
    while (path.length > 0) {
      const facts = path[path.length - 1];
      const { children } = facts;
      const nodes = pending[path.length - 1];
      if (children.length < nodes.length) {
        const next = nodes[children.length];
        const seen = found.get(next);
        const older = seen ? undefined : this.#known(next);
        const child = seen ?? older ?? enter(next, facts.rule);
        if (seen?.open) seen.reentered = true;
        // A first `push` would reserve room for 16 more.
        if (seen) seen.parents.push(facts);
        else if (!older) child.parents = [facts];
        children.push(child);
      } else {
        let height = 0;
        for (let index = 0; index < children.length; index++) height = Math.max(height, children[index].height + 1);
        facts.height = height;
        facts.open = false;
        all.push(facts);
        path.pop();
        pending.pop();
      }
    }
    return all;
  }
}
