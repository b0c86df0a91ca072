// Gives one string for the repeats of a short word. Keys and names repeat all through a long input, and sharing them
// saves memory, garbage collection, and the host's search for a string each time that it is used as a key.
import { WIDE_SLOT } from '../../atoms/mask.js';
import type { Run } from '../match/run.js';

const SIZE = 1024;
/** V8 copies the text of a slice up to this length; a longer one only points into the input. */
const LONGEST = 12;
/** From this many integers of tape on, sharing pays for its table. */
const LONG_TAPE = 10_000;
/** Once misses outnumber twice the hits by this many, the table rests for the next `REST` texts. */
const PATIENCE = 2000;
const REST = 50_000;

/** It reads the run's bytes, so it must not be used once the run is released. */
export const wordsFor = (run: Run): WordCache | undefined =>
  run.top > LONG_TAPE && run.loaded > 0 ? new WordCache(run.input, run.bytes) : undefined;

export class WordCache {
  readonly #starts = new Int32Array(SIZE);
  readonly #words: string[] = new Array(SIZE).fill('');
  /** While it is negative the table rests. */
  #credit = PATIENCE;

  constructor(
    private readonly input: string,
    private readonly bytes: Uint8Array,
  ) {}

  slice(from: number, to: number): string {
    const { input, bytes } = this;
    const length = to - from;
    // Numbers seldom repeat, and would only push words out.
    if (length < 2 || length > LONGEST || bytes[from] < 65) return input.slice(from, to);
    if (this.#credit < 0) {
      if (++this.#credit === 0) this.#credit = PATIENCE;
      return input.slice(from, to);
    }
    const index =
      ((bytes[from] * 61 + bytes[from + 1]) * 59 + bytes[to - 1] * 13 + bytes[from + (length >> 1)] * 7 + length * 31) &
      (SIZE - 1);
    const word = this.#words[index];
    if (word.length === length) {
      const shift = this.#starts[index] - from;
      let at = from;
      while (at < to && bytes[at] === bytes[at + shift] && bytes[at] < WIDE_SLOT) at++;
      if (at === to) {
        if (this.#credit < PATIENCE) this.#credit += 2;
        return word;
      }
    }
    if (--this.#credit === 0) this.#credit = -REST;
    this.#starts[index] = from;
    this.#words[index] = input.slice(from, to);
    return this.#words[index];
  }
}
