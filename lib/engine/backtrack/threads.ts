// The records that a backtracking search keeps.
import type { State } from '../match/state.js';
import type { Decisions } from './decisions.js';
import type { OpenNote } from './open-notes.js';

/** Stands for a place in the search; see search-memory.ts. */
export type Key = number | string;

/** One path of the search, at one step. A thread that is put aside is a choice to come back to. */
export class Thread {
  /** At a fork, the first target that has not been tried. At a call or a lookahead, 1 on coming back to it. */
  option = 0;
  /** Whether the search has come back to this choice, and so has finished all that was begun after it. */
  resumed = false;
  /** Just after a call: the thread that made it. */
  caller: Thread | undefined = undefined;

  constructor(
    public step: number,
    public at: number,
    readonly call: Call,
    /** The rounds so far, in a counted loop. */
    public count: number,
    /** What it has decided since its call began. */
    public decisions: Decisions | undefined,
    public notes: OpenNote | undefined,
    /** The run's registers, as they were when it was put aside. */
    public state: State | undefined,
  ) {}

  copy(): Thread {
    return new Thread(this.step, this.at, this.call, this.count, this.decisions, this.notes, this.state);
  }
}

/** One run of a routine, from one position. */
export class Call {
  /** The threads that have reached its `return`, in order. No two have the same position and registers. */
  readonly results: Thread[] = [];
  /** The steps and positions that its threads have been at. A second arrival could only find what the first does. */
  visited: Set<number | string> | undefined = undefined;
  /** The threads that called the routine again before reading anything. They get each result too. */
  leftRecursive: Thread[] | undefined = undefined;
  /** The call around it in whose left recursion it takes part, if there is one. Its results then hold only in there. */
  head: Call | undefined = undefined;
  /** Whether it had no choice of its own left when it last returned. */
  exhausted = false;

  /**
   * @param caller left out for the whole region
   * @param newestChoice the newest choice when it began. Once that is resumed, it has all its results
   */
  constructor(
    readonly entry: number,
    readonly key: Key,
    readonly caller: Thread | undefined,
    readonly depth: number,
    readonly newestChoice: Thread | undefined,
  ) {}

  /** Whether it has all its results. A call with a `head` may still get more through that. */
  get isComplete(): boolean {
    return this.exhausted || this.newestChoice?.resumed === true;
  }
}
