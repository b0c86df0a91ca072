// The type of whatever parses, atom or pipeline, with its options and results. runner.ts implements it.
import type { InputError, ParseOptions, PrefixOptions } from '../pipeline/options.js';
import type { StandardProps } from '../pipeline/standard-schema.js';
import type { Schema, SchemaOutput } from '../schema/schema.js';
import type { BadRecord, Chunks, Signal } from '../stream/stream-types.js';
import type { Input } from '../text/decode.js';
import type { Span } from '../text/source.js';
import type { Tree } from '../text/tree.js';
import type { StageFunction } from '../transform/contexts.js';
import type { Combinable } from './combinable.js';
import type {
  AtomOutput,
  ContextOf,
  IfNeedsContext,
  PipedOutput,
  RuleStage,
  Settled,
  StageFor,
  StageOutput,
} from './stages/stages.js';

/** What `safeParse` gives. */
export type ParseResult<Out> =
  { success: true; data: Out; error?: undefined } | { success: false; error: InputError; data?: undefined };

/** Any atom or pipeline. It names one member, so that the compiler need not compare them all. */
export interface AnyParser {
  parsePrefix(...args: never): unknown;
}

/** A grammar where its value is not used: an atom, or a string or RegExp that stands for one. */
type Recogniser = string | RegExp | (Parser<unknown> & { readonly '~shape': unknown });

/** The options of `records`. */
export interface RecordsOptions<Header = unknown> extends ParseOptions {
  /** Read once, ahead of the records. They see its captures and, unless `context` is given, get its value as theirs. */
  header?: Parser<Header> | string | RegExp | undefined;
  /** Gets the header's value. `stream` awaits a promise that it returns. */
  onHeader?: ((header: Header) => void) | undefined;
  /** What to pass over before and after each record, header, separator and footer, such as blank lines. */
  skip?: Recogniser | undefined;
  /** What stands between records. A record must follow it. */
  separator?: Recogniser | undefined;
  /** What must end the input. Without it the input was cut off, which is thrown even with `onError`. */
  footer?: Recogniser | undefined;
  /** Cuts out each record's text, such as a line. The record must match all of it but what it ignores at either end. */
  frame?: Recogniser | undefined;
  /** Gets each bad record, and reading goes on; `stream` awaits it. Without it, the first bad record is thrown. */
  onError?: ((record: BadRecord) => void) | undefined;
  /** After a record that does not match, reading goes on behind the next match of this. By default the `separator`, or a line break. */
  resync?: Recogniser | undefined;
  /** The most UTF-16 units in a record; more is a `LimitError`. By default 16,777,216. */
  maxRecordLength?: number | undefined;
  /** With `'report'`, a record over `maxRecordLength` goes to `onError` like any bad one. By default it is thrown. */
  overlong?: 'throw' | 'report' | undefined;
}

/** The options of `stream`. */
export interface StreamOptions<Header = unknown> extends RecordsOptions<Header> {
  /** Stops the stream: the source is closed, and reading throws the signal's reason. */
  signal?: Signal | undefined;
  /** Awaits what each handler, function stage and schema gives, as `parseAsync` does, one record after another. */
  awaitStages?: boolean | undefined;
}

/** The options of a `stream` that awaits its stages, and those of its header. */
interface AwaitingOptions<Header> extends Omit<StreamOptions<Awaited<Header>>, 'header'> {
  header?: RecordsOptions<Header>['header'];
  awaitStages: true;
}

/** What `parseWithRecovery` gives. */
export interface Recovered<Out> {
  /** The result, perhaps partial; `undefined` if no `recover` could get past an error, or a stage failed. */
  data: Out | undefined;
  /** Every error, in the order of the input, then the error of a stage if one failed. Empty for valid input. */
  errors: InputError[];
}

/** The tree that an atom gives once `{ error }` records may stand in it; a pipeline's result stays as it is. */
type WithErrors<Self, Out> = Self extends { readonly '~shape': unknown } ? Tree : Out;

