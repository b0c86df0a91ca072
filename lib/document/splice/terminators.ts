// In a list such as `seq(statement, ';').many()` the semicolon is a part of each item, which a new one need not bring.
import { countBefore } from '../../syntax/comments-around.js';
import type { Item, List } from '../../syntax/outline.js';
import type { ListSplice } from './list-splices.js';

export interface NewSource {
  readonly source: string;
  /** Whether a terminator has been added to `source`. */
  readonly isTerminated?: boolean;
}

/** Ends each new item as the old one before it ends. Where the last item alone has no terminator, that stays so. */
export function withTerminators<New extends NewSource>(
  text: string,
  { items, shape: { terminators } }: List,
  splices: readonly ListSplice<New>[],
): ListSplice<New>[] {
  const endOf = (item: Item | undefined): string | undefined =>
    item && terminators.find((terminator) => text.endsWith(terminator, item.to));
  const last = items.at(-1);
  const between = endOf(last) ? undefined : endOf(items.at(-2));
  const atEnd = last && between ? splices.filter(({ from, to }) => from === to && from >= last.to) : [];
  const newLast = atEnd.findLast(({ added }) => added);
  const all = splices.map((splice) => {
    const { added, from } = splice;
    if (!added || splice === newLast || terminators.some((each) => added.source.endsWith(each))) return splice;
    const model = items[Math.max(countBefore(items, from) - 1, 0)];
    const terminator = model ? (endOf(model) ?? (model === last ? between : undefined)) : terminators[0];
    return terminator
      ? { ...splice, added: { ...added, source: added.source + terminator, isTerminated: true } }
      : splice;
  });
  if (last && between && newLast)
    all.push({ from: last.to, to: last.to, text: between, order: (atEnd[0].order ?? 0) - 0.5 });
  return all;
}
