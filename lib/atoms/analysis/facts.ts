import { type Mask, NONE } from '../mask.js';
import type { Node } from '../node.js';

/** What the analyses know about one node of one grammar. Each field is described by the file that fills it in. */
export class Facts {
  /** In the order of `childrenOf(node)`. */
  children: Facts[] = [];
  /** One for each place that refers to it, among those that were analysed with it. */
  parents: Facts[] = [];
  /** Whether it is where the walk from the root came back to itself. Every cycle has such a node. */
  reentered = false;
  /** Whether the walk is still inside it. */
  open = true;
  /** The longest path down from it; infinite if it reaches a cycle. */
  height = Infinity;

  // effects.ts
  effects = 0;
  // first.ts
  consumes: Mask = NONE;
  passes: Mask = NONE;
  sure: Mask = NONE;
  // yields.ts
  captures = false;
  yields = 0;
  absent = 0;
  verbatim = true;
  // left-recursion.ts
  cycle: object | undefined = undefined;
  choosesFor: Facts | undefined = undefined;
  endsInItself = false;
  // mistakes.ts
  exits = false;

  /** @param rule the name of the rule that it was first found in, if any */
  constructor(
    readonly node: Node,
    readonly rule: string | undefined,
  ) {}
}

/**
 * Brings `field` to a fixed point. `all` has children before parents, so one sweep settles whatever is finite.
 * `compute` must be monotone.
 */
export function settle<Field extends keyof Facts>(
  all: readonly Facts[],
  field: Field,
  compute: (facts: Facts) => Facts[Field],
): void {
  sweep(all, (facts) => {
    const before = facts[field];
    facts[field] = compute(facts);
    return facts[field] !== before;
  });
}

/** Calls `update` on all, and again on each that was updated before a child of it changed. */
export function sweep(all: readonly Facts[], update: (facts: Facts) => boolean): void {
  const stale = new Set<Facts>();
  all.forEach((facts) => {
    if (update(facts) && facts.reentered) for (const parent of facts.parents) stale.add(parent);
  });
  stale.forEach((facts) => {
    stale.delete(facts);
    if (update(facts)) for (const parent of facts.parents) stale.add(parent);
  });
}
