// Finds the first parse of a region, or the first of the longest, depth first, on a stack of choices of its own.
import type { Run } from '../match/run.js';
import { copyState, State } from '../match/state.js';
import type { Watcher } from '../match/watcher.js';
import type { Driver, Resumption } from '../ops.js';
import { optionsIn, prescribe } from './decisions.js';
import { Stepper } from './stepper.js';
import type { SearchProgram } from './steps.js';
import { Call, type Thread } from './threads.js';

export class Searcher extends Stepper implements Driver {
  resumes = false;
  readonly #start: number;
  readonly #before: State;
  readonly #region: Call;
  /** The thread whose part is running. */
  #waiting: Thread | undefined;
  /** The thread of the longest match so far. */
  #best: Thread | undefined;
  #replaying = false;

  constructor(
    program: SearchProgram,
    run: Run,
    public at: number,
    public depth: number,
    watcher: Watcher | undefined,
    resumption?: Resumption,
  ) {
    super(program, run, at, watcher, resumption);
    this.#start = at;
    this.#before = copyState(run, new State());
    this.#region = new Call(-1, -1, at, undefined, depth, 0);
  }

  get waiting(): Thread | undefined {
    return this.#waiting;
  }

  next(end: number): number {
    if (this.#replaying) return this.#end(end);
    const { run, scouting } = this;
    let thread = this.#waiting ? this.afterPart(this.#waiting, end) : this.begin(this.#region, this.program.entry);
    // An attempt that has run out of input is going to be repeated, whatever it finds.
    while (!(run.partial && run.hitEnd)) {
      thread ??= this.goBack();
      if (!thread) break;
      const step = this.steps[thread.step];
      if (scouting && thread.at >= this.floor) thread = scouting.putAside(this.saveState(thread));
      else if (!this.admits(step, thread.at)) thread = undefined;
      else if (step.type === 'part') {
        if (step.targets.length > 0 || scouting) this.saveState(thread);
        this.resumes = this.frontier?.resumed.delete(thread) === true;
        if (thread.at >= this.floor && this.watcher?.blank === false) this.memory.noteWatchedAttempt();
        this.memory.account(thread.at);
        this.#waiting = thread;
        this.at = thread.at;
        this.depth = thread.call.depth;
        return step.part;
      } else if (step.type !== 'return' || thread.call.caller) thread = this.take(step, thread);
      else if (this.#isFinal(thread) && !scouting?.restOf(this.#region).isOpen) return this.#win(thread);
      else {
        scouting?.add(this.saveState(thread));
        if (thread.at > (this.#best?.at ?? -1)) this.#best = this.saveState(thread);
        thread = undefined;
      }
    }
    this.path?.moveTo(undefined);
    if (scouting?.restOf(this.#region).isOpen) {
      scouting.keep(this.#region, this.#start, run.cut);
      run.hitEnd = true;
    }
    const isSettled = !run.cut && !(run.partial && run.hitEnd);
    return this.#best && isSettled ? this.#win(this.resume(this.#best)) : this.#end(-1);
  }

  #end(end: number): number {
    this.memory.release();
    this.at = end;
    return -1;
  }

  /** Whether nothing that the search could still find would take the place of this match. */
  #isFinal({ at }: Thread): boolean {
    const { program, run } = this;
    return !program.longest || (at === run.input.length && !run.partial && !program.cuts);
  }

  #win(thread: Thread): number {
    if (this.program.replay < 0) return this.#end(thread.at);
    this.#replaying = true;
    prescribe(this.run, optionsIn(thread.decisions));
    copyState(this.#before, this.run);
    this.at = this.#start;
    this.depth = thread.call.depth;
    return this.program.replay;
  }
}

/** The `start` of the op that drives a search. */
export const searchWith =
  (program: SearchProgram) =>
  (run: Run, at: number, depth: number, watcher?: Watcher, from?: Resumption): Driver =>
    new Searcher(program, run, at, depth, watcher, from);
