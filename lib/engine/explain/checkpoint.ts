// Goes on with a parse from near an offset, at a cost that does not depend on the text before it. Errors, recovery,
// completion and repair all stand on this. prefix.ts says how it works.
import type { Source } from '../../text/source.js';
import { namedEngine } from '../choose-engine.js';
import { type Mode, TAIL, VOID } from '../lower/modes.js';
import type { Interpreter } from '../match/interpreter.js';
import { Memo } from '../match/memo.js';
import { DEFAULT_MAX_DEPTH, type Run } from '../match/run.js';
import { forgetLastSubject } from '../match/text.js';
import type { Op } from '../ops.js';
import type { Program } from '../program.js';
import type { Settings } from '../settings.js';
import { Explainer } from './explainer.js';
import type { Failure } from './failure-tree.js';
import { FastForward } from './fast-forward.js';
import { keywordsOf } from './misspelling.js';
import { Prefix } from './prefix.js';
import { type Parse, Rereader, type Verdict } from './rereader.js';

/**
 * What is open at the end of a step is read twice, so a long move is made in steps. Each costs a scout, though, so
 * there are only so many to a text, and fewer where scouts are dear.
 */
const STEPS = 16;
const SHORTEST_STEP = 4096;
/** Moving back undoes whole steps, so the last is short. */
const LAST_STEP = 1024;
/** The search for a failure starts with a step of this length. */
const FIRST_STEP = 256;

/** Gives up, by throwing its class, after a few hundred attempts. */
class Glance extends Explainer {
  #left = 500;

  override tried(op: Op, from: number, to: number, end: number): void {
    if (this.#left-- === 0) throw Glance;
    super.tried(op, from, to, end);
  }
}

/** A place in a parse. Each text that it is given must agree with the one before up to `offset`. */
export class Checkpoint extends Rereader {
  /** Where `moveTo` has put it. A watcher's floor must be beyond this. */
  offset = 0;
  readonly #prefix: Prefix;

  constructor(
    program: Program,
    source: Source,
    settings: Settings & Pick<Parse, 'partial' | 'start' | 'captures'> = {},
    mode: Mode = VOID | TAIL,
  ) {
    const maxDepth = settings.maxDepth ?? DEFAULT_MAX_DEPTH;
    super(program.root('explaining', mode), keywordsOf(program.analysis), { ...settings, source, maxDepth });
    const fast = new FastForward(
      program.lowering('explaining'),
      program.lowering('forwarding'),
      source,
      namedEngine(settings.engine),
      (text, depth) => this.runOn(text, true, depth),
    );
    this.#prefix = new Prefix(fast, this.root, this.start);
  }

  /** Moves forwards or back. `text` has to agree with the one before only up to the lower of the two offsets. */
  override moveTo(text: string, offset: number): void {
    const prefix = this.#prefix;
    // A run on the prefix needs a character after it, and the first half of a surrogate pair may be cut off.
    const limit = Math.min(offset, text.length - 2);
    this.offset = offset;
    prefix.retreat(limit > this.start ? limit : 0);
    for (let to = Math.max(prefix.limit, this.start); to < limit; ) {
      to = this.#stepFrom(to, text, limit);
      prefix.advance(text, to);
    }
  }

  /** Moves on to just before the furthest failure of `text` and gives that, or nothing if the text is accepted. */
  nextFailure(text: string): Failure | undefined {
    const { end, failure = { rank: this.start, place: this.start } } = this.furthest(text, this.offset + 1);
    return end < 0 ? failure : undefined;
  }

  override furthest(text: string, guess: number, lowest = this.start): Verdict {
    // A glance finds a failure that is close by, or that a comment left open has put at the end of the text.
    try {
      const verdict = this.attempt(text, Math.max(guess, this.offset + 1, lowest), undefined, Glance);
      return verdict.failure || verdict.end > this.start ? verdict : super.furthest(text, verdict.far, lowest);
    } catch (thrown) {
      if (thrown !== Glance) throw thrown;
    }
    // Otherwise it steps on until the whole parse is decided, which shows where the failure is.
    const prefix = this.#prefix;
    const last = text.length - 2;
    this.moveTo(text, guess - 1);
    for (let step = FIRST_STEP; prefix.far === undefined && Math.max(this.offset, this.start) < last; step *= 4) {
      const from = Math.max(this.offset, this.start);
      this.offset = Math.min(from + step, from + this.#longestStep(text), last);
      prefix.advance(text, this.offset);
    }
    return super.furthest(text, prefix.far ?? text.length, lowest);
  }

  protected override prepare(interpreter: Interpreter): void {
    // A repeat is charged by the text that it spans, which says nothing of its cost here.
    interpreter.run.memo = new Memo(0);
    interpreter.prefix = this.#prefix;
  }

  override watch<Made extends Interpreter>(text: string, create: (run: Run) => Made, mayGoOn?: boolean): Made {
    try {
      return super.watch(text, create, mayGoOn);
    } finally {
      this.#prefix.fast.rest();
      forgetLastSubject();
    }
  }

  #longestStep(text: string): number {
    return Math.max(SHORTEST_STEP, Math.floor(text.length / STEPS), 8 * this.#prefix.burden);
  }

  #stepFrom(from: number, text: string, limit: number): number {
    const to = from + this.#longestStep(text);
    return limit - from > 2 * LAST_STEP ? Math.min(to, limit - LAST_STEP) : limit;
  }
}
