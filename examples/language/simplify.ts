// Passes over the AST. A node that no rule replaces stays as it is, so each pass names only what it changes.
import { rewrite } from 'sprig-peg';
import type { Expr, Node } from './ast.js';
import { calculate } from './values.js';

const literal = (value: number | boolean): Expr => ({ type: 'literal', value });
const conditional = (test: Expr, yes: Expr, no: Expr): Expr => ({ type: 'conditional', test, yes, no });

/** `a and b` is `a ? b : false`, `a or b` is `a ? true : b`, and `x += 1` is `x = x + 1`. No sugar is left. */
export const desugar = rewrite<Node<true>, Node>()
  .rule({ op: 'and' }, ({ left, right }) => conditional(left, right, literal(false)))
  .rule({ op: 'or' }, ({ left, right }) => conditional(left, literal(true), right))
  .rule({ type: 'update' }, ({ op, target, value }) => ({
    type: 'assign',
    target,
    value: { type: 'binary', op, left: target, right: value },
  }))
  .exhaustive();

/** Leaves come first, so `60 * 60 * 24` folds in one pass. What would fail, as `1 / 0` does, is left to fail if it runs. */
export const foldConstants = rewrite<Node>()
  .rule({ op: '-', operand: { type: 'literal' } }, ({ operand: { value } }) =>
    typeof value === 'number' ? literal(-value) : undefined,
  )
  .rule(
    { left: { type: 'literal' }, right: { type: 'literal' } },
    ({ op, left: { value: a }, right: { value: b } }) => {
      const result = typeof a === 'number' && typeof b === 'number' ? calculate(op, a, b) : Number.NaN;
      return Number.isFinite(Number(result)) ? literal(result) : undefined;
    },
  );
