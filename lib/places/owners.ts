// The objects that were made as parts of a logged result, such as `loc` in `{ type, loc: { ... } }`. Finding one takes
// a walk through every result, so it is only done when such an object is asked about.
import { eachObjectIn, hasParts, type Key } from './members.js';
import type { ResultLog } from './result-log.js';

export interface Ownership {
  /** The index of the first result that holds the object. */
  readonly entry: number;
  readonly holder: object;
  readonly key: Key;
  /** The later results that hold it without holding `holder`. */
  others?: number[];
}

export class Owners {
  /** A logged result maps to `null`: it is no part of the results that hold it. */
  readonly #known = new Map<unknown, Ownership | null>();
  #walked = 0;

  constructor(private readonly log: ResultLog) {}

  of(object: unknown): Ownership | undefined {
    if (this.#walked < this.log.length) this.#walk(this.#mark());
    return this.#known.get(object) ?? undefined;
  }

  /** Gives the indexes of the new results. A stage may have put a later one inside an earlier, so all are marked first. */
  #mark(): number[] {
    const fresh: number[] = [];
    for (; this.#walked < this.log.length; this.#walked++) {
      const result = this.log.resultAt(this.#walked);
      if (!hasParts(result) || this.#known.has(result)) continue;
      this.#known.set(result, null);
      fresh.push(this.#walked);
    }
    return fresh;
  }

  #walk(entries: readonly number[]): void {
    const known = this.#known;
    const pending: object[] = [];
    let entry: number;
    let holder: object | undefined;
    const visit = (part: object, key: Key): void => {
      const owner = known.get(part);
      if (owner && owner.entry !== entry) {
        owner.others ??= [];
        owner.others.push(entry);
      } else if (owner === undefined) {
        known.set(part, { entry, holder: holder as object, key });
        pending.push(part);
      }
    };
    for (entry of entries) {
      for (holder = this.log.resultAt(entry) as object; holder; holder = pending.pop()) eachObjectIn(holder, visit);
    }
  }
}
