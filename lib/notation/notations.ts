// The notations, and how to tell which one a file or a text is in.
import { cached } from '../text/cached.js';
import { abnfReader } from './read/abnf.js';
import { arrowReader } from './read/arrows.js';
import { guessDialect } from './read/dialects.js';
import { peggyReader } from './read/peggy.js';
import type { NotationReader } from './read/reader.js';
import type { Dialect } from './settings.js';

export const NOTATIONS = ['peg', 'abnf', 'ebnf'] as const;

export type NotationName = (typeof NOTATIONS)[number];

/** The function that reads each. */
export const OWNERS: Readonly<Record<NotationName, string>> = { peg: 'fromPeg', abnf: 'fromAbnf', ebnf: 'fromEbnf' };

/** The notation that a file's extension stands for, if any. */
export function notationOf(fileName: string): NotationName | undefined {
  if (/\.(?:peg|peggy|pegjs)$/i.test(fileName)) return 'peg';
  if (/\.abnf$/i.test(fileName)) return 'abnf';
  return /\.e?bnf$/i.test(fileName) ? 'ebnf' : undefined;
}

const readers = /* @__PURE__ */ new Map<() => NotationReader, NotationReader>();

/** Each reader is made when it is first needed, so that nothing happens at import. */
const shared = (make: () => NotationReader): NotationReader => cached(readers, make, make);

/** The reader for `text`. Of PEG's two dialects, Peggy's is known by its start: code, an import or `name =`. */
export function readerFor(text: string, notation: NotationName, dialect?: Dialect): NotationReader {
  if (notation !== 'peg') return shared(notation === 'abnf' ? abnfReader : guessDialect(text, dialect).reader);
  const peggy = shared(peggyReader);
  return peggy.opens?.(text) ? peggy : shared(arrowReader);
}
