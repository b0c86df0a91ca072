// The state that both engines read and write while they match.
import { maskOf, slotOf } from '../../atoms/mask.js';
import { LimitError } from '../../text/errors.js';
import type { Source } from '../../text/source.js';
import type { Procedure } from '../ops.js';
import type { Rare } from '../tables.js';
import { ENTRY } from '../tape.js';
import { type Buffers, giveBack, largeArena, largeBytes, largeTape, MARKS, takeBuffers } from './buffers.js';
import type { Captured } from './captures.js';
import type { Memo } from './memo.js';
import type { Seed } from './seeds.js';
import { SPARE_BYTES, writeSlots } from './slots.js';

export { MARKS } from './buffers.js';

export const DEFAULT_MAX_DEPTH = 5000;

/** Set in a procedure's number in `tried`, this bit sends every call to the memo. No string is this long. */
export const TRACKED = 2 ** 30;

/** How far beyond `maxDepth` calls that are bound to fail may nest. */
const FUTILE_DEPTH = 100;
/** An input over this length costs too much to read twice. */
const LONG = 32_768;
const NO_ENTRIES = /* @__PURE__ */ new Int32Array(0);

/** All the state of one attempt to match. Each attempt has its own, so user code may parse again from inside one. */
export class Run {
  /** The source's text; under `nested`, only up to the end of the window. */
  input: string;
  /** The input's first `loaded` slots (see slots.ts): all of them, or none. */
  bytes: Uint8Array;
  loaded = 0;
  /** Where `startOfInput` holds. */
  inputStart: number;
  /** Whether `nested` has narrowed the input. */
  narrowed = false;
  /** If `narrowed`: gives the run its whole input again. */
  widen: ((run: Run) => void) | undefined;
  /** Whether more input may follow. */
  partial: boolean;
  /** If `partial`: whether the outcome might differ once more has come. */
  hitEnd = false;
  /** Roughly how far matching got. It only tells the explaining run where to start paying attention. */
  far = 0;
  /** The furthest start of a line whose indentation some block has accepted. */
  admitted = -1;
  /** Whether a `commit` has failed. */
  cut = false;

  tape: Int32Array;
  /** Holds the entries of remembered outcomes. */
  arena: Int32Array = NO_ENTRIES;
  arenaTop = 0;
  /** Whether the tape may hold entries that values/fold.ts has to resolve. */
  folds = false;
  rare: Rare | undefined = undefined;

  // Backtracking restores these.
  /** The length of the tape, in integers. */
  top = 0;
  /** The latest stretch of space that tokens skipped. */
  skipFrom = -1;
  skipTo = -1;
  captures: Captured | undefined = undefined;
  /** The width of each open level of indentation in brackets, a line feed, and the innermost level's text. */
  indents = '';
  /** What the innermost `precedence`, record or `anyOrder` has gathered: its operators, keys or parts. Never changed. */
  pending: object | undefined = undefined;

  /** The left recursions that are growing, innermost first. */
  seeds: Seed | undefined = undefined;
  /** Incremented on each read of a seed, so that a memo entry knows whether it depends on one. */
  clock = 0;
  /** For each procedure, one past the furthest position at which it was tried, perhaps with `TRACKED`. */
  readonly tried: Int32Array;
  memo: Memo | undefined = undefined;
  /** Tells a compiled procedure that the memo is calling it. */
  calledByMemo = false;
  /** Whether the memo may track procedures, which hides repeats that a tool may want to see. */
  mayTrack = true;
  /** If set, it is told of each recursive call beyond `maxDepth`, and there is no error. */
  onRecursion: ((at: number, depth: number) => void) | undefined = undefined;
  /** Roughly how much the backtracking searches that are under way hold. */
  searchBytes = 0;
  #trackedAll = false;
  /** Until they are released. */
  #buffers: Buffers | undefined;

