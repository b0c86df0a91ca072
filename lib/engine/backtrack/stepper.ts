// What each step of a search does to a thread, and how the search goes back to a choice. searcher.ts takes the steps.
//
// Two things keep the time polynomial, as in a GLL parser. Within a call, no step is searched twice from one position.
// And a call that has found all its ends is never run again: later callers get those ends, in the same order.
// A left-recursive call waits for the ends of the call that it is inside, and gets each before that call's caller does.
import { ALL, NONE } from '../../atoms/mask.js';
import type { Run } from '../match/run.js';
import { copyState, State } from '../match/state.js';
import type { Watcher } from '../match/watcher.js';
import type { OpOf, Procedure, Resumption } from '../ops.js';
import { withOption } from './decisions.js';
import { Frontier, isLookahead } from './frontier.js';
import { OpenNote, WatchedPath } from './open-notes.js';
import { SearchMemory } from './search-memory.js';
import type { SearchProgram, SearchStep } from './steps.js';
import { Call, type CallResult, type SearchKey, Thread } from './threads.js';

/** What a step gives: the thread to go on with, or nothing to go back to the newest choice. */
type Next = Thread | undefined;

export class Stepper {
  protected readonly steps: readonly SearchStep[];
  protected readonly memory: SearchMemory;
  protected readonly path: WatchedPath | undefined;
  /** From this position on a watcher wants to see every attempt, however hopeless. */
  protected readonly floor: number;
  protected readonly frontier: Frontier | undefined;
  /** The same, if this is a scout. */
  protected readonly scouting: Frontier | undefined;
  readonly #choices: Thread[];

  constructor(
    readonly program: SearchProgram,
    protected readonly run: Run,
    start: number,
    protected readonly watcher: Watcher | undefined,
    resumption: Resumption | undefined,
  ) {
    this.steps = program.steps;
    this.memory = new SearchMemory(program, run, start);
    this.#choices = this.memory.choices;
    this.frontier = resumption && new Frontier(resumption, program.steps, this.memory);
    this.scouting = resumption?.keep && this.frontier;
    this.path = (watcher ?? resumption) && new WatchedPath(watcher);
    this.floor = this.scouting ? run.input.length : (watcher?.floor ?? Infinity);
  }

  protected begin(call: Call, entry: number): Next {
    if (this.frontier?.resume(call)) return undefined;
    return new Thread(entry, call.at, call, 0, undefined, call.caller?.notes, undefined);
  }

  protected afterPart(thread: Thread, end: number): Next {
    const { next, targets } = this.steps[thread.step];
    if (this.scouting && this.run.hitEnd) {
      this.run.hitEnd = this.run.cut = false;
      return this.scouting.putAside(thread);
    }
    if (end >= 0) return moved(thread, next, end);
    return targets.length > 0 ? this.resume(moved(thread, targets[0])) : undefined;
  }

  protected admits({ viable }: SearchStep, at: number): boolean {
    if (!viable || at >= this.floor || viable[this.run.slot(at)] === 1) return true;
    if (at > this.run.far) this.run.far = at;
    return false;
  }

