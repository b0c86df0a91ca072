// Reads records from a window of text, for as long as it can without more.

import { newline } from '../atoms/vocabulary.js';
import { Attempt } from '../engine/attempt.js';
import { type Mode, VALUE, VOID } from '../engine/lower/modes.js';
import type { Captured } from '../engine/match/captures.js';
import { GrammarMatch } from '../pipeline/grammar-match.js';
import type { InputError } from '../pipeline/options.js';
import { inputError } from '../pipeline/options.js';
import type { Parts } from '../pipeline/parts.js';
import { Plan } from '../pipeline/plan.js';
import { decodingError } from '../text/decode.js';
import { LimitError } from '../text/errors.js';
import { isPromise } from '../text/objects.js';
import type { RecordSettings } from './options.js';
import type { TextWindow } from './window.js';

const DEFAULT_MAX_RECORD_LENGTH = 2 ** 24;
const LINE_BREAK = /* @__PURE__ */ newline();

/** The answer depends on text that has not come yet, or has to wait for `RecordReader.handling`. */
export const MORE: unique symbol = Symbol('more');
export const OVER: unique symbol = Symbol('over');
const PASSED: unique symbol = Symbol('passed');

const unsure = ({ run }: Attempt): boolean => run.partial && run.hitEnd;

/** It keeps nothing of an unfinished record, which is matched afresh once more text has come. */
export class RecordReader {
  readonly limit: number;
  /** What an async `onError` or `onHeader` returned, until the caller takes it. */
  handling: PromiseLike<unknown> | undefined;
  readonly #skip: Plan | undefined;
  readonly #resync: Plan;
  #header: Plan | undefined;
  #record: Plan;
  #captures: Captured | undefined;
  /** The attempts on the present text, one for each grammar in use. */
  readonly #attempts = new Map<Plan, Attempt>();

  constructor(
    private readonly parts: Parts,
    private readonly window: TextWindow,
    private options: RecordSettings,
  ) {
    const { header, skip, resync, maxRecordLength = DEFAULT_MAX_RECORD_LENGTH } = options;
    this.#header = header && new Plan(header.node, header.stages);
    this.#skip = skip && new Plan(skip, [], header !== undefined);
    this.#resync = new Plan(resync ?? LINE_BREAK, [], header !== undefined);
    this.limit = maxRecordLength;
    this.#record = new Plan(parts.node, parts.stages, header !== undefined);
  }

  /** Lets go of the text. Call it whenever the window changes, and at the end. */
  release(): void {
    for (const attempt of this.#attempts.values()) attempt.finish();
    this.#attempts.clear();
    if (this.#record.program.isOverfull) this.#record = new Plan(this.parts.node, this.parts.stages, true);
  }

  /** The next record's value, MORE or OVER. */
  read(): unknown {
    const { window } = this;
    let result: unknown;
    do result = this.#step();
    while (result === PASSED && !this.handling);
    if (this.handling) return MORE;
    if (result !== MORE) return result;
    this.#checkLength(window.source.text.length);
    if (window.fault) throw decodingError(window.fault, window.source, window.truncated);
    return MORE;
  }

  #attempt(plan: Plan, mode: Mode): Attempt {
    let attempt = this.#attempts.get(plan);
    if (!attempt) {
      attempt = new Attempt(plan.program, this.window.source, mode, this.options, !this.window.ended);
      this.#attempts.set(plan, attempt);
    }
    return attempt;
  }

  /** Where `plan` ends if it starts at `at`: -1 for a failure, and nothing if that cannot be told yet. */
  #recognise(plan: Plan, at: number): number | undefined {
    const attempt = this.#attempt(plan, VOID);
    const end = attempt.match(at, this.#captures);
    this.#checkLength(end);
    return unsure(attempt) ? undefined : end;
  }

  #checkLength(end: number): void {
    const { source, at } = this.window;
    if (end - at <= this.limit) return;
    const message = `this record is longer than ${this.limit} characters; if that is no mistake, raise maxRecordLength`;
    throw new LimitError(message, 'maxRecordLength', { source, offset: at });
  }

  #step(): unknown {
    const { window } = this;
    const { at } = window;
    const header = this.#header;
    if (window.unread === 0 && !(window.ended && header)) return window.ended ? OVER : MORE;
    const skipped = this.#skip ? this.#recognise(this.#skip, at) : at;
    if (skipped === undefined) return MORE;
    if (skipped > at) {
      const invalid = window.invalidBytesBefore(skipped);
      if (invalid) return this.#handOver(invalid, skipped);
      window.at = skipped;
      return PASSED;
    }

    const plan = header ?? this.#record;
    const attempt = this.#attempt(plan, VALUE);
    let end: number;
    try {
      end = attempt.match(at, this.#captures);
    } catch (thrown) {
      this.release();
      return unsure(attempt) ? MORE : this.#refuse(inputError(thrown));
    }
    if (unsure(attempt)) return MORE;
    this.#checkLength(end);
    // A record that reads nothing would come for ever, so it counts as a failure.
    if (end < (header ? at : at + 1)) {
      const error = attempt.error();
      if (unsure(attempt)) return MORE;
      const reached = error.offset - window.source.position(0).offset;
      this.#checkLength(reached);
      return this.#refuse(window.invalidBytesBefore(reached + 1) ?? error);
    }

    const invalid = window.invalidBytesBefore(end);
    if (invalid) return this.#refuse(invalid, end);

    let value: unknown;
    try {
      const match = new GrammarMatch(window.source, plan.program, at, VALUE, this.options, {
        end,
        captures: this.#captures,
      });
      value = plan.result({ run: attempt.resolve(), compiled: attempt.compiled, match }, this.options);
    } catch (thrown) {
      return this.#refuse(inputError(thrown), end);
    }
    window.at = end;
    if (!header) return value;
    this.#header = undefined;
    this.#captures = attempt.run.captures;
    if (this.options.context === undefined) this.options = { ...this.options, context: value };
    return this.#handled(this.options.onHeader?.(value));
  }

  #handled(returned: unknown): typeof PASSED {
    if (isPromise(returned)) this.handling = returned;
    return PASSED;
  }

  /** Throws `error`, or hands the record over. Unless its `end` is known, it reaches through the next `resync`. */
  #refuse(error: InputError, knownEnd = -1): typeof PASSED | typeof MORE {
    const { source, at, ended } = this.window;
    if (!this.options.onError || this.#header) throw error;
    let end: number | undefined = knownEnd;
    for (let from = at; end <= at; from++) {
      end = from < source.text.length ? this.#recognise(this.#resync, from) : ended ? from : undefined;
      if (end === undefined) return MORE;
    }
    // Invalid bytes outrank any other fault, so that no text has a replacement character without an error that says so.
    return this.#handOver(this.window.invalidBytesBefore(end) ?? error, end);
  }

  /** Passes over the text before `end`, and gives it to `onError`. */
  #handOver(error: InputError, end: number): typeof PASSED {
    const { source, at } = this.window;
    const { onError } = this.options;
    this.window.at = end;
    return this.#handled(onError?.({ text: source.text.slice(at, end), span: source.span(at, end), error }));
  }
}
