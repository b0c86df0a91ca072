// The terms in which places are traced: a value's origin, the scope that it was made from, and the ways through them.
import type { Closeness } from './by-name.js';
import { Contents, type Part, pathTo } from './contents.js';
import type { Key } from './members.js';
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
  readonly making: Making;
  keyPlace(key: Key): Place | undefined;
}

/** What an origin needs to know of the run as a whole. */
export interface Witness {
  /** How many stages have ended. Any of them may have changed a value in place. */
  readonly stagesEnded: number;
  /** The origin of an object that some other maker than `maker` is known to have made. */
  identify(object: object, maker: number): Origin | undefined;
  /** What `ctx.locate` declared for an object, or for one of its keys. */
  declared(object: unknown, key?: Key): Place | undefined;
  /** Runs a step of a search that may recurse, or gives nothing if it is too deep already. */
  deeper(step: () => Origin | undefined): Origin | undefined;
}

/** How a value was made. */
export interface Making {
  readonly witness: Witness;
  /** Its maker's index in the trail, or a negative number if it has none. */
  readonly maker: number;
  readonly scope: Scope;
  readonly place: Place | undefined;
  readonly closeness: Closeness;
  /** A wider scope that it may have drawn on too. */
  readonly around?: Scope | undefined;
  /** Whether it is as the grammar made it, so that no rule has matched it. */
  readonly isTree?: boolean | undefined;
}

/** The origin at the end of `path`, if the path leads anywhere. */
export function follow(scope: Scope | undefined, path: readonly Key[]): Scope | undefined {
  return path.reduce((holder: Scope | undefined, key) => holder?.part(key), scope);
}

const indexes = /* @__PURE__ */ new WeakMap<Scope, Contents>();

export function contentsOf(scope: Scope): Contents {
  if (!indexes.has(scope)) indexes.set(scope, new Contents(scope.value));
  return indexes.get(scope) as Contents;
}

/** A stage may have changed the scope's value since it was indexed, so the path is held against the value. */
export function reach(scope: Scope, part: Part): Scope | undefined {
  const found = follow(scope, pathTo(part));
  return found && Object.is(found.value, part.value) ? found : undefined;
}
