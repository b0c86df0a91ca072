// A line ends at LF, CRLF or CR, as it does for `block` and for positions.

export const hasLineBreak = (text: string): boolean => /[\r\n]/.test(text);

export const isLineBreak = (character: string | undefined): boolean => character === '\n' || character === '\r';

export const firstLineBreak = (text: string): string | undefined => /\r\n?|\n/.exec(text)?.[0];

/** The lines with their breaks. The last has none, and may be empty. */
export function linesOf(text: string): string[] {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  return isLineBreak(text.at(-1)) ? [...lines, ''] : lines;
}

/** The white space that starts `text`, through its last line break. */
export const leadingBlankLines = (text: string): string => /^\s*[\r\n]/.exec(text)?.[0] ?? '';

export const withoutLeadingBlankLines = (text: string): string => text.slice(leadingBlankLines(text).length);

/** The spaces and tabs that start the last line of `text`. */
export function lastIndent(text: string): string {
  let start = text.length;
  while (start > 0 && !isLineBreak(text[start - 1])) start--;
  let end = start;
  while (text[end] === ' ' || text[end] === '\t') end++;
  return text.slice(start, end);
}
