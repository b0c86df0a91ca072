// The earlier lists and rows that order evidence applies to: finding the one that a list follows, a row under its
// header, and the pairs of a group.
import { type Fields, setField } from '../text/objects.js';
import { valuePart } from './by-name.js';
import { alignedItems, headerNames } from './by-order.js';
import { MOST_WEIGHED, type Named, pathTo } from './contents.js';
import { isList, type Key, partOf, unwrap, valuesOf } from './members.js';
import { type Basis, contentsOf, follow, type Origin, reach, wrappedIn } from './origin.js';
import { type Place, placeAt, widened } from './place.js';

/** The earlier list that a list was made from, item by item. */
export interface Alignment {
  readonly list: Basis;
  /** 1 if its first item is a header. */
  readonly skipped: number;
  readonly header: readonly string[] | undefined;
  readonly holds: (index: number) => boolean;
}

/** Finds the one list of the basis that `items` follow, perhaps after a header. */
export function align(items: readonly unknown[], basis: Basis): Alignment | undefined {
  const { path, value, values } = wrappedIn(basis);
  if (!isList(value) && values.length > MOST_WEIGHED) return undefined;
  const lists = isList(value) ? [path] : contentsOf(basis).lists.map(pathTo);
  const found = lists.flatMap((each) => {
    const earlier = valuesOf(each.reduce(partOf, basis.value));
    const skipped = earlier.length - items.length;
    const own = skipped === 1 ? headerNames(earlier[0], items[0]) : undefined;
    const header = own ?? headerBeside(basis, items[0]);
    const rows = (): unknown[] => earlier.slice(skipped).map((row) => (header && titled(unwrap(row), header)) ?? row);
    const holds = (skipped === 0 || own) && alignedItems(items, rows());
    const list = holds && follow(basis, each);
    return list ? { list, skipped, holds, header } : [];
  });
  return found.length === 1 ? found[0] : undefined;
}

/** The names of a header that stands under a key of its own, as in `{ header, rows }`. */
function headerBeside(basis: Basis, record: unknown): string[] | undefined {
  const parts = isList(basis.value) ? [] : valuesOf(basis.value);
  const [header, another] = parts.map((part) => headerNames(part, record)).filter((names) => names);
  return another ? undefined : header;
}

/** A row as a record whose keys the header spells. A name that the header has twice is left out. */
function titled(cells: unknown, header: readonly string[]): unknown {
  if (!Array.isArray(cells) || cells.length !== header.length) return undefined;
  const record: Fields = {};
  const doubled: string[] = [];
  for (const [index, name] of header.entries()) {
    if (Object.hasOwn(record, name)) doubled.push(name);
    setField(record, name, cells[index]);
  }
  for (const name of doubled) delete record[name];
  return record;
}

export function underHeader(row: Basis, header: readonly string[]): Basis | undefined {
  const path: Key[] = [];
  const value = titled(unwrap(row.value, path), header);
  const part = (key: Key): Origin | undefined => follow(row, path)?.part(header.indexOf(key as string));
  return value ? { value, place: row.place, part } : undefined;
}

/** The pairs that share a name, as one list that reaches from the first to the last. */
export function groupBasis(basis: Basis, pairs: readonly Named[], list: Iterable<unknown>): Basis {
  const [sample] = list;
  const parts = pairs.map((pair) => valuePart(pair, sample));
  const places = pairs.map(({ part }) => reach(basis, part)?.place);
  const [first] = places;
  const known = first && places.every((place) => place?.match === first.match) ? (places as Place[]) : undefined;
  const from = known?.reduce((least, place) => Math.min(least, place.from), Infinity);
  const to = known?.reduce((most, place) => Math.max(most, place.to), 0);
  return {
    value: parts.map(({ value }) => value),
    place: widened(first && known ? placeAt(first.match, from as number, to as number) : basis.place),
    part: (index) => reach(basis, parts[index as number]) as Origin | undefined,
  };
}
