// Text evidence: an unchanged, non-empty string that only one part of the earlier value holds.
import { type Contents, type Part, topOf } from './contents.js';
import { agrees } from './conversion.js';
import { hasParts, isList, valuesOf } from './members.js';

/** More occurrences than this are never weighed, which keeps repetitive input linear. */
const MOST_WEIGHED = 64;

/**
 * The one part that holds `value`, a string or an object. What `holder` kept of the earlier value is another node's
 * text, and does not count.
 */
export function soleHolder(value: unknown, holder: unknown, contents: Contents): Part | undefined {
  const like = contents.like(value);
  if (value === '' || like.length > MOST_WEIGHED || contents.cutShort.size > MOST_WEIGHED) return undefined;
  const isOwn = (part: Part): boolean => part.value === value && (part.depth === 1 || !isKept(part, holder));
  const [first, second] = like.filter(isOwn);
  if (!first || second) return undefined;
  return first.depth === 1 || isSurveyed(holder, contents) ? first : undefined;
}

/** Whether `part` lies in an object that `holder` has taken over. */
export function isKept(part: Part, holder: unknown): boolean {
  const { value } = topOf(part);
  return hasParts(value) && !isList(holder) && valuesOf(holder).includes(value);
}

/** Whether the index covers all that `holder` may have been made from, so that what is alone in it is truly alone. */
export function isSurveyed(holder: unknown, { cutShort }: Contents): boolean {
  for (const part of cutShort) if (!isKept(part, holder)) return false;
  return true;
}

/**
 * The earlier item in which all of the telling parts of `item` lie: its objects, and its strings that occur only once.
 * It is `whole` if it accounts for every other part of `item` too.
 */
export function rowHolding(item: unknown, contents: Contents): { row: Part; whole: boolean } | undefined {
  const values = valuesOf(item);
  if (values.length > MOST_WEIGHED) return undefined;
  const rows = new Set<Part | undefined>();
  for (const value of values) {
    const part = (typeof value === 'string' || hasParts(value)) && soleHolder(value, undefined, contents);
    if (part) rows.add(rowAround(part));
  }
  const [row] = rows;
  if (!row || rows.size > 1) return undefined;
  return { row, whole: values.every((value) => [row, ...row.parts].some((part) => agrees(value, part.value))) };
}

function rowAround(part: Part): Part | undefined {
  if (!part.holder) return undefined;
  return isList(part.holder.value) && hasParts(part.value) ? part : rowAround(part.holder);
}
