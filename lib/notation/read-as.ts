// Reads a text in the notation that the user named, and says so where it is in another, or could be in two dialects.
import { GrammarError } from '../text/errors.js';
import { Source } from '../text/source.js';
import { detectNotation } from './detect.js';
import { foreignNotationOf, notRead } from './foreign.js';
import { withLaterMistakes } from './later-mistakes.js';
import { mistake } from './mistake.js';
import { type NotationName, OWNERS, readerFor } from './notations.js';
import { guessDialect } from './read/dialects.js';
import { readingUtf8 } from './read/octets.js';
import { type GrammarText, readText } from './read/read-text.js';
import type { NotationReader } from './read/reader.js';
import type { NotationSettings } from './settings.js';
import { LIMITS } from './size-limits.js';

/** Throws if the text looks like one in a notation that is not read. */
export function refuseForeign(source: Source): void {
  const foreign = foreignNotationOf(source.text);
  if (foreign) throw mistake(source, 0, `this looks like ${notRead(foreign)}`);
}

export function readAs(
  text: string,
  notation: NotationName,
  { source: name, dialect, utf8 }: NotationSettings,
): GrammarText {
  const source = new Source(text, name);
  const isShort = text.length <= LIMITS.length;
  const doubt = isShort && notation === 'ebnf' && guessDialect(text, dialect).doubt;
  if (doubt) throw mistake(source, doubt.offset, doubt.message);
  try {
    const reader = (): NotationReader => readerFor(text, notation, dialect);
    return readText(text, name, () => (utf8 ? readingUtf8(reader()) : reader()));
  } catch (error) {
    if (!(error instanceof GrammarError && isShort)) throw error;
    refuseForeign(source);
    const other = detectNotation(text, notation);
    if (other.reads && other.notation !== notation) {
      const advice = `. The text reads as ${other.notation.toUpperCase()}, with ${OWNERS[other.notation]}`;
      error.message = error.message.replace(/.*/, (first) => first + advice);
    }
    throw other.reads ? error : withLaterMistakes(error, source, readerFor(text, notation, dialect));
  }
}
