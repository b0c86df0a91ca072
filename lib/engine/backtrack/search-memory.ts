// What a backtracking search remembers, so that it does no work twice.
import { keyOfCaptures } from '../match/captures.js';
import type { Run } from '../match/run.js';
import type { SearchProgram, Step } from './steps.js';
import type { Call, Key, Thread } from './threads.js';

export class SearchMemory {
  /** The latest call of each routine, by `routineKey`. */
  readonly calls = new Map<Key, Call>();
  /** Whether the routine of a lookahead matched, by `routineKey`. It is `undefined` while that is being found out. */
  readonly lookaheads = new Map<Key, boolean | undefined>();

  constructor(
    private readonly program: SearchProgram,
    private readonly run: Run,
  ) {}

  /** Equal only for the same step, position, count and registers. */
  #keyOf(step: number, at: number, count: number): Key {
    const key = at * this.program.steps.length + step;
    if (!this.program.stateful) return count === 0 ? key : `${key} ${count}`;
    const { skipFrom, skipTo, indents, captures } = this.run;
    return `${key} ${count} ${skipTo === at ? skipFrom : ''} ${indents}${keyOfCaptures(captures)}`;
  }

  /** Equal only where the routine that the step enters would give the same ends, and report the same failures. */
  routineKey({ targets, shortestFirst }: Step, { at, notes }: Thread): Key {
    const key = this.#keyOf(targets[0], at, Number(shortestFirst));
    return notes?.setting ? `${notes.setting}/${key}` : key;
  }

  /**
   * Whether no thread of the same call has been where this one is. With no choice to go back to, only left recursion
   * could bring another thread here, so there is nothing to record.
   */
  isFirstVisit({ call, step, at, count }: Thread, hasChoices: boolean): boolean {
    if (!hasChoices && !call.visited && !call.leftRecursive) return true;
    call.visited ??= new Set();
    return call.visited.size < call.visited.add(this.#keyOf(step, at, count)).size;
  }

  /**
   * The call that the thread has to wait for, if its call is left recursive. That is a call of the same routine which
   * the thread is inside with nothing read since, or one that takes part in the left recursion of such a call.
   */
  leftRecursionOf({ targets }: Step, thread: Thread, key: Key): Call | undefined {
    const known = this.calls.get(key);
    let head = known?.head;
    while (head?.head) head = head.head;
    for (let { call } = thread; call.caller?.at === thread.at; call = call.caller.call) {
      if (this.program.steps[call.caller.step].type !== 'call') break;
      if (call.entry !== targets[0] && call !== head) continue;
      for (let inner = thread.call; inner !== call; inner = (inner.caller as Thread).call) {
        inner.head = call;
        this.calls.set(inner.key, inner);
      }
      return call.entry === targets[0] ? call : known;
    }
    return undefined;
  }
}
