// What a document says of its repairs: one error for each mistake, with its fix.
import type { ParseError } from '../../text/errors.js';
import { nearest } from '../../text/nearest.js';
import { quote } from '../../text/quote.js';
import type { Source, Span } from '../../text/source.js';
import type { Change, Patch } from './patch.js';
import type { Repaired } from './repair.js';

/** A message says so if its fix leaves out at least this many lines at once. */
const MANY_LINES = 3;

export function errorsOf({ errors, patch, text, abandoned }: Repaired, source: Source): ParseError[] {
  if (text === undefined) return [...errors];
  const changes = errors.map((): Change[] => []);
  for (const change of patch.changes) changes[change.mistake].push(change);
  return errors.flatMap((error, mistake) => {
    if (changes[mistake].length === 0) return [];
    const fix = changes[mistake].map(({ from, to, text }) => ({ span: source.span(from, to), text }));
    const isLast = abandoned && changes[mistake].at(-1) === patch.changes.at(-1);
    const long = isLast ? fix.at(-1) : fix.find(({ span }) => span.end.line - span.start.line >= MANY_LINES);
    if (long && long.span.end.offset > long.span.start.offset) {
      const { start, end } = long.span;
      const what = isLast
        ? `the rest of the text, from line ${start.line}, was left out and not checked`
        : `lines ${start.line} to ${end.line - Number(end.column === 1)} were left out`;
      error.message = error.message.replace(/$/m, `; ${what}`);
    }
    const [{ span, text: meant }] = fix;
    const word = source.text.slice(span.start.offset, span.end.offset);
    // A misspelt keyword may pass for a name until lines later, too far back for the error's own hints.
    if (span.start.line < (error.line ?? 0) && /^\p{L}{3}/u.test(word) && nearest(word, [meant])) {
      const hint = `; did you mean ${quote(meant)} instead of ${quote(word)} at line ${span.start.line}?`;
      error.message = error.message.replace(/(?:; did you mean .*)?$/m, () => hint);
    }
    return Object.assign(error, { fix });
  });
}

/** Whether a span is that of text which a repair made up. */
export const isMadeUp = (span: Span | undefined, patch: Patch): boolean =>
  span !== undefined &&
  span.start.offset === span.end.offset &&
  patch.repaired(span.start.offset, false) < patch.repaired(span.start.offset, true);
