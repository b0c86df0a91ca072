// What a grammar does with the text before a limit, kept so that a run from the root can jump over it.
//
// A call, or a stretch of rounds of a loop or a left recursion, is *decided* if it never looked at the limit. It then
// ends alike in every text with this prefix, and nothing in it fails beyond the limit. A run that jumps over all that
// is decided interprets only the constructs that are open at the limit, so its cost is that of their depth.
//
// Decisions come from runs on the text cut at the limit, where `hitEnd` tells what has looked at it. Most are made by
// fast-forward.ts when an interpreter asks. What that leaves to the interpreter is noted by a *scout*: an interpreter
// that runs after each move of the limit, until it first looks at it.
import { CAPTURES, INDENTS, USES_PENDING } from '../../atoms/analysis/effects.js';
import { cached } from '../../text/cached.js';
import { MARKS } from '../match/buffers.js';
import { keyOfCaptures } from '../match/captures.js';
import { Interpreter } from '../match/interpreter.js';
import type { Run } from '../match/run.js';
import { copyState, Outcome } from '../match/state.js';
import type { Op, OpOf, Resumption } from '../ops.js';
import { type FastForward, REACHED_LIMIT, type Stretch } from './fast-forward.js';

interface Decision extends Stretch {
  /** The limit under which it was made. */
  readonly limit: number;
  /** What was known before, which holds again once the limit has moved back. */
  readonly older: Decision | undefined;
}

/** Holds what is known of one op, at one position and in one state. */
export interface Slot {
  decision: Decision | undefined;
  /** The number of the latest move after which a scout has been here. */
  scouted: number;
}

const noSlots = (): Map<number | string, Slot> => new Map();
const emptySlot = (): Slot => ({ decision: undefined, scouted: 0 });

export class Prefix {
  /** No decision has looked at this position, or beyond. */
  limit = 0;
  /** If the whole parse is decided: roughly where it failed or ended. */
  far: number | undefined;
  /** Roughly what a scout has to do again: the frames that are open, and the text that a search cannot jump over. */
  burden = 0;
  readonly #slots = new Map<Op, Map<number | string, Slot>>();
  /** The slot of each decision, oldest first, and so in the order of their limits. */
  readonly #journal: Slot[] = [];
  readonly #pendings = new Map<object | undefined, number>();
  #moves = 0;
  #scout: Run | undefined;
  #searchedFrom = Infinity;

  constructor(
    readonly fast: FastForward,
    private readonly root: Op,
    private readonly start: number,
  ) {}

  /** Forgets what depends on the text from `offset` on. The limit then falls below `offset`, and must be advanced. */
  retreat(offset: number): void {
    const journal = this.#journal;
    if (this.limit <= offset) return;
    for (let slot = journal.at(-1); slot?.decision && slot.decision.limit >= offset; slot = journal.at(-1)) {
      slot.decision = slot.decision.older;
      journal.pop();
    }
    this.limit = journal.at(-1)?.decision?.limit ?? 0;
    this.far = undefined;
  }

  /** Moves the limit on in `text`, and sends a scout. */
  advance(text: string, limit: number): void {
    const { fast, limit: from } = this;
    this.limit = fast.cut(text, limit, from);
    this.#moves++;
    this.#searchedFrom = Infinity;
    const { run, at, height } = this.#send(this.root, this.start, 0);
    fast.rest();
    if (!run.hitEnd) this.far ??= Math.max(run.far, fast.far, at);
    this.burden = height + Math.max(limit - this.#searchedFrom, 0);
  }

  /** Sends a scout into `op`, with the registers of `like`, and gives it as it has stopped. */
  #send(op: Op, at: number, depth: number, like?: Run): Interpreter {
    const run = this.fast.newRun();
    const scout = new Interpreter(like ? copyState(like, run) : run, at, depth);
    this.#scout = run;
    scout.prefix = this;
    try {
      scout.match(op);
    } catch (thrown) {
      if (thrown !== REACHED_LIMIT) throw thrown;
    } finally {
      run.release(MARKS);
    }
    return scout;
  }

