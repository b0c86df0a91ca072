// The log of a stage that works on a value: a transform, a rewrite, a schema or a function. Only what it changed is
// noted, so a subtree that it left alone costs nothing.
import { copyOf, type Fields, isObject, setField } from '../text/objects.js';
import type { Origin } from './origin.js';
import type { Key } from './parts.js';
import type { Place } from './place.js';
import type { Inputs, Maker, Product, Trail } from './trail.js';

/** A node of a stage's input, and what became of it. */
export class Replacement {
  result: unknown = undefined;
  /** Whether user code made the result. If not, it is a copy of `original` with the `changes`. */
  remade = false;
  /** The next of its holder's changes. */
  next: Replacement | undefined = undefined;
  /** Its index in the trail. */
  index = -1;

  /**
   * @param holder the original that holds this one under `key`; absent at the root
   * @param changes the first of its parts that were replaced
   */
  constructor(
    readonly original: unknown,
    readonly holder: object | undefined,
    readonly key: string | number,
    readonly changes: Replacement | undefined,
  ) {}
}

export class Replacements implements Maker<Replacement> {
  constructor(
    private readonly trail: Trail,
    private readonly input: Pick<Product, 'origin'>,
  ) {}

  add(replacement: Replacement, result: unknown, remade: boolean): Replacement {
    const { trail } = this;
    replacement.result = result;
    replacement.remade = remade;
    if (trail.match) {
      trail.begin(this);
      replacement.index = trail.add(result, replacement);
    }
    return replacement;
  }

  /** The stage's result, given what became of the root. */
  product({ result, index }: Replacement): Product {
    return { value: result, origin: () => (index < 0 ? undefined : this.trail.originAt(index)) };
  }

  placeAt(replacement: Replacement): Place | undefined {
    return this.#before(replacement)?.place;
  }

  inputsAt(replacement: Replacement): Inputs | undefined {
    const before = this.#before(replacement);
    return before && this.#inputs(replacement, before);
  }

  /** The origin of the original. One that stands in several places has that of the stage's whole input. */
  #before({ original, holder, key }: Replacement): Origin | undefined {
    const { trail, input } = this;
    if (!trail.match) return undefined;
    if (!holder) return input.origin();
    const found = (isObject(original) ? trail.find(original) : undefined) ?? trail.find(holder)?.part(key);
    return found ?? trail.leaf(original, input.origin()?.place);
  }

  #inputs({ original, changes, remade, index }: Replacement, before: Origin): Inputs {
    const changed = new Map<string, Replacement>();
    for (let change = changes; change; change = change.next) changed.set(String(change.key), change);
    const value = changes ? copyOf(original as Fields) : original;
    for (const { key, result } of changed.values()) setField(value as Fields, key, result);
    const origins = new Map<Replacement, Origin>();
    const part = (key: Key): Origin | undefined => {
      const earlier = before.part(key);
      const change = changed.get(String(key));
      if (!earlier || !change) return earlier;
      if (!origins.has(change)) origins.set(change, this.trail.originFrom(change.index, this.#inputs(change, earlier)));
      return origins.get(change);
    };
    return {
      value,
      place: before.place,
      isTree: index >= 0 && !remade && before.making.isTree === true,
      part,
      placeOf: (key) => before.part(key)?.place,
      keyPlace: (key) => before.keyPlace(key),
    };
  }
}
