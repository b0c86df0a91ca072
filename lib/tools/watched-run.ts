// How a tool runs a grammar on an interpreter of its own.
import { DEFAULT_MAX_DEPTH } from '../engine/attempt.js';
import { TAIL, VOID } from '../engine/lower/modes.js';
import type { Interpreter } from '../engine/match/interpreter.js';
import { Run } from '../engine/match/run.js';
import { forgetLastSubject } from '../engine/match/text.js';
import type { Op } from '../engine/ops.js';
import type { Program } from '../engine/program.js';
import type { Source } from '../text/source.js';

/**
 * Runs the grammar as written, with its rules and notes in place, on the interpreter that `create` makes, and returns
 * that. `resume` may move it on to a later point, and then gives the op to start with. `context` is for the grammar's
 * `where` and `dynamic` functions.
 */
export function watch<Made extends Interpreter>(
  program: Program,
  source: Source,
  create: (run: Run) => Made,
  resume?: (interpreter: Made) => Op | undefined,
  context?: unknown,
): Made {
  const run = new Run(source, DEFAULT_MAX_DEPTH, false, context);
  try {
    const interpreter = create(run);
    interpreter.match(resume?.(interpreter) ?? program.root('explaining', VOID | TAIL));
    return interpreter;
  } finally {
    run.release(program.lowering('explaining').marks);
    forgetLastSubject();
  }
}
