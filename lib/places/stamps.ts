// Under `spans: true` each object of the result is stamped with the trail of its parse, and nothing more is done until
// a place is asked for. The stamp is a private field, which JSON, `toEqual` and `structuredClone` do not see, and which
// costs a tenth of an entry in a WeakMap.

import type { Comments } from '../syntax/comments-around.js';
import type { Span } from '../text/source.js';
import { eachObjectIn, valuesOf } from './members.js';
import { moduleTrailOf } from './module-trail.js';
import { commentsAt, outerSpanAt, type Place, spanAt } from './place.js';
import type { Tracer } from './trail.js';

class Target {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is how a subclass comes to add its field to `object`
    return object;
  }
}

/** For the objects that a host may refuse a new field. */
const sealed = /* @__PURE__ */ new WeakMap<object, Tracer>();

class Stamped extends Target {
  #stamp: Tracer;

  constructor(object: object, stamp: Tracer) {
    super(object);
    this.#stamp = stamp;
  }

  static read(object: object): Tracer | undefined {
    return #stamp in object ? object.#stamp : sealed.get(object);
  }

  /** Gives `false`, and leaves it as it is, for an object that has a stamp of the same match. */
  static write(object: object, stamp: Tracer): boolean {
    if (#stamp in object) {
      if (object.#stamp.match === stamp.match) return false;
      object.#stamp = stamp;
    } else if (Object.isExtensible(object)) new Stamped(object, stamp);
    else if (sealed.get(object)?.match === stamp.match) return false;
    else sealed.set(object, stamp);
    return true;
  }
}

export const stampOf = (value: unknown): Tracer | undefined =>
  typeof value === 'object' && value !== null ? (Stamped.read(value) ?? moduleTrailOf(value)) : undefined;

/** Until something is stamped, only a module's tree can have places, and only so many objects are searched for one. */
let anyStamped = false;
const NEAR = 100;

/** Stamps every object in `root`. */
export function stampAll(root: unknown, stamp: Tracer): void {
  anyStamped = true;
  const pending = typeof root === 'object' && root !== null ? [root] : [];
  const push = (part: object): number => pending.push(part);
  for (let value = pending.pop(); value; value = pending.pop())
    if (Stamped.write(value, stamp)) eachObjectIn(value, push);
}

/** The stamp of `root` or, failing that, of the first object in it that has one. */
export function firstStamp(root: unknown): Tracer | undefined {
  const seen = new Set([root]);
  for (const value of seen) {
    const stamp = stampOf(value);
    if (stamp) return stamp;
    if (!anyStamped && seen.size > NEAR) return undefined;
    for (const part of valuesOf(value)) if (typeof part === 'object') seen.add(part);
  }
  return undefined;
}

const placeOf = (node: unknown): Place | undefined => stampOf(node)?.placeOf(node as object);

/**
 * The text that a record or list came from or, given a key or index, the text of that capture or item.
 * It is `undefined` unless the node was parsed with `spans: true`.
 */
export function spanOf(node: unknown, key?: string | number): Span | undefined {
  if (key === undefined) return spanAt(placeOf(node));
  const origin = stampOf(node)?.find(node as object);
  return outerSpanAt(origin?.part(key)?.place);
}

/** The comments around a record or list. It has none unless it was parsed with `spans: true`. */
export function commentsOf(node: unknown): Comments {
  return commentsAt(placeOf(node));
}
