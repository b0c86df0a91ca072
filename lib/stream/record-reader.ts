// Reads records from a window of text, for as long as it can without more. The input is
//
//   header? (record (separator record)*)? footer?
//
// with any number of matches of `skip` before and after each part.
import { alt, eof, repeat, seq, skip as skipped } from '../atoms/make.js';
import type { Node } from '../atoms/node.js';
import { newline } from '../atoms/vocabulary.js';
import type { Attempt } from '../engine/attempt.js';
import { VALUE, VOID } from '../engine/lower/modes.js';
import { GrammarMatch } from '../pipeline/grammar-match.js';
import { type InputError, inputError } from '../pipeline/options.js';
import type { Parts } from '../pipeline/parts.js';
import { Plan } from '../pipeline/plan.js';
import { decodingError } from '../text/decode.js';
import { LimitError } from '../text/errors.js';
import { isPromise } from '../text/objects.js';
import { awaitSteps } from '../transform/session.js';
import { framed } from './framed.js';
import type { RecordSettings } from './options.js';
import type { BadRecord } from './stream-types.js';
import type { TextWindow } from './window.js';
import { unsure, WindowMatcher } from './window-matcher.js';

const DEFAULT_MAX_RECORD_LENGTH = 2 ** 24;
const LINE_BREAK = /* @__PURE__ */ newline();

/** The answer depends on text that has not come yet, or has to wait for `RecordReader.handling`. */
export const MORE: unique symbol = Symbol('more');
export const OVER: unique symbol = Symbol('over');
const PASSED: unique symbol = Symbol('passed');

/** What was read last, `skip` apart. After a `resync`, a separator is optional: that may have been one. */
type Last = 'header' | 'record' | 'separator' | 'resync';

/** It keeps nothing of an unfinished record, which is matched afresh once more text has come. */
export class RecordReader {
  readonly limit: number;
  /** What an async stage, `onError` or `onHeader` returned, until the caller takes it. */
  handling: PromiseLike<unknown> | undefined;
  /** Once it is set, `read` starts on nothing more and `onError` is not called. */
  stopped = false;
  readonly #matcher: WindowMatcher;
  readonly #parts: Parts;
  readonly #skip: Plan | undefined;
  readonly #separator: Plan | undefined;
  readonly #frame: Plan | undefined;
  readonly #resync: Plan | undefined;
  /** The footer, and all that may follow it. */
  readonly #ending: Node;
  readonly #footer: Plan | undefined;
  /** For errors: the choice between the ending and a separator or a record. */
  readonly #choices = new Map<Node, Plan>();
  #header: Plan | undefined;
  #record: Plan;
  #last: Last = 'header';
  /** The step that carries on with a record whose stages were awaited, or that is too long to hold. */
  #resume: (() => unknown) | undefined;

  constructor(
    { node, stages }: Parts,
    private readonly window: TextWindow,
    private readonly options: RecordSettings,
  ) {
    const { header, skip, separator, footer, frame, resync, maxRecordLength = DEFAULT_MAX_RECORD_LENGTH } = options;
    const plan = (part: Node | undefined): Plan | undefined => part && new Plan(part, [], header !== undefined);
    this.limit = maxRecordLength;
    this.#matcher = new WindowMatcher(window, options, maxRecordLength);
    this.#header = header && new Plan(header.node, header.stages);
    this.#skip = plan(skip);
    this.#separator = plan(separator);
    this.#frame = plan(frame);
    this.#resync = plan(resync ?? (separator ? undefined : LINE_BREAK));
    this.#ending = footer ? seq([footer, skipped(repeat(skip ?? alt([]))), eof]) : eof;
    this.#footer = plan(footer && this.#ending);
    this.#parts = { node: frame ? framed(frame, node) : node, stages };
    this.#record = new Plan(this.#parts.node, stages, header !== undefined);
  }

