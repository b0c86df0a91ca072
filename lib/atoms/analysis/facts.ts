// The record in which the analyses keep their results, and the fixed-point iteration that they share.
import { solve } from '../fixed-point.js';
import { type Mask, NONE } from '../mask.js';
import type { Node } from '../node.js';

/** What the analyses know about one node of one grammar. Each field is described by the file that fills it in. */
export class Facts {
  /** In the order of `childrenOf(node)`. */
  children: Facts[] = [];
  /** One entry for each reference to it from a node that was analysed together with it. */
  parents: Facts[] = [];
  /** Whether the walk from the root reached it again while still inside it. Every recursion has such a node. */
  reentered = false;
  /** Whether the walk is still inside it. */
  open = true;
  /** The length of the longest path down from it, which is infinite if it reaches a recursion. */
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

/** Calls `update` on every node, and then again on the parents of each node for which it reports a change. */
export function sweep(all: readonly Facts[], update: (facts: Facts) => boolean): void {
  // The order of `all` leaves only the parents of a recursion's entry behind.
  const reentered = all.filter((facts) => update(facts) && facts.reentered);
  solve(
    reentered.flatMap(({ parents }) => parents),
    (facts, revisit) => update(facts) && facts.parents.forEach(revisit),
  );
}