/** An atom or a pipeline: something that turns text into an `Out`. */
export interface Parser<Out = unknown> extends Combinable {
  /** Makes it a [Standard Schema](https://standardschema.dev) over strings. */
  readonly '~standard': { [Key in keyof StandardProps<Out>]: StandardProps<Awaited<Out>>[Key] };
  /** The value of the whole input. Throws a `SprigError` if there is none. */
  parse(input: Input, options?: ParseOptions): Out;
  /** Like `parse`, but gives an error about the input rather than throw it. A `GrammarError` is still thrown. */
  safeParse(input: Input, options?: ParseOptions): ParseResult<Out>;
  /** Like `parse`, but awaits what each handler, function stage and schema gives before the next one sees it. */
  parseAsync(input: Input, options?: ParseOptions): Promise<Awaited<Out>>;
  /** Like `safeParse`, but awaits as `parseAsync` does. */
  safeParseAsync(input: Input, options?: ParseOptions): Promise<ParseResult<Awaited<Out>>>;
  /** Whether the grammar accepts the whole input. Builds nothing and runs no stage. */
  test(input: Input, options?: ParseOptions): boolean;
  /** Parses as much as matches from `start`, and says at which offset that ended. */
  parsePrefix(input: Input, options?: PrefixOptions): { data: Out; end: number };
  /** Finds the matches in free text, lazily and from left to right. They neither overlap nor are empty. */
  scan(input: Input, options?: PrefixOptions): Generator<{ data: Out; span: Span }, undefined, undefined>;
  /** Reads matches back to back from chunks of any size, and awaits the stages of each. */
  stream<Header = string>(chunks: Chunks, options: AwaitingOptions<Header>): AsyncIterableIterator<Awaited<Out>>;
  /** Reads matches back to back from chunks of any size, keeping only the current one in memory. */
  stream<Header = string>(chunks: Chunks, options?: StreamOptions<Header>): AsyncIterableIterator<Out>;
  /** Reads matches back to back from an input in memory, lazily: `stream` as a plain iterator. */
  records<Header = string>(input: Input, options?: RecordsOptions<Header>): IterableIterator<Out>;
  /** Parses past errors wherever the grammar has `recover`, and gives all of them with the partial result. */
  parseWithRecovery<Self>(this: Self, input: Input, options?: ParseOptions): Recovered<WithErrors<Self, Out>>;
  /** A pipeline that passes this parser's result through a schema: zod's, or any Standard Schema. */
  pipe<S extends Schema>(stage: S): Parser<SchemaOutput<S>>;
  /** A pipeline that passes this parser's result to a function. */
  pipe<Next, Context = unknown>(stage: StageFunction<Out & Settled<Out>, Next, Context>): Parser<Next>;
  /** A pipeline that passes this parser's result through a stage that needs a `context`. */
  pipe<S extends RuleStage, Self>(
    this: Self,
    stage: IfNeedsContext<S>,
  ): ContextParser<PipedOutput<Self, Out, S>, ContextOf<S>>;
  /** A pipeline that passes this atom's tree through a transform or a rewrite. */
  pipe<S extends RuleStage, Own>(this: { readonly '~shape': Own }, stage: S): Parser<AtomOutput<Own, S>>;
  /** A pipeline that passes this parser's result through a transform or a rewrite. */
  pipe<S extends StageFor<Out>>(stage: S): Parser<StageOutput<Out, S>>;
  /** The grammar in PEG notation. */
  toString(): string;
}

/** `Options` with the `context` that they must have. */
type Given<Options, Context> = Options & { context: Context };

/** In a stream, the header's value serves as the context unless one is given. */
type GivenOrRead<Options, Context, Read = Context> =
  Given<Options, Context> | (Options & { header: Parser<Read>; context?: undefined });

/** A pipeline with a stage that declares a `Context`, so that each call that runs its stages must give one. */
export interface ContextParser<Out, Context> extends Omit<Parser<Out>, RunsStages | 'pipe'> {
  /** As for any `Parser`. */
  parse(input: Input, options: Given<ParseOptions, Context>): Out;
  /** As for any `Parser`. */
  safeParse(input: Input, options: Given<ParseOptions, Context>): ParseResult<Out>;
  /** As for any `Parser`. */
  parseAsync(input: Input, options: Given<ParseOptions, Context>): Promise<Awaited<Out>>;
  /** As for any `Parser`. */
  safeParseAsync(input: Input, options: Given<ParseOptions, Context>): Promise<ParseResult<Awaited<Out>>>;
  /** As for any `Parser`. */
  parsePrefix(input: Input, options: Given<PrefixOptions, Context>): { data: Out; end: number };
  /** As for any `Parser`. */
  scan(
    input: Input,
    options: Given<PrefixOptions, Context>,
  ): Generator<{ data: Out; span: Span }, undefined, undefined>;
  /** As for any `Parser`. A `header` that gives a `Context` does for one. */
  stream<Header = string>(
    chunks: Chunks,
    options: GivenOrRead<AwaitingOptions<Header>, Context, Context | PromiseLike<Context>>,
  ): AsyncIterableIterator<Awaited<Out>>;
  /** As for any `Parser`. A `header` that gives a `Context` does for one. */
  stream<Header = string>(
    chunks: Chunks,
    options: GivenOrRead<StreamOptions<Header>, Context>,
  ): AsyncIterableIterator<Out>;
  /** As for any `Parser`. A `header` that gives a `Context` does for one. */
  records<Header = string>(input: Input, options: GivenOrRead<RecordsOptions<Header>, Context>): IterableIterator<Out>;
  /** As for any `Parser`. */
  parseWithRecovery<Self>(
    this: Self,
    input: Input,
    options: Given<ParseOptions, Context>,
  ): Recovered<WithErrors<Self, Out>>;
  /** Adds a schema. */
  pipe<S extends Schema>(stage: S): ContextParser<SchemaOutput<S>, Context>;
  /** Adds a function, which gets the same context. */
  pipe<Next>(stage: StageFunction<Out & Settled<Out>, Next, Context>): ContextParser<Next, Context>;
  /** Adds a transform or a rewrite. If it declares a context too, one value must serve as both. */
  pipe<S extends StageFor<Out>>(stage: S): ContextParser<StageOutput<Out, S>, Context & ContextOf<S>>;
}

type RunsStages =
  `${'parse' | 'safeParse'}${'' | 'Async'}` | 'parsePrefix' | 'scan' | 'stream' | 'records' | 'parseWithRecovery';

/** The type that an atom or a pipeline gives: `Infer<typeof parser>`. */
export type Infer<P extends { parse(...args: never): unknown }> = ReturnType<P['parse']>;
