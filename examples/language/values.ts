import type { BinaryOp, Block } from './ast.js';

/** A name with no value yet is declared, but its `let` has not run. */
export interface Scope {
  names: Map<string, Value | undefined>;
  outer: Scope | undefined;
}

export type Callable =
  | { type: 'builtin'; name: string }
  | { type: 'closure'; name: string; parameters: string[]; body: Block; scope: Scope };

/** Lists never change. A function that returns nothing gives `null`. */
export type Value = null | number | string | boolean | Value[] | Callable;

export const BUILTINS = ['print', 'len'];

export function describe(value: Value): string {
  if (value === null) return 'nothing';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'a function' : `a ${typeof value}`;
}

/** Shared by constant folding and evaluation, so that they cannot disagree. */
export function calculate(op: BinaryOp, a: number, b: number): number | boolean {
  switch (op) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return a % b;
    case '==':
      return a === b;
    case '!=':
      return a !== b;
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
  }
}
