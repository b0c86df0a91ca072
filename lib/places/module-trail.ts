// The trail of a tree that a module has parsed. It is small enough to ship beside the module, since it takes only the
// evidence that is certain or borne out: identity, `ctx.locate`, and a key's name where the value agrees. All else gets
// the place of what holds it.
import { startOf } from '../text/errors.js';
import { isObject } from '../text/objects.js';
import { Lines, type Source, type Span } from '../text/source.js';
import { agrees } from './conversion.js';
import { ABSENT, isList, type Key, partOf, partsOf } from './members.js';
import { MODULE_PLACE, type ModuleInput, type ModulePlace } from './module-place.js';
import type { Basis, Derivation, Origin } from './origin.js';
import { encloses, type Match, type Place, placeAt, widened } from './place.js';
import type { Inputs, Product } from './product.js';
import { replacedInputs } from './replaced-inputs.js';
import type { Replacement } from './replacement.js';
import type { Replacements } from './replacements.js';
import type { Tracer } from './trail.js';

const none = (): undefined => undefined;

const origin = (value: unknown, place: Place | undefined, part: Basis['part'] = none, isTree = false): Origin => ({
  value,
  place,
  part,
  keyPlace: none,
  derivation: { isTree } as Derivation,
});

const modulePlaceOf = (value: unknown): ModulePlace | undefined =>
  (value as { [MODULE_PLACE]?: ModulePlace } | undefined)?.[MODULE_PLACE];

const trails = /* @__PURE__ */ new WeakMap<ModuleInput, ModuleTrail>();

/** The trail of the module's parse that made `object`, if one did with `spans: true`. */
export function moduleTrailOf(object: object): ModuleTrail | undefined {
  const input = modulePlaceOf(object)?.[5];
  if (input && !trails.has(input)) {
    const [text, name, frame = () => ''] = input;
    const source = Object.assign(new Lines(text, name), { frame }) as Source;
    const match = { source, input: () => text, comments: () => ({ before: [], after: [] }) };
    trails.set(input, new ModuleTrail(match));
  }
  return input && trails.get(input);
}

class ModuleTrail implements Tracer {
  readonly #entries: [Replacement, Replacements][] = [];
  /** For each object that a stage gave, its entries. */
  readonly #made = new Map<unknown, number[]>();
  readonly #declared = new Map<unknown, Map<Key, Span>>();
  readonly #origins = new Map<number, Origin | undefined>();
  #producer: unknown;
  readonly log = this;

  /** @param stampOf under `apply`, gives the trail of the earlier run that an object came from */
  constructor(
    readonly match: Match,
    private readonly stampOf?: (value: unknown) => Tracer | undefined,
  ) {}

  branch(stampOf: ModuleTrail['stampOf']): ModuleTrail {
    return new ModuleTrail(this.match, stampOf);
  }

  begin(producer: unknown): void {
    this.#producer = producer;
  }

  add(result: unknown, at: unknown): number {
    const index = this.#entries.push([at as Replacement, this.#producer as Replacements]) - 1;
    if (isObject(result) && !this.#made.get(result)?.push(index)) this.#made.set(result, [index]);
    return index;
  }

  given(value: unknown): Product {
    return { value, origin: () => this.lookUp(value) ?? this.derive(value, origin(value, undefined)) };
  }

  derive(value: unknown, basis: Basis, isTree?: boolean): Origin {
    const place = this.#declaredPlace(value) ?? basis.place;
    const part = (key: Key): Origin | undefined => {
      const own = partOf(value, key);
      if (own === ABSENT) return undefined;
      const declared = this.#declaredPlace(value, key);
      if (declared) return origin(own, declared, this.lookUp(own)?.part);
      // An index is no evidence unless the list is the one that the basis has.
      const earlier = value === basis.value || !isList(value) ? basis.part(key) : undefined;
      if (earlier && agrees(own, earlier.value))
        return Object.is(own, earlier.value) ? earlier : origin(own, earlier.place);
      return this.lookUp(own) ?? this.derive(own, origin(own, widened(place)));
    };
    return origin(value, place, part, isTree);
  }

  originAt(index: number): Origin | undefined {
    if (!this.#origins.has(index)) {
      // A search that comes back to the same entry learns nothing.
      this.#origins.set(index, undefined);
      const inputs = this.#inputsAt(index);
      this.#origins.set(index, inputs && this.originFrom(index, inputs));
    }
    return this.#origins.get(index);
  }

  originFrom(index: number, inputs: Inputs): Origin {
    const [{ result, remade }] = this.#entries[index];
    if (!remade) return origin(result, inputs.place, inputs.part, inputs.isTree);
    const own = this.#made.get(result)?.[0] !== index && partsOf(inputs.value).length === 1 && this.lookUp(result);
    return own || this.derive(result, inputs);
  }

  originalOf({ original, holder, key }: Replacement, input: Product): Origin | undefined {
    if (!holder) return input.origin();
    return this.lookUp(original) ?? this.find(holder)?.part(key) ?? origin(original, widened(input.origin()?.place));
  }

  inputsOf(replacement: Replacement, input: Product): Inputs | undefined {
    const before = this.originalOf(replacement, input);
    return before && replacedInputs(replacement, before, this);
  }

  /**
   * An object that several rules gave is a constant, unless each later one lies around the first. Then they passed it
   * upward, and one that had other inputs too may have added those to it.
   */
  find(object: object): Origin | undefined {
    const trail = this.stampOf?.(object);
    const place = modulePlaceOf(object);
    if (place) return this.#inTree(object, place, (moduleTrailOf(object) as ModuleTrail).match);
    if (trail !== this && trail?.match === this.match) return trail.find(object);
    const [first, ...later] = this.#made.get(object) ?? [];
    if (first === undefined)
      return this.#declared.has(object) ? this.derive(object, origin(object, undefined)) : undefined;
    let found = this.originAt(first);
    for (const index of later) {
      // A later stage that passes it on leaves it its place.
      const inputs = this.#entries[index][1] === this.#entries[first][1] && this.#inputsAt(index);
      if (inputs && !encloses(inputs.place, found?.place)) return undefined;
      if (inputs && partsOf(inputs.value).length > 1) found = this.derive(object, inputs);
    }
    return found;
  }

  lookUp(value: unknown): Origin | undefined {
    return isObject(value) ? this.find(value) : undefined;
  }

  placeOf(object: object): Place | undefined {
    return this.#declaredPlace(object) ?? this.find(object)?.place;
  }

  declare(object: object, key: string | undefined, span: Span): void {
    this.#declared.set(object, (this.#declared.get(object) ?? new Map()).set(key, span));
  }

  declaredSpan(object: unknown, key?: Key): Span | undefined {
    return this.#declared.get(object)?.get(key === undefined ? key : String(key));
  }

  #declaredPlace(object: unknown, key?: Key): Place | undefined {
    const at = startOf(this.declaredSpan(object, key), this.match.source);
    return at && placeAt(this.match, at.offset, at.end as number);
  }

  #inputsAt(index: number): Inputs | undefined {
    const [replacement, producer] = this.#entries[index];
    return producer.inputsAt(replacement);
  }

  #inTree(value: unknown, [from, to, outerFrom, outerTo, parts]: ModulePlace, match: Match): Origin {
    const part = (key: Key): Origin | undefined => {
      const place = partOf(parts, key);
      return place === ABSENT ? undefined : this.#inTree(partOf(value, key), place as ModulePlace, match);
    };
    return origin(value, placeAt(match, from, to, outerFrom, outerTo), part, true);
  }
}
