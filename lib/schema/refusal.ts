// What is common to the issues of every schema library: following a path to the text, and the note on a leftover.

import { hasParts, type Key } from '../places/members.js';
import type { Origin } from '../places/origin.js';
import type { Tracer } from '../places/trail.js';
import { describeRecord, isRecord, recordOf } from '../text/objects.js';

/** How far a path leads. */
export interface Reached {
  readonly origin: Origin | undefined;
  /** What holds `origin` under the path's last key, if the path leads all the way. */
  readonly holder?: Origin | undefined;
  /** Whether the path names a part that is not there, so that `origin` is of the value that lacks it. */
  readonly lost: boolean;
}

/**
 * Follows an issue's path from `start`. From the first step that `trusts` refuses, the path leads through a value that
 * a function of the schema made. All that is known of that value is the path and the `refused` value at its end, so
 * evidence for those is looked for in the value that the function was given.
 */
export function reach(
  start: Origin | undefined,
  path: readonly Key[],
  refused: unknown,
  trusts: (step: number) => boolean,
  trail: Tracer | undefined,
): Reached {
  let origin = start;
  let holder: Origin | undefined;
  let outlined = false;
  for (const [step, key] of path.entries()) {
    if (origin && !outlined && hasParts(origin.value) && !trusts(step)) {
      origin = trail?.derive(path.slice(step).reduceRight(wrap, refused), origin);
      outlined = true;
    }
    const part = origin?.part(outlined && typeof key === 'number' ? 0 : key);
    if (!part) return { origin, lost: true };
    [holder, origin] = [origin, part];
  }
  return { origin, holder, lost: false };
}

/** A list gets a second, unknown item, so that its length is no evidence. */
const wrap = (inner: unknown, key: Key): unknown =>
  typeof key === 'number' ? [inner, Symbol()] : recordOf([String(key)], [inner]);

/** Says so if the value at fault is a record as the grammar made it. */
export function leftoverNote(origin: Origin | undefined): string {
  const isLeftover = origin?.derivation.isTree && isRecord(origin.value);
  return isLeftover ? ` (no rule matched ${describeRecord(Object.keys(origin.value as object))})` : '';
}
