// The log of one run: each result that the grammar, a rule or a stage made, with what it was made from. Stages only
// append to it. It is read when a place is asked for, and is the source of identity evidence.
import { startOf } from '../text/errors.js';
import { copyOf, type Fields, isObject, setField } from '../text/objects.js';
import { partitionPoint } from '../text/partition-point.js';
import type { Span } from '../text/source.js';
import { TracedOrigin } from './evidence.js';
import { FunctionCalls } from './function-calls.js';
import { hasParts, type Key, partOf, partsOf, pathToPassed } from './members.js';
import { type Basis, follow, isBorneOut, type Origin, type TrailQueries } from './origin.js';
import { Owners, type Ownership } from './owners.js';
import { encloses, type Match, type Place, placeAt, widened } from './place.js';
import type { Inputs, Producer, Product } from './product.js';
import { replacedInputs } from './replaced-inputs.js';
import { Replacement } from './replacement.js';
import { ResultLog, UNENDED } from './result-log.js';

/** A search follows a value back through this many results at most, which keeps it within the host's stack. */
const DEEPEST_SEARCH = 200;

const NOWHERE: Basis = { value: undefined, place: undefined, part: () => undefined };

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
  /** Each producer, with the index of its first result. A producer's results lie together. */
  readonly #producers: { producer: Producer; first: number }[] = [];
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

  /** Credits the results that are logged next to `producer`. */
  begin<At>(producer: Producer<At>): void {
    const producers = this.#producers;
    if (this.#current === producer) return;
    const { log } = this;
    producers.push({ producer: producer as Producer, first: log.length });
    // The grammar's results go on after those of each pipeline that stands as an atom.
    log.firstStageEnd = producers[0].producer === producer ? UNENDED : Math.min(log.firstStageEnd, log.length);
    this.#current = producer;
  }

  endStage(): void {
    this.stagesEnded++;
    this.#settled = this.log.length;
  }

  producerOf(index: number): Producer {
    return this.#producers[this.#rangeOf(index)].producer;
  }

  #rangeOf(index: number): number {
    const producers = this.#producers;
    return Math.max(partitionPoint(producers.length, (at) => producers[at].first <= index) - 1, 0);
  }

  /** The origin of a value that has only a place, such as text from the input. */
  leaf(value: unknown, place: Place | undefined): Origin {
    return new TracedOrigin(value, { trail: this, entry: -1, basis: NOWHERE, place, confidence: 'item' });
  }

  /** The input of `apply`. What has no stamp in it has no place, but may hold something that has. */
  given(value: unknown): Product {
    const inputs: Inputs = { ...NOWHERE, isTree: false, placeOf: () => undefined };
    this.begin({ inputsAt: () => inputs });
    const index = this.stampOf?.(value) ? -1 : this.log.add(value, undefined);
    return { value, origin: () => (index < 0 ? this.lookUp(value) : this.originAt(index)) };
  }

  /** The origin of a value that is in no log, and was made from `basis`. */
  derive(value: unknown, basis: Basis, isTree = false): Origin {
    return new TracedOrigin(value, { trail: this, entry: -2, basis, place: basis.place, confidence: 'whole', isTree });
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

  /** The origin of the logged result `entry`, given what it was made from. */
  originFrom(entry: number, inputs: Inputs): Origin {
    const value = this.log.resultAt(entry);
    const { place, isTree } = inputs;
    const madeFrom = (basis: Basis): Origin =>
      new TracedOrigin(value, { trail: this, entry, basis, place, confidence: 'whole', isTree });
    if (!isObject(value) || isTree) return madeFrom(inputs);

    const path = pathToPassed(value, inputs.value);
    const passed = path && this.deeper(() => follow(inputs, path) as Origin | undefined);
    if (!path || !passed) {
      const earlier = this.#madeBefore(value, entry) ? this.find(value) : undefined;
      return earlier && encloses(place, earlier.place) ? earlier : madeFrom(inputs);
    }
    // An object that a rule only passes upward, as one for brackets does, keeps its place. If the rule had other
    // inputs it may have added them to the object, which then takes the rule's place and the inputs of both.
    const { derivation } = passed;
    const sameStage = derivation.entry >= 0 && this.producerOf(derivation.entry) === this.producerOf(entry);
    const isAlone = path.every((_, step) => partsOf(path.slice(0, step).reduce(partOf, inputs.value)).length === 1);
    if (!sameStage || (!derivation.isTree && isAlone)) return passed;
    return madeFrom(path.length === 1 ? withPart(inputs, path[0], derivation.basis) : inputs);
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
        end = this.#producers[this.#rangeOf(near)].first;
        continue;
      }
      const indexes = log.indexesOf(own);
      const place = indexes.length === 1 && this.#ownPlace(indexes[0], own);
      if (place) return place;
      break;
    }
    return this.find(object)?.place;
  }

  identify(object: object, entry: number): Origin | undefined {
    const isKnown = !!this.#earlierTrail(object) || this.log.indexesOf(object).length > 0;
    return isKnown || this.#ownerOf(object)?.entry !== entry ? this.find(object) : undefined;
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
    const producer = this.producerOf(index);
    return this.producerOf(0) !== producer && this.producerOf(this.log.indexesOf(object)[0]) !== producer;
  }

  /** As `Producer.ownPlace`. That of `Replacements` is here, so that a bundle with no parser leaves it out. */
  #ownPlace(index: number, result: object): Place | undefined {
    const [producer, at] = [this.producerOf(index), this.log.siteAt(index)];
    if (!(at instanceof Replacement)) return producer.ownPlace?.(at, result, index);
    const { original, changes, remade } = at;
    const mayBePassed =
      remade && (pathToPassed(result, original) || (changes && pathToPassed(result, [changes.result])));
    return mayBePassed ? undefined : producer.placeAt?.(at);
  }

  #inputsAt(index: number): Inputs | undefined {
    return this.producerOf(index).inputsAt(this.log.siteAt(index));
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
    const producer = this.producerOf(all[0]);
    const last = all.findLast((index) => this.producerOf(index) === producer) as number;
    return last === all[0] || encloses(this.#placeAt(last), this.#placeAt(all[0])) ? this.originAt(last) : undefined;
  }

  /** Goes up to the result that holds the object and down again, in a loop, since it may lie deep. */
  #findPart(object: object): Origin | undefined {
    if (this.log.indexesOf(object).length > 0) return undefined;
    const owner = this.#ownerOf(object);
    if (!owner) return undefined;
    const stage = this.producerOf(owner.entry);
    const place = owner.others && this.#placeAt(owner.entry);
    if (owner.others?.some((other) => this.producerOf(other) === stage && !encloses(this.#placeAt(other), place))) {
      return undefined;
    }
    const steps = [owner];
    for (let above = owner; !this.#found?.get(above.holder) && above.holder !== this.log.resultAt(owner.entry); ) {
      above = this.#ownerOf(above.holder) as Ownership;
      steps.push(above);
    }
    let origin = this.#found?.get(steps[steps.length - 1].holder) ?? this.originAt(owner.entry);
    for (const { key } of steps.reverse()) {
      origin = origin?.part(key);
      if (origin && origin.value !== object) this.#found?.set(origin.value, origin);
    }
    return origin?.value === object ? origin : undefined;
  }
}

/** `inputs`, with what the part under `key` was made from in place of that part. */
function withPart(inputs: Inputs, key: Key, inner: Basis): Basis {
  if (inputs.value instanceof Map || inputs.value instanceof Set) return inputs;
  const value = copyOf(inputs.value as Fields);
  setField(value, key as string, inner.value);
  return { value, place: inputs.place, part: (each) => (each === key ? (inner as Origin) : inputs.part(each)) };
}
