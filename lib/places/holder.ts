// The later value whose parts are being traced. What the evidence asks of it is worked out once, however wide it is.
import type { Contents, Part } from './contents.js';
import { nameOf } from './conversion.js';
import { hasParts, isList, partsOf, valuesOf } from './members.js';

/** A binder such as `nodes()` gives a new list of the same items. */
const withItems = (value: unknown): unknown[] => (Array.isArray(value) ? [value, ...value] : [value]);

export class Holder {
  #objects: Set<unknown> | undefined;
  #fields: Map<string, unknown> | undefined;
  readonly #surveyed = new Map<Contents, boolean>();

  constructor(readonly value: unknown) {}

  /** Its parts by name. */
  get fields(): ReadonlyMap<string, unknown> {
    this.#fields ??= new Map(partsOf(this.value).map(([key, part]) => [nameOf(key), part]));
    return this.#fields;
  }

  /** Whether `part` lies in an object that it has taken over, and so is another node's text. */
  keeps(part: Part): boolean {
    this.#objects ??= new Set(isList(this.value) ? [] : valuesOf(this.value).flatMap(withItems).filter(hasParts));
    return !!part.holder && (this.#objects.has(part.value) || this.keeps(part.holder));
  }

  /** Whether the index covers all that it may have been made from, so that what is alone in it is truly alone. */
  isSurveyed(contents: Contents): boolean {
    if (!this.#surveyed.has(contents))
      this.#surveyed.set(
        contents,
        [...contents.cutShort].every((part) => this.keeps(part)),
      );
    return this.#surveyed.get(contents) as boolean;
  }
}
