// The values of `repeat` and `maybe`.
import { ordinary } from '../../atoms/analysis/classes.js';
import { UNSURE } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { TEXT } from '../../atoms/analysis/yields.js';
import type { NodeOf } from '../../atoms/node.js';
import { type Op, op, seq, write } from '../ops.js';
import * as tape from '../tape.js';
import type { Lowering } from './lowering.js';
import { ITEMS, PIECES, VALUE, VOID } from './modes.js';
import { folded, marked } from './sequences.js';

/** What a `maybe` does when its body does not match. */
export const absentValue = ({ absent }: Facts, output: number): Op =>
  output === VALUE ? write(tape.code(tape.NULL, absent)) : seq([]);

/** The loop of a `repeat`, whose rounds each write `output`. */
export function greedyLoop(lowering: Lowering, body: Facts, { min, max }: NodeOf<'repeat'>, output: number): Op {
  const set = output === VOID && !lowering.mayRecover(body) ? ordinary(body) : undefined;
  return op(
    { type: 'loop', min, max, set, body: lowering.lower(body, output) },
    body.passes ? UNSURE : body.effects & UNSURE,
  );
}

/** A `repeat`: a list if its body captures, and otherwise text. `loop` matches the rounds with the output given. */
export function repetition(lowering: Lowering, facts: Facts, output: number, loop: (output: number) => Op): Op {
  if (output !== VALUE) return loop(output);
  if (facts.captures) return marked(tape.LIST, loop(ITEMS));
  return lowering.yieldsOf(facts) === TEXT ? marked(tape.JOIN, loop(PIECES)) : folded(tape.GATHER, loop(VALUE));
}
