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
  readonly #known = new WeakMap<Node, Facts>();
  #hasCaptures = false;

  constructor(root: Node) {
    this.all = this.#add(root, undefined);
    this.root = this.of(root);
  }

  /** @param rule the rule to blame for mistakes in a node that is new */
  of(node: Node, rule?: string): Facts {
    return this.#known.get(node) ?? (this.#add(node, rule).pop() as Facts);
  }

  #add(root: Node, rule: string | undefined): Facts[] {
    const all = this.#walk(root, rule);
    refuseEndlessRules(all);
    this.#hasCaptures ||= all.some(({ node }) => node.kind === 'capture' || node.kind === 'dynamic');
    findEffects(all, this.#hasCaptures);
    findFirst(all);
    findYields(all);
    findLeftRecursion(all);
    refuseEmptyLoops(all);
    refuseBadMerges(all[all.length - 1], all);
    for (const facts of all) this.#known.set(facts.node, facts);
    return all;
  }

  #walk(root: Node, rule: string | undefined): Facts[] {
    const all: Facts[] = [];
    const found = new Map<Node, Facts>();
    const open = new Set<Facts>();
    const path: { facts: Facts; nodes: readonly Node[] }[] = [];
    const enter = (node: Node, outer: string | undefined): Facts => {
      const facts = new Facts(node, node.kind === 'rule' ? node.name : outer);
      found.set(node, facts);
      open.add(facts);
      path.push({ facts, nodes: childrenOf(node) });
      return facts;
    };
    enter(root, rule);
    while (path.length > 0) {
      const { facts, nodes } = path[path.length - 1];
      const next = nodes[facts.children.length];
      if (next) {
        const seen = found.get(next) ?? this.#known.get(next);
        if (seen && open.has(seen)) seen.reentered = true;
        const child = seen ?? enter(next, facts.rule);
        if (found.has(next)) child.parents.push(facts);
        facts.children.push(child);
      } else {
        facts.height = facts.children.reduce((height, child) => Math.max(height, child.height + 1), 0);
        open.delete(facts);
        all.push(facts);
        path.pop();
      }
    }
    return all;
  }
}
