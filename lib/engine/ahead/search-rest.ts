// What is still to come inside `backtracking`. There the interpreter has a single frame, and the search's thread and
// its callers say what is open.
import type { SearchStep } from '../backtrack/steps.js';
import type { Thread } from '../backtrack/threads.js';
import type { Op } from '../ops.js';
import { joined, type MadeUpText, NO_TEXT, ShortestTexts, shortestOf } from './made-up-text.js';

/** Counts above this are not told apart, which bounds the states of a counted loop. */
const MOST_ROUNDS = 64;

/** The shortest text from each step of one search program to the end of the step's routine. */
export class SearchRest {
  /** By step and count of rounds. */
  readonly #states = new ShortestTexts<number>((state) => this.#measure(state));

  constructor(
    private readonly steps: readonly SearchStep[],
    private readonly parts: readonly Op[],
    private readonly shortest: (op: Op) => MadeUpText | undefined,
  ) {}

  /** What has to follow the part that `thread` is running, up to the end of the region. */
  after(thread: Thread): MadeUpText | undefined {
    const rests: (MadeUpText | undefined)[] = [];
    for (let open: Thread | undefined = thread; open; open = open.call.caller) {
      const { type, next } = this.steps[open.step];
      if (type === 'absent') return undefined;
      // The steps after a `commit` read its text again, so counting them would count that text twice.
      if (type !== 'commit') rests.push(this.from(next, open.count));
    }
    return joined(rests);
  }

  from(step: number, count = 0): MadeUpText | undefined {
    const { known } = this.#states;
    const settled = known.size;
    this.#lookUp(step, count);
    if (known.size === settled) return this.#lookUp(step, count);
    // Measuring a state adds those that it leads to, and a Map's iterator goes on to them.
    let index = 0;
    for (const state of known.keys()) if (index++ >= settled) this.#measure(state);
    this.#states.settle(settled);
    return this.#lookUp(step, count);
  }

  #lookUp(step: number, count: number): MadeUpText | undefined {
    return this.#states.get(step + this.steps.length * Math.min(count, MOST_ROUNDS));
  }

  #measure(state: number): MadeUpText | undefined {
    const count = Math.floor(state / this.steps.length);
    const { type, next, targets, part, min } = this.steps[state % this.steps.length];
    switch (type) {
      case 'return':
        return NO_TEXT;
      case 'part':
        return joined([this.shortest(this.parts[part]), this.#lookUp(next, count)]);
      case 'fork':
        return shortestOf(targets.map((target) => this.#lookUp(target, count)));
      case 'round':
        return count < Math.min(min, MOST_ROUNDS) ? this.#lookUp(targets[0], count + 1) : this.#lookUp(targets[1], 0);
      case 'call':
        return joined([this.#lookUp(targets[0], 0), this.#lookUp(next, count)]);
      default:
        return this.#lookUp(next, count);
    }
  }
}
