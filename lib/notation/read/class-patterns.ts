// Character classes, written as RegExps.
import { shorten } from '../../text/quote.js';
import type { PatternForm } from '../syntax.js';
import type { Handling } from './reader.js';

export const LAST_CODE_POINT = 0x10ffff;

const SHORT_ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r' };

/** A code point as a member of a RegExp's class. One beyond U+FFFF needs the `u` flag. */
export function classMember(code: number): string {
  const hex = code.toString(16).toUpperCase();
  if (code > 0xffff) return `\\u{${hex}}`;
  if (code > 0x7f) return `\\u${hex.padStart(4, '0')}`;
  if (code < 0x20 || code === 0x7f) return SHORT_ESCAPES[code] ?? `\\x${hex.padStart(2, '0')}`;
  return String.fromCharCode(code).replace(/[\\\]^-]/, '\\$&');
}

/** The code point of one character, or of EBNF's `#x41`. */
export const codeOf = (written: string): number =>
  written.startsWith('#x') ? Number.parseInt(written.slice(2), 16) : (written.codePointAt(0) as number);

/** The code points from `low` to `high`, as members of a class. */
export function classRange(low: number, high: number, ctx: Handling): string {
  if (low > LAST_CODE_POINT) ctx.fail('this is beyond the last code point, U+10FFFF');
  if (low > high) ctx.fail('this range ends before it starts; swap its ends');
  return low === high ? classMember(low) : `${classMember(low)}-${classMember(Math.min(high, LAST_CODE_POINT))}`;
}

export const pattern = (source: string, flags: string, name = source): PatternForm => ({
  kind: 'pattern',
  source,
  flags,
  name: shorten(name, 60),
});

/** A class of code points. One that has only ASCII in it needs no flag. */
export const codePointClass = (members: string): PatternForm =>
  pattern(`[${members}]`, /^\^|\\u/.test(members) ? 'u' : '');

/** A pattern whose source was written by the grammar's author, and so may not compile. */
export function checkedPattern(source: string, flags: string, ctx: Handling, name?: string): PatternForm {
  try {
    new RegExp(source, flags);
  } catch (error) {
    // The host's message quotes the whole pattern before the reason.
    ctx.fail(`this is not a valid pattern: ${(error as Error).message.split(': ').at(-1)?.toLowerCase()}`);
  }
  return pattern(source, flags, name);
}
