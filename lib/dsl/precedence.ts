// `precedence`: the checks of its levels, and its type.
import type { Fixity, Level } from '../atoms/node.js';
import { precedence as precedenceOf } from '../engine/carried/precedence.js';
import { isPlainObject, refuse, unknownName } from '../text/arguments.js';
import { GrammarError } from '../text/errors.js';
import type { Atom, Part } from './atom.js';
import { toAtom } from './fluent.js';
import { toNode } from './to-node.js';
import type { Shape } from './types/shape.js';

/** One level of `precedence`: `{ left }`, `{ right }`, `{ none }`, `{ prefix }` or `{ postfix }`, with its operator. */
export type PrecedenceLevel =
  | { readonly left: Part; right?: never; none?: never; prefix?: never; postfix?: never }
  | { readonly right: Part; left?: never; none?: never; prefix?: never; postfix?: never }
  | { readonly none: Part; left?: never; right?: never; prefix?: never; postfix?: never }
  | { readonly prefix: Part; left?: never; right?: never; none?: never; postfix?: never }
  | { readonly postfix: Part; left?: never; right?: never; none?: never; prefix?: never };

const FIXITIES: readonly Fixity[] = ['left', 'right', 'none', 'prefix', 'postfix'];

function toLevel(level: unknown, index: number): Level {
  const what = `level ${index + 1} of precedence`;
  if (!isPlainObject(level)) refuse(what, "an object such as { left: '+' }", level);
  const keys = Object.keys(level) as Fixity[];
  for (const key of keys) if (!FIXITIES.includes(key)) throw unknownName(`${what} has the unknown key`, key, FIXITIES);
  if (keys.length !== 1) {
    throw new GrammarError(`${what} must have exactly one of ${FIXITIES.join(', ')}; give each kind its own level`);
  }
  return { fixity: keys[0], operator: toNode(level[keys[0]], `the operator in ${what}`) };
}

/**
 * Matches an expression of operands and operators. `levels` go from the tightest to the loosest.
 * Yields `{ left, op, right }`, `{ op, right }` for a prefix, `{ left, op }` for a postfix, or the bare operand.
 * `op` is the operator's own tree, so calls, indexing and `?:` fit too.
 *
 * @example
 * precedence(integer().as('int'), [{ prefix: '-' }, { right: '^' }, { left: oneOf('+-') }]);
 */
export function precedence<Operand extends Part, const Levels extends readonly PrecedenceLevel[]>(
  operand: Operand,
  levels: Levels,
): Atom<
  Shape.Precedence<
    Shape.Of<Operand>,
    Shape.Operators<Levels[number], 'left' | 'right' | 'none'>,
    Shape.Operators<Levels[number], 'prefix'>,
    Shape.Operators<Levels[number], 'postfix'>
  >
> {
  if (!Array.isArray(levels)) refuse("precedence's levels", "an array such as [{ left: '*' }, { left: '+' }]", levels);
  return toAtom(precedenceOf(toNode(operand, "precedence's operand"), Array.from(levels, toLevel)));
}
