// The error of a strict transform that leaves a record in its result.
import { FINISHED, FINISHED_ITEMS, type States } from '../engine/values/states.js';
import { errorPlace, type Place } from '../places/place.js';
import { TransformError } from '../text/errors.js';
import { editDistance } from '../text/nearest.js';
import { describeRecord, type Fields, isObject } from '../text/objects.js';
import { listOf } from '../text/quote.js';
import { type PatternData, showPattern } from './pattern.js';
import type { RuleSet } from './rules.js';

/** A list or record that is not finished, and how far the search has got in it. */
interface Frame {
  readonly value: Fields;
  readonly state: number;
  readonly keys: readonly (string | number)[];
  next: number;
}

/** Throws for the first innermost record in `root` that is not finished and lies in nothing finished. */
export function refuseLeftovers(
  transform: RuleSet,
  root: unknown,
  rootState: number,
  states: States,
  placeOf: (path: readonly (string | number)[]) => Place | undefined,
): void {
  const frames: Frame[] = [];
  const seen = new Set<unknown>();
  const enter = (value: unknown, state: number): void => {
    if (!isObject(value) || state & (FINISHED | FINISHED_ITEMS) || seen.has(value)) return;
    seen.add(value);
    frames.push({ value, state, keys: Array.isArray(value) ? [...value.keys()] : Object.keys(value), next: 0 });
  };
  enter(root, rootState);
  for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
    const key = frame.keys[frame.next++];
    if (key !== undefined) enter(frame.value[key], states.at(frame.state, key));
    else if (!Array.isArray(frames.pop()?.value)) {
      const place = placeOf(frames.map(({ keys, next }) => keys[next - 1]));
      throw new TransformError(describeLeftover(transform, frame, states), errorPlace(place));
    }
  }
}

function describeLeftover({ rules }: RuleSet, { value, state }: Frame, states: States): string {
  const keys = Object.keys(value);
  const [nearest] = rules
    .map((rule) => ({ rule, distance: distance(rule.pattern, keys) }))
    .sort((a, b) => a.distance - b.distance);
  const words = `no rule matched ${describeRecord(keys)}`;
  if (!nearest) return words;
  const hint = `; the nearest rule is ${showPattern(nearest.rule.pattern)}${nearest.rule.when ? ' with a `when`' : ''}`;
  // With the right keys, it is the values that no rule took.
  const values = keys.map((key) => `${key} is ${describeValue(value[key], states.at(state, key))}`);
  return words + hint + (nearest.distance === 0 ? `, but here ${listOf(values, 'and')}` : '');
}

function describeValue(value: unknown, state: number): string {
  if (state & FINISHED) return 'a node';
  if (isObject(value)) return 'a list';
  if (value === null) return 'null (which optional() allows)';
  return typeof value === 'string' ? 'text' : 'no node';
}

/** How many keys only one side has, where a misspelt key counts as a fraction. */
function distance(pattern: PatternData, keys: readonly string[]): number {
  if (pattern.kind !== 'record') return Number.MAX_VALUE;
  const missing = (from: readonly string[], among: readonly string[]): number =>
    from.reduce(
      (sum, key) => sum + Math.min(1, ...among.map((other) => editDistance(key, other) / (key.length + 1))),
      0,
    );
  const some = keys.slice(0, 32).map((key) => key.slice(0, 64));
  const needed = pattern.keys.filter((_, index) => pattern.fields[index].kind !== 'optional');
  return missing(needed, some) + (pattern.rest ? 0 : missing(some, pattern.keys));
}
