// The run of a brief module for any other grammar. It is a `Run` without the library's errors and its pool of buffers.
import { MARKS } from '../../../engine/match/buffers.js';
import type { Run } from '../../../engine/match/run.js';
import { copyState, State } from '../../../engine/match/state.js';
import type { Complaint } from '../../../engine/ops.js';
import { enlarged } from '../../../engine/tape.js';
import type { Source } from '../../../text/source.js';
import { type BriefOptions, LeanRun } from './lean-run.js';

/** What only the library's own ways of running a grammar use. */
type Unused = 'release' | 'trackAll' | 'load' | 'restart' | 'onRecursion' | 'context';

/** The fields that start as `undefined` or `false`, and that so few grammars set that they need no place ahead. */
type Unset = 'narrowed' | 'widen' | 'partial' | 'hitEnd' | 'rare' | 'seeds';

export class StatefulRun extends LeanRun implements Omit<Run, Unused | Unset> {
  inputStart = this.start;
  loaded = this.input.length;
  admitted = -1;
  cut = false;
  arena: Int32Array = new Int32Array(0);
  arenaTop = 0;
  folds = false;
  searchBytes = 0;
  declare maxSearchMemory: number;
  captures: Run['captures'];
  indents = '';
  pending: Run['pending'];
  clock = 0;
  /** For a long input, with `TRACKED` set: see `Run.trackAll`. */
  readonly tried = new Int32Array(MARKS).fill(this.input.length > 32_768 ? 2 ** 30 : 0);
  memo: Run['memo'];
  calledByMemo = false;
  mayTrack = true;
  /** Shared code reads only its `name` and `position`. */
  readonly source = this as unknown as Source;

  constructor(input: string, options: BriefOptions) {
    super(input, options);
    this.maxSearchMemory = options.maxSearchMemory ?? 300;
  }

  arenaWith(length: number): Int32Array {
    const needed = this.arenaTop + length;
    if (needed > this.arena.length) this.arena = enlarged(this.arena, this.arenaTop, 2 * needed + 1024);
    return this.arena;
  }

  peek(at: number): number {
    return at < this.input.length ? this.input.charCodeAt(at) : -1;
  }

  slot(at: number): number {
    return this.bytes[at];
  }

  /** Leaves out the complaints that are only said if nothing else was expected at `place`. Only `block` has such. */
  counted(faults: Complaint[], place: number): Complaint[] {
    const sure = faults.filter(({ fallback }) => !fallback);
    return sure.some((fault) => fault.expected && fault.place === place) ? sure : faults;
  }

  /** Gives what puts the registers back as they are now. */
  saved(): () => void {
    const state = copyState(this, new State());
    return () => copyState(state, this);
  }
}