  /** Lets go of the text. Call it whenever the window changes, and at the end. */
  release(): void {
    this.#matcher.release();
    if (this.#record.program.isOverfull) this.#record = new Plan(this.#parts.node, this.#parts.stages, true);
  }

  /** The next record's value, MORE or OVER. */
  read(): unknown {
    const { window } = this;
    while (!this.handling && !this.stopped) {
      const resume = this.#resume;
      this.#resume = undefined;
      const result = resume ? resume() : this.#step();
      if (result === PASSED) continue;
      if (result !== MORE) return result;
      if (window.unread > this.limit) this.#overlong();
      else if (window.fault) throw decodingError(window.fault, window.source, window.truncated);
      else break;
    }
    return MORE;
  }

  /** Reads one part of the input. It gives MORE, too, for a part that is over the limit. */
  #step(): unknown {
    const { window } = this;
    const { at } = window;
    const matcher = this.#matcher;
    const last = this.#last;
    if (window.unread === 0 && !window.ended) return MORE;
    const ending = this.#header || last === 'separator' ? -1 : this.#endingAt(at);
    if (ending === undefined) return MORE;
    if (ending >= 0) {
      const invalid = window.invalidBytesBefore(ending);
      if (invalid) throw invalid;
      return OVER;
    }

    // A separator goes before a `skip` that could read it too, unless it reads nothing.
    const separated = last === 'record' || last === 'resync' ? matcher.end(this.#separator, at) : -1;
    if (separated === undefined) return MORE;
    if (separated > at) return this.#pass(separated, 'separator');
    const skipped = window.unread > 0 ? matcher.end(this.#skip, at) : -1;
    if (skipped === undefined) return MORE;
    if (skipped > at) return this.#pass(skipped, last);
    const { separator } = this.options;
    if (separator && last === 'record' && separated < 0) return this.#explain(this.#tryEndingOr(separator));
    return this.#match(this.#header ?? this.#record);
  }

  /** The end of the input, if nothing but the footer is left from `at`. Otherwise as `WindowMatcher.end`. */
  #endingAt(at: number): number | undefined {
    if (this.#footer) return this.#matcher.end(this.#footer, at);
    return at < this.window.source.text.length ? -1 : this.window.ended ? at : undefined;
  }

  #pass(end: number, last: Last): typeof PASSED {
    const invalid = this.window.invalidBytesBefore(end);
    if (invalid) return this.#handOver(invalid, end, last);
    this.window.at = end;
    this.#last = last;
    return PASSED;
  }

  /** Reads the header or a record. */
  #match(plan: Plan): unknown {
    const { window } = this;
    const { at } = window;
    const matcher = this.#matcher;
    const header = this.#header;
    // The record is not shown a frame that may yet grow.
    const frameEnd = header ? -1 : matcher.end(this.#frame, at);
    if (frameEnd === undefined) return MORE;
    const attempt = matcher.attempt(plan, VALUE);
    let end: number;
    try {
      end = attempt.match(at, matcher.captures);
    } catch (thrown) {
      this.release();
      return unsure(attempt) ? MORE : this.#refuse(inputError(thrown), frameEnd);
    }
    if (unsure(attempt) || end - at > this.limit) return MORE;
    // A record that reads nothing would come for ever, so it counts as a failure.
    if (end < (header ? at : at + 1)) {
      const mayEnd = this.#footer && !header && this.#last !== 'separator';
      return this.#explain(mayEnd ? this.#tryEndingOr(this.#parts.node) : attempt, frameEnd);
    }
    const invalid = window.invalidBytesBefore(end);
    return invalid ? this.#refuse(invalid, end) : this.#build(plan, attempt, end);
  }

  /** Takes the match that ends at `end` through its stages. */
  #build(plan: Plan, attempt: Attempt, end: number): unknown {
    const { source, at } = this.window;
    const { options, captures } = this.#matcher;
    if (this.#header) this.#matcher.captures = attempt.run.captures;
    let value: unknown;
    try {
      const match = new GrammarMatch(source, plan.program, at, VALUE, options, { end, captures });
      const matched = { run: attempt.resolve(), compiled: attempt.compiled, match };
      if (this.options.awaitStages) {
        const steps = plan.steps(matched, options, { awaits: true });
        const first = steps.next();
        if (!first.done) return this.#await(awaitSteps(steps, first), end);
        value = first.value;
      } else value = plan.result(matched, options);
    } catch (thrown) {
      return this.#refuse(inputError(thrown), end);
    }
    return this.#accept(value, end);
  }

  #await(result: Promise<unknown>, end: number): typeof PASSED {
    this.handling = result.then(
      (value) => (this.#resume = () => this.#accept(value, end)),
      (thrown) => (this.#resume = () => this.#refuse(inputError(thrown), end)),
    );
    return PASSED;
  }

  #accept(value: unknown, end: number): unknown {
    const matcher = this.#matcher;
    this.window.at = end;
    if (!this.#header) {
      this.#last = 'record';
      return value;
    }
    this.#header = undefined;
    if (matcher.options.context === undefined) matcher.options = { ...matcher.options, context: value };
    return this.#handled(this.options.onHeader?.(value));
  }

  #handled(returned: unknown): typeof PASSED {
    if (isPromise(returned)) this.handling = returned;
    return PASSED;
  }

