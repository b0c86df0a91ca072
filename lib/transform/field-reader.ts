// Reads the records that a transform walks. `Object.keys` would allocate as much as the records themselves take, so
// those with the same keys share one list of them, and one look-up of their rules.
import type { Fields } from '../text/objects.js';
import type { Rule, RuleSet } from './rules.js';

/** The own keys of a record in order, and the rules that may match it. */
interface KeyList {
  readonly keys: readonly string[];
  readonly rules: readonly Rule[];
}

/** A power of two. Two lists that share a slot cost time, never a wrong result. */
const SLOTS = 64;

export class FieldReader {
  readonly #keys: string[] = [];
  readonly #recent: (KeyList | undefined)[] = new Array(SLOTS).fill(undefined);

  constructor(private readonly transform: RuleSet) {}

  /** Gives the record's keys, and writes its values to the start of `values`. */
  read(record: Fields, values: unknown[]): KeyList {
    const keys = this.#keys;
    let count = 0;
    let hash = 0;
    for (const key in record) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in `for...in` V8 answers this call for nothing, unlike `Object.hasOwn`
      if (!Object.prototype.hasOwnProperty.call(record, key)) continue;
      hash = (hash * 5 + key.length) | 0;
      keys[count] = key;
      values[count++] = record[key];
    }
    const slot = (hash + (count > 0 ? keys[count - 1].charCodeAt(0) : 0)) & (SLOTS - 1);
    const known = this.#recent[slot];
    if (known?.keys.length === count) {
      let same = 0;
      while (same < count && known.keys[same] === keys[same]) same++;
      if (same === count) return known;
    }
    const own = keys.slice(0, count);
    const list = { keys: own, rules: this.transform.rulesFor(own) };
    this.#recent[slot] = list;
    return list;
  }
}
