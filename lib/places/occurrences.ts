// Finds an object in a list that only grows. One error needs few look-ups, for which a scan is far cheaper than an
// index of the whole list; so the index is only made once look-ups have proved to be many.

const SCANS_BEFORE_INDEXING = 48;

export class Occurrences {
  #scans = 0;
  #indexed = 0;
  /** The last index of each object, and for each index the one before it that holds the same object. */
  readonly #last = new Map<unknown, number>();
  readonly #previous = new Map<number, number>();

  constructor(private readonly list: readonly unknown[]) {}

  /** The indexes of `object`, in order. */
  of(object: object): number[] {
    const { list } = this;
    const found: number[] = [];
    if (this.#scans++ < SCANS_BEFORE_INDEXING) {
      for (let at = list.indexOf(object); at >= 0; at = list.indexOf(object, at + 1)) found.push(at);
      return found;
    }
    for (; this.#indexed < list.length; this.#indexed++) {
      const value = list[this.#indexed];
      if (typeof value !== 'object') continue;
      const earlier = this.#last.get(value);
      if (earlier !== undefined) this.#previous.set(this.#indexed, earlier);
      this.#last.set(value, this.#indexed);
    }
    for (let at = this.#last.get(object); at !== undefined; at = this.#previous.get(at)) found.push(at);
    return found.reverse();
  }
}
