// Finds, anywhere in the original, the text for a record that has none at its own place: the record's former self if it
// was moved, or else a record with the same keys to take the layout from.
import { outlineOf } from './alignment.js';
import { cached } from './cached.js';
import { type Comparer, type Container, isContainer, isPlainlyEqual, isRecord, keysOf } from './compare.js';
import type { Original } from './original.js';
import type { Origin } from './template.js';

/** The records of a parsed tree, each before those inside it. */
function recordsIn(tree: unknown): Container[] {
  const records: Container[] = [];
  const pending = [tree];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isContainer(value)) continue;
    if (isRecord(value)) records.push(value);
    const parts = Array.isArray(value) ? value : Object.values(value);
    for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
  }
  return records;
}

/** A list of one item or none does not show how items are parted. */
const showsLayout = (record: Container): boolean =>
  Object.values(record).every((value) => !Array.isArray(value) || value.length > 1);

/** How many records are looked for one by one, and of what size, before it pays to hash all of the old ones. */
const MOST_SCANS = 16;
const MOST_PARTS_SCANNED = 64;

/** Comparing a large record with every old one could take quadratic time. */
function isSmall(record: Container): boolean {
  const parts: unknown[] = [record];
  for (const part of parts) {
    if (isContainer(part)) for (const inner of Object.values(part)) parts.push(inner);
    if (parts.length > MOST_PARTS_SCANNED) return false;
  }
  return true;
}

export class Precedents {
  readonly #models = new Map<string, Container | null>();
  #records: Container[] | undefined;
  #byHash: Map<number, Container[]> | undefined;
  #scans = 0;

  constructor(
    private readonly original: Original,
    private readonly comparer: Comparer,
  ) {}

  /** The old record that equals `record`, if there is just one. */
  formerSelf(record: Container): Origin | undefined {
    let found: Container | undefined;
    for (const old of this.#candidates(record)) {
      if (!isPlainlyEqual(record, old)) continue;
      if (found) return undefined;
      found = old;
    }
    return found && this.original.borrow(found, false);
  }

  /** The first old record with the keys of `record`, or a later one that shows more of its layout. */
  model(record: Container): Origin | undefined {
    const model = cached(this.#models, outlineOf(record), () => {
      const keys = keysOf(record);
      const isAlike = (old: Container): boolean =>
        keys.every((key) => Object.hasOwn(old, key)) && Object.keys(old).length === keys.length;
      return this.#all.find((old) => isAlike(old) && showsLayout(old)) ?? this.#all.find(isAlike) ?? null;
    });
    return model ? this.original.borrow(model, true) : undefined;
  }

  get #all(): Container[] {
    this.#records ??= recordsIn(this.original.root.value);
    return this.#records;
  }

  /** Old records, among which are all that equal `record`. */
  #candidates(record: Container): Container[] {
    if (this.#scans++ < MOST_SCANS && isSmall(record)) return this.#all;
    if (!this.#byHash) {
      this.#byHash = new Map();
      for (const old of this.#all) cached(this.#byHash, this.comparer.hash(old), () => []).push(old);
    }
    return this.#byHash.get(this.comparer.hash(record)) ?? [];
  }
}
