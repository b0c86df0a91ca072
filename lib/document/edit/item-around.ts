// Which list item is the one around a part of the value. In `a;` the name may be a statement, and also the sole item of a
// list inside that statement. The text cannot tell which is meant, so the value's own lists do.
import { ABSENT, isList, type Key } from '../../places/members.js';
import type { Item, Outline } from '../../syntax/outline.js';
import { holds, isSameRange, type Range } from '../../text/source.js';
import type { Holders } from './holders.js';

interface PlacedValue {
  readonly outline: Outline;
  readonly holders: Holders;
  /** The exact text under a key, without the space and comments at its ends. */
  placeOf(holder: unknown, key: Key): Range | undefined;
}

interface Part {
  readonly node: unknown;
  readonly key: Key;
  readonly value: unknown;
}

/** The smallest item that holds a range, and then those around it that have the same text. */
function equalsAround(outline: Outline, range: Range): Item[] {
  const smallest = outline.holderOf(range);
  const equals = smallest ? [smallest] : [];
  for (const item of equals) {
    const { items, parent } = item.list;
    if (items.length === 1 && parent && isSameRange(item, parent)) equals.push(parent);
  }
  return equals;
}

/** How many lists of the value hold the part in an item that has no other text. */
function listsAbove(placed: PlacedValue, { node, key }: Part, range: Range): number {
  let lists = 0;
  for (let slot = placed.holders.slotOf(node, key); slot; slot = placed.holders.slotOf(slot[0])) {
    const place = placed.placeOf(...slot);
    if (!place || !isSameRange(place, range)) break;
    if (isList(slot[0])) lists++;
  }
  return lists;
}

/** The smallest item around `range`, the part's text. Where the value has no lists to go by, it is the outermost of equals. */
export function itemAround(placed: PlacedValue, part: Part, range: Range): Item | undefined {
  const equals = equalsAround(placed.outline, range);
  const outermost = equals.at(-1);
  if (!outermost || equals[0].list.items.length > 1 || !isSameRange(outermost, range)) return outermost;

  // In its list a part has all the text of its item, such as a semicolon too.
  const slot = placed.holders.slotOf(part.node, part.key);
  const inList = slot && isList(slot[0]) ? placed.placeOf(...slot) : undefined;
  if (inList && holds(inList, range) && !isSameRange(inList, range)) return itemAround(placed, part, inList);

  const above = listsAbove(placed, part, range);
  // A list is not in its own item. Nor is a field that has a list's text, as a dotted name has.
  const isTheList = isList(part.value) ? part.key === ABSENT || !isList(part.node) : part.key !== ABSENT && above === 0;
  const { items, parent } = outermost.list;
  if (isTheList && items.length === 1 && parent) return parent;
  return equals[Math.max(equals.length - Math.max(above, 1), 0)];
}
