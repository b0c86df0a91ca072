// The program that a backtracking search runs: a graph of steps, which refer to each other by their index.
// It only recognises. A routine is a part of the graph that is entered by a call and ends in a `return`.
import type { Op } from '../ops.js';

export type SearchStepType =
  | 'part' // runs op number `part`, which matches in one way; if that fails, goes to `targets[0]` if there is one
  | 'fork' // tries each of `targets` in turn
  | 'round' // a fork between another round and the exit of a counted loop, as `min` and `max` allow
  | 'call' // goes on once for each end of the routine at `targets[0]`
  | 'return'
  | 'present' // goes on, without reading, if the routine at `targets[0]` matches
  | 'absent' // the same, if it does not
  | 'commit' // as `present`, but a failure ends the parse
  | 'act' // runs the act of `op` on the text of the call just before it
  | 'captures' // puts that register back as it was before the call just before it
  | 'indents'
  | 'open' // tells the watcher that `op` starts
  | 'close';

export interface SearchStep {
  readonly type: SearchStepType;
  next: number;
  readonly targets: number[];
  readonly part: number;
  readonly op: Op | undefined;
  /** On a `round`, the loop's counts. On a `call`, the round from which it must read something. */
  readonly min: number;
  readonly max: number;
  /** On a `call`: whether the routine counts towards `maxDepth`. */
  readonly nests: boolean;
  /** On a `call` of a left-recursive routine: whether its shortest match comes first, as for the last `e` of `e '-' e`. */
  readonly shortestFirst: boolean;
  /** The next characters, by slot, on which the search can get anywhere from here. Left out if that is all of them. */
  viable: Uint8Array | undefined;
  /** The same for the character after that. Only the targets of a `fork` or a `round` have it. */
  viableSecond: Uint8Array | undefined;
}

export interface SearchProgram {
  readonly steps: readonly SearchStep[];
  readonly entry: number;
  /** Whether its parts can change the captures, the indentation or the skipped space. */
  readonly stateful: boolean;
  /** Whether the search goes on after a match, to find a longer one. */
  readonly longest: boolean;
  /** Whether it holds a `commit`, which may fail even after a match has read all the input. */
  readonly cuts: boolean;
  /** The number of the op that matches the parse again to write its value, or -1 if no value is wanted. */
  readonly replay: number;
}
