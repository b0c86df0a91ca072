// How errors and tools see what the interpreter does.
import type { Op } from '../ops.js';
import type { Outcome } from './state.js';

/** Is told of an interpreter's steps, to explain a failure or to serve a tool. */
export interface Watcher {
  /** From this position on, no attempt is skipped, however hopeless. */
  readonly floor: number;
  /**
   * Whether it has noted nothing since the innermost `open`. Such a call can be recalled without its knowledge, which
   * is far cheaper. A watcher that leaves this out sees every repeat that is not an entry of the memo.
   */
  readonly blank?: boolean;
  /** A note, a lookahead, a check or a repeated call starts. Each is closed, innermost first. */
  open(op: Op, at: number): void;
  /** `end` is -1 for a failure. `kept` is there if the outcome was memoised. */
  close(op: Op, from: number, end: number, kept?: Outcome): void;
  /** A terminal, or a test of what was read from `from` to `to`, gave `end`. */
  tried(op: Op, from: number, to: number, end: number): void;
  recalled(outcome: Outcome): void;
}
