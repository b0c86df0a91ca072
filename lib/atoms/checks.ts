// The library's own conditions on matched text. Each carries its code, so a bundle holds only those that it uses.
import { quote } from '../text/quote.js';
import { check } from './make.js';
import type { Bound, Check, Judge, Node } from './node.js';

type CheckOf<Type> = Extract<Check, { type: Type }>;

/** Exact however many digits there are, and linear: past 1,100 of them it is beyond every finite number. */
function integerOf(text: string, base: number, roomFor: number): number | bigint {
  const rough = Number.parseInt(text, base);
  const digits = text.replace(/^[+-]?0*/, '');
  if (Number.isSafeInteger(rough) || digits.length > roomFor) return rough;
  let value = 0n;
  for (const digit of digits) value = value * BigInt(base) + BigInt(Number.parseInt(digit, base));
  return rough < 0 ? -value : value;
}

export function judgeRange({ base, min, max }: CheckOf<'range'>): Judge {
  const roomFor = Math.max(1100, 4 * `${min}${max}`.length);
  const range = min === -Infinity ? `at most ${max}` : max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
  return {
    holds(text) {
      const value = integerOf(text, base, roomFor);
      return value >= min && value <= max;
    },
    reason: (text) => `${quote(text)} is out of range: it must be ${range}`,
  };
}

export const inRange = (body: Node, base: number, min: Bound, max: Bound): Node =>
  check(body, { type: 'range', base, min, max, judge: judgeRange });

export function judgeUnreserved({ words, ignoreCase }: CheckOf<'unreserved'>): Judge {
  const fold = (text: string): string => (ignoreCase ? text.toUpperCase().toLowerCase() : text);
  let reserved: Set<string> | undefined;
  return {
    holds(text) {
      reserved ??= new Set(words.map(fold));
      return !reserved.has(fold(text));
    },
    reason: (text) => `${quote(text)} is a keyword`,
  };
}

export const unreserved = (body: Node, words: readonly string[], ignoreCase: boolean): Node =>
  check(body, { type: 'unreserved', words, ignoreCase, judge: judgeUnreserved });

export const judgeLonger = ({ length }: CheckOf<'longer'>): Judge => ({ holds: (text) => text.length > length });

export const longerThan = (body: Node, length: number): Node =>
  check(body, { type: 'longer', length, judge: judgeLonger });

export const judgeUnclosed = ({ what }: CheckOf<'unclosed'>): Judge => ({
  holds: () => false,
  reason(_text, start) {
    const { line, column } = start();
    return `unclosed ${what}, opened at line ${line}, column ${column}`;
  },
});

/** Reads `body`, and refuses it as a string or comment that was never closed. */
export const neverClosed = (body: Node, what: string): Node =>
  check(body, { type: 'unclosed', what, judge: judgeUnclosed });
