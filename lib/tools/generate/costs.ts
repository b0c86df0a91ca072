// Measures how much work each node is to write, so that recursion can be brought to an end. Nodes that a `dynamic` makes
// are measured when they first appear.
import type { Facts } from '../../atoms/analysis/facts.js';
import { solveInRounds } from '../../atoms/fixed-point.js';

/** The children that text is written for. */
export function writtenChildren({ node, children }: Facts): readonly Facts[] {
  if (node.kind === 'look') return [];
  if (node.kind === 'nested') return [children[1]];
  return node.kind === 'recover' || node.kind === 'precedence' ? [children[0]] : children;
}

export class Costs {
  readonly #least = new WeakMap<Facts, number>();
  readonly #bounded = new WeakSet<Facts>();

  /** The fewest steps that write the node, or Infinity if none do. It is more than for any child that those steps write. */
  least(facts: Facts): number {
    if (!this.#least.has(facts)) this.#measure(facts);
    return this.#least.get(facts) as number;
  }

  /** Whether writing the node cannot lead into recursion, a lexer's comments aside. */
  isBounded(facts: Facts): boolean {
    this.least(facts);
    return this.#bounded.has(facts);
  }

  #measure(root: Facts): void {
    const childrenFirst: Facts[] = [];
    const stack: [Facts, boolean][] = [[root, false]];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const [facts, done] = next;
      if (done) childrenFirst.push(facts);
      else if (!this.#least.has(facts)) {
        this.#least.set(facts, Infinity);
        stack.push([facts, true]);
        for (const child of writtenChildren(facts)) stack.push([child, false]);
      }
    }
    solveInRounds(() => childrenFirst, this.#update);
  }

  readonly #update = (facts: Facts): boolean => {
    const before = this.least(facts);
    this.#least.set(facts, 1 + this.#ofChildren(facts));
    if (facts.node.kind === 'skip' || writtenChildren(facts).every((child) => this.#bounded.has(child)))
      this.#bounded.add(facts);
    return this.least(facts) < before;
  };

  #ofChildren(facts: Facts): number {
    const { node } = facts;
    const costs = writtenChildren(facts).map((child) => this.least(child));
    if (node.kind === 'fail' || (node.kind === 'check' && node.check.type === 'unclosed')) return Infinity;
    if (node.kind === 'alt') return costs.reduce((least, cost) => Math.min(least, cost), Infinity);
    if (node.kind === 'maybe' || node.kind === 'skip') return 0;
    if (node.kind === 'repeat') return node.min === 0 ? 0 : node.min * costs[0];
    return costs.reduce((sum, cost) => sum + cost, 0);
  }
}
