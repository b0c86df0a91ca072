// Thousands of commands after a backslash, as in LaTeX: one option for each, and the same factored by hand.
import { chooser, fill, flat, wordNumber } from '../support/random.js';
import { alt, lexer, seq, str } from '../support/sprig.js';

/** Longest first, so that no word hides one that it starts. */
const wordsOf = (count) => Array.from({ length: count }, (_, n) => wordNumber(n)).sort((a, b) => b.length - a.length);

/** Each gives the function that makes a word's atom. */
export const SPELLINGS = {
  exact: () => str,
  'any case': () => (word) => str(word, { ignoreCase: true }),
  keywords: () => lexer().keyword,
};

export function commands(spelling, count, factored) {
  const atomFor = SPELLINGS[spelling]();
  const words = wordsOf(count).map((word) => atomFor(word));
  const backslash = str('\\');
  const command = factored
    ? seq(backslash, alt(...words).as('symbol'))
    : alt(...words.map((word) => seq(backslash, word.as('symbol'))));
  return command.sepBy(',');
}

export function text(count, size) {
  const { pick } = chooser(9);
  const words = wordsOf(count);
  return flat(fill(size, () => `\\${pick(words)}`).join(','));
}
