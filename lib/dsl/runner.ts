import { describe } from '../atoms/describe.js';
import type { Node } from '../atoms/node.js';
import { Attempt } from '../engine/attempt.js';
import { recover } from '../engine/explain/recover.js';
import { TAIL, VALUE, VOID } from '../engine/lower/modes.js';
import type { InputError, ParseOptions, PrefixOptions } from '../pipeline/options.js';
import { checked, inputError, PARSE_OPTIONS, PREFIX_OPTIONS, startOf } from '../pipeline/options.js';
import type { Parts } from '../pipeline/parts.js';
import { Plan } from '../pipeline/plan.js';
import { scan } from '../pipeline/scan.js';
import { sharedSource, sourceOf } from '../pipeline/source-of.js';
import { checkStage, flattenStages, type SingleStage } from '../pipeline/stages.js';
import { RecordStream } from '../stream/record-stream.js';
import type { Chunks } from '../stream/types.js';
import { PARSER } from '../text/brands.js';
import type { Input } from '../text/decode.js';
import type { ParseError } from '../text/errors.js';
import type { Source, Span } from '../text/source.js';
import type { ParseResult, Parser, Recovered, StreamOptions } from './parser.js';

/** The methods that `Parser` types and documents. */
export class Runner implements Parts, Record<keyof Parser, unknown> {
  #known: Plan | undefined;

  constructor(
    readonly node: Node,
    readonly stages: readonly SingleStage[] = NO_STAGES,
  ) {}

  get [PARSER](): true {
    return true;
  }

  get #plan(): Plan {
    if (!this.#known || this.#known.program.isOverfull) this.#known = new Plan(this.node, this.stages);
    return this.#known;
  }

  parse(input: Input, options?: ParseOptions): unknown {
    const settings = checked(options, 'parse', PARSE_OPTIONS);
    const plan = this.#plan;
    const source = sourceOf(input, settings);
    return read(plan, source, source.start, VALUE | TAIL, settings).data;
  }

  safeParse(input: Input, options?: ParseOptions): ParseResult<unknown> {
    try {
      return { success: true, data: this.parse(input, options) };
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

  parsePrefix(input: Input, options?: PrefixOptions): { data: unknown; end: number } {
    const settings = checked(options, 'parsePrefix', PREFIX_OPTIONS);
    const plan = this.#plan;
    const source = settings.start ? sharedSource(sourceOf(input, settings)) : sourceOf(input, settings);
    return read(plan, source, startOf(settings, source.start, source.text.length), VALUE, settings);
  }

  scan(input: Input, options?: PrefixOptions): Generator<{ data: unknown; span: Span }, undefined, undefined> {
    const settings = checked(options, 'scan', PREFIX_OPTIONS);
    const plan = this.#plan;
    const source = sourceOf(input, settings);
    return scan(plan, source, startOf(settings, source.start, source.text.length), settings);
  }

  stream(chunks: Chunks, options?: StreamOptions): AsyncIterableIterator<unknown> {
    return new RecordStream(this, chunks, options);
  }

  parseWithRecovery(input: Input, options?: ParseOptions): Recovered<unknown> {
    const settings = checked(options, 'parseWithRecovery', PARSE_OPTIONS);
    const plan = this.#plan;
    const syntax: ParseError[] = [];
    const others: InputError[] = [];
    let data: unknown;
    try {
      const source = sourceOf(input, settings);
      data = read(plan, source, source.start, VALUE | TAIL, settings, ({ run: { maxDepth } }) => {
        const run = recover(plan.program, source, maxDepth, syntax);
        return run && plan.result(run, false, settings);
      }).data;
    } catch (thrown) {
      others.push(inputError(thrown));
    }
    return { data, errors: [...syntax.sort((a, b) => a.offset - b.offset), ...others] };
  }

  pipe(stage: unknown): Runner {
    return new Runner(this.node, flattenStages([...this.stages, checkStage(stage)]));
  }

  toString(): string {
    return describe(this.node);
  }
}

const NO_STAGES: readonly SingleStage[] = [];

function refuseInput(attempt: Attempt): never {
  throw attempt.error();
}

/** @param otherwise gives the data, or throws, if the input does not match */
function read(
  plan: Plan,
  source: Source,
  start: number,
  mode: number,
  options: ParseOptions,
  otherwise: (attempt: Attempt) => unknown = refuseInput,
): { data: unknown; end: number } {
  const attempt = new Attempt(plan.program, source, mode, options);
  try {
    const end = attempt.match(start);
    return { data: end < 0 ? otherwise(attempt) : plan.result(attempt.resolve(), attempt.compiled, options), end };
  } finally {
    attempt.finish();
  }
}