  /** It never looks at the end of the input, which would make a stream wait for more. */
  #admitsSecond({ viableSecond }: SearchStep, at: number): boolean {
    const { run } = this;
    return !viableSecond || at >= this.floor || at >= run.input.length || viableSecond[run.slot(at)] === 1;
  }

  protected saveState(thread: Thread): Thread {
    if (this.program.stateful) thread.state = copyState(this.run, new State());
    return thread;
  }

  protected resume(thread: Thread): Thread {
    if (thread.state) copyState(thread.state, this.run);
    this.path?.moveTo(thread.notes);
    return thread;
  }

  /** After a `commit` has failed, the search goes straight back to the innermost lookahead, if there is one. */
  protected goBack(): Next {
    const choice = this.run.cut ? this.#innermostLookahead() : this.memory.takeChoice();
    return choice && this.resume(choice);
  }

  /** Drops the choices down to the thread that waits for the innermost lookahead, and gives that. */
  #innermostLookahead(): Next {
    const index = this.#choices.findLastIndex(({ option, step }) => option === 1 && isLookahead(this.steps[step]));
    return index < 0 ? undefined : this.memory.dropChoices(index);
  }

  protected take(step: SearchStep, thread: Thread): Next {
    const { run } = this;
    switch (step.type) {
      case 'fork':
      case 'round':
        return thread.option > 0 || this.memory.isFirstVisit(thread) ? this.#fork(step, thread) : undefined;
      case 'call':
        return thread.option > 0 || this.memory.isFirstVisit(thread) ? this.#call(step, thread) : undefined;
      case 'return':
        return this.#return(thread);
      case 'act': {
        const op = step.op as OpOf<'act'>;
        const from = (thread.caller as Thread).at;
        const end = op.act(run, from, thread.at);
        this.watcher?.tried(op, from, thread.at, end);
        if (end >= 0) break;
        run.far = Math.max(run.far, thread.at);
        return undefined;
      }
      case 'captures':
        run.captures = thread.caller?.state?.captures;
        break;
      case 'indents':
        run.indents = thread.caller?.state?.indents ?? run.indents;
        break;
      case 'open':
        this.#open(step, thread);
        break;
      case 'close':
        this.#close(thread, thread.at);
        break;
      default:
        step.type satisfies 'present' | 'absent' | 'commit' | 'part';
        return thread.option === 0 ? this.#lookAhead(step, thread) : this.#afterLookahead(thread, false);
    }
    return moved(thread, step.next);
  }

  #open({ op }: SearchStep, thread: Thread): void {
    if (!this.path || !op) return;
    thread.notes = new OpenNote(op, thread.at, thread.notes, thread.step);
    this.path.moveTo(thread.notes);
  }

  #close(thread: Thread, end: number): void {
    this.path?.close(end);
    thread.notes = thread.notes?.outer;
  }

  /** The first target from `option` on that is worth trying, or -1. */
  #optionFrom({ type, targets, min, max }: SearchStep, { at, count }: Thread, option: number): number {
    for (let index = option; index < targets.length; index++) {
      const allowed = type === 'fork' || (index === 0 ? count < max : count >= min);
      const target = this.steps[targets[index]];
      if (allowed && this.admits(target, at) && this.#admitsSecond(target, at + 1)) return index;
    }
    return -1;
  }

  #fork(step: SearchStep, thread: Thread): Next {
    const option = this.#optionFrom(step, thread, thread.option);
    if (option < 0) return undefined;
    const later = this.#optionFrom(step, thread, option + 1);
    if (later >= 0) {
      const choice = this.saveState(thread.copy());
      choice.option = later;
      this.#choices.push(choice);
    }
    // A loop with no upper limit stops counting just past its least, so that later rounds are all alike.
    if (step.type === 'round')
      thread.count = option === 1 ? 0 : Math.min(thread.count + 1, step.max < Infinity ? step.max : step.min + 1);
    if (this.program.replay >= 0) thread.decisions = withOption(thread.decisions, option);
    return moved(thread, step.targets[option]);
  }

  #enter(step: SearchStep, caller: Thread, key: SearchKey): Next {
    const { run } = this;
    const call = new Call(
      step.targets[0],
      key,
      caller.at,
      caller,
      caller.call.depth + Number(step.nests),
      this.#choices.length,
    );
    if (call.depth > run.maxDepth) {
      const first = step.viable?.[run.slot(caller.at)] === 0 ? NONE : ALL;
      run.tooDeep({ first } as Procedure, caller.at, call.depth);
    }
    this.memory.begin(call, isLookahead(step));
    return this.begin(call, call.entry);
  }

  #call(step: SearchStep, thread: Thread): Next {
    this.saveState(thread);
    const key = this.memory.routineKey(step, thread);
    const recursion = this.memory.leftRecursionOf(step, thread, key);
    const known = recursion ?? this.memory.calls.get(key);
    const rest = known && this.scouting?.restOf(known);
    if (rest && recursion) rest.isLeftRecursive = true;
    else if (rest?.isOpen && !known?.head) return this.scouting?.putAside(thread);
    if (recursion) recursion.leftRecursive = [...(recursion.leftRecursive ?? []), thread];
    else if (!known || known.head || (!known.isComplete && thread.option > 0)) return this.#enter(step, thread, key);
    else if (!known.isComplete) {
      // Its results so far come first in any case. Only if they all fail is the routine run again for the others.
      const again = thread.copy();
      again.option = 1;
      this.#choices.push(again);
    }
    for (const result of (known as Call).results.toReversed()) this.#offer(result, thread);
    this.memory.account(thread.at);
    return undefined;
  }

  /** Makes it the newest choice that `caller` goes on from `result`. */
  #offer(result: CallResult, caller: Thread): void {
    const { next, min } = this.steps[caller.step];
    // A round has been counted before it runs. A loop without a count has a `min` of 0.
    const isIdleRound = result.at === caller.at && (min === 0 || caller.count > min);
    if (isIdleRound || !this.admits(this.steps[next], result.at)) return;
    const decisions = result.decisions ? { newest: result.decisions, older: caller.decisions } : caller.decisions;
    const thread = new Thread(next, result.at, caller.call, caller.count, decisions, caller.notes, result.state);
    thread.caller = caller;
    this.#choices.push(thread);
  }

  #return(thread: Thread): Next {
    const { call } = thread;
    const caller = call.caller as Thread;
    const { type, shortestFirst } = this.steps[caller.step];
    if (type !== 'call') {
      this.memory.dropChoices(call.height - 1);
      return this.#afterLookahead(this.resume(caller), true);
    }
    if (!this.memory.isFirstVisit(thread)) return undefined;
    const result = { at: thread.at, decisions: thread.decisions, state: this.saveState(thread).state };
    this.scouting?.add(thread);
    this.memory.addResult(call, result, thread.at === caller.at);
    if (!shortestFirst) this.#offer(result, caller);
    for (const waiting of call.leftRecursive ?? []) this.#offer(result, waiting);
    if (shortestFirst) this.#offer(result, caller);
    return undefined;
  }

  /** The thread waits among the choices, to go on once the routine has matched or has no choice left. */
  #lookAhead(step: SearchStep, thread: Thread): Next {
    this.#open(step, thread);
    const key = this.memory.routineKey(step, thread);
    // A lookahead that meets itself has not matched so far. A `commit` leaves the verdict to the outer one.
    if (this.memory.lookaheads.has(key))
      return this.#conclude(step, thread, this.memory.lookaheads.get(key) ?? step.type === 'commit');
    this.memory.lookaheads.set(key, undefined);
    const waiting = this.saveState(thread.copy());
    waiting.option = 1;
    this.#choices.push(waiting);
    return this.#enter(step, waiting, key);
  }

  #afterLookahead(thread: Thread, matched: boolean): Next {
    const step = this.steps[thread.step];
    this.memory.lookaheads.set(this.memory.routineKey(step, thread), matched);
    return this.#conclude(step, thread.copy(), matched);
  }

  #conclude({ type, next, op }: SearchStep, thread: Thread, matched: boolean): Next {
    const passes = matched !== (type === 'absent');
    this.run.cut = type === 'commit' && !passes;
    if (op) this.#close(thread, passes ? thread.at : -1);
    return passes ? moved(thread, next) : undefined;
  }
}

function moved(thread: Thread, step: number, at = thread.at): Thread {
  thread.step = step;
  thread.at = at;
  thread.option = 0;
  return thread;
}
