// The atoms that match one character.
import { match } from '../atoms/make.js';
import { escapeForRegExp, identifierPart, identifierStart, newline } from '../atoms/vocabulary.js';
import { asNonEmpty, asString, refuse } from '../text/arguments.js';
import { quote } from '../text/quote.js';
import type { Atom } from './atom.js';
import { toAtom } from './fluent.js';

const character = (source: string, name: string): Atom<'text'> => toAtom(match(source, 'u', name));

/** Matches one of the code points in `characters`. None has a special meaning: `oneOf('a-z')` is three of them. */
export function oneOf(characters: string): Atom<'text'> {
  const set = escapeForRegExp(asNonEmpty(characters, "oneOf's argument"));
  return character(`[${set}]`, [...characters].length > 1 ? `one of ${quote(characters)}` : quote(characters));
}

/** Matches one code point that is not in `characters`. */
export function noneOf(characters: string): Atom<'text'> {
  const set = escapeForRegExp(asNonEmpty(characters, "noneOf's argument"));
  return character(`[^${set}]`, `any character except ${quote(characters)}`);
}

function asCodePoint(value: string, what: string): number {
  if ([...asString(value, what)].length !== 1) refuse(what, 'one character', value);
  return value.codePointAt(0) as number;
}

/** Matches one code point from `from` to `to`, both included, as in `range('a', 'z')`. */
export function range(from: string, to: string): Atom<'text'> {
  if (asCodePoint(from, "range's start") > asCodePoint(to, "range's end")) {
    refuse("range's start", `at most its end (${quote(to)})`, from, 'swap them');
  }
  return character(`[${escapeForRegExp(from)}-${escapeForRegExp(to)}]`, `${quote(from)} to ${quote(to)}`);
}

/** Common classes of character. Each matches one, and has a readable name in errors. */
export const chars: {
  /** `0` to `9`. */
  readonly digit: Atom<'text'>;
  /** `0` to `9`, and `a` to `f` in either case. */
  readonly hexDigit: Atom<'text'>;
  /** A letter of any script. */
  readonly letter: Atom<'text'>;
  /** A letter or a decimal digit of any script. */
  readonly alphanumeric: Atom<'text'>;
  /** Unicode white space, line breaks included. */
  readonly space: Atom<'text'>;
  /** One line break: LF, CRLF or CR. */
  readonly newline: Atom<'text'>;
  /** What may start a name: Unicode's `ID_Start`, or `_`. */
  readonly identifierStart: Atom<'text'>;
  /** What may continue a name: Unicode's `ID_Continue`, which has digits and `_`. */
  readonly identifierPart: Atom<'text'>;
} = /* @__PURE__ */ (() => ({
  digit: character('[0-9]', 'digit'),
  hexDigit: character('[0-9a-fA-F]', 'hex digit'),
  letter: character('\\p{L}', 'letter'),
  alphanumeric: character('[\\p{L}\\p{Nd}]', 'letter or digit'),
  space: character('\\p{White_Space}', 'white space'),
  newline: toAtom<'text'>(newline()),
  identifierStart: toAtom<'text'>(identifierStart()),
  identifierPart: toAtom<'text'>(identifierPart()),
}))();
