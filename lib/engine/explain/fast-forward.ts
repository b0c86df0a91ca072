// Matches calls and rounds of loops for prefix.ts, on a text that is cut at a limit, as fast as a parse does: with
// the passes, and compiled once that is worth it.
//
// Whatever looks at the limit is given up, and left to the interpreter. So that its parts are not tried and given up
// in turn, level by level, nothing is tried again at, or on into, a position where a recursive call was open at that moment.
import { DYNAMIC } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { isStackOverflow } from '../../text/errors.js';
import type { Source } from '../../text/source.js';
import { compiles, type Engine } from '../choose-engine.js';
import { Emitter } from '../emit/emitter.js';
import { evaluate } from '../evaluate.js';
import type { Lowering } from '../lower/lowering.js';
import { VOID } from '../lower/modes.js';
import { MARKS } from '../match/buffers.js';
import { Interpreter } from '../match/interpreter.js';
import type { Matcher } from '../match/memo.js';
import type { Run } from '../match/run.js';
import { SPARE_BYTES, writeSlots } from '../match/slots.js';
import { copyState, Outcome, State } from '../match/state.js';
import { padded } from '../match/text.js';
import { type Driver, type Op, op } from '../ops.js';
import { CHARACTERS_PER_NODE } from '../program.js';
import { withText } from './parse-error.js';

/** Is thrown to stop a run that has looked at the limit. */
export const REACHED_LIMIT = {};

/** The outcome of a call, or of so many rounds of a loop. With no rounds, the next is for the interpreter. */
export interface Stretch {
  readonly outcome: Outcome;
  readonly rounds: number;
  /** What is left of a search that is not decided. */
  readonly frontier?: unknown;
}

/** Runs one part up to `most` times, while it gets on and does not look at the limit. */
class Rounds implements Driver {
  count = -1;
  /** What the latest round gave. */
  end = -1;
  /** The registers at `at`. */
  readonly state = new State();

  constructor(
    private readonly run: Run,
    private readonly part: number,
    private readonly most: number,
    public at: number,
    readonly depth: number,
  ) {}

  next(end: number): number {
    this.end = end;
    if (this.count >= 0 && (end <= this.at || this.run.hitEnd)) return -1;
    this.at = end;
    copyState(this.run, this.state);
    return ++this.count < this.most ? this.part : -1;
  }
}

/** A grammar's procedures and bodies of loops, as the parts of one op. */
class Parts {
  /** By the op that an interpreter meets. */
  readonly known = new Map<Op, { facts: Facts; number: number }>();
  readonly op: Op;
  /** Drives the next match of `op`. */
  rounds: Rounds | undefined;
  compiled: Matcher | undefined;
  /** How many more characters may be interpreted before compiling would have been cheaper. */
  allowance: number;

  constructor(watched: Lowering, fast: Lowering) {
    const ops: Op[] = [];
    const { all } = watched.analysis;
    for (const facts of all) {
      const lowered = watched.lower(facts, VOID);
      const met = lowered.type === 'seeded' ? lowered.body : lowered;
      if (met.type === 'call' || facts.parents.some(({ node }) => node.kind === 'repeat')) {
        const part = { facts, number: ops.push(fast.lower(facts, VOID)) - 1 };
        this.known.set(met, part).set(lowered, part);
      }
    }
    this.op = op({ type: 'drive', start: () => this.rounds as Rounds, ops });
    this.allowance = CHARACTERS_PER_NODE * all.length;
  }
}

const knownParts = /* @__PURE__ */ new WeakMap<Lowering, Parts>();

export class FastForward {
  /** Roughly how far it has got since the last `cut`. */
  far = 0;
  readonly #parts: Parts;
  /** Where something started that has been given up. */
  readonly #open = new Set<number>();
  #source: Source;
  /** The slots of the text, and how many of them are right. */
  #bytes = new Uint8Array(0);
  #loaded = 0;
  /** The run's own, which it gets back before it is released. */
  #spareBytes: Uint8Array = this.#bytes;
  /** Lasts from one match to the next, for the sake of its memo. */
  #run: Run | undefined;
  /** The start of the latest recursive call at each depth, counted from that of the match. */
  readonly #starts: number[] = [];

