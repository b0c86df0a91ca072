// The terms in which places are traced: a value's origin, the basis that it was made from, and the ways through them.
import { Contents, type Part, pathTo } from './contents.js';
import { agrees } from './conversion.js';
import { type Key, unwrap, valuesOf } from './members.js';
import type { Place } from './place.js';

/** An earlier value whose parts have known origins, and among which a later value's sources are looked for. */
export interface Basis {
  readonly value: unknown;
  readonly place: Place | undefined;
  part(key: Key): Origin | undefined;
  /** The text that spells a key, as in a JSON object. */
  keyPlace?(key: Key): Place | undefined;
}

/** Where a value came from. It is in turn the basis of what a later stage makes from that value. */
export interface Origin extends Basis {
  readonly derivation: Derivation;
  keyPlace(key: Key): Place | undefined;
}

/** What an origin needs to know of the run as a whole. */
export interface TrailQueries {
  /** How many stages have ended. Any of them may have changed a value in place. */
  readonly stagesEnded: number;
  /** The origin of an object that is known to belong to some other result than that of `entry`. */
  identify(object: object, entry: number): Origin | undefined;
  /** What `ctx.locate` declared for an object, or for one of its keys. */
  declared(object: unknown, key?: Key): Place | undefined;
  /** Whether a function stage has changed the order of this list in place. */
  isReordered(list: unknown): boolean;
  /** The place of the input of a function stage that may have copied the value under `key` there from another object. */
  mergedAt(holder: object, key: Key): Place | undefined;
  /** Runs a step of a search that may recurse, or gives nothing if it is too deep already. */
  deeper(step: () => Origin | undefined): Origin | undefined;
}

/**
 * How surely an object was made from the earlier value as a whole. The less sure, the more a name must be borne out by
 * its value.
 */
export type Confidence =
  | 'whole' // any name of the earlier value's own fields and pairs is enough
  | 'field' // the object lies under a key of such a whole: a field's name is enough, a pair's is not
  | 'item'; // it is some item of a list, and might come from any part: no name is enough

/** How a value was made. */
export interface Derivation {
  readonly trail: TrailQueries;
  /** The index in the trail of the result that it is, or is a part of, or a negative number if it has none. */
  readonly entry: number;
  readonly basis: Basis;
  readonly place: Place | undefined;
  readonly confidence: Confidence;
  /** A wider basis that it may have drawn on too. */
  readonly around?: Basis | undefined;
  /** Whether it is as the grammar made it, so that no rule has matched it. */
  readonly isTree?: boolean | undefined;
}

/** The origin at the end of `path`, if the path leads anywhere. */
export function follow(basis: Basis | undefined, path: readonly Key[]): Basis | undefined {
  return path.reduce((holder: Basis | undefined, key) => holder?.part(key), basis);
}

/** Whether a value is its source's own, or a plain conversion of that, as opposed to computed or unexplained. */
export const isBorneOut = (origin: Origin | undefined): boolean =>
  !!origin &&
  !origin.place?.isWide &&
  (origin.derivation.entry === -1 || agrees(origin.value, origin.derivation.basis.value));

const indexes = /* @__PURE__ */ new WeakMap<Basis, Contents>();

export function contentsOf(basis: Basis): Contents {
  if (!indexes.has(basis)) indexes.set(basis, new Contents(basis.value));
  return indexes.get(basis) as Contents;
}

/** What a basis's value wraps: the keys that lead to it, and its parts. */
interface Wrapped {
  readonly path: readonly Key[];
  readonly value: unknown;
  readonly values: readonly unknown[];
}

const wrapped = /* @__PURE__ */ new WeakMap<Basis, Wrapped>();

export function wrappedIn(basis: Basis): Wrapped {
  if (!wrapped.has(basis)) {
    const path: Key[] = [];
    const value = unwrap(basis.value, path);
    wrapped.set(basis, { path, value, values: valuesOf(value) });
  }
  return wrapped.get(basis) as Wrapped;
}

/** A stage may have changed the basis's value since it was indexed, so the path is held against the value. */
export function reach(basis: Basis, part: Part): Basis | undefined {
  const found = follow(basis, pathTo(part));
  return found && Object.is(found.value, part.value) ? found : undefined;
}
