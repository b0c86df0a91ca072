// What kind of token a text looks like, for the parts of a grammar that no lexer has classified.

/** What `tokens` calls a piece of text. */
export type HighlightKind = 'keyword' | 'name' | 'string' | 'number' | 'symbol' | 'comment' | 'space' | 'error';

const PIECE = /\s+|\d\w*(?:\.\d\w*)?|\p{ID_Continue}+|./suy;
const QUOTED = /(["'`])(?:\\.|(?!\1)[^\\\n\r])*\1?/y;
const NUMBER = /^[+-]?(?:0[box][\da-f_]+|\.?\d[\d_.]*(?:e[+-]?[\d_]+)?)$/i;

function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** The end of the run of white space, the number, the word or else the one character that starts at `at`. */
export const endOfPiece = (text: string, at: number): number => endOf(PIECE, text, at);

/** The end of the quoted text that starts at `at`, or of its line if it is not closed. Without a quote it is `at`. */
export const endOfQuoted = (text: string, at: number): number => endOf(QUOTED, text, at);

/** @param literal whether the grammar spells the text out, which makes a word a keyword */
export function kindBySpelling(text: string, literal: boolean): HighlightKind {
  if (!/\S/.test(text)) return 'space';
  if (text.length > 1 && /^["'`]/.test(text)) return 'string';
  if (NUMBER.test(text)) return 'number';
  if (!/\p{ID_Continue}/u.test(text)) return 'symbol';
  if (literal) return 'keyword';
  return /\s/.test(text) ? 'string' : 'name';
}