  constructor(
    readonly source: Source,
    readonly maxDepth: number,
    partial = false,
    /** The parse's `context` option, which `where` and `dynamic` are shown. */
    readonly context: unknown = undefined,
    /** In megabytes. */
    readonly maxSearchMemory = 300,
  ) {
    this.input = source.text;
    this.inputStart = source.start;
    this.partial = partial;
    this.#buffers = takeBuffers();
    this.bytes = this.#buffers.bytes;
    this.tape = this.#buffers.tape;
    this.tried = this.#buffers.tried;
  }

  /** Gives up the buffers, of which it used the first `marks` of `tried`. The tape must not be read afterwards. */
  release(marks: number): void {
    if (!this.#buffers) return;
    this.tried.fill(0, 0, this.#trackedAll ? MARKS : marks);
    giveBack(this.#buffers, this.tape, this.arena, this.bytes);
    this.#buffers = undefined;
  }

  /**
   * If the input after `from` is long, sends the first few calls of every procedure to the memo. One of them may span all of it, and
   * its outcome can only be held, should the procedure prove to repeat, if the memo saw it start.
   */
  trackAll(from = 0): void {
    if (this.input.length - from <= LONG) return;
    this.tried.fill(TRACKED);
    this.#trackedAll = true;
  }

  /** Fills `bytes`. */
  load(): void {
    const { length } = this.input;
    if (length + SPARE_BYTES > this.bytes.length) this.bytes = largeBytes(length + SPARE_BYTES);
    writeSlots(this.input, this.bytes);
    this.loaded = length;
  }

  /** Prepares for another attempt on the same input. What has been memoised stays valid. */
  restart(captures?: Captured): void {
    this.top = this.far = this.searchBytes = 0;
    // Only the entries in the arena outlive an attempt.
    if (this.arenaTop === 0) this.rare = undefined;
    this.skipTo = -1;
    this.cut = this.hitEnd = this.folds = this.calledByMemo = false;
    this.captures = captures;
    this.indents = '';
  }

  write(code: number, from: number, to: number): void {
    const at = this.top;
    const tape = at < this.tape.length ? this.tape : this.growTape(at, to);
    tape[at] = code;
    tape[at + 1] = from;
    tape[at + 2] = to;
    this.top = at + ENTRY;
  }

  /** Guesses the final size from the density so far: pages that are never written cost no memory, but copies do. */
  growTape(top: number, position: number): Int32Array {
    const factor = Math.min(Math.max(Math.ceil((1.2 * this.input.length) / (position + 1)), 2), 1024);
    const tape = largeTape(Math.max(Math.min(top * factor, ENTRY * 2 ** 24), top * 2));
    tape.set(this.tape);
    this.tape = tape;
    return tape;
  }

  /** The arena, with room for `length` more integers. */
  arenaWith(length: number): Int32Array {
    const needed = this.arenaTop + length;
    if (needed > this.arena.length) {
      const arena = largeArena(2 * needed + 1024);
      arena.set(this.arena.subarray(0, this.arenaTop));
      this.arena = arena;
    }
    return this.arena;
  }

  /** `to`, less any space that a token skipped just before it. */
  trim(from: number, to: number): number {
    return to !== this.skipTo ? to : Math.max(this.skipFrom, from);
  }

  /** The code unit at `at`, or -1 at the end. */
  peek(at: number): number {
    if (at < this.input.length) return this.input.charCodeAt(at);
    this.hitEnd = true;
    return -1;
  }

  slot(at: number): number {
    return slotOf(this.peek(at));
  }

  /**
   * Calls that are bound to fail do not count, so the verdict is the same whichever of them an engine skips.
   * They get only so far, though, since under a lookahead even those can recurse without end.
   */
  tooDeep(procedure: Procedure, at: number, depth: number): void {
    if (this.onRecursion) this.onRecursion(at, depth);
    else this.#refuseDepth(procedure, at, depth);
  }

  #refuseDepth(procedure: Procedure, at: number, depth: number): void {
    if (depth <= this.maxDepth + FUTILE_DEPTH && !(procedure.first & maskOf(this.peek(at)))) return;
    const message = `the input nests more than ${this.maxDepth} levels deep; raise maxDepth to allow more`;
    throw new LimitError(message, 'maxDepth', { source: this.source, offset: at });
  }
}
