// What the interpreter asks of a checkpoint, to jump over the text before it. explain/prefix.ts has the answers.
import type { Op, OpOf, Resumption } from '../ops.js';
import type { Run } from './run.js';
import type { Outcome } from './state.js';

/** Holds what is known of one op, at one position and in one state. */
export interface DecisionSlot {
  readonly decision: { readonly outcome: Outcome; readonly rounds: number } | undefined;
}

export interface DecidedPrefix<Interpreter> {
  slotOf(op: Op, interpreter: Interpreter): DecisionSlot | undefined;
  decide(slot: DecisionSlot, op: Op, interpreter: Interpreter): DecisionSlot['decision'];
  skipRounds(op: OpOf<'loop'>, interpreter: Interpreter, count: number): number;
  resumption(slot: DecisionSlot, run: Run): Resumption;
  note(slot: DecisionSlot, run: Run, end: number): void;
}
