// Tests and accessors for values of unknown make. Users' keys, `__proto__` among them, are only ever data here.
import { listOf, quote } from './quote.js';

/** An object or an array, read by key. */
export type Fields = Record<string | number, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** Whether `value` is a plain object, from any realm. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return true;
  return hasFields(value) && (prototype === null || Object.getPrototypeOf(prototype) === null);
}

/** Whether `value` is a plain object or a class instance, as opposed to an array, a Map, a Date and the like. */
export function hasFields(value: unknown): value is Fields {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Object]';
}

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function';

/** Sets an own property, even one named `__proto__`. */
export function setField(record: Fields, key: string | number, value: unknown): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
}

/** A record of `keys`, with the values that stand in `values` from `base` on. */
export function recordOf(keys: readonly string[], values: readonly unknown[], base = 0): Fields {
  const record: Fields = {};
  for (let index = 0; index < keys.length; index++) setField(record, keys[index], values[base + index]);
  return record;
}

/** A shallow copy of a list, a record or an instance. */
export function copyOf(original: Fields): Fields {
  if (Array.isArray(original)) return original.slice() as unknown as Fields;
  const prototype = Object.getPrototypeOf(original);
  return prototype === Object.prototype ? { ...original } : Object.setPrototypeOf({ ...original }, prototype);
}

/** Structural equality, for values of any depth and for cyclic ones. Other built-ins than Date equal only themselves. */
export function equal(left: unknown, right: unknown): boolean {
  const compared = new Map<unknown, Set<unknown>>();
  const pending = [[left, right]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a === b || Object.is(a, b) || compared.get(a)?.has(b)) continue;
    if (a instanceof Date && b instanceof Date && +a === +b) continue;
    if (!isObject(a) || !isObject(b)) return false;
    const alike = Array.isArray(a)
      ? Array.isArray(b)
      : hasFields(a) && (isRecord(a) ? isRecord(b) : Object.getPrototypeOf(a) === Object.getPrototypeOf(b));
    const keys = Object.keys(a);
    if (!alike || keys.length !== Object.keys(b).length) return false;
    compared.set(a, (compared.get(a) ?? new Set()).add(b));
    for (const key of keys) {
      if (!Object.hasOwn(b, key)) return false;
      pending.push([a[key], b[key]]);
    }
  }
  return true;
}

export function describeRecord(keys: readonly string[]): string {
  if (keys.length === 0) return 'this empty record';
  return `this record with the key${keys.length > 1 ? 's' : ''} ${listOf(keys.map(quote), 'and')}`;
}
