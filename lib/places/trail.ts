// The log of one run: each result that the grammar, a rule or a stage made, with what it was made from. Stages only
// append to it. It is read when a place is asked for, and is the source of identity evidence.
import { startOf } from '../text/errors.js';
import { copyOf, type Fields, isObject, setField } from '../text/objects.js';
import { partitionPoint } from '../text/partition-point.js';
import type { Span } from '../text/source.js';
import { TracedOrigin } from './evidence.js';
import { FunctionCalls } from './function-calls.js';
import { hasParts, type Key, partOf, partsOf, pathToPassed } from './members.js';
import { follow, isBorneOut, type Origin, type Scope, type TrailQueries } from './origin.js';
import { Owners, type Ownership } from './owners.js';
import { encloses, type Match, type Place, placeAt, widened } from './place.js';
import type { Inputs, Maker, Product } from './product.js';
import { replacedInputs } from './replaced-inputs.js';
import { Replacement } from './replacement.js';
import type { Replacements } from './replacements.js';
import { ResultLog, UNENDED } from './result-log.js';

/** A search follows a value back through this many results at most, which keeps it within the host's stack. */
const DEEPEST_SEARCH = 200;

const NOWHERE: Scope = { value: undefined, place: undefined, part: () => undefined };

/** What stages and `spanOf` ask of a trail. A tree from a module has a smaller one (module-trail.ts). */
export interface Tracer
  extends Pick<Trail, 'match' | 'begin' | 'given' | 'derive' | 'declare' | 'declaredSpan'>,
    Pick<Trail, 'originAt' | 'originFrom' | 'originalOf' | 'inputsOf' | 'find' | 'lookUp' | 'placeOf'>,
    Partial<Pick<Trail, 'calling' | 'endStage'>> {
  readonly log: Pick<ResultLog, 'add'>;
  branch(stampOf: (value: unknown) => Tracer | undefined): Tracer;
}

export class Trail implements TrailQueries {
  stagesEnded = 0;
  /** The length of the log when the last stage ended. */
  #settled = 0;
  readonly log = new ResultLog();
  /** Each maker, with the index of its first result. A maker's results lie together. */
  readonly #makers: { maker: Maker; first: number }[] = [];
  #current: unknown;
  #origins: Map<number, Origin | undefined> | undefined;
  #found: Map<unknown, Origin | undefined> | undefined;
  #owners: Owners | undefined;
  #declared: Map<unknown, Map<string | undefined, Span>> | undefined;
  #calls: FunctionCalls | undefined;
  #depth = 0;

  /** @param stampOf under `apply`, gives the trail of the earlier run that an object came from */
  constructor(
    readonly match: Match,
    private readonly stampOf?: (value: unknown) => Tracer | undefined,
  ) {}

  /** A trail for `apply` on what this run gave. It is a method, so that a program with no parser bundles no trail. */
  branch(stampOf: Trail['stampOf']): Trail {
    return new Trail(this.match, stampOf);
  }

  /** Credits the results that are logged next to `maker`. */
  begin<At>(maker: Maker<At>): void {
    const makers = this.#makers;
    if (this.#current === maker) return;
    const { log } = this;
    makers.push({ maker: maker as Maker, first: log.length });
    // The grammar's results go on after those of each pipeline that stands as an atom.
    log.firstStageEnd = makers[0].maker === maker ? UNENDED : Math.min(log.firstStageEnd, log.length);
    this.#current = maker;
  }

  endStage(): void {
    this.stagesEnded++;
    this.#settled = this.log.length;
  }

  makerOf(index: number): Maker {
    return this.#makers[this.#rangeOf(index)].maker;
  }

  #rangeOf(index: number): number {
    const makers = this.#makers;
    return Math.max(partitionPoint(makers.length, (at) => makers[at].first <= index) - 1, 0);
  }

  /** The origin of a value that has only a place, such as text from the input. */
  leaf(value: unknown, place: Place | undefined): Origin {
    return new TracedOrigin(value, { trail: this, maker: -1, scope: NOWHERE, place, confidence: 'item' });
  }

  /** The input of `apply`. What has no stamp in it has no place, but may hold something that has. */
  given(value: unknown): Product {
    const inputs: Inputs = { ...NOWHERE, isTree: false, placeOf: () => undefined };
    this.begin({ inputsAt: () => inputs });
    const index = this.stampOf?.(value) ? -1 : this.log.add(value, undefined);
    return { value, origin: () => (index < 0 ? this.lookUp(value) : this.originAt(index)) };
  }

