// One call of a function stage. Unlike a rule, it may change what it is given, and nothing logs that. This tells where
// it seems to have, so that the evidence there is not trusted.
import { MOST_WEIGHED } from './contents.js';
import { hasParts, isList, type Key, partOf, partsOf, valuesOf } from './members.js';
import type { Product } from './product.js';

function objectsIn(root: unknown): Set<unknown> {
  const objects = new Set([root]);
  for (const object of objects) for (const part of valuesOf(object)) if (hasParts(part)) objects.add(part);
  return objects;
}

export class FunctionCall {
  result: unknown;
  /** Of an input that is a list, the items before the call. */
  readonly #items: unknown[] | undefined;
  #kept: Set<unknown> | undefined;
  /** The records of the input that the result lacks, by each of their keys and its value. */
  readonly #dropped = new Map<Key, Map<unknown, object[]>>();

  constructor(readonly input: Product) {
    this.#items = Array.isArray(input.value) ? input.value.slice() : undefined;
  }

  /** Whether the input is a list whose items are no longer where they were. */
  get hasReordered(): boolean {
    return !!this.#items?.some((item, index) => !Object.is(item, (this.input.value as unknown[])[index]));
  }

  /** If it kept `record`, those that it dropped with the same value under `key`, as it does in merging them. */
  donorsOf(record: object, key: Key): readonly object[] {
    if (!this.#kept) {
      const after = objectsIn(this.result);
      this.#kept = new Set();
      for (const object of objectsIn(this.#items ?? this.input.value)) {
        if (after.has(object)) this.#kept.add(object);
        else if (!isList(object)) for (const [own, value] of partsOf(object)) this.#note(object as object, own, value);
      }
    }
    return (this.#kept.has(record) && this.#dropped.get(key)?.get(partOf(record, key))) || [];
  }

  #note(record: object, key: Key, value: unknown): void {
    const byValue = this.#dropped.get(key) ?? new Map();
    const records = byValue.get(value) ?? [];
    if (records.length < MOST_WEIGHED) records.push(record);
    this.#dropped.set(key, byValue.set(value, records));
  }
}
