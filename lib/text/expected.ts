// Words the list of what a parse error expected, so that the item most likely to be the fix is never the one cut.
import { listOf } from './quote.js';

const MOST_SHOWN = 8;

/** A construct tries its operators before whatever ends it, so the last few literals that were tried are always shown. */
const LAST_TRIED = 2;

/** The groups of items, in the order in which they are shown. An item belongs to the first whose pattern it fits. */
const GROUPS = [
  /^(?:"(?:[)\]}]+|[,;]|\\n)"|end of (?:input|line)|line break)$/, // closers and separators
  /^[^"[/\\]/, // labels
  /^"[\p{L}_]/u, // keywords
  /^(?!"[-+*/%<>=!&|^~?.:([]+"$)/, // classes, RegExps and other literals
  /^/, // operators
];
const OPERATORS = 4;

/**
 * `a, b or c`. A long list is cut, and the rest counted.
 *
 * @param tried the items, in the order in which they were first tried
 * @param closers those of them that close or separate something that is open
 */
export function listExpected(tried: readonly string[], closers: readonly string[] = []): string {
  const groupOf = (item: string): number =>
    closers.includes(item) ? 0 : GROUPS.findIndex((pattern) => pattern.test(item));
  const items = tried.toSorted().sort((a, b) => groupOf(a) - groupOf(b));
  const last = tried.filter((item) => item[0] === '"').slice(-LAST_TRIED);
  const kept = new Set([...items.filter((item) => groupOf(item) === 0), ...last]);
  for (const item of items) if (kept.size < MOST_SHOWN - 1) kept.add(item);
  const cut = items.filter((item) => !kept.has(item));
  if (cut.length < 2) return listOf(items, 'or', Infinity);
  const rest = `${cut.length} more${cut.every((item) => groupOf(item) === OPERATORS) ? ' operators' : ''}`;
  return listOf([...items.filter((item) => kept.has(item)), rest], 'or', Infinity);
}

/** How the name of a range of octets starts. */
export const OCTET = 'octet ';
