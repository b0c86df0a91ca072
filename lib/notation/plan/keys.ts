// Which keys an expression can add to the record around it, and which of them more than once. Sets of keys are bits.
import { cached } from '../../text/cached.js';
import type { Expression } from '../syntax.js';
import { valueParts } from './matching.js';

export interface Keys {
  readonly all: bigint;
  /** The keys that can occur twice in one match, and so hold lists. */
  readonly lists: bigint;
}

export const NO_KEYS: Keys = { all: 0n, lists: 0n };

/** Gives each key its bit. */
export class KeyTable {
  readonly #names: string[] = [];
  readonly #bits = new Map<string, bigint>();

  get size(): number {
    return this.#names.length;
  }

  bitOf(name: string): bigint {
    return cached(this.#bits, name, () => 1n << BigInt(this.#names.push(name) - 1));
  }

  namesOf(bits: bigint): string[] {
    const digits = bits.toString(2);
    return this.#names.filter((_, index) => digits[digits.length - 1 - index] === '1');
  }
}

/** An expression that makes a value of its own, from which no key gets out. */
const isClosed = (expression: Expression): boolean =>
  expression.kind === 'precedence' ||
  (expression.kind === 'sequence' && expression.parts.some(({ kind }) => kind === 'pluck'));

/** @param ofRule the keys that a use of the rule adds */
export function keysOf(expression: Expression, table: KeyTable, ofRule: (name: string) => Keys): Keys {
  if (expression.kind === 'label') return { all: table.bitOf(expression.name), lists: 0n };
  if (expression.kind === 'reference') return ofRule(expression.name);
  if (isClosed(expression)) return NO_KEYS;
  let { all, lists } = NO_KEYS;
  for (const part of valueParts(expression)) {
    const keys = keysOf(part, table, ofRule);
    lists |= keys.lists | (expression.kind === 'choice' ? 0n : all & keys.all);
    all |= keys.all;
  }
  return { all, lists: expression.kind === 'repeat' ? all : lists };
}
