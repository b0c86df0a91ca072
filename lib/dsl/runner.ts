// The methods that run an atom or a pipeline. They check their arguments, and leave the work to the layers below.
import { describe } from '../atoms/describe.js';
import type { Node } from '../atoms/node.js';
import { Attempt } from '../engine/attempt.js';
import { TAIL, VALUE, VOID } from '../engine/lower/modes.js';
import type { ParseOptions, PrefixOptions } from '../pipeline/options.js';
import { checked, inputError, PARSE_OPTIONS, PREFIX_OPTIONS, startOf } from '../pipeline/options.js';
import { parseWithRecovery, WHOLE, withMatch } from '../pipeline/parse.js';
import { isRunner, type Parts } from '../pipeline/parts.js';
import { Plan } from '../pipeline/plan.js';
import { scan } from '../pipeline/scan.js';
import { sharedSource, sourceOf } from '../pipeline/source-of.js';
import { checkStage, flattenStages, type SingleStage } from '../pipeline/stages.js';
import { type StandardProps, standardProps } from '../pipeline/standard-schema.js';
import { checkRecordOptions, RECORDS_OPTIONS, type RecordSettings, STREAM_OPTIONS } from '../stream/options.js';
import { RecordStream } from '../stream/record-stream.js';
import { records } from '../stream/records.js';
import type { Chunks } from '../stream/stream-types.js';
import { refuse } from '../text/arguments.js';
import { PARSER } from '../text/brands.js';
import type { Input } from '../text/decode.js';
import type { Source, Span } from '../text/source.js';
import { awaitSteps, runSteps, type Steps } from '../transform/session.js';
import type { Combinable } from './combinable.js';
import type { ParseResult, Parser, RecordsOptions, Recovered, StreamOptions } from './parser.js';
import { toNode } from './to-node.js';

/** The methods that `Parser` types and documents. */
export class Runner implements Parts, Record<Exclude<keyof Parser, keyof Combinable>, unknown> {
  #known: Plan | undefined;
  #standard: StandardProps<unknown> | undefined;

  constructor(
    readonly node: Node,
    readonly stages: readonly SingleStage[] = NO_STAGES,
  ) {}

  get [PARSER](): true {
    return true;
  }

  get '~standard'(): StandardProps<unknown> {
    this.#standard ??= standardProps(this);
    return this.#standard;
  }

  get #plan(): Plan {
    if (!this.#known || this.#known.program.isOverfull) this.#known = new Plan(this.node, this.stages);
    return this.#known;
  }

  parse(input: Input, options?: ParseOptions): unknown {
    const settings = checked(options, 'parse', PARSE_OPTIONS);
    const plan = this.#plan;
    const source = sourceOf(input, settings);
    return withMatch(plan, source, source.start, WHOLE, settings, (matched) => plan.result(matched, settings));
  }

  safeParse(input: Input, options?: ParseOptions): ParseResult<unknown> {
    try {
      return { success: true, data: this.parse(input, options) };
    } catch (thrown) {
      return { success: false, error: inputError(thrown) };
    }
  }

  async parseAsync(input: Input, options?: ParseOptions): Promise<unknown> {
    const settings = checked(options, 'parseAsync', PARSE_OPTIONS);
    const plan = this.#plan;
    const source = sourceOf(input, settings);
    const steps = withMatch(plan, source, source.start, WHOLE, settings, (matched) =>
      plan.steps(matched, settings, { awaits: true }),
    );
    return awaitSteps(steps as Steps<unknown>);
  }

  async safeParseAsync(input: Input, options?: ParseOptions): Promise<ParseResult<unknown>> {
    try {
      return { success: true, data: await this.parseAsync(input, options) };
    } catch (thrown) {
      return { success: false, error: inputError(thrown) };
    }
  }

  test(input: Input, options?: ParseOptions): boolean {
    const settings = checked(options, 'test', PARSE_OPTIONS);
    const { program } = this.#plan;
    let source: Source;
    try {
      source = sourceOf(input, settings);
    } catch (thrown) {
      return !inputError(thrown);
    }
    const attempt = new Attempt(program, source, VOID | TAIL, settings);
    try {
      return attempt.match(source.start) >= 0;
    } finally {
      attempt.finish();
    }
  }

  parsePrefix(input: Input, options?: PrefixOptions): { data: unknown; end: number } | undefined {
    const settings = checked(options, 'parsePrefix', PREFIX_OPTIONS);
    const plan = this.#plan;
    const source = settings.start ? sharedSource(sourceOf(input, settings)) : sourceOf(input, settings);
    const start = startOf(settings, source.start, source.text.length);
    return withMatch(plan, source, start, VALUE, settings, (matched, end) => ({
      data: plan.result(matched, settings),
      end,
    }));
  }

  scan(input: Input, options?: PrefixOptions): Generator<{ data: unknown; span: Span }, undefined, undefined> {
    const settings = checked(options, 'scan', PREFIX_OPTIONS);
    const plan = this.#plan;
    const source = sourceOf(input, settings);
    return scan(plan, source, startOf(settings, source.start, source.text.length), settings);
  }

  stream(chunks: Chunks, options?: StreamOptions): AsyncIterableIterator<unknown> {
    return new RecordStream(this, chunks, toRecordSettings(checked(options, 'stream', STREAM_OPTIONS)));
  }

  records(input: Input, options?: RecordsOptions): IterableIterator<unknown> {
    return records(this, input, toRecordSettings(checked(options, 'records', RECORDS_OPTIONS)));
  }

  parseWithRecovery(input: Input, options?: ParseOptions): Recovered<unknown> {
    return runSteps(parseWithRecovery(this.#plan, input, checked(options, 'parseWithRecovery', PARSE_OPTIONS), false));
  }

  /** For the command, and no part of the API: `parseWithRecovery` that awaits as `parseAsync` does. */
  async recoverAsync(input: Input, options: ParseOptions = {}): Promise<Recovered<unknown>> {
    return awaitSteps(parseWithRecovery(this.#plan, input, options, true));
  }

  pipe(stage: unknown): Runner {
    return new Runner(this.node, flattenStages([...this.stages, checkStage(stage)]));
  }

  toString(): string {
    return describe(this.node);
  }
}

const NO_STAGES: readonly SingleStage[] = [];

function toRecordSettings(options: StreamOptions): RecordSettings {
  const { header, skip, separator, footer, frame, resync } = options;
  const atom = (value: unknown, name: string): Node | undefined => {
    if (isRunner(value) && value.stages.length > 0)
      refuse(`the option ${name}`, 'an atom', value, 'its value is not used');
    return value === undefined ? undefined : toNode(value, `the option ${name}`);
  };
  const plain = isRunner(header) ? undefined : atom(header, 'header');
  return checkRecordOptions({
    ...options,
    header: plain ? { node: plain, stages: NO_STAGES } : (header as Parts | undefined),
    skip: atom(skip, 'skip'),
    separator: atom(separator, 'separator'),
    footer: atom(footer, 'footer'),
    frame: atom(frame, 'frame'),
    resync: atom(resync, 'resync'),
  });
}