  /** The slot for `op` where the interpreter is, unless nothing can be known of it there. */
  slotOf(op: Op, { run, at, depth, searches, isInShortPart }: Interpreter): Slot | undefined {
    if (run.narrowed || isInShortPart) return undefined;
    if (run === this.#scout && run.hitEnd) {
      // A search goes on with its other threads.
      if (searches > 0) return undefined;
      throw REACHED_LIMIT;
    }
    if (at >= this.limit || (run.seeds?.at === at && this.fast.mayReadSeed(op))) return undefined;
    // A growth that goes on from a known round has another, and this one must stop at its first.
    if (op.type === 'grow' && op.once) return undefined;
    const pendings = this.#pendings;
    const { effects } = op;
    let state = effects & (CAPTURES | INDENTS) ? ` ${run.indents}${keyOfCaptures(run.captures, this)}` : '';
    if (effects & INDENTS) state += ` ${run.trim(0, at)}`;
    if (effects & USES_PENDING) {
      if (!pendings.has(run.pending)) pendings.set(run.pending, pendings.size);
      state += ` ${pendings.get(run.pending)}`;
    }
    const name = state ? at + state : at;
    const slot = cached(cached(this.#slots, op, noSlots), name, emptySlot);
    // Only a scout can shorten these two, and one that stopped at an earlier option has not come here.
    if ((op.type === 'grow' || op.type === 'drive') && slot.scouted < this.#moves) {
      slot.scouted = this.#moves;
      if (run !== this.#scout) this.#send(op, at, depth, run);
    }
    return slot;
  }

  /** For the search that `slot` is for. */
  resumption(slot: Slot, run: Run): Resumption {
    const keep = (frontier: unknown, earliest: number): void => {
      this.#keep(slot, { outcome: Outcome.of(run, run.top, -1), rounds: 0, frontier });
      this.#searchedFrom = Math.min(this.#searchedFrom, earliest);
    };
    return { known: slot.decision?.frontier, keep: run === this.#scout ? keep : undefined };
  }

  /** What is known in `slot`. If nothing is, up to `most` rounds are tried at speed. */
  decide(slot: Slot, op: Op, interpreter: Interpreter, most = 1): Stretch | undefined {
    const stretch = slot.decision ? undefined : this.fast.match(op, interpreter, most);
    if (stretch) this.#keep(slot, stretch);
    return slot.decision;
  }

  /** Takes the interpreter over the decided rounds of a loop that has had `count`, and gives the new count. */
  skipRounds(op: OpOf<'loop'>, interpreter: Interpreter, count: number): number {
    const first = this.slotOf(op, interpreter);
    let rounds = 0;
    for (let slot = first; slot; slot = this.slotOf(op, interpreter)) {
      const left = op.max - count - rounds;
      const stretch = this.decide(slot, op, interpreter, left);
      if (!stretch?.rounds || stretch.rounds > left) break;
      interpreter.at = stretch.outcome.replay(interpreter.run, interpreter.at, op.effects);
      rounds += stretch.rounds;
    }
    // The stretches are joined, so that their number does not grow with the moves of the limit.
    if (first?.decision && rounds > first.decision.rounds) this.note(first, interpreter.run, interpreter.at, rounds);
    return count + rounds;
  }

  /** Tells that an interpreter has matched what `slot` is for, or so many rounds of it. Only a scout can be believed. */
  note(slot: Slot, run: Run, end: number, rounds = 1): void {
    if (run === this.#scout && !run.hitEnd) this.#keep(slot, { outcome: Outcome.of(run, run.top, end), rounds });
  }

  #keep(slot: Slot, { outcome, rounds, frontier }: Stretch): void {
    const { limit } = this;
    const { decision } = slot;
    const replaces = decision?.limit === limit;
    slot.decision = { outcome, rounds, frontier, limit, older: replaces ? decision.older : decision };
    if (!replaces) this.#journal.push(slot);
  }
}
