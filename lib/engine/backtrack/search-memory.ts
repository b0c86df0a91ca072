// All that a backtracking search holds: the choices to come back to, and what it remembers so as to do no work twice.
// It keeps an estimate of their size. That is counted, not measured, so equal input meets the limit at the same place.
import { LimitError } from '../../text/errors.js';
import { keyOfCaptures } from '../match/captures.js';
import type { Run } from '../match/run.js';
import type { SearchProgram, SearchStep } from './steps.js';
import type { Call, CallResult, SearchKey, Thread } from './threads.js';

// Roughly the bytes that each thing takes in V8, with the decisions and notes that it keeps alive.
const CHOICE = 200;
const OPEN_CALL = 450;
const ENDED_CALL = 200;
const RESULT = 130;
const ENTRY = 50;
const REGISTERS = 80;
const DECISION = 16;
const CALL_DECISIONS = 80;
/** What a watcher makes of an attempt. */
const FAILURE = 300;

/**
 * Each time the search has got this much further than ever before, it forgets the ended calls that began more than this
 * far back. Between two such times nothing is forgotten, so the time stays polynomial.
 */
const HORIZON = 32_768;

export class SearchMemory {
  /** Newest last. */
  readonly choices: Thread[] = [];
  /** The latest call of each routine, by `routineKey`. */
  readonly calls = new Map<SearchKey, Call>();
  /** Whether the routine of a lookahead matched, by `routineKey`. It is `undefined` while that is being found out. */
  readonly lookaheads = new Map<SearchKey, boolean | undefined>();
  /** The calls that may get more results, oldest first. */
  readonly #open: Call[] = [];
  /** The bytes that the searches around this one hold. */
  readonly #outer: number;
  /** The bytes of all but the choices. */
  #bytes = 0;
  #nextSweep: number;
  readonly #registers: number;

  constructor(
    private readonly program: SearchProgram,
    private readonly run: Run,
    start: number,
  ) {
    this.#nextSweep = start + 2 * HORIZON;
    this.#outer = run.searchBytes;
    this.#registers = program.stateful ? REGISTERS : 0;
  }

  /** Brings the run's count up to date, and refuses to go on from `at` if that is too much. */
  account(at: number): void {
    const { run } = this;
    run.searchBytes = this.#outer + this.#bytes + this.choices.length * (CHOICE + this.#registers);
    if (run.searchBytes <= run.maxSearchMemory * 2 ** 20) return;
    const problem = `backtracking needs more than ${run.maxSearchMemory} MB for this input`;
    throw new LimitError(`${problem}; raise maxSearchMemory to allow more`, 'maxSearchMemory', {
      source: run.source,
      offset: at,
    });
  }

  /** Takes all of it off the run's count. */
  release(): void {
    this.run.searchBytes = this.#outer;
  }

  noteWatchedAttempt(): void {
    this.#bytes += FAILURE;
  }

