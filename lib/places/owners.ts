// The objects that were made as parts of a logged result, such as `loc` in `{ type, loc: { ... } }`. Finding one takes
// a walk through every result, so it is only done when such an object is asked about.
import { hasParts, type Key, partsOf } from './members.js';
import type { ResultLog } from './result-log.js';

export interface Ownership {
  /** The index of the first result that holds the object. */
  readonly maker: number;
  readonly holder: object;
  readonly key: Key;
  /** The later results that hold it without holding `holder`. */
  others?: number[];
}

export class Owners {
  /** A logged result maps to nothing: it is no part of the results that hold it. */
  readonly #known = new Map<unknown, Ownership | undefined>();
  #walked = 0;

  constructor(private readonly log: ResultLog) {}

  of(object: unknown): Ownership | undefined {
    const { log } = this;
    const known = this.#known;
    // A stage may have put a later result inside an earlier one, so all are marked before any is walked.
    const fresh: number[] = [];
    for (; this.#walked < log.length; this.#walked++) {
      const result = log.resultAt(this.#walked);
      if (!hasParts(result) || known.has(result)) continue;
      known.set(result, undefined);
      fresh.push(this.#walked);
    }
    for (const maker of fresh) this.#walk(maker);
    return known.get(object);
  }

  #walk(maker: number): void {
    const pending = [this.log.resultAt(maker) as object];
    for (let holder = pending.pop(); holder; holder = pending.pop()) {
      for (const [key, part] of partsOf(holder)) {
        if (typeof part !== 'object' || part === null) continue;
        const owner = this.#known.get(part);
        if (owner && owner.maker !== maker) {
          owner.others ??= [];
          owner.others.push(maker);
        } else if (!this.#known.has(part)) {
          this.#known.set(part, { maker, holder, key });
          pending.push(part);
        }
      }
    }
  }
}
