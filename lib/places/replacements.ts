// The log of a stage that works on a value: a transform, a rewrite, a schema or a function. Only what it changed is
// noted, so a subtree that it left alone costs nothing.
import { isObject } from '../text/objects.js';
import { pathToPassed } from './members.js';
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
  /** In a transform, what is finished in the result (see engine/values/states.ts). */
  state = 0;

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
    private readonly trail: Trail | undefined,
    private readonly input: Product,
  ) {}

  add(replacement: Replacement, result: unknown, remade: boolean): Replacement {
    const { trail } = this;
    replacement.result = result;
    replacement.remade = remade;
    if (trail) {
      trail.begin(this);
      replacement.index = trail.log.add(result, replacement);
    }
    return replacement;
  }

  /** The stage's result, given what became of the root. */
  product({ result, index }: Replacement): Product {
    return { value: result, origin: () => this.trail?.originAt(index) };
  }

  placeAt(replacement: Replacement): Place | undefined {
    const { original, holder } = replacement;
    const own = holder && isObject(original) ? this.trail?.placeOf(original) : undefined;
    return own ?? this.trail?.originalOf(replacement, this.input)?.place;
  }

  ownPlace(replacement: Replacement, result: object): Place | undefined {
    const { original, changes, remade } = replacement;
    const mayBePassed =
      remade && (pathToPassed(result, original) || (changes && pathToPassed(result, [changes.result])));
    return mayBePassed ? undefined : this.placeAt(replacement);
  }

  inputsAt(replacement: Replacement): Inputs | undefined {
    return this.trail?.inputsOf(replacement, this.input);
  }
}