  /** Equal only for the same step, `place`, count and registers. */
  #keyOf(step: number, at: number, count: number, place = at): SearchKey {
    const key = place * this.program.steps.length + step;
    if (!this.program.stateful) return count === 0 ? key : `${key} ${count}`;
    const { skipFrom, skipTo, indents, captures } = this.run;
    return `${key} ${count} ${skipTo === at ? skipFrom : ''} ${indents}${keyOfCaptures(captures, this.run)}`;
  }

  /** Equal only where the routine that the step enters would give the same ends, and report the same failures. */
  routineKey({ targets, shortestFirst }: SearchStep, { at, notes }: Thread): SearchKey {
    const key = this.#keyOf(targets[0], at, Number(shortestFirst));
    return notes?.setting ? `${notes.setting}/${key}` : key;
  }

  /**
   * Whether no thread of the same call has been where this one is. With no choice to go back to, only left recursion
   * could bring another thread here, so there is nothing to record.
   */
  isFirstVisit({ call, step, at, count }: Thread): boolean {
    if (this.choices.length > 0 || call.visited || call.leftRecursive) {
      const key = this.#keyOf(step, at, count, at >> 5);
      call.visited ??= new Map();
      const bits = call.visited.get(key) ?? 0;
      const bit = 1 << (at & 31);
      if (bits & bit) return false;
      call.visited.set(key, bits | bit);
      if (bits === 0) this.#charge(call, sizeOf(key));
    }
    if (this.program.replay >= 0) this.#bytes += this.program.steps[step].type === 'call' ? CALL_DECISIONS : DECISION;
    return true;
  }

  #charge(call: Call, bytes: number): void {
    call.bytes += bytes;
    this.#bytes += bytes;
  }

  /** Notes a call that has just begun. */
  begin(call: Call, isLookahead: boolean): void {
    if (call.at > this.#nextSweep) this.#forgetBefore(call.at - HORIZON);
    this.#open.push(call);
    this.#charge(call, OPEN_CALL + this.#registers);
    // Without a choice to go back to, no thread can call it here again, unless it reads nothing: see `addResult`.
    if (isLookahead) this.#bytes += sizeOf(call.key);
    else if (call.height > 0) this.#remember(call);
  }

  #remember(call: Call): void {
    if (this.calls.size < this.calls.set(call.key, call).size) this.#keep(call, ENDED_CALL + sizeOf(call.key));
  }

  #keep(call: Call, bytes: number): void {
    call.keptBytes += bytes;
    this.#bytes += bytes;
  }

  #forgetBefore(position: number): void {
    this.#nextSweep = position + 2 * HORIZON;
    for (const call of this.calls.values()) {
      if (call.at >= position || call.caller) continue;
      this.calls.delete(call.key);
      this.#bytes -= call.keptBytes;
    }
  }

  addResult(call: Call, result: CallResult, isEmpty: boolean): void {
    // A first `push` would reserve room for 16 more.
    if (call.results.length > 0) call.results.push(result);
    else call.results = [result];
    if (call.height > 0 || isEmpty) this.#keep(call, RESULT + this.#registers);
    else this.#charge(call, RESULT + this.#registers);
    if (isEmpty && call.height === 0) this.#remember(call);
  }

  /** Takes the newest choice, and ends the calls that have no thread left. They have all their results. */
  takeChoice(): Thread | undefined {
    const { choices } = this;
    const choice = choices.pop();
    // A call with a head may have been ended already, and then those before it may still be around it.
    if (choice) this.#endCalls(choices.length + Number(choice.call.head !== undefined), true, choice.call);
    return choice;
  }

  /** Drops the choices from `index` on, and gives the first of them. The calls among them stay incomplete. */
  dropChoices(index: number): Thread | undefined {
    const choice = this.choices[index];
    this.choices.length = index;
    this.#endCalls(index + 1, false);
    return choice;
  }

  /** Ends the calls that began after `running`, with `height` choices or more. */
  #endCalls(height: number, areComplete: boolean, running?: Call): void {
    const open = this.#open;
    for (let call = open.at(-1); call && call !== running && call.height >= height; call = open.at(-1)) {
      open.pop();
      call.isComplete = areComplete;
      // Its threads may be waiting for the left recursion around it.
      if (call.head) continue;
      this.#bytes -= call.bytes;
      call.caller = call.visited = call.leftRecursive = undefined;
    }
  }

  /**
   * The call that the thread has to wait for, if its call is left recursive. That is a call of the same routine which
   * the thread is inside with nothing read since, or one that takes part in the left recursion of such a call.
   */
  leftRecursionOf({ targets }: SearchStep, thread: Thread, key: SearchKey): Call | undefined {
    const known = this.calls.get(key);
    let head = known?.head;
    while (head?.head) head = head.head;
    for (let { call } = thread; call.caller?.at === thread.at; call = call.caller.call) {
      if (this.program.steps[call.caller.step].type !== 'call') break;
      if (call.entry !== targets[0] && call !== head) continue;
      for (let inner = thread.call; inner !== call; inner = (inner.caller as Thread).call) {
        inner.head = call;
        this.#remember(inner);
      }
      return call.entry === targets[0] ? call : known;
    }
    return undefined;
  }
}

const sizeOf = (key: SearchKey): number => (typeof key === 'number' ? ENTRY : 2 * ENTRY + key.length);
