// The results of one run in the order that they were made, each with the site at which its maker was.

/**
 * Entries are kept in chunks of this many. One long array would be copied as it grows, and each young object written
 * into it would take the garbage collector's slow path; together that cost more than the rest of a pass.
 */
const CHUNK_BITS = 11;
const CHUNK = 1 << CHUNK_BITS;

/** One error needs few look-ups, for which a scan is far cheaper than an index of the whole log. */
const SCANS_BEFORE_INDEXING = 48;

export class ResultLog {
  length = 0;
  /** The latest chunk, of results and sites in turn. The first starts empty, which suits a short parse. */
  #chunk: unknown[] = [];
  readonly #chunks = [this.#chunk];
  #scans = 0;
  #indexed = 0;
  /** The last index of each object, and for each index the one before it that holds the same object. */
  #index: { last: Map<unknown, number>; previous: Map<number, number> } | undefined;

  /** Gives the new entry's index. */
  add(result: unknown, site: unknown): number {
    const index = this.length++;
    const slot = 2 * (index & (CHUNK - 1));
    if (slot === 0 && index > 0) {
      this.#chunk = new Array(2 * CHUNK);
      this.#chunks.push(this.#chunk);
    }
    this.#chunk[slot] = result;
    this.#chunk[slot + 1] = site;
    return index;
  }

  resultAt(index: number): unknown {
    return this.#chunks[index >> CHUNK_BITS]?.[2 * (index & (CHUNK - 1))];
  }

  siteAt(index: number): unknown {
    return this.#chunks[index >> CHUNK_BITS]?.[2 * (index & (CHUNK - 1)) + 1];
  }

  /** The indexes at which `object` is the result, in order. */
  indexesOf(object: object): number[] {
    const found: number[] = [];
    if (this.#scans++ < SCANS_BEFORE_INDEXING) {
      for (const [number, chunk] of this.#chunks.entries()) {
        for (let slot = chunk.indexOf(object); slot >= 0; slot = chunk.indexOf(object, slot + 1)) {
          if (slot % 2 === 0) found.push(number * CHUNK + slot / 2);
        }
      }
      return found;
    }
    this.#index ??= { last: new Map(), previous: new Map() };
    const { last, previous } = this.#index;
    for (; this.#indexed < this.length; this.#indexed++) {
      const value = this.resultAt(this.#indexed);
      if (typeof value !== 'object') continue;
      const earlier = last.get(value);
      if (earlier !== undefined) previous.set(this.#indexed, earlier);
      last.set(value, this.#indexed);
    }
    for (let at = last.get(object); at !== undefined; at = previous.get(at)) found.push(at);
    return found.reverse();
  }
}
