// What counts as a plain conversion: between text and the number, boolean or date that it spells, and a change of case
// or of surrounding space. A plain conversion is never evidence alone. It bears out a name or the order of a list.
import { equal, isObject } from '../text/objects.js';
import { hasParts, unwrap } from './members.js';

/** What a value shares with its plain conversions: `' 8.0'` and `8`, `'TRUE'` and `true`. An object is its own. */
export function plainForm(value: unknown): unknown {
  if (isObject(value) || typeof value === 'number') return value;
  const text = String(value).trim().toLowerCase();
  return text && !Number.isNaN(+text) ? +text : text;
}

/** Whether `value` is `earlier` or a plain conversion of it, or of what it wraps. */
export function agrees(value: unknown, earlier: unknown): boolean {
  if (Object.is(value, earlier)) return true;
  const inner = unwrap(earlier);
  if (isObject(inner)) return value instanceof Date && inner instanceof Date ? +value === +inner : value === inner;
  const form = plainForm(inner);
  if (value instanceof Date) return Object.is(+value, +new Date(inner as string)) || +value === form;
  return plainForm(value) === form || (typeof value === 'number' && Object.is(value, Number(form)));
}

/** Whether `value` agrees with `earlier`, or is a copy of it. */
export const resembles = (value: unknown, earlier: unknown): boolean =>
  agrees(value, earlier) || (hasParts(value) && equal(value, earlier));

/** Makes `in_stock`, `In stock` and `inStock` one name. */
export const nameOf = (key: unknown): string =>
  String(key)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