  /** The origin of a value that is in no log, and was made from `scope`. */
  derive(value: unknown, scope: Scope, isTree = false): Origin {
    return new TracedOrigin(value, { trail: this, maker: -2, scope, place: scope.place, confidence: 'whole', isTree });
  }

  /** The origin of the logged result `index`. */
  originAt(index: number): Origin | undefined {
    this.#origins ??= new Map();
    if (!this.#origins.has(index)) {
      const inputs = this.#inputsAt(index);
      this.#origins.set(index, inputs && this.originFrom(index, inputs));
    }
    return this.#origins.get(index);
  }

  /** The origin of the logged result `maker`, given what it was made from. */
  originFrom(maker: number, inputs: Inputs): Origin {
    const value = this.log.resultAt(maker);
    const { place, isTree } = inputs;
    const made = (scope: Scope): Origin =>
      new TracedOrigin(value, { trail: this, maker, scope, place, confidence: 'whole', isTree });
    if (!isObject(value) || isTree) return made(inputs);

    const path = pathToPassed(value, inputs.value);
    const passed = path && this.deeper(() => follow(inputs, path) as Origin | undefined);
    if (!path || !passed) {
      const earlier = this.#madeBefore(value, maker) ? this.find(value) : undefined;
      return earlier && encloses(place, earlier.place) ? earlier : made(inputs);
    }
    // An object that a rule only passes upward, as one for brackets does, keeps its place. If the rule had other
    // inputs it may have added them to the object, which then takes the rule's place and the inputs of both.
    const { derivation } = passed;
    const sameStage = derivation.maker >= 0 && this.makerOf(derivation.maker) === this.makerOf(maker);
    const isAlone = path.every((_, step) => partsOf(path.slice(0, step).reduce(partOf, inputs.value)).length === 1);
    if (!sameStage || (!derivation.isTree && isAlone)) return passed;
    return made(path.length === 1 ? withPart(inputs, path[0], derivation.scope) : inputs);
  }

  /** The origin of what was replaced in `input`. An object that stands in several places has that of the whole. */
  originalOf({ original, holder, key }: Replacement, input: Product): Origin | undefined {
    if (!holder) return input.origin();
    const found = (isObject(original) ? this.find(original) : undefined) ?? this.find(holder)?.part(key);
    return found ?? this.leaf(original, widened(input.origin()?.place));
  }

  inputsOf(replacement: Replacement, input: Product): Inputs | undefined {
    const before = this.originalOf(replacement, input);
    return before && replacedInputs(replacement, before, this);
  }

