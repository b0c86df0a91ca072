// ABNF's values from %x80 to %xFF, where they are the octets of UTF-8 and the input is decoded text. An octet that
// starts a character then stands for that whole character, and one that continues it reads nothing.
import { choice, type Expression, type Extent, literal, sequence } from '../syntax.js';
import { classMember, codePointClass, LAST_CODE_POINT, pattern } from './class-patterns.js';
import type { NotationReader } from './reader.js';

/** The reader for the option `utf8`. */
export const readingUtf8 = ({ parser, ...rest }: NotationReader): NotationReader => ({
  ...rest,
  parser: { parse: (text, all) => parser.parse(text, { ...all, context: { ...all.context, utf8: true } }) },
});

/** The first code point whose UTF-8 starts with `octet` or a higher one. */
function firstFrom(octet: number): number {
  if (octet < 0xe0) return octet < 0x80 ? octet : Math.max((octet - 0xc0) << 6, 0x80);
  if (octet < 0xf0) return Math.max((octet - 0xe0) << 12, 0x800);
  return Math.min(Math.max((octet - 0xf0) << 18, 0x10000), LAST_CODE_POINT + 1);
}

export function utf8Range(low: number, high: number, at: Extent): Expression {
  const [first, last] = [firstFrom(low), firstFrom(high + 1) - 1];
  const starts = { ...codePointClass(first <= last ? `${classMember(first)}-${classMember(last)}` : ''), ...at };
  if (low > 0xbf || high < 0x80 || high >= 0xc2) return starts;
  const continues = { ...pattern('(?<=[^\\0-\\x7F])', '', 'more of a UTF-8 character'), ...at };
  return first <= last ? choice([starts, continues], at) : continues;
}

export function utf8Sequence(octets: readonly number[], at: Extent): Expression {
  try {
    return literal(decodeURIComponent(octets.map((octet) => `%${octet.toString(16).padStart(2, '0')}`).join('')), at);
  } catch {
    return sequence(
      octets.map((octet) => utf8Range(octet, octet, at)),
      at,
    );
  }
}
