import { CAPTURES, INDENTS, USES_PENDING } from '../../atoms/analysis/effects.js';
import { WRITES } from '../ops.js';
import { enlarged, REF } from '../tape.js';
import type { Run } from './run.js';

/** A copy of the registers that backtracking restores. */
export class State {
  top = 0;
  skipFrom = -1;
  skipTo = -1;
  captures: Run['captures'] = undefined;
  indents = '';
  pending: Run['pending'] = undefined;
}

export function copyState<Target extends State>(from: State, to: Target): Target {
  to.top = from.top;
  to.skipFrom = from.skipFrom;
  to.skipTo = from.skipTo;
  to.captures = from.captures;
  to.indents = from.indents;
  to.pending = from.pending;
  return to;
}

/** The result of matching something, kept so that it can be had again in constant time. */
export class Outcome extends State {
  readonly cut: boolean;
  readonly #folds: boolean;
  readonly #hitEnd: boolean;
  readonly #from: number;
  readonly #to: number;

  /** Moves the entries written since `top` from the tape to the arena. `end` is -1 for a failure. */
  constructor(
    run: Run,
    top: number,
    readonly end: number,
  ) {
    super();
    copyState(run, this);
    this.cut = run.cut;
    this.#hitEnd = run.hitEnd;
    this.#folds = run.folds;
    this.#from = run.arenaTop;
    this.#to = run.arenaTop + (end < 0 ? 0 : run.top - top);
    if (this.#to > run.arena.length) run.arena = enlarged(run.arena, run.arenaTop, this.#to * 2 + 1024);
    for (let at = top; run.arenaTop < this.#to; ) run.arena[run.arenaTop++] = run.tape[at++];
    run.top = top;
  }

  /** Has the `effects` of the match from `start` again, and gives its end. */
  replay(run: Run, start: number, effects: number): number {
    run.cut = this.cut;
    run.hitEnd ||= this.#hitEnd;
    if (this.end < 0) return -1;
    if (effects & WRITES && this.#to > this.#from) {
      run.write(REF, this.#from, this.#to);
      run.folds ||= this.#folds;
    }
    if (effects & CAPTURES) run.captures = this.captures;
    if (effects & INDENTS) run.indents = this.indents;
    if (effects & USES_PENDING) run.pending = this.pending;
    if (this.skipTo > start) {
      run.skipFrom = this.skipFrom;
      run.skipTo = this.skipTo;
    }
    return this.end;
  }
}

/** Whichever of `best` and the option that just ended at `end` is longer; `best` on a tie. */
export function longer(run: Run, best: Outcome | undefined, top: number, end: number): Outcome | undefined {
  return end > (best?.end ?? -1) ? new Outcome(run, top, end) : best;
}
