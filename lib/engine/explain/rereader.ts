// Says why a parse failed. Neither engine keeps any record of failures, so that valid input pays nothing for errors;
// instead the interpreter runs the grammar again, as it was written, with a watcher.
import type { ParseError } from '../../text/errors.js';
import type { Source } from '../../text/source.js';
import { MARKS } from '../match/buffers.js';
import type { Captured } from '../match/captures.js';
import { Interpreter } from '../match/interpreter.js';
import { Run } from '../match/run.js';
import { padded } from '../match/text.js';
import type { Op } from '../ops.js';
import { Explainer } from './explainer.js';
import type { Failure } from './failure-tree.js';
import { parseError, withText } from './parse-error.js';

/** A parse, as far as it has to be known to be made again. */
export interface Parse {
  readonly source: Source;
  readonly maxDepth: number;
  readonly maxSearchMemory?: number | undefined;
  readonly context?: unknown;
  /** Whether the text may go on. */
  readonly partial?: boolean;
  /** By default that of the source. */
  readonly start?: number;
  readonly captures?: Captured | undefined;
}

/** How a run with an explainer has ended. */
export interface Verdict {
  /** -1 if it failed. */
  readonly end: number;
  readonly hitEnd: boolean;
  /** Roughly how far it got. */
  readonly far: number;
  /** The furthest failure, if that ranks at or above the floor. */
  readonly failure: Failure | undefined;
}

/**
 * Makes a parse again, on its text or on variations of it, and from the start each time. It takes ops and no Program,
 * since a module from `toModule` has only those. A `Checkpoint` does the same at the cost of the text near the failure.
 */
export class Rereader {
  readonly start: number;
  /** If the text may go on: whether more of it could change an error that was given. */
  hitEnd = false;
  #latest: Source;

  /**
   * @param root the grammar, lowered for explaining
   * @param keywords the grammar's literals that are words
   */
  constructor(
    protected readonly root: Op,
    private readonly keywords: readonly string[],
    protected readonly parse: Parse,
  ) {
    this.start = parse.start ?? parse.source.start;
    this.#latest = parse.source;
  }

  /** Runs the interpreter that `create` makes over `text`, and gives it back with the end of the match in `at`. */
  watch<Made extends Interpreter>(text: string, create: (run: Run) => Made, mayGoOn = this.parse.partial): Made {
    const run = this.runOn(this.#sourceOf(text, mayGoOn), mayGoOn);
    try {
      const interpreter = create(run);
      this.prepare(interpreter);
      interpreter.match(this.root);
      return interpreter;
    } finally {
      run.release(MARKS);
    }
  }

  /** Failures that rank under `floor` are ignored. */
  attempt(text: string, floor: number, mayGoOn?: boolean, Watcher = Explainer): Verdict {
    const create = (run: Run): Interpreter => new Interpreter(run, this.start, 0, new Watcher(run, floor));
    const { at, run, watcher } = this.watch(text, create, mayGoOn);
    return { end: at, hitEnd: run.hitEnd, far: run.far, failure: (watcher as Explainer).failure };
  }

  /** Finds the furthest failure, unless it ranks under `lowest`. That is quickest if it is at `guess` or just after. */
  furthest(text: string, guess: number, lowest = this.start): Verdict {
    for (let margin = 0; ; margin = 16 * margin + 64) {
      const floor = Math.max(guess - margin, lowest);
      this.moveTo(text, floor - 1);
      const verdict = this.attempt(text, floor);
      if (verdict.failure || verdict.end > this.start || floor === lowest) return verdict;
    }
  }

  /** The error of the parse's own text, which has failed roughly at `far`. */
  explain(far: number): ParseError {
    const { text } = this.parse.source;
    let verdict = this.furthest(text, far);
    // What a search passes over under the floor decides which notes fail, and the engines' guesses differ. So the
    // floor that counts is always the failure's own.
    const rank = Math.floor(verdict.failure?.rank ?? far);
    if (rank !== far) verdict = this.furthest(text, rank);
    const { hitEnd, failure = { rank: this.start, place: this.start } } = verdict;
    this.hitEnd ||= hitEnd || failure.place === text.length;
    return this.error(text, failure, this.parse.partial ? () => this.hitEnd : undefined);
  }

  /** Words the furthest failure of `text`. A checkpoint may move back, to a word that it takes for misspelt. */
  error(text: string, failure: Failure, reachesEnd?: () => boolean): ParseError {
    const { start, keywords } = this;
    return parseError(failure, {
      source: this.#sourceOf(text),
      start,
      keywords,
      reachesEnd: reachesEnd ?? ((whole) => this.watch(whole, (run) => new Interpreter(run, start), true).run.hitEnd),
      getsBeyond: (mended, changed, rank) => {
        const lowest = Math.floor(rank) + 1;
        this.moveTo(text, changed);
        try {
          const { end, hitEnd, failure } = this.furthest(mended, lowest, lowest);
          if (!failure) this.hitEnd ||= hitEnd;
          return end > start || failure !== undefined;
        } finally {
          this.moveTo(text, changed);
        }
      },
    });
  }

  /** Tells that the texts to come agree with `text` before `offset`, and that nothing there is to be watched. */
  moveTo(_text: string, _offset: number): void {}

  protected prepare({ run }: Interpreter): void {
    if (!run.partial) run.trackAll();
  }

  protected runOn(source: Source, partial = false, maxDepth = this.parse.maxDepth): Run {
    const run = new Run(source, maxDepth, partial, this.parse.context, this.parse.maxSearchMemory);
    run.captures = this.parse.captures;
    return run;
  }

  #sourceOf(text: string, mayGoOn = false): Source {
    if (text === this.#latest.text) return this.#latest;
    // A variation is usually joined from pieces. Cut from its padded form, it is copied once and not twice.
    const longer = mayGoOn ? `${text}\0` : text;
    this.#latest = withText(this.parse.source, longer.slice(0, text.length));
    if (mayGoOn) padded.set(this.#latest, longer);
    return this.#latest;
  }
}
