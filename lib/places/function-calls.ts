// The calls of a run's function stages. Unlike a rule, such a stage may change what it is given, and nothing logs that.
// This tells where one seems to have, so that the evidence there is not trusted.
import { MOST_WEIGHED } from './contents.js';
import { hasParts, isList, type Key, partOf, partsOf, valuesOf } from './members.js';
import type { Product } from './product.js';

/** Pipelines as atoms may nest without end, so the calls are walked only until each object was met about this often. */
const MOST_WALKS = 16;

interface Call {
  readonly input: Product;
  /** The input or, of a list, its items before the call. */
  readonly before: unknown;
  readonly result: unknown;
  /** The records of the input that the result lacks, by each of their keys and its value. */
  dropped?: Map<Key, Map<unknown, object[]>>;
}

function objectsIn(root: unknown): Set<unknown> {
  const objects = new Set([root]);
  for (const object of objects) for (const part of valuesOf(object)) if (hasParts(part)) objects.add(part);
  return objects;
}

function hasMoved(before: readonly unknown[], after: readonly unknown[]): boolean {
  const changed = after.filter((item, index) => !Object.is(item, before[index]));
  const items = new Set(changed.length > 0 ? before : []);
  return changed.some((item) => items.has(item));
}

export class FunctionCalls {
  /** The lists whose items a call has moved. */
  readonly reordered = new Set<unknown>();
  readonly #unwalked: Call[] = [];
  #visits = 0;
  /** For each object of any call's input, the calls that kept it. */
  readonly #keepers = new Map<unknown, Call[]>();

  /** Gives what notes the result of the call that is about to be made. */
  begin(input: Product): (result: unknown) => void {
    const { value } = input;
    const items = Array.isArray(value) ? value.slice() : undefined;
    return (result) => {
      this.#unwalked.push({ input, before: items ?? value, result });
      if (items && hasMoved(items, value as unknown[])) this.reordered.add(value);
    };
  }

  /**
   * The input of a call that kept `record` and dropped another with the same value under `key`, as merging the two does.
   * All the values of that other must be the record's too, or else it must pass `isOwn`.
   */
  mergerOf(record: object, key: Key, isOwn: (other: object) => boolean): Product | undefined {
    for (const call of this.#unwalked.splice(0).reverse()) {
      if (this.#visits <= MOST_WALKS * this.#keepers.size) this.#walk(call);
    }
    const mayHaveGiven = (other: object): boolean =>
      partsOf(other).every(([each, value]) => Object.is(value, partOf(record, each))) || isOwn(other);
    const calls = this.#keepers.get(record);
    return calls?.find(({ dropped }) => dropped?.get(key)?.get(partOf(record, key))?.some(mayHaveGiven))?.input;
  }

  #walk(call: Call): void {
    const after = objectsIn(call.result);
    for (const object of objectsIn(call.before)) {
      this.#visits++;
      if (!this.#keepers.has(object)) this.#keepers.set(object, []);
      if (after.has(object)) this.#keepers.get(object)?.push(call);
      else if (!isList(object)) {
        call.dropped ??= new Map();
        for (const [key, value] of partsOf(object)) {
          const byValue = call.dropped.get(key) ?? new Map();
          const records = byValue.get(value) ?? [];
          if (records.length < MOST_WEIGHED) records.push(object);
          call.dropped.set(key, byValue.set(value, records));
        }
      }
    }
  }
}
