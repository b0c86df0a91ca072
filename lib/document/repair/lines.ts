// Lines and their indentation, which are all that repair knows of a text's layout.
import { isBlank, isBreak } from '../splice/lines.js';

/** No line is looked at for longer than this, so that each mistake in a text of one line costs a constant. */
const LONGEST_LINE = 2000;

export function lineStart(text: string, at: number): number {
  let start = at;
  while (start > 0 && at - start < LONGEST_LINE && !isBreak(text[start - 1])) start--;
  return start === 0 && at > 0 && text[0] === '\ufeff' ? 1 : start;
}

export function lineEnd(text: string, at: number): number {
  let end = at;
  while (end < text.length && end - at < LONGEST_LINE && !isBreak(text[end])) end++;
  return end;
}

export function afterBlanks(text: string, at: number): number {
  let end = at;
  while (isBlank(text[end])) end++;
  return end;
}

export function beforeBlanks(text: string, at: number): number {
  let start = at;
  while (isBlank(text[start - 1])) start--;
  return start;
}

/** Where the white space ends that starts at `at`, line breaks included. */
export function afterSpace(text: string, at: number): number {
  let end = at;
  while (isBlank(text[end]) || isBreak(text[end])) end++;
  return end;
}

/** Where the white space starts that ends at `at`, line breaks included. */
export function beforeSpace(text: string, at: number): number {
  let start = at;
  while (isBlank(text[start - 1]) || isBreak(text[start - 1])) start--;
  return start;
}

/** Whether only indentation is before `at` on its line. */
export function startsLine(text: string, at: number): boolean {
  const start = beforeBlanks(text, at);
  return start === 0 || isBreak(text[start - 1]) || (start === 1 && text[0] === '\ufeff');
}

/** The indentation of the line that holds `at`. */
export function indentationAt(text: string, at: number): string {
  const start = lineStart(text, at);
  return text.slice(start, afterBlanks(text, start));
}

/** The line break that the text uses near `at`. */
export function lineBreakAt(text: string, at: number): string {
  return (
    /\r\n?|\n/.exec(text.slice(Math.max(lineStart(text, at) - 2, 0), lineEnd(text, at) + 2).replace(/^\n/, ''))?.[0] ??
    '\n'
  );
}

/** A line that is not blank. */
export interface Line {
  /** Where its first character is, after the indentation. */
  readonly first: number;
  /** The length of the indentation. */
  readonly depth: number;
}

/** The lines that start after `from`, and whose first character is at or before `to`. */
export function* linesAfter(text: string, from: number, to = text.length): Generator<Line> {
  const indentation = /[\n\r][ \t]*(?=[^ \t\n\r])/g;
  indentation.lastIndex = from;
  for (let found = indentation.exec(text); found && indentation.lastIndex <= to; found = indentation.exec(text))
    yield { first: indentation.lastIndex, depth: found[0].length - 1 };
}

/** The lines before the one that holds `at`, nearest first. */
export function* linesBefore(text: string, at: number): Generator<Line> {
  for (let end = beforeSpace(text, lineStart(text, at)); end > 1; ) {
    const start = lineStart(text, end);
    const first = afterBlanks(text, start);
    yield { first, depth: first - start };
    end = beforeSpace(text, start);
  }
}
