/** Seeded choices, so that every run reads the same inputs. */
export function chooser(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 8) / 2 ** 24) * limit);
  };
  const pick = (items) => items[below(items.length)];
  const times = (count, make) => Array.from({ length: count }, make);
  // As in real text, a word's frequency falls with its rank, and new ones keep coming.
  const word = () => wordNumber(Math.floor(VOCABULARY ** (below(1e6) / 1e6)));
  return { below, pick, times, word, words: (most) => times(1 + below(most), word).join(' ') };
}

const VOCABULARY = 50_000;
const SYLLABLES = [...'bcdghklmprstvz'].flatMap((consonant) => [...'aeiou'].map((vowel) => consonant + vowel));

/** A different word of two syllables or more for each number. */
export function wordNumber(number) {
  let word = SYLLABLES[(number * 31) % SYLLABLES.length];
  for (let rest = number; rest > 0 || word.length < 4; rest = Math.floor(rest / SYLLABLES.length)) {
    word += SYLLABLES[rest % SYLLABLES.length];
  }
  return word;
}

/** The text in one piece. V8 would otherwise join a concatenation's parts during the first timed call. */
export const flat = (text) => Buffer.from(text).toString();

/** Pieces from `make`, until they add up to `size` characters. */
export function fill(size, make) {
  const pieces = [];
  for (let length = 0; length < size; length += pieces.at(-1).length + 1) pieces.push(make());
  return pieces;
}
