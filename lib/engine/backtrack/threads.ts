// The records that a backtracking search keeps.
import type { State } from '../match/state.js';
import type { Decisions } from './decisions.js';
import type { OpenNote } from './open-notes.js';

/** Stands for a place in the search; see search-memory.ts. */
export type SearchKey = number | string;

/** One path of the search, at one step. A thread that is put aside is a choice to come back to. */
export class Thread {
  /** At a fork, the first target that has not been tried. At a call or a lookahead, 1 on coming back to it. */
  option = 0;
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

/** One way in which a call ended. */
export interface CallResult {
  readonly at: number;
  readonly decisions: Decisions | undefined;
  readonly state: State | undefined;
}

const NO_RESULTS: CallResult[] = [];

/** One run of a routine, from one position. Once it has ended, it holds only its results. */
export class Call {
  /** In order. No two have the same position and registers. */
  results = NO_RESULTS;
  /**
   * The steps and positions that its threads have been at, as a bit for each of 32 positions in a row. A second arrival
   * could only find what the first does.
   */
  visited: Map<SearchKey, number> | undefined = undefined;
  /** The threads that called the routine again before reading anything. They get each result too. */
  leftRecursive: Thread[] | undefined = undefined;
  /** The call around it in whose left recursion it takes part, if there is one. Its results then hold only in there. */
  head: Call | undefined = undefined;
  /** Whether it has all its results. A call with a `head` may still get more through that. */
  isComplete = false;
  /** Roughly how many bytes its end will free. */
  bytes = 0;
  /** And how many more, once it is forgotten. */
  keptBytes = 0;

  /**
   * @param caller left out for the whole region
   * @param height how many choices there were when it began
   */
  constructor(
    readonly entry: number,
    readonly key: SearchKey,
    readonly at: number,
    public caller: Thread | undefined,
    readonly depth: number,
    readonly height: number,
  ) {}
}
