// The terms in which places are traced: a value's origin, the scope that it was made from, and the ways through them.
import { Contents, type Part, pathTo } from './contents.js';
import { agrees } from './conversion.js';
import { type Key, unwrap, valuesOf } from './members.js';
import type { Place } from './place.js';

/** An earlier value whose parts have known origins, and among which a later value's sources are looked for. */
export interface Scope {
  readonly value: unknown;
  readonly place: Place | undefined;
  part(key: Key): Origin | undefined;
  /** The text that spells a key, as in a JSON object. */
  keyPlace?(key: Key): Place | undefined;
}

/** Where a value came from. It is in turn the scope of what a later stage makes from that value. */
export interface Origin extends Scope {
  readonly derivation: Derivation;
  keyPlace(key: Key): Place | undefined;
}

/** What an origin needs to know of the run as a whole. */
export interface TrailQueries {
  /** How many stages have ended. Any of them may have changed a value in place. */
  readonly stagesEnded: number;
  /** The origin of an object that some other maker than `maker` is known to have made. */
  identify(object: object, maker: number): Origin | undefined;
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
  /** Its maker's index in the trail, or a negative number if it has none. */
  readonly maker: number;
  readonly scope: Scope;
  readonly place: Place | undefined;
  readonly confidence: Confidence;
  /** A wider scope that it may have drawn on too. */
  readonly around?: Scope | undefined;
  /** Whether it is as the grammar made it, so that no rule has matched it. */
  readonly isTree?: boolean | undefined;
}

/** The origin at the end of `path`, if the path leads anywhere. */
export function follow(scope: Scope | undefined, path: readonly Key[]): Scope | undefined {
  return path.reduce((holder: Scope | undefined, key) => holder?.part(key), scope);
}

/** Whether a value is its source's own, or a plain conversion of that, as opposed to computed or unexplained. */
export const isBorneOut = (origin: Origin | undefined): boolean =>
  !!origin &&
  !origin.place?.isWide &&
  (origin.derivation.maker === -1 || agrees(origin.value, origin.derivation.scope.value));

const indexes = /* @__PURE__ */ new WeakMap<Scope, Contents>();

export function contentsOf(scope: Scope): Contents {
  if (!indexes.has(scope)) indexes.set(scope, new Contents(scope.value));
  return indexes.get(scope) as Contents;
}

/** What a scope's value wraps: the keys that lead to it, and its parts. */
export interface Wrapped {
  readonly path: readonly Key[];
  readonly value: unknown;
  readonly values: readonly unknown[];
}

const wrapped = /* @__PURE__ */ new WeakMap<Scope, Wrapped>();

export function wrappedIn(scope: Scope): Wrapped {
  if (!wrapped.has(scope)) {
    const path: Key[] = [];
    const value = unwrap(scope.value, path);
    wrapped.set(scope, { path, value, values: valuesOf(value) });
  }
  return wrapped.get(scope) as Wrapped;
}

/** A stage may have changed the scope's value since it was indexed, so the path is held against the value. */
export function reach(scope: Scope, part: Part): Scope | undefined {
  const found = follow(scope, pathTo(part));
  return found && Object.is(found.value, part.value) ? found : undefined;
}
