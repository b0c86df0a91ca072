// What a transform's patterns need to know of a value besides the value: whether a rule returned it, or parts of it.
// A state is an integer. Its low bits are the flags below, and the rest is an offset in a `States` table, or 0.
import { enlarged } from '../tape.js';

/** A rule or a pipeline returned it, so no rule rewrites it again. All that it holds is finished too. */
export const FINISHED = 1;
/** It is finished, or no object. */
export const SIMPLE = 2;
export const DONE = FINISHED | SIMPLE;
/** A list that is not finished has, shifted by this, the flags that all its items have. */
export const OF_ITEMS = 2;
export const FINISHED_ITEMS = FINISHED << OF_ITEMS;
export const SIMPLE_ITEMS = SIMPLE << OF_ITEMS;

const FLAGS = 16;
const NO_STATES: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** The states of the parts of those records and lists that are unfinished but may hold something finished. */
export class States {
  /** For each such value, the number of its keys in `#keyLists` (0 for a list) and then the state of each part. */
  #table = NO_STATES;
  #top = 1;
  readonly #keyLists: (readonly string[] | undefined)[] = [undefined];
  /** By a hash of the keys, the number of the latest such list. Records of one layout thus share a list. */
  readonly #recent: number[] = [];

  /** The state of a record of `keys`, or of a list, whose parts have the states from `base` up to `height`. */
  of(keys: readonly string[] | undefined, parts: readonly number[], base: number, height: number): number {
    let common = DONE;
    let anyFinished = false;
    for (let index = base; index < height; index++) {
      const state = parts[index];
      common &= state;
      // Where no table is kept of lists, SIMPLE_ITEMS is all that is known of the finished items among texts.
      anyFinished ||= (state & (FINISHED | FINISHED_ITEMS | SIMPLE_ITEMS)) !== 0 || state >= FLAGS;
    }
    const flags = keys ? 0 : common << OF_ITEMS;
    if (!anyFinished || flags & FINISHED_ITEMS) return flags;
    const offset = this.#top;
    const needed = offset + 1 + height - base;
    if (needed > this.#table.length) this.#table = enlarged(this.#table, offset, Math.max(2 * needed, 16));
    this.#table[this.#top++] = keys ? this.#numberOf(keys) : 0;
    for (let index = base; index < height; index++) this.#table[this.#top++] = parts[index];
    return offset * FLAGS + flags;
  }

  /** Frees the room of the state that `of` gave last, once a rule has replaced its value. */
  drop(state: number): void {
    if (state >= FLAGS) this.#top = Math.floor(state / FLAGS);
  }

  /** The state of a part. Of its flags only FINISHED and FINISHED_ITEMS are sure to be set where they hold. */
  at(state: number, key: string | number): number {
    if (state & (FINISHED | FINISHED_ITEMS)) return DONE;
    if (state < FLAGS) return 0;
    const offset = Math.floor(state / FLAGS);
    const keys = this.#keyLists[this.#table[offset]];
    const index = keys ? keys.indexOf(key as string) : (key as number);
    return index < 0 ? 0 : this.#table[offset + 1 + index];
  }

  #numberOf(keys: readonly string[]): number {
    const last = keys[keys.length - 1];
    const hash = (keys.length * 7 + last.length * 3 + (last.charCodeAt(0) | 0)) & 31;
    const known = this.#keyLists[this.#recent[hash] ?? 0];
    if (known !== keys && (known?.length !== keys.length || !known.every((key, index) => key === keys[index]))) {
      this.#recent[hash] = this.#keyLists.push(keys) - 1;
    }
    return this.#recent[hash];
  }
}
