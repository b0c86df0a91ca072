// What an error says about the brackets that are open where the parse failed. brackets.ts puts in the notes for it.
import { quote } from '../../text/quote.js';
import type { Source } from '../../text/source.js';
import { noteOf, type Visit } from './failure-tree.js';

/** How much space may lie between a note's start and its opener. */
const REACH = 200;

/**
 * The closers and separators of the open brackets, and a hint with the place of the innermost opener whose closer is
 * missing: either it is expected, or the input has ended.
 */
export function openBrackets(
  visits: readonly Visit[],
  source: Source,
  expected: ReadonlySet<string>,
): { closers: string[]; hint: string | undefined } {
  const { text } = source;
  const { place } = visits[0].failure;
  const closers = new Set<string>();
  let innermost = -1;
  let written = '';
  for (const { failure } of visits) {
    const note = noteOf(failure);
    if (note?.type !== 'brackets') continue;
    const { openers, behind, closer, separators } = note;
    const { from = 0 } = failure;
    const near = behind ? text.slice(Math.max(from - REACH, 0), from) : text.slice(from, from + REACH);
    const edge = behind ? from - near.length + near.trimEnd().length : from + near.search(/\S|$/);
    const startOf = ({ length }: string): number => (behind ? edge - length : edge);
    const writtenAs = (opener: string): string => text.substr(startOf(opener), opener.length);
    const opener = openers.find((each) => writtenAs(each).toLowerCase() === each.toLowerCase()) ?? '';
    const start = startOf(opener);
    if (start + opener.length > place || !(opener || behind)) continue;
    if (opener) for (const name of [closer, ...separators]) closers.add(name);
    // If an opener has been read but cannot be found, one further out must not be named in its stead.
    const isMissing = expected.has(closer) || (place === text.length && opener);
    if (start > innermost && isMissing) [innermost, written] = [start, writtenAs(opener)];
  }
  const { line, column } = source.position(innermost);
  const hint = written ? `${quote(written)} was opened at line ${line}, column ${column}` : undefined;
  return { closers: [...closers], hint };
}
