// `missing-flag`: a RegExp that is written for Unicode but lacks the `u` flag. The host reads it in another way without
// any error: `\p{L}` is then the four characters "p{L}".
import type { Facts } from '../../../atoms/analysis/facts.js';
import { brief } from '../../../atoms/describe.js';
import { quietly } from '../../../text/quietly.js';
import { quote } from '../../../text/quote.js';
import type { Finding } from '../finding.js';

/** An escape, or a whole class. Taking these in turn keeps an escaped backslash or bracket from being misread. */
const ESCAPE_OR_CLASS = /\\[pPu]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]/gs;
const ESCAPE = /\\[pPu]\{[^}]*\}|\\./gs;
const BEYOND_BMP = /[\u{10000}-\u{10ffff}]/u;

const isUnicodeEscape = (text: string): boolean => text.length > 2 && !!quietly(() => new RegExp(text, 'u'));

/** What the source means without the flag, if that is surely not what its author meant. */
function misreading(source: string): string | undefined {
  for (const [piece] of source.matchAll(ESCAPE_OR_CLASS)) {
    const unicode = piece.match(ESCAPE)?.find(isUnicodeEscape);
    if (unicode) return `${unicode} is only the letter ${quote(unicode[1])} and what follows it`;
    // A negated class that is repeated still takes other characters whole, half by half.
    const wide = piece[0] === '[' && piece[1] !== '^' && piece.match(BEYOND_BMP)?.[0];
    if (wide) return `a class matches only half of ${quote(wide)}`;
  }
  return undefined;
}

export function missingFlags(all: readonly Facts[]): Finding[] {
  return all.flatMap(({ node, rule }): Finding[] => {
    const effect = node.kind === 'match' && !/[uv]/.test(node.flags) && misreading(node.source);
    if (!effect) return [];
    const message = `${brief(node)} lacks the u flag, and without it ${effect}. Add the flag, or give the pattern as a string`;
    return [{ code: 'missing-flag', severity: 'warning', rule, message }];
  });
}
