// Decides how one value is written as JSON, including the values that JSON has no way to write.
/** How a value is written: as one JSON literal, or as an array or an object of further values. */
export type JsonForm = string | JsonContainer;

export interface JsonContainer {
  /** `undefined` for an array. */
  readonly keys: readonly string[] | undefined;
  readonly values: ArrayLike<unknown>;
}

/** What JSON allows in a string, but could drive a terminal or reorder a line. */
const UNSAFE = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** `JSON.stringify`, safe for a terminal. */
export function stringify(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** An object with one key that names what JSON has no way to write. */
export const tagged = (tag: string, value: unknown): JsonContainer => ({ keys: [`$${tag}`], values: [value] });

/** Agrees with `JSON.stringify` wherever that loses nothing. */
export function jsonFormOf(value: unknown): JsonForm {
  if (value instanceof Date && Number.isNaN(value.getTime())) return tagged('date', 'Invalid Date');
  const custom = typeof value === 'object' && value && 'toJSON' in value ? value.toJSON : undefined;
  return ownForm(typeof custom === 'function' ? custom.call(value) : value);
}

function ownForm(value: unknown): JsonForm {
  switch (typeof value) {
    case 'string':
      return stringify(value);
    case 'number':
      if (!Number.isFinite(value)) return tagged('number', String(value));
      return Object.is(value, -0) ? '-0' : String(value);
    case 'undefined':
      return tagged('undefined', true);
    case 'symbol':
      return tagged('symbol', value.description ?? '');
    case 'function':
      return tagged('function', value.name);
    case 'object':
      return value ? objectForm(value) : 'null';
    default:
      return String(value);
  }
}

function objectForm(value: object): JsonForm {
  if (Array.isArray(value)) return { keys: undefined, values: value };
  if (value instanceof Map) return tagged('map', [...value]);
  if (value instanceof Set) return tagged('set', [...value]);
  if (value instanceof RegExp) return tagged('regexp', String(value));
  if (value instanceof Error) return tagged('error', String(value));
  if (value instanceof ArrayBuffer) return { keys: undefined, values: new Uint8Array(value) };
  if (value instanceof DataView) return objectForm(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  if (ArrayBuffer.isView(value)) return { keys: undefined, values: value as Uint8Array };
  if ([String, Number, Boolean, BigInt].some((box) => value instanceof box)) return ownForm(value.valueOf());
  const keys = Object.keys(value);
  const type = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object';
  // A promise, or an instance with only private fields, is not the empty record that it would look like.
  return keys.length === 0 && type !== 'Object' ? tagged('instance', type) : { keys, values: Object.values(value) };
}
