// Order evidence: a whole list or row was kept or plainly converted, item by item.
import { equal } from '../text/objects.js';
import { agrees, nameOf, plainForm } from './conversion.js';
import { hasParts, isList, partsOf, unwrap, valuesOf } from './parts.js';

/** Below this depth the objects in an item are compared whole. */
const DEEPEST = 4;
const MOST_COLUMNS = 200;

/** Whether each value is the earlier one at its index, or a plain conversion of it. */
export const isSameRow = (values: readonly unknown[], earlier: readonly unknown[]): boolean =>
  values.length === earlier.length && values.every((value, index) => agrees(value, earlier[index]));

/** The names in `row`, if it is a header: a list of texts, one of which spells a key of `record`. */
export function headerNames(row: unknown, record: unknown): string[] | undefined {
  const cells = unwrap(row);
  if (!Array.isArray(cells) || isList(record)) return undefined;
  const names = cells.map((cell) => unwrap(cell));
  if (!names.every((name) => typeof name === 'string')) return undefined;
  const spelt = new Set(names.map(nameOf));
  return partsOf(record).some(([key]) => spelt.has(nameOf(key))) ? names : undefined;
}

/** The items as a table, with a column for each path that leads to a leaf in some item. */
function columnsOf(items: readonly unknown[]): unknown[][] | undefined {
  const columns = new Map<string, unknown[]>();
  const visit = (value: unknown, path: string, depth: number, row: number): void => {
    if (hasParts(value) && depth < DEEPEST) {
      for (const [key, part] of partsOf(value)) {
        if (columns.size <= MOST_COLUMNS) visit(part, `${path}.${String(key)}`, depth + 1, row);
      }
    } else {
      if (!columns.has(path)) columns.set(path, new Array(items.length).fill(undefined));
      (columns.get(path) as unknown[])[row] = value;
    }
  };
  for (const [row, item] of items.entries()) visit(item, '', 0, row);
  return columns.size <= MOST_COLUMNS ? [...columns.values()] : undefined;
}

/**
 * Tells for each index whether the item there was made from the `earlier` item at that index, or gives nothing if none
 * was. Some column of the items must be kept whole. Where another column varies in a way that is not explained, items
 * that are alike in the kept columns may have changed places, so only the others count.
 */
export function alignedItems(
  items: readonly unknown[],
  earlier: readonly unknown[],
): ((index: number) => boolean) | undefined {
  if (items.length !== earlier.length) return undefined;
  if (isSameRow(items, earlier) || equal(items, earlier)) return () => true;
  const columns = columnsOf(items) ?? [];
  const sources = (columns.length > 0 && columnsOf(earlier)) || [];
  const isKept = (column: unknown[]): boolean =>
    sources.some((source) => isSameRow(column, source) || equal(column, source));
  const kept = columns.filter(isKept);
  if (kept.length === 0) return undefined;
  const others = columns.filter((column) => !kept.includes(column) && column.some((cell) => cell !== column[0]));
  if (others.length === 0) return () => true;

  // A column made of earlier values in another order shows that something has moved.
  const forms = new Set(sources.flatMap((source) => source.map(plainForm)));
  if (others.some((column) => column.every((cell) => forms.has(plainForm(cell))))) return undefined;
  const signatures = items.map((_, row) => kept.map((column) => signatureOf(column[row])).join('\0'));
  const counts = new Map<string, number>();
  for (const signature of signatures) counts.set(signature, (counts.get(signature) ?? 0) + 1);
  return (index) => counts.get(signatures[index]) === 1;
}

/** Objects all have one signature, so they never tell items apart. */
const signatureOf = (cell: unknown): string => (typeof cell === 'object' ? '' : String(plainForm(cell)));

/** Whether `holder` has the parts of `earlier` in their order, where at least one of the two is a list. */
export const isRowOf = (holder: unknown, earlier: unknown): boolean =>
  isList(holder) !== isList(earlier) && hasParts(earlier) && isSameRow(valuesOf(holder), valuesOf(earlier));
