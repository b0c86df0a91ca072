// The notations, and how to tell which one a file or a text is in.
import type { Atom } from '../dsl/atom.js';
import { abnfReader } from './read/abnf.js';
import { arrowReader } from './read/arrows.js';
import { ebnfReader } from './read/ebnf.js';
import { peggyReader } from './read/peggy.js';
import type { Reader } from './read/reader.js';

export type NotationName = 'peg' | 'abnf' | 'ebnf';

/** The notation that a file's extension stands for, if any. */
export function notationOf(fileName: string): NotationName | undefined {
  if (/\.(?:peg|peggy|pegjs)$/i.test(fileName)) return 'peg';
  if (/\.abnf$/i.test(fileName)) return 'abnf';
  return /\.ebnf$/i.test(fileName) ? 'ebnf' : undefined;
}

const readers = /* @__PURE__ */ new Map<() => Reader, Reader>();

/** Each reader is made when it is first needed, so that nothing happens at import. */
function shared(make: () => Reader): Reader {
  if (!readers.has(make)) readers.set(make, make());
  return readers.get(make) as Reader;
}

/** The reader for `text`. Of PEG's two dialects, Peggy's is known by its start: code, an import or `name =`. */
export function readerFor(text: string, notation: NotationName): Reader {
  if (notation !== 'peg') return shared(notation === 'abnf' ? abnfReader : ebnfReader);
  const peggy = shared(peggyReader);
  return peggy.opens?.(text) ? peggy : shared(arrowReader);
}

/** The Sprig grammar that reads `text`, for an editor to colour it with. */
export const readerOf = (text: string, notation: NotationName): Atom => readerFor(text, notation).grammar;
