// The log of a stage that works on a value: a transform, a rewrite, a schema or a function. Only what it changed is
// noted, so a subtree that it left alone costs nothing.
import { isObject } from '../text/objects.js';
import type { Place } from './place.js';
import type { Inputs, Producer, Product } from './product.js';
import type { Replacement } from './replacement.js';
import type { Tracer } from './trail.js';

export class Replacements implements Producer<Replacement> {
  constructor(
    private readonly trail: Tracer | undefined,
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

  inputsAt(replacement: Replacement): Inputs | undefined {
    return this.trail?.inputsOf(replacement, this.input);
  }
}
