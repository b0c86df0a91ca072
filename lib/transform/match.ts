// Holds a value against a pattern. It runs no user code, and recurses only as deep as the pattern.
import { FINISHED, FINISHED_ITEMS, SIMPLE_ITEMS, type States } from '../engine/values/states.js';
import { equal, type Fields, hasFields, isObject, isRecord } from '../text/objects.js';
import type { Capture, CompiledPattern, OptionalPattern, PatternData, RecordPattern } from './pattern.js';

/** `state` says what is finished in `value` (see engine/values/states.ts). */
export function matches({ pattern, repeats }: CompiledPattern, value: unknown, state: number, states: States): boolean {
  if (!fits(pattern, value, state, states)) return false;
  for (let index = 0; index < repeats.length; index++) {
    const [first, second] = repeats[index].map((capture) => rawValue(capture, follow(capture, value, state, states)));
    if (!equal(first, second)) return false;
  }
  return true;
}

export function fits(pattern: PatternData, value: unknown, state: number, states: States): boolean {
  switch (pattern.kind) {
    case 'record':
      return fitsRecord(pattern, value, state, states);
    case 'equal':
      return value === pattern.value || Object.is(value, pattern.value);
    case 'text':
      return typeof value === 'string';
    case 'node':
      return (state & FINISHED) !== 0;
    case 'simple':
      return (state & FINISHED) !== 0 || !isObject(value);
    case 'regexp':
      return typeof value === 'string' && value.search(pattern.regexp) >= 0;
    case 'optional':
      return isAbsent(pattern, value, state) || fits(pattern.inner, value, state, states);
    case 'subtree':
    case 'schema':
      return true;
    default:
      pattern.kind satisfies 'list' | 'each' | 'sequence' | 'nodes';
      return Array.isArray(value) && fitsList(pattern, value, state, states);
  }
}

function fitsList(pattern: PatternData, list: unknown[], state: number, states: States): boolean {
  if (pattern.kind === 'each') {
    return list.every((item, index) => matches(pattern.item, item, states.at(state, index), states));
  }
  if (pattern.kind === 'list') {
    if (list.length !== pattern.items.length) return false;
    return pattern.items.every((item, index) => fits(item, list[index], states.at(state, index), states));
  }
  if (pattern.kind === 'nodes') return (state & (FINISHED | FINISHED_ITEMS)) !== 0 || list.length === 0;
  if (state & SIMPLE_ITEMS) return true;
  return list.every((item, index) => !isObject(item) || states.at(state, index) & FINISHED);
}

/** The fields come before the keys, since a wrong tag is the usual reason not to match and the cheapest to find. */
function fitsRecord(pattern: RecordPattern, value: unknown, state: number, states: States): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const { keys, fields } = pattern;
  let present = 0;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    const field = fields[index];
    const part = (value as Fields)[key];
    if (field.kind === 'equal' && part !== field.value && !Object.is(part, field.value)) return false;
    if (Object.hasOwn(value, key)) {
      present++;
      if (field.kind !== 'equal' && !fits(field, part, states.at(state, key), states)) return false;
    } else if (field.kind !== 'optional') return false;
  }
  return (isRecord(value) || hasFields(value)) && (pattern.rest || Object.keys(value).length === present);
}

/** Whether a record with these keys has all that `pattern` needs and none that it forbids. */
export function admits(pattern: RecordPattern, keys: readonly string[]): boolean {
  let known = 0;
  for (let index = 0; index < pattern.keys.length; index++) {
    if (keys.includes(pattern.keys[index])) known++;
    else if (pattern.fields[index].kind !== 'optional') return false;
  }
  return pattern.rest || known === keys.length;
}

/** Whether a `null` that a rule returned is a value like any other to this pattern. */
export const takesFinishedNull = ({ kind }: PatternData): boolean =>
  kind === 'node' || kind === 'simple' || kind === 'subtree';

const isAbsent = ({ inner }: OptionalPattern, value: unknown, state: number): boolean =>
  (value === null || value === undefined) && !(state & FINISHED && takesFinishedNull(inner));

/** What a capture binds, or the `optional` whose fallback it binds instead. */
type Found = { readonly kind?: undefined; readonly value: unknown; readonly state: number } | OptionalPattern;

export function follow({ path }: Capture, root: unknown, rootState: number, states: States): Found {
  let value = root;
  let state = rootState;
  for (const step of path) {
    if (typeof step === 'object') {
      if (isAbsent(step, value, state)) return step;
    } else {
      const has = Object.hasOwn(value as Fields, step);
      value = has ? (value as Fields)[step] : undefined;
      state = has ? states.at(state, step) : 0;
    }
  }
  return { value, state };
}

/** A list is copied, so that a handler that adds to it does not change the transform. */
export const fallbackOf = ({ fallback }: OptionalPattern): unknown =>
  Array.isArray(fallback) ? [...fallback] : fallback;

/** What a capture binds, before any schema or `each` converts it. */
export function rawValue({ pattern }: Capture, found: Found): unknown {
  if (found.kind) return fallbackOf(found);
  if (pattern.kind !== 'record') return found.value;
  return Object.fromEntries(Object.entries(found.value as Fields).filter(([key]) => !pattern.keys.includes(key)));
}
