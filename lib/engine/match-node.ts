// Runs one node of a grammar by itself, on the interpreter, without building a value. The caller sets up the run.
import type { Facts } from '../atoms/analysis/facts.js';
import { quietly } from '../text/quietly.js';
import { VOID } from './lower/modes.js';
import { Interpreter } from './match/interpreter.js';
import type { Run } from './match/run.js';
import type { Program } from './program.js';

/** The end of the match from `at`, or -1. */
export const matchNode = (program: Program, facts: Facts, run: Run, at: number): number =>
  new Interpreter(run, at).match(program.lowering('matching').lower(facts, VOID));

/** The same for made-up text, on which a grammar's callbacks may throw: that gives `undefined`. It releases the run. */
export function tryNode(program: Program, facts: Facts, run: Run, at: number): number | undefined {
  const end = quietly(() => matchNode(program, facts, run, at));
  run.release(program.lowering('matching').marks);
  return end;
}
