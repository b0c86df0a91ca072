// Finds, anywhere in the original, the text for a record that has none at its own place: the record's former self if it
// was moved, or else a record with the same keys to take the layout from.
import { outlineOf } from './alignment.js';
import { cached } from './cached.js';
import { type Comparer, type Container, isContainer, isRecord } from './compare.js';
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

export class Precedents {
  #models: Map<string, Container> | undefined;
  /** The old records by their hashes, with `null` for a hash that several have. */
  #byHash: Map<number, Container | null> | undefined;

  constructor(
    private readonly original: Original,
    private readonly comparer: Comparer,
  ) {}

  /** The old record that equals `record`, if there is just one. */
  formerSelf(record: Container): Origin | undefined {
    this.#byHash ??= this.#hashAll();
    const old = this.#byHash.get(this.comparer.hash(record));
    return old && this.comparer.equal(record, old) ? this.original.borrow(old, false) : undefined;
  }

  /** The first old record with the keys of `record`. */
  model(record: Container): Origin | undefined {
    this.#models ??= this.#findModels();
    const old = this.#models.get(outlineOf(record));
    return old && this.original.borrow(old, true);
  }

  #hashAll(): Map<number, Container | null> {
    const byHash = new Map<number, Container | null>();
    for (const record of recordsIn(this.original.root.value)) {
      const hash = this.comparer.hash(record);
      byHash.set(hash, byHash.has(hash) ? null : record);
    }
    return byHash;
  }

  #findModels(): Map<string, Container> {
    const models = new Map<string, Container>();
    for (const record of recordsIn(this.original.root.value)) {
      const outline = outlineOf(record);
      const model = cached(models, outline, () => record);
      if (!showsLayout(model) && showsLayout(record)) models.set(outline, record);
    }
    return models;
  }
}
