// Puts the fix of a syntax error into words.
import type { ParseError } from '../../index.js';
import { listOf, quote, shorten } from '../../text/quote.js';

export type Fix = NonNullable<ParseError['fix']>;

/** Such as `insert ","`. A change on another line than the error's says where it is. Lines count from 1. */
export function describeFix(
  fix: Fix,
  whole: string,
  errorLine: number,
  lineOf = ({ span }: Fix[number]) => span.start.line,
): string {
  const shown = (text: string): string => quote(shorten(text.trim() || text, 30));
  const steps = fix.map((change) => {
    const { span, text } = change;
    const old = whole.slice(span.start.offset, span.end.offset);
    const step = !old
      ? `insert ${shown(text)}`
      : text
        ? `replace ${shown(old)} with ${shown(text)}`
        : `remove ${shown(old)}`;
    return lineOf(change) === errorLine ? step : `${step} on line ${lineOf(change)}`;
  });
  return listOf(steps, 'and', 3);
}
