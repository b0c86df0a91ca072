// Order evidence: a whole list or row was kept or plainly converted, item by item.
import { equal } from '../text/objects.js';
import { agrees, nameOf, plainForm } from './conversion.js';
import { hasParts, isList, partsOf, unwrap } from './members.js';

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

/** The leaves that one path leads to in the items of a list. `name` is the last key of the path. */
interface Column {
  readonly name: string;
  readonly cells: unknown[];
}

function columnsOf(items: readonly unknown[]): Column[] {
  const columns = new Map<string, Column>();
  const visit = (value: unknown, path: string, name: string, depth: number, row: number): void => {
    if (hasParts(value) && depth < DEEPEST) {
      for (const [key, part] of partsOf(value)) {
        if (columns.size <= MOST_COLUMNS) visit(part, `${path}.${String(key)}`, String(key), depth + 1, row);
      }
    } else {
      if (!columns.has(path)) columns.set(path, { name: nameOf(name), cells: new Array(items.length).fill(undefined) });
      (columns.get(path) as Column).cells[row] = value;
    }
  };
  for (const [row, item] of items.entries()) visit(item, '', '', 0, row);
  return columns.size <= MOST_COLUMNS ? [...columns.values()] : [];
}

const follows = (column: Column, source: Column): boolean =>
  isSameRow(column.cells, source.cells) || equal(column.cells, source.cells);

/** Whether every cell is like some cell of the `sources`, as it is after a sort. */
function isDrawnFrom({ cells }: Column, sources: readonly Column[]): boolean {
  const forms = new Set(sources.flatMap((source) => source.cells.map(plainForm)));
  return cells.every((cell) => forms.has(plainForm(cell)));
}

/** Whether a column that follows only sources of other names could as well be its own source in another order. */
function isSwappedOrSorted(column: Column, followed: readonly Column[], sources: readonly Column[]): boolean {
  const isNamesake = ({ name }: Column): boolean => name === column.name;
  return followed.length > 0 && !followed.some(isNamesake) && isDrawnFrom(column, sources.filter(isNamesake));
}

/**
 * Tells for each index whether the item there was made from the `earlier` item at that index, or gives nothing if none
 * was. Some column must be kept: under its own name, as text that no other column could have given, or along with all
 * the others. Where another column is new or changed, items that are alike in the kept ones may have changed places or
 * replaced each other, so they count only if they were, and still are, alike in all.
 */
export function alignedItems(
  items: readonly unknown[],
  earlier: readonly unknown[],
): ((index: number) => boolean) | undefined {
  if (items.length !== earlier.length) return undefined;
  if (isSameRow(items, earlier) || equal(items, earlier)) return () => true;
  const columns = columnsOf(items);
  const sources = columns.length > 0 ? columnsOf(earlier) : [];
  const followed = columns.map((column) => sources.filter((source) => follows(column, source)));
  if (columns.some((column, index) => isSwappedOrSorted(column, followed[index], sources))) return undefined;
  const isWhole = columns.length >= sources.length && new Set(followed.flat()).size === sources.length;
  const kept = columns.filter((column, index) => {
    const own = followed[index];
    if (own.length === 0 || isWhole || own.some(({ name }) => name === column.name)) return own.length > 0;
    const isText = column.cells.every((cell) => typeof cell === 'string');
    return isText && !sources.some((source) => !own.includes(source) && isDrawnFrom(column, [source]));
  });
  if (kept.length === 0) return undefined;
  const others = columns.filter((column) => !kept.includes(column));
  if (others.length === 0) return () => true;

  const varying = others.filter(({ cells }) => new Set(cells).size > 1);
  const hasMoved = (column: Column): boolean =>
    followed[columns.indexOf(column)].length === 0 && isDrawnFrom(column, sources);
  if (varying.some(hasMoved)) return undefined;
  const signatures = items.map((_, row) => kept.map(({ cells }) => signatureOf(cells[row])).join('\0'));
  const firsts = new Map<string, number>();
  const doubtful = new Set<string>();
  for (const [row, signature] of signatures.entries()) {
    const first = firsts.get(signature);
    if (first === undefined) firsts.set(signature, row);
    else if (varying.length > 0 || !equal(earlier[first], earlier[row])) doubtful.add(signature);
  }
  return (index) => !doubtful.has(signatures[index]);
}

/** Objects all have one signature, so they never tell items apart. */
const signatureOf = (cell: unknown): string => (typeof cell === 'object' ? '' : String(plainForm(cell)));
