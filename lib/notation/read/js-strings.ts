// Strings as JavaScript writes them, which both dialects of PEG use.
import type { Atom } from '../../dsl/atom.js';
import { noneOf } from '../../dsl/chars.js';
import { alt, seq } from '../../dsl/core.js';

const ESCAPE = /\r\n|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}|0(?!\d)|[^\dxu]/u;

/** One character or escape, in a text that `closer` ends. */
export const characterBefore = (closer: string): Atom<'text'> =>
  alt(noneOf(`${closer}\\\n\r`), seq('\\', alt(ESCAPE).label('escape such as \\n or \\u00e9'))).label('character');

/** A string between two of `mark`, which it yields too. */
export const stringIn = (mark: string): Atom<'text'> => seq(mark, characterBefore(mark).repeat(), mark);

export const jsString = (): Atom<'text'> => alt(stringIn('"'), stringIn("'")).label('string');

const CONTROLS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' };

/** Reads the escapes. A backslash before a line break stands for nothing. */
export const unescaped = (text: string): string =>
  text.replace(/\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|\r\n|[\n\r\u2028\u2029]|(.))/gu, (_, braced, four, two, letter) => {
    const hex = braced ?? four ?? two;
    return hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : (CONTROLS[letter] ?? letter ?? '');
  });

export const contentOf = (string: string): string => unescaped(string.slice(1, -1));
