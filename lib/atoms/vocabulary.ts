// The wider vocabulary, built from the core kinds.
import { inRange } from './checks.js';
import {
  absent,
  alt,
  any,
  builtIn,
  eof,
  give,
  ignore,
  item,
  match,
  maybe,
  note,
  present,
  probe,
  repeat,
  seq,
  str,
} from './make.js';
import type { Bound, Node, RegExpNode } from './node.js';

/** Escapes text for a RegExp with the `u` flag, inside a class or outside. */
export const escapeForRegExp = (text: string): string =>
  text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/-/g, '\\x2d');

const IDENTIFIER_START = '[\\p{ID_Start}_]';
export const IDENTIFIER_PART = '\\p{ID_Continue}';

export const identifierStart = (): RegExpNode => match(IDENTIFIER_START, 'u', 'letter or "_"');

export const identifierPart = (): RegExpNode => match(IDENTIFIER_PART, 'u', 'letter, digit or "_"');

export const newline = (): Node =>
  note(builtIn(alt([str('\n'), seq([str('\r'), maybe(str('\n'))])]), 'line break'), { type: 'token' });

export const endOfLine = (): Node => builtIn(present(alt([match('[\\n\\r]'), eof])), 'end of line');

export const until = (end: Node): Node => repeat(seq([absent(end), any]));

export const between = (body: Node, open: Node, close: Node): Node => seq([ignore(open), body, ignore(close)]);

export const except = (body: Node, excluded: Node): Node => seq([absent(excluded), body]);

export const repeatUntil = (body: Node, end: Node, min: number): Node =>
  seq([repeat(except(body, end), min), ignore(end)]);

export const many = (body: Node, min: number, max: number): Node => repeat(item(body), min, max);

export type Trailing = 'never' | 'optional' | 'required';

export function sepBy(body: Node, separator: Node, min: number, max: number, trailing: Trailing): Node {
  const entry = item(body);
  const gap = ignore(separator);
  if (trailing === 'required' || max === 0) return repeat(seq([entry, gap]), min, max);
  const rest = repeat(seq([gap, entry]), Math.max(min - 1, 0), max - 1);
  const entries = seq(trailing === 'optional' ? [entry, rest, maybe(gap)] : [entry, rest]);
  return min > 0 ? entries : seq([maybe(entries)]);
}

export const word = (text: string): Node =>
  note(seq([probe('startOfWord'), str(text), absent(identifierPart())]), { type: 'word', text });

const signed = (sign: boolean, parts: Node[]): Node =>
  seq(sign ? [maybe(match('[+-]', 'u', 'sign')), ...parts] : parts);

function digits(base: number): Node {
  const last = (base - 1).toString(36);
  const set = base <= 10 ? `[0-${last}]` : `[0-9a-${last}A-${last.toUpperCase()}]`;
  return repeat(match(set, 'u', base === 10 ? 'digit' : `base-${base} digit`), 1);
}

export function integer(base: number, sign: boolean, min: Bound, max: Bound): Node {
  const number = builtIn(signed(sign, [digits(base)]), 'integer');
  return min === -Infinity && max === Infinity ? number : inRange(number, base, min, max);
}

/** Digits, then optionally a fraction and an exponent. */
export function decimal(sign: boolean): Node {
  const fraction = seq([str('.'), digits(10)]);
  const exponent = seq([match('[eE]', 'u', 'exponent'), signed(true, [digits(10)])]);
  return builtIn(give(signed(sign, [digits(10), maybe(fraction), maybe(exponent)]), 'source'), 'number');
}
