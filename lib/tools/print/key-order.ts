// Puts the parts of an `anyOrder` in the order that the original has them in.
import type { Facts } from '../../atoms/analysis/facts.js';
import { valueChildren } from '../../atoms/analysis/yields.js';

/** The first place in `order` of a key that `part` can give, or its length if there is none. */
function rankOf(part: Facts, order: readonly string[]): number {
  let rank = order.length;
  const seen = new Set([part]);
  for (const facts of seen) {
    if (facts.node.kind !== 'as') for (const child of valueChildren(facts)) seen.add(child);
    else if (order.includes(facts.node.name)) rank = Math.min(rank, order.indexOf(facts.node.name));
  }
  return rank;
}

export const inKeyOrder = (parts: readonly Facts[], order: readonly string[]): Facts[] =>
  [...parts].sort((a, b) => rankOf(a, order) - rankOf(b, order));
