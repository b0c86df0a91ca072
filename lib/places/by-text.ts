// Text evidence: an unchanged, non-empty string that only one part of the earlier value holds.
import { type Contents, MOST_WEIGHED, type Part } from './contents.js';
import { resembles } from './conversion.js';
import { Holder } from './holder.js';
import { hasParts, isList, valuesOf } from './members.js';

/** The one part that holds `value`, a string or an object, less what `holder` kept. */
export function soleHolder(value: unknown, holder: Holder, contents: Contents): Part | undefined {
  const like = contents.like(value);
  if (value === '' || like.length > MOST_WEIGHED || contents.cutShort.size > MOST_WEIGHED) return undefined;
  const isOwn = (part: Part): boolean => part.value === value && (part.depth === 1 || !holder.keeps(part));
  const [first, second] = like.filter(isOwn);
  if (!first || second) return undefined;
  return first.depth === 1 || holder.isSurveyed(contents) ? first : undefined;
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
