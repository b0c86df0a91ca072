// Lets a search go on from a checkpoint (see explain/prefix.ts).
//
// A scout searches a text that is cut at a limit. It puts aside each thread that looks at the limit, and goes on as if
// that had failed. What is left of a call is a list, in the order of the search: the threads put aside, its results,
// and its calls of which the same is left. A later search starts each call from that list, and so passes over all that
// came to nothing. Of a lookahead or a left recursion no list is kept, and so it is searched again.
import type { Resumption } from '../ops.js';
import type { SearchMemory } from './search-memory.js';
import type { SearchStep } from './steps.js';
import { type Call, Thread } from './threads.js';

/** What is left of one call. */
interface RestOfCall {
  /** A thread that stands at a call may come with what is left of that. */
  readonly threads: [Thread, RestOfCall?][];
  /** Whether it has looked at the limit. */
  isOpen?: boolean;
  isLeftRecursive?: boolean;
}

export const isLookahead = ({ type }: SearchStep): boolean =>
  type === 'present' || type === 'absent' || type === 'commit';

function copyInto(call: Call, { step, at, count, notes, state, option, caller }: Thread): Thread {
  return Object.assign(new Thread(step, at, call, count, undefined, notes, state), { option, caller });
}

export class Frontier {
  /** The threads that come from an earlier scout, and have not run a part yet. */
  readonly resumed = new Map<Thread, RestOfCall | undefined>();
  readonly #rests = new Map<Call, RestOfCall>();
  /** Where the first thing starts that has to be searched again. */
  #earliest = Infinity;

  constructor(
    private readonly resumption: Resumption,
    private readonly steps: readonly SearchStep[],
    private readonly memory: SearchMemory,
  ) {}

  /** If what is left of `call` is known, makes that the newest choices. */
  resume(call: Call): boolean {
    const rest = call.caller ? this.resumed.get(call.caller) : (this.resumption.known as RestOfCall | undefined);
    if (!rest || rest.isLeftRecursive) return false;
    for (const [thread, inner] of rest.threads.toReversed()) {
      const copy = copyInto(call, thread);
      this.memory.choices.push(copy);
      this.resumed.set(copy, inner);
    }
    return true;
  }

  restOf(call: Call): RestOfCall {
    if (!this.#rests.has(call)) this.#rests.set(call, { threads: [] });
    return this.#rests.get(call) as RestOfCall;
  }

  /** Adds a thread, whose registers have been saved, to what is left of its call. */
  add(thread: Thread, inner?: RestOfCall): RestOfCall {
    const rest = this.restOf(thread.call);
    rest.threads.push([copyInto(thread.call, thread), inner]);
    return rest;
  }

  /** Puts aside a thread that has looked at the limit, or else the one that waits for the lookahead which it is in. */
  putAside(looked: Thread): undefined {
    const { steps, memory } = this;
    let lookahead: Call | undefined;
    for (let { call } = looked; call.caller; call = call.caller.call) {
      if (!isLookahead(steps[call.caller.step])) continue;
      memory.lookaheads.delete(call.key);
      lookahead = call;
    }
    let thread: Thread | undefined = looked;
    if (lookahead) {
      thread = (memory.dropChoices(lookahead.height - 1) as Thread).copy();
      if (steps[thread.step].op) thread.notes = thread.notes?.outer;
      this.#earliest = Math.min(this.#earliest, thread.at);
    }
    for (let inner: RestOfCall | undefined; thread; thread = thread.call.caller) {
      inner = this.add(thread, inner);
      if (inner.isLeftRecursive) this.#earliest = Math.min(this.#earliest, thread.call.caller?.at ?? Infinity);
      if (inner.isOpen) break;
      inner.isOpen = true;
    }
  }

  /** Hands over what is left of the search that began at `start`, unless a `commit` has ended it early. */
  keep(region: Call, start: number, isCut: boolean): void {
    this.resumption.keep?.(isCut ? this.resumption.known : this.restOf(region), isCut ? start : this.#earliest);
  }
}