  /**
   * @param watched the lowering whose ops it is asked about
   * @param runOn makes a run on a text that may go on
   */
  constructor(
    watched: Lowering,
    fast: Lowering,
    private readonly original: Source,
    private readonly engine: Engine | undefined,
    private readonly runOn: (source: Source, maxDepth?: number) => Run,
  ) {
    this.#parts = knownParts.get(watched) ?? new Parts(watched, fast);
    knownParts.set(watched, this.#parts);
    this.#source = original;
  }

  /** Whether `op` may be part of a left recursion. A "no" is certain. */
  mayReadSeed(op: Op): boolean {
    const facts = op.type === 'call' ? op.procedure.facts : op.type === 'loop' && this.#parts.known.get(op.body)?.facts;
    return !facts || facts.cycle !== undefined || (facts.effects & DYNAMIC) !== 0;
  }

  /**
   * Takes `text` up to `limit`, which is less than its length, and gives where it has really been cut.
   * @param same how far it agrees with the last one
   */
  cut(text: string, limit: number, same: number): number {
    const end = limit - Number(/[\ud800-\udbff]/.test(text[limit - 1]));
    this.#source = withText(this.original, text.slice(0, end));
    padded.set(this.#source, text.slice(0, end + 1));
    this.#loaded = Math.min(this.#loaded, same);
    this.#parts.allowance -= end - same;
    this.far = 0;
    return end;
  }

  /** A run on the text as it has been cut. */
  newRun(): Run {
    return this.runOn(this.#source);
  }

  /** Gives up its buffers until the next match. */
  rest(): void {
    if (!this.#run) return;
    this.#run.bytes = this.#spareBytes;
    this.#run.release(MARKS);
    this.#run = undefined;
  }

  /** Matches a call, or up to `most` rounds of a loop, from where the interpreter is. */
  match(asked: Op, interpreter: Interpreter, most: number): Stretch | undefined {
    const parts = this.#parts;
    const { at, depth } = interpreter;
    const part = parts.known.get(asked.type === 'loop' ? asked.body : asked);
    if (!part || this.#open.has(at)) return undefined;
    this.#run ??= this.#start(at, interpreter.run.maxDepth);
    const run = this.#run;
    const rounds = new Rounds(run, part.number, most, at, depth);
    run.restart();
    copyState(interpreter.run, run);
    parts.rounds = rounds;
    let stopped = true;
    try {
      if (run.loaded > 0) (parts.compiled as Matcher)(run, at, depth);
      else new Interpreter(run, at, depth).match(parts.op);
      stopped = run.hitEnd;
    } catch (thrown) {
      if (thrown !== REACHED_LIMIT && !isStackOverflow(thrown)) throw thrown;
    } finally {
      parts.rounds = undefined;
    }
    this.far = Math.max(this.far, run.far, rounds.at);
    if (stopped) {
      for (const start of [rounds.at, ...this.#starts.splice(0)]) this.#open.add(start);
      // `nested` has left its mark in the slots.
      if (run.narrowed) this.#loaded = 0;
      this.rest();
    }
    if (asked.type === 'call') return stopped ? undefined : { outcome: Outcome.of(run, 0, rounds.end), rounds: 1 };
    run.restart();
    return { outcome: Outcome.of(copyState(rounds.state, run), 0, rounds.at), rounds: rounds.count };
  }

  #start(from: number, maxDepth: number): Run {
    const parts = this.#parts;
    const { text } = this.#source;
    const run = this.runOn(this.#source, 0);
    run.onRecursion = (at, depth) => {
      const level = depth - (parts.rounds as Rounds).depth - 1;
      if ((run.partial && run.hitEnd) || depth > maxDepth || (level === 0 && this.#open.has(at))) throw REACHED_LIMIT;
      this.#starts[level] = at;
    };
    run.trackAll(from);
    this.#spareBytes = run.bytes;
    if (!((this.engine || parts.allowance < 0) && compiles(this.engine))) return run;
    if (!parts.compiled) {
      const { source, constants } = new Emitter(false).program(parts.op);
      parts.compiled = evaluate(source, constants);
    }
    if (text.length + SPARE_BYTES > this.#bytes.length) {
      this.#bytes = new Uint8Array(Math.max(2 * text.length, this.original.text.length) + SPARE_BYTES);
      this.#loaded = 0;
    }
    writeSlots(text.slice(this.#loaded), this.#bytes.subarray(this.#loaded));
    run.bytes = this.#bytes;
    run.loaded = this.#loaded = text.length;
    return run;
  }
}
