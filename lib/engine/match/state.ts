// The registers that backtracking restores, and outcomes, which record what a match did to them and to the tape.
import { CAPTURES, INDENTS, USES_PENDING } from '../../atoms/analysis/effects.js';
import { WRITES } from '../ops.js';
import { ENTRY, REF } from '../tape.js';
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

// The bits of an outcome's `flags`, one for each of these fields of the run.
const CUT = 1;
const HIT_END = 2;
const FOLDS = 4;

/** The result of matching something, kept so that it can be had again in constant time. */
export class Outcome extends State {
  /** How many integers `pack` writes. */
  static readonly PACKED = 6;

  /**
   * @param end -1 for a failure
   * @param from with `to`, where its entries are in the arena
   */
  private constructor(
    readonly end: number,
    private readonly from: number,
    private readonly to: number,
    private readonly flags: number,
  ) {
    super();
  }

  /** Moves the entries written since `top` from the tape to the arena. */
  static of(run: Run, top: number, end: number): Outcome {
    const { tape } = run;
    const length = end < 0 ? 0 : run.top - top;
    const flags = (run.cut ? CUT : 0) | (run.hitEnd ? HIT_END : 0) | (run.folds ? FOLDS : 0);
    run.top = top;
    if (length === ENTRY && tape[top] === REF)
      return copyState(run, new Outcome(end, tape[top + 1], tape[top + 2], flags));
    const from = run.arenaTop;
    const arena = run.arenaWith(length);
    run.arenaTop += length;
    for (let index = 0; index < length; index++) arena[from + index] = tape[top + index];
    return copyState(run, new Outcome(end, from, run.arenaTop, flags));
  }

  /** Writes all but the captures, the indentation and the pending operators. */
  pack(integers: Int32Array, at: number): void {
    integers[at] = this.end;
    integers[at + 1] = this.from;
    integers[at + 2] = this.to;
    integers[at + 3] = this.flags;
    integers[at + 4] = this.skipFrom;
    integers[at + 5] = this.skipTo;
  }

  static unpack(integers: Int32Array, at: number): Outcome {
    const outcome = new Outcome(integers[at], integers[at + 1], integers[at + 2], integers[at + 3]);
    outcome.skipFrom = integers[at + 4];
    outcome.skipTo = integers[at + 5];
    return outcome;
  }

  /** Has the `effects` of the match from `start` again, and gives its end. */
  replay(run: Run, start: number, effects: number): number {
    run.cut = (this.flags & CUT) !== 0;
    if (this.flags & HIT_END) run.hitEnd = true;
    if (this.end < 0) return -1;
    if (effects & WRITES && this.to > this.from) {
      run.write(REF, this.from, this.to);
      if (this.flags & FOLDS) run.folds = true;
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
  return end > (best?.end ?? -1) ? Outcome.of(run, top, end) : best;
}
