// Runs the grammar on variations of the text under repair, and counts the runs.
import { ContinuationFinder, type Ways } from '../../engine/ahead/continuation-finder.js';
import { Shortest } from '../../engine/ahead/shortest.js';
import { findSuffix, shortened } from '../../engine/ahead/suffix.js';
import { Checkpoint } from '../../engine/explain/checkpoint.js';
import type { Failure } from '../../engine/explain/failure-tree.js';
import type { Program } from '../../engine/program.js';
import type { Settings } from '../../engine/settings.js';
import { LimitError, type ParseError } from '../../text/errors.js';
import { quietly } from '../../text/quietly.js';
import type { Source } from '../../text/source.js';

/** A variation of the text under repair, which is the same before `changed`. */
export interface Draft {
  readonly text: string;
  readonly changed: number;
}

/** The checkpoint is left where it is for a change that comes no more than this after it. */
const SLACK = 24;
/** Asking what may come next takes about as long as this many tries. */
const TRIES_IN_A_LOOK = 5;
/** How long a half-typed keyword may be. */
const LOOK_BACK = 12;
/** A longer suffix is taken as it is found. */
const LONGEST_SHORTENED = 24;

const shortests = /* @__PURE__ */ new WeakMap<Program, Shortest>();

export class Trials {
  /** How many runs there have been: the measure of effort. */
  count = 0;
  readonly #checkpoint: Checkpoint;
  readonly #shortest: Shortest;
  /** The draft that the checkpoint has last read. */
  #held: Draft;

  constructor(program: Program, source: Source, settings: Settings) {
    this.#checkpoint = new Checkpoint(program, source, settings);
    this.#held = { text: source.text, changed: Infinity };
    this.#shortest = shortests.get(program) ?? new Shortest();
    // A `dynamic` can make ever more procedures.
    if (!program.isDynamic) shortests.set(program, this.#shortest);
  }

  /** Makes `draft` the text under repair. */
  adopt({ text, changed }: Draft): void {
    const held = this.#held;
    this.#held = { text, changed: held.text === text ? Infinity : Math.min(held.changed, changed) };
  }

  /** The furthest failure of the whole draft, if it has one. */
  failureOf(draft: Draft): Failure | undefined {
    this.#prepare(draft);
    this.#held = draft;
    try {
      return this.#checkpoint.nextFailure(draft.text);
    } catch (error) {
      // No repair helps with that, and the parse for the value meets it again.
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  /** The error for a failure of the text under repair. */
  error(text: string, failure: Failure): ParseError {
    const floor = Math.floor(failure.rank);
    this.#prepare({ text, changed: Math.max(failure.place - 1, 0) });
    // The places that a failure words are those of the repairs that had been made when it was found.
    return this.#checkpoint.error(text, this.#checkpoint.attempt(text, floor).failure ?? failure);
  }

  /**
   * Tries a draft that has been cut off. It gives `true` if the parse gets to its end, and else the furthest failure,
   * if that is at or after `floor`.
   */
  start(draft: Draft, floor: number): Failure | true | undefined {
    return quietly(() => {
      this.#prepare(draft);
      const { hitEnd, end, failure } = this.#checkpoint.attempt(draft.text, floor, true);
      return hitEnd || end >= 0 || failure;
    });
  }

  /** The ways in which a draft that has been cut off could go on. */
  waysOn(draft: Draft): Ways {
    this.count += TRIES_IN_A_LOOK;
    const ways = quietly(() => {
      this.#prepare(draft);
      return this.#checkpoint.watch(draft.text, (run) => new ContinuationFinder(run, this.#shortest, LOOK_BACK)).ways;
    });
    return ways ?? new Map();
  }

  /** A short text after which the grammar accepts the draft. */
  suffixFor({ text, changed }: Draft, mostTries: number): string | undefined {
    const longer = (suffix: string): Draft => ({ text: text + suffix, changed: Math.min(changed, text.length) });
    const isValid = (suffix: string): boolean =>
      quietly(() => {
        this.#prepare(longer(suffix));
        return this.#checkpoint.attempt(text + suffix, Infinity).end >= 0;
      }) === true;
    const waysOn = (suffix: string): Ways | undefined =>
      this.start(longer(suffix), Infinity) ? this.waysOn(longer(suffix)) : undefined;
    const suffix = findSuffix(isValid, waysOn, mostTries);
    return suffix && shortened(suffix, isValid, waysOn, LONGEST_SHORTENED);
  }

  /** Brings the checkpoint to where the draft changes, or to shortly before. */
  #prepare({ text, changed }: Draft): void {
    const checkpoint = this.#checkpoint;
    const shared = Math.min(changed, this.#held.changed);
    this.count++;
    if (checkpoint.offset > shared) checkpoint.moveTo(text, shared);
    if (changed < Infinity && checkpoint.offset < changed - SLACK) checkpoint.moveTo(text, changed);
    this.#held = { text: '', changed: Infinity };
  }
}