  /** A failed attempt at the ending or `part`, whose error names both. */
  #tryEndingOr(part: Node): Attempt {
    const plan = this.#choices.get(part) ?? new Plan(alt([part, this.#ending]), [], true);
    this.#choices.set(part, plan);
    const attempt = this.#matcher.attempt(plan, VOID);
    attempt.match(this.window.at, this.#matcher.captures);
    return attempt;
  }

  /** Refuses the text on which `attempt` has failed. */
  #explain(attempt: Attempt, end = -1): typeof PASSED | typeof MORE {
    const { window } = this;
    const error = attempt.error();
    const reached = error.offset - window.source.position(0).offset;
    if (unsure(attempt) || reached - window.at > this.limit) return MORE;
    return this.#refuse(window.invalidBytesBefore(reached + 1) ?? error, end);
  }

  /** Throws `error`, or hands the record over. Where there is no text left, the input was cut off. */
  #refuse(error: InputError, knownEnd: number): typeof PASSED | typeof MORE {
    const { window } = this;
    if (!this.options.onError || this.#header || window.unread === 0) throw error;
    const [end, last] = knownEnd > window.at ? [knownEnd, 'record' as const] : this.#endOfBadRecord(window.at);
    if (!last || end - window.at > this.limit) return MORE;
    // Invalid bytes outrank any other fault, so that no text has a replacement character without an error that says so.
    return this.#handOver(window.invalidBytesBefore(end) ?? error, end, last);
  }

  /**
   * Looks for the end of a record that did not match: after the next `resync`, or else before the next separator or the
   * footer. Without a `last`, it has not been found before `end`.
   * @param start where the record started, which may be before the window
   */
  #endOfBadRecord(start: number): [end: number, last?: Last] {
    for (let from = this.window.at; ; from++) {
      const ending = this.#endingAt(from);
      if (ending === undefined) return [from];
      if (ending >= 0 || (this.window.ended && from === this.window.source.text.length)) return [from, 'record'];
      const end = this.#matcher.end(this.#resync ?? this.#separator, from);
      if (end === undefined || from === this.window.source.text.length) return [from];
      if (this.#resync && end >= from && end > start) return [end, 'resync'];
      if (!this.#resync && end > from) return [from, 'record'];
    }
  }

  /** Throws, or starts to pass over a record that is too long. Only as much of its text as the limit allows is kept. */
  #overlong(): void {
    const { window, limit } = this;
    const { source, at } = window;
    const message = `this record is longer than ${limit} characters; if that is no mistake, raise maxRecordLength`;
    const error = new LimitError(message, 'maxRecordLength', { source, offset: at });
    if (this.options.overlong !== 'report' || !this.options.onError || this.#header) throw error;
    const start = source.position(at);
    const invalid = window.invalidBytesBefore(at + limit);
    const passOver = (): unknown => {
      const base = window.source.position(0).offset;
      const [end, last] = this.#endOfBadRecord(start.offset - base);
      window.at = end;
      if (!last) {
        if (window.unread > limit) throw error;
        this.#resume = passOver;
        return MORE;
      }
      const span = { start, end: window.source.position(end) };
      const text = source.text.slice(at, at + Math.min(limit, span.end.offset - start.offset));
      return this.#report({ text, span, error: invalid && invalid.offset < span.end.offset ? invalid : error }, last);
    };
    this.#resume = passOver;
  }

  /** Passes over the text before `end`, and gives it to `onError`. */
  #handOver(error: InputError, end: number, last: Last): typeof PASSED {
    const { source, at } = this.window;
    this.window.at = end;
    return this.#report({ text: source.text.slice(at, end), span: source.span(at, end), error }, last);
  }

  #report(record: BadRecord, last: Last): typeof PASSED {
    const { onError } = this.options;
    this.#last = last;
    return this.stopped ? PASSED : this.#handled(onError?.(record));
  }
}
