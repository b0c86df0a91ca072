// What a transform's patterns need to know of a value besides the value: whether a rule returned it, or parts of it.
// A state is an integer. Its low bits are the flags below, and the rest is an offset in a `States` table, or 0.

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

/** The states of the parts of those records and lists that are unfinished but hold something finished. */
export class States {
  /** For each such value, its keys (none for a list) and then the state of each part. */
  readonly #table: (readonly string[] | number | undefined)[] = [undefined];
  #top = 1;

  /** The state of a record of `keys`, or of a list, whose parts have the states from `base` up to `height`. */
  of(keys: readonly string[] | undefined, parts: readonly number[], base: number, height: number): number {
    let common = DONE;
    let anyFinished = false;
    for (let index = base; index < height; index++) {
      const state = parts[index];
      common &= state;
      anyFinished ||= (state & (FINISHED | FINISHED_ITEMS)) !== 0 || state >= FLAGS;
    }
    const flags = keys ? 0 : common << OF_ITEMS;
    if (!anyFinished || flags & FINISHED_ITEMS) return flags;
    const offset = this.#top;
    this.#table[this.#top++] = keys;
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
    const keys = this.#table[offset] as readonly string[] | undefined;
    const index = keys ? keys.indexOf(key as string) : (key as number);
    return index < 0 ? 0 : (this.#table[offset + 1 + index] as number);
  }
}
