// What the stages of one parse, or of one `apply`, share: the context, the trail, and the errors and warnings so far.
import { States } from '../engine/values/states.js';
import type { Origin } from '../places/origin.js';
import { errorPlace, type Place } from '../places/place.js';
import type { Product } from '../places/product.js';
import type { Tracer } from '../places/trail.js';
import {
  combineReports,
  describeIssue,
  type ErrorPlace,
  GrammarError,
  isStackOverflow,
  LimitError,
  type SprigError,
  startOf,
  TransformError,
} from '../text/errors.js';
import { shorten } from '../text/quote.js';
import type { Span } from '../text/source.js';
import type { Warning } from './contexts.js';
import type { DeclarationLog } from './declaration.js';

/**
 * Work that may have to wait. It yields a promise only if its session `awaits`, and is resumed with the promise's value
 * or thrown its reason. So one piece of code serves `parse` and `parseAsync`.
 */
export type Steps<Result> = Generator<PromiseLike<unknown>, Result, unknown>;

/** Gives the output of a pattern's schema for `value`, or a promise of it if the session `awaits`. */
export type Convert = (schema: object, value: unknown, origin: () => Origin | undefined, session: Session) => unknown;

/** Where `parseWithRecovery` collects the errors that it goes on from. */
export interface Recovery {
  /** Those about one node, which go among the syntax errors in the order of the input. */
  readonly placed: SprigError[];
  /** Those about a whole stage, which go last. */
  readonly last: SprigError[];
  /** Whether the value must have the pipeline's own type, so that no `{ error }` may stand for a part that failed. */
  readonly keepsType?: boolean;
  /** In a document, where `ctx.declare` and `ctx.refer` go. */
  readonly declarations?: DeclarationLog;
}

interface SessionOptions {
  readonly context?: unknown;
  readonly onWarning?: ((warning: Warning) => void) | undefined;
}

export class Session {
  readonly context: unknown;
  awaits = false;
  recovery: Recovery | undefined = undefined;
  /** Under recovery, gives the part of a value that a schema has not refused. Only a parser sets it, and bundles it. */
  withoutRefused?: (schema: object, input: Product, error: unknown, session: Session) => Product | false;
  /** Whether a transform has had the chance to match the grammar's records. */
  transformed = false;
  /** The latest error that stood for reports alone. */
  reported: TransformError | undefined = undefined;
  readonly #onWarning: SessionOptions['onWarning'];
  #states: States | undefined;
  #reports: TransformError[] | undefined;
  #warnings: Warning[] | undefined;
  /** The errors that Sprig threw through user code, which have their place already. */
  #own: Set<unknown> | undefined;
  #ended = false;

  constructor(
    /** Absent under `apply`, for a tree without spans. */
    readonly trail: Tracer | undefined,
    options: SessionOptions,
    readonly convert: Convert,
  ) {
    this.context = options.context;
    this.#onWarning = options.onWarning;
  }

  get states(): States {
    this.#states ??= new States();
    return this.#states;
  }

  /** Marks an error as one that is to pass through user code as it is. */
  own<E extends Error>(error: E): E {
    this.#own ??= new Set();
    this.#own.add(error);
    return error;
  }

  fail(message: string, span: Span | undefined, here: () => Place | undefined): never {
    throw this.own(new TransformError(String(message), this.#at(span, here)));
  }

  /** Once the run has ended nobody collects reports, so a late one is thrown. */
  report(message: string, span: Span | undefined, here: () => Place | undefined): void {
    if (this.#ended) this.fail(message, span, here);
    this.#reports ??= [];
    this.#reports.push(new TransformError(String(message), this.#at(span, here)));
  }

  warn(message: string, given: Span | undefined, here: () => Place | undefined): void {
    const at = this.#onWarning && this.#at(given, here);
    if (!at) return;
    const span = at.source.span(at.offset, at.end ?? at.offset);
    this.#warnings ??= [];
    this.#warnings.push({ message: String(message), line: span.start.line, column: span.start.column, span });
    if (this.#ended) this.#deliverWarnings();
  }

  /**
   * The error for what user code threw at `place`: a `TransformError` with that as its cause, or a `LimitError` if
   * `who` overflowed the stack. A `GrammarError` stays one, since it is no fault of the input.
   */
  blame(thrown: unknown, place: () => Place | undefined, who = 'a handler or stage'): unknown {
    if (thrown instanceof GrammarError || this.#own?.has(thrown)) return thrown;
    const at = errorPlace(place());
    if (isStackOverflow(thrown)) {
      return this.own(new LimitError(`the value nests too deeply for ${who} on the host's stack`, '--stack-size', at));
    }
    // The message of a schema library's own error may be JSON, whose first line says nothing.
    const { message, issues } = Object(thrown);
    const issue = Array.isArray(issues?.[0]?.path) && !('offset' in Object(thrown)) ? issues[0] : undefined;
    const words = typeof issue?.message === 'string' ? describeIssue(issue) : (message ?? thrown);
    const [line] = (typeof words === 'object' || !words ? 'a handler or stage threw' : String(words)).split('\n');
    return this.own(new TransformError(shorten(line, 300), at, thrown));
  }

  /** Hands over a stage's warnings, and throws what it reported unless the parse recovers. */
  endStage(): void {
    this.trail?.endStage?.();
    const reports = this.#takeReports();
    if (!reports) return;
    this.reported = combineReports(reports);
    throw this.reported;
  }

  /** The error for a stage that threw, which takes in what the stage had reported until then. */
  abortStage(error: unknown): unknown {
    const reports = this.#takeReports();
    return reports && error instanceof TransformError ? combineReports([...reports, error]) : error;
  }

  end(): void {
    this.#ended = true;
  }

  #takeReports(): TransformError[] | undefined {
    const reports = this.#reports;
    this.#reports = undefined;
    if (this.#warnings) this.#deliverWarnings();
    if (!reports || !this.recovery) return reports;
    for (const report of reports) this.recovery.placed.push(report);
    return undefined;
  }

  #deliverWarnings(): void {
    const warnings = this.#warnings ?? [];
    this.#warnings = undefined;
    for (const warning of warnings.sort((a, b) => a.span.start.offset - b.span.start.offset))
      this.#onWarning?.(warning);
  }

  #at(span: Span | undefined, here: () => Place | undefined): ErrorPlace | undefined {
    return startOf(span, this.trail?.match.source) ?? errorPlace(here());
  }
}

/** The result of steps whose session does not await. */
export const runSteps = <Result>(steps: Steps<Result>): Result => steps.next().value as Result;

/** @param first what the steps gave, if they have been started */
export async function awaitSteps<Result>(
  steps: Steps<Result>,
  first?: IteratorResult<unknown, Result>,
): Promise<Result> {
  let step = first ?? steps.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (value) => steps.next(value),
      (reason) => steps.throw(reason),
    );
  }
  return step.value;
}
