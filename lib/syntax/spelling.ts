// What kind of token a text looks like, for the parts of a grammar that have no role.
import type { Role } from '../atoms/node.js';
import { KEYWORD, NAME, NUMBER, SPACE, STRING, SYMBOL } from './marks.js';

/** What a token is. `'error'` is text that the grammar could not read. */
export type TokenKind = Role | 'error';

/** By their numbers in marks.ts. */
export const KINDS = [
  undefined,
  'keyword',
  'name',
  'string',
  'number',
  'symbol',
  'error',
  'comment',
  'space',
] as readonly TokenKind[];

const PIECE = /\s+|\d\w*(?:\.\d\w*)?|\p{ID_Continue}+|./suy;
const QUOTED = /(["'`])(?:\\.|(?!\1)[^\\\n\r])*\1?/y;
const NUMERAL = /^[+-]?(?:0[box][\da-f_]+|\.?\d[\d_.]*(?:e[+-]?[\d_]+)?)$/i;

const isQuote = (unit: number): boolean => unit === 34 || unit === 39 || unit === 96;

function slowKind(text: string): number {
  if (!/\S/.test(text)) return SPACE;
  if (text.length > 1 && isQuote(text.charCodeAt(0))) return STRING;
  if (NUMERAL.test(text)) return NUMBER;
  if (!/\p{ID_Continue}/u.test(text)) return SYMBOL;
  return /\s/.test(text) ? STRING : NAME;
}

/** The kind of each ASCII character by itself, which settles most tokens without a RegExp. */
const ALONE = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, unit) => slowKind(String.fromCharCode(unit)));

/** 0 beyond ASCII, and at the end. */
function kindAt(text: string, at: number): number {
  const unit = at < text.length ? text.charCodeAt(at) : 128;
  return unit < 128 ? ALONE[unit] : 0;
}

/** The end of the ASCII characters that go on as the one at `from` starts, as those of a word do, up to `limit`. */
function endOfRun(text: string, from: number, limit: number): number {
  const kind = kindAt(text, from);
  let at = from + 1;
  for (; at < limit; at++) {
    const next = kindAt(text, at);
    if (next !== kind && !(kind === NAME && next === NUMBER)) break;
  }
  return at;
}

function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** The end of the run of white space, the number, the word or else the one character that starts at `at`. */
export function endOfPiece(text: string, at: number): number {
  const kind = kindAt(text, at);
  if (kind === SYMBOL) return at + 1;
  const end = kind === NAME || kind === SPACE ? endOfRun(text, at, text.length) : at;
  return end > at && kindAt(text, end) ? end : endOf(PIECE, text, at);
}

/** The end of the quoted text that starts at `at`, or of its line if it is not closed. Without a quote it is `at`. */
export const endOfQuoted = (text: string, at: number): number => endOf(QUOTED, text, at);

/** @param literal whether the grammar spells the text out, which makes a word a keyword */
export function kindBySpelling(text: string, from: number, to: number, literal: boolean): number {
  if (to - from > 1 && isQuote(text.charCodeAt(from))) return STRING;
  const first = kindAt(text, from);
  const kind = first && endOfRun(text, from, to) === to ? first : slowKind(text.slice(from, to));
  return literal && (kind === NAME || kind === STRING) ? KEYWORD : kind;
}

/** Whether the text is a number, a quoted string or the content of one, whatever rules it is made of. */
export function isSpeltAsOne(text: string, from: number, to: number): boolean {
  const quotes = (open: number, close: number): boolean => isQuote(text.charCodeAt(open)) && text[open] === text[close];
  return quotes(from - 1, to) || quotes(from, to - 1) || NUMERAL.test(text.slice(from, to));
}