  /** Where an object came from, if that is one place. */
  find(object: object): Origin | undefined {
    this.#found ??= new Map();
    if (this.#found.has(object)) return this.#found.get(object);
    // A search that comes back to the same object learns nothing.
    this.#found.set(object, undefined);
    const origin = this.#earlierTrail(object)?.find(object) ?? this.#findResult(object) ?? this.#findPart(object);
    if (origin) this.#found.set(object, origin);
    else this.#found.delete(object);
    return origin;
  }

  /** The place that `find` gives. A copy, or a result that was made once and for itself, needs no origin for that. */
  placeOf(object: object): Place | undefined {
    const { log } = this;
    let own = object;
    // The stage at work is not asked about its own copies often enough to search them.
    for (let end = this.#settled; !this.#declared?.has(own) && !this.#earlierTrail(own); ) {
      const near = end > log.firstStageEnd ? log.near(own, end) : -1;
      const copy = near < 0 ? undefined : (log.siteAt(near) as Replacement);
      if (copy?.remade === false && copy.holder && copy.original !== own) {
        own = copy.original as object;
        end = this.#makers[this.#rangeOf(near)].first;
        continue;
      }
      const indexes = log.indexesOf(own);
      const place = indexes.length === 1 && this.#ownPlace(indexes[0], own);
      if (place) return place;
      break;
    }
    return this.find(object)?.place;
  }

  identify(object: object, maker: number): Origin | undefined {
    const isKnown = !!this.#earlierTrail(object) || this.log.indexesOf(object).length > 0;
    return isKnown || this.#ownerOf(object)?.maker !== maker ? this.find(object) : undefined;
  }

  /** The origin of any value that a user asks about. It is `undefined` for one that this run has not seen. */
  lookUp(object: unknown): Origin | undefined {
    if (!isObject(object)) return undefined;
    return this.find(object) ?? (this.#declared?.has(object) ? this.leaf(object, undefined) : undefined);
  }

  declare(object: object, key: string | undefined, span: Span): void {
    this.#declared ??= new Map();
    if (!this.#declared.has(object)) this.#declared.set(object, new Map());
    this.#declared.get(object)?.set(key, span);
  }

  declaredSpan(object: unknown, key?: Key): Span | undefined {
    return this.#declared?.get(object)?.get(key === undefined ? key : String(key));
  }

  declared(object: unknown, key?: Key): Place | undefined {
    const at = startOf(this.declaredSpan(object, key), this.match.source);
    return at && placeAt(this.match, at.offset, at.end ?? at.offset);
  }

  /** Notes that a function stage is about to be called, and gives what notes its result. */
  calling(input: Product): ((result: unknown) => void) | undefined {
    if (!hasParts(input.value)) return undefined;
    this.#calls ??= new FunctionCalls();
    return this.#calls.begin(input);
  }

  isReordered(list: unknown): boolean {
    return !!this.#calls?.reordered.has(list);
  }

  mergedAt(record: object, key: Key): Place | undefined {
    return this.#calls?.mergerOf(record, key, (other) => isBorneOut(this.find(other)?.part(key)))?.origin()?.place;
  }

  deeper(step: () => Origin | undefined): Origin | undefined {
    if (this.#depth >= DEEPEST_SEARCH) return undefined;
    this.#depth++;
    try {
      return step();
    } finally {
      this.#depth--;
    }
  }

  /** Under `apply`, the trail of the parse that made an object. Elsewhere that parse read some other text. */
  #earlierTrail(object: object): Tracer | undefined {
    const trail = this.stampOf?.(object);
    return trail === this || trail?.match !== this.match ? undefined : trail;
  }

  #ownerOf(object: unknown): Ownership | undefined {
    this.#owners ??= new Owners(this.log);
    return this.#owners.of(object);
  }

  #madeBefore(object: object, index: number): boolean {
    const maker = this.makerOf(index);
    return this.makerOf(0) !== maker && this.makerOf(this.log.indexesOf(object)[0]) !== maker;
  }

  /** As `Maker.ownPlace`. That of `Replacements` is here, so that a bundle with no parser leaves it out. */
  #ownPlace(index: number, result: object): Place | undefined {
    const [maker, at] = [this.makerOf(index), this.log.siteAt(index)];
    if (!(at instanceof Replacement)) return maker.ownPlace?.(at, result, index);
    const { original, changes, remade } = at;
    const mayBePassed =
      remade && (pathToPassed(result, original) || (changes && pathToPassed(result, [changes.result])));
    return mayBePassed ? undefined : (maker as Replacements).placeAt(at);
  }

  #inputsAt(index: number): Inputs | undefined {
    return this.makerOf(index).inputsAt(this.log.siteAt(index));
  }

  #placeAt(index: number): Place | undefined {
    return this.#inputsAt(index)?.place;
  }

  /**
   * Of the results of one stage that are `object`, the last must enclose the others. If it does not, the object is a
   * constant that rules return in several places.
   */
  #findResult(object: object): Origin | undefined {
    const all = this.log.indexesOf(object);
    if (all.length === 0) return undefined;
    const maker = this.makerOf(all[0]);
    const last = all.findLast((index) => this.makerOf(index) === maker) as number;
    return last === all[0] || encloses(this.#placeAt(last), this.#placeAt(all[0])) ? this.originAt(last) : undefined;
  }

  /** Goes up to the result that holds the object and down again, in a loop, since it may lie deep. */
  #findPart(object: object): Origin | undefined {
    if (this.log.indexesOf(object).length > 0) return undefined;
    const owner = this.#ownerOf(object);
    if (!owner) return undefined;
    const stage = this.makerOf(owner.maker);
    const place = owner.others && this.#placeAt(owner.maker);
    if (owner.others?.some((other) => this.makerOf(other) === stage && !encloses(this.#placeAt(other), place))) {
      return undefined;
    }
    const steps = [owner];
    for (let above = owner; !this.#found?.get(above.holder) && above.holder !== this.log.resultAt(owner.maker); ) {
      above = this.#ownerOf(above.holder) as Ownership;
      steps.push(above);
    }
    let origin = this.#found?.get(steps[steps.length - 1].holder) ?? this.originAt(owner.maker);
    for (const { key } of steps.reverse()) {
      origin = origin?.part(key);
      if (origin && origin.value !== object) this.#found?.set(origin.value, origin);
    }
    return origin?.value === object ? origin : undefined;
  }
}

/** `inputs`, with what the part under `key` was made from in place of that part. */
function withPart(inputs: Inputs, key: Key, inner: Scope): Scope {
  if (inputs.value instanceof Map || inputs.value instanceof Set) return inputs;
  const value = copyOf(inputs.value as Fields);
  setField(value, key as string, inner.value);
  return { value, place: inputs.place, part: (each) => (each === key ? (inner as Origin) : inputs.part(each)) };
}
