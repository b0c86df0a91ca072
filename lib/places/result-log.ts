// The results of one run in the order that they were made, each with the site at which its producer was.

/**
 * Entries are kept in chunks of this many. One long array would be copied as it grows, and each young object written
 * into it would take the garbage collector's slow path; together that cost more than the rest of a pass.
 */
const CHUNK_BITS = 11;
const CHUNK = 1 << CHUNK_BITS;

/** One error needs few look-ups, for which a scan is far cheaper than an index of the whole log. */
const SCANS_BEFORE_INDEXING = 16;

/** `near` may read each entry this many times in all, after which the index is cheaper. */
const NEAR_READS = 24;

/** A small integer, unlike `Infinity`, which would make every index that is worked out from it a float. */
export const UNENDED = 1 << 29;

/** Of the entries before `end`, the index of each object, or its indexes if it has several. */
interface Index {
  readonly found: Map<unknown, number | number[]>;
  end: number;
}

export class ResultLog {
  length = 0;
  /** Where the results of the first stage end, once another has begun. */
  firstStageEnd = UNENDED;
  /** The latest chunk, of results and sites in turn. The first starts empty, which suits a short parse. */
  #chunk: unknown[] = [];
  readonly #chunks = [this.#chunk];
  #scans = 0;
  #cursor = 0;
  #reads = 0;
  /** For records and for lists apart, since a pass seldom asks about lists. */
  #indexes: [Index, Index] | undefined;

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

  /**
   * Some index after the first stage's at which `object` is the result, or -1 if none is found cheaply. A pass meets the
   * results of the stage before it in much the order that they were made, so the search starts by the last one found.
   */
  near(object: object, end: number): number {
    if (this.#reads > NEAR_READS * this.length) return -1;
    const first = this.firstStageEnd;
    const start = Math.max(this.#cursor, first);
    for (let step = 0; start + step < end || start - step >= first; step++) {
      const isAhead = start + step < end && this.resultAt(start + step) === object;
      if (!isAhead && (start - step < first || this.resultAt(start - step) !== object)) continue;
      this.#reads += step;
      this.#cursor = isAhead ? start + step : start - step;
      return this.#cursor;
    }
    this.#reads += 4 * this.length;
    return -1;
  }

  /** The indexes at which `object` is the result, in order. If the first stage made it, later ones may be left out. */
  indexesOf(object: object): readonly number[] {
    if (this.#scans++ >= SCANS_BEFORE_INDEXING) {
      const early = this.#lookUp(object, Math.min(this.firstStageEnd, this.length));
      return early[0] < this.firstStageEnd ? early : this.#lookUp(object, this.length);
    }
    const found: number[] = [];
    for (const [number, chunk] of this.#chunks.entries()) {
      for (let slot = chunk.indexOf(object); slot >= 0; slot = chunk.indexOf(object, slot + 1)) {
        if (slot % 2 === 0) found.push(number * CHUNK + slot / 2);
      }
    }
    return found;
  }

  #lookUp(object: object, end: number): readonly number[] {
    this.#indexes ??= [
      { found: new Map(), end: 0 },
      { found: new Map(), end: 0 },
    ];
    const isList = Array.isArray(object);
    const index = this.#indexes[Number(isList)];
    const { found } = index;
    for (; index.end < end; index.end++) {
      const value = this.resultAt(index.end);
      if (typeof value !== 'object' || Array.isArray(value) !== isList) continue;
      const earlier = found.get(value);
      if (typeof earlier === 'object') earlier.push(index.end);
      else found.set(value, earlier === undefined ? index.end : [earlier, index.end]);
    }
    const own = found.get(object) ?? [];
    return typeof own === 'number' ? [own] : own;
  }
}
