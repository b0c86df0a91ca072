// The atoms that match a number.
import type { Bound } from '../atoms/node.js';
import * as vocabulary from '../atoms/vocabulary.js';
import { asFlag, asOptions, checkOrder, refuse } from '../text/arguments.js';
import type { Atom } from './atom.js';
import { toAtom } from './fluent.js';

const asBound = (value: unknown, what: string): Bound =>
  typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value))
    ? value
    : refuse(what, 'a number or a bigint', value);

/** Matches a whole number, and yields its text. One out of range is a failure that says so. */
export function integer(options?: {
  /** From 2 to 36; 10 by default. No prefix such as `0x` is read. */
  base?: number | undefined;
  /** Whether `+` or `-` may come first; `false` by default. */
  sign?: boolean | undefined;
  /** The least value allowed. */
  min?: number | bigint | undefined;
  /** The greatest value allowed. */
  max?: number | bigint | undefined;
}): Atom<'text'> {
  const known = ['base', 'sign', 'min', 'max'] as const;
  const { base = 10, sign, min = -Infinity, max = Infinity } = asOptions(options, 'integer', known);
  if (typeof base !== 'number' || !Number.isInteger(base) || base < 2 || base > 36) {
    refuse("integer's base", 'a whole number from 2 to 36', base);
  }
  const least = asBound(min, "integer's min");
  const most = asBound(max, "integer's max");
  checkOrder(least, most, 'integer');
  return toAtom(vocabulary.integer(base, asFlag(sign, "integer's sign"), least, most));
}

/** Matches digits with an optional fraction and exponent, such as `1`, `2.5` or `6e23`, and yields the text. */
export function decimal(options?: {
  /** Whether `+` or `-` may come first; `false` by default. */
  sign?: boolean | undefined;
}): Atom<'text'> {
  const { sign } = asOptions(options, 'decimal', ['sign']);
  return toAtom(vocabulary.decimal(asFlag(sign, "decimal's sign")));
}
