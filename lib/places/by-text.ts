// Text evidence: an unchanged, non-empty string that only one part of the earlier value holds.
import { type Fields, hasFields } from '../text/objects.js';
import { type Contents, MOST_WEIGHED, type Part } from './contents.js';
import { nameOf, resembles } from './conversion.js';
import { Holder } from './holder.js';
import { hasParts, isList, type Key, valuesOf } from './members.js';

/** The one part that holds `value`, a string or an object, less what `holder` kept. */
export function soleHolder(value: unknown, holder: Holder, contents: Contents): Part | undefined {
  const like = contents.like(value);
  if (value === '' || like.length > MOST_WEIGHED || contents.cutShort.size > MOST_WEIGHED) return undefined;
  const isOwn = (part: Part): boolean => part.value === value && (part.depth === 1 || !holder.keeps(part));
  const [first, second] = like.filter(isOwn);
  if (!first || second) return undefined;
  return first.depth === 1 || holder.isSurveyed(contents) ? first : undefined;
}

/**
 * The keys of `earlier`, if it is a narrow record of which `later` has kept every object. Only its own fields can then
 * be sources, so there is no need of an index of all that lies under it.
 */
export function soleSources(later: unknown, earlier: unknown): string[] {
  const [kept, keys] = [valuesOf(later), hasFields(earlier) ? Object.keys(earlier) : []];
  const isLost = (part: unknown): boolean => hasParts(part) && !kept.includes(part);
  return keys.length > MOST_WEIGHED || keys.some((key) => isLost((earlier as Fields)[key])) ? [] : keys;
}

/** The one of those `keys` that holds the string `value`, unless name evidence has a say. */
export function renamedKey(keys: readonly string[], earlier: Fields, key: Key, value: unknown): string | undefined {
  const holders = typeof value === 'string' && value ? keys.filter((each) => earlier[each] === value) : [];
  const name = holders.length === 1 && nameOf(key);
  return name === false || keys.some((each) => nameOf(each) === name) ? undefined : holders[0];
}

/** New lists and records are looked into down to this depth. */
const DEEPEST = 3;

/** The rows around a part, innermost first: the items that have parts, and the earlier value if that is no list. */
function rowsAround(part: Part | undefined): Part[] {
  if (!part) return [];
  const isRow = part.holder ? isList(part.holder.value) && hasParts(part.value) : !isList(part.value);
  return isRow ? [part, ...rowsAround(part.holder)] : rowsAround(part.holder);
}

/**
 * The innermost earlier row in which all of the telling parts of `item` lie: its objects, and its strings that occur only
 * once. It is `whole` if it accounts for every other part of `item` too.
 */
export function rowHolding(item: unknown, contents: Contents): { row: Part; whole: boolean } | undefined {
  const nobody = new Holder(undefined);
  const others: unknown[] = [];
  let rows: Part[] | undefined;
  const visit = (value: unknown, depth: number): void => {
    const part = (typeof value === 'string' || hasParts(value)) && soleHolder(value, nobody, contents);
    const parts = part || depth === DEEPEST ? [] : valuesOf(value);
    if (part) rows = rowsAround(part).filter((row) => rows?.includes(row) ?? true);
    else if (parts.length === 0 || parts.length > MOST_WEIGHED) others.push(value);
    else for (const each of parts) visit(each, depth + 1);
  };
  visit(item, 0);
  const row = rows?.[0];
  if (!row || row.parts.length > MOST_WEIGHED) return undefined;
  const own = [row, ...row.parts.flatMap((part) => [part, ...part.parts.slice(0, MOST_WEIGHED)])];
  return { row, whole: others.every((value) => own.some((part) => resembles(value, part.value))) };
}
