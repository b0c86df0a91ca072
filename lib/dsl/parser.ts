import type { InputError, ParseOptions, PrefixOptions } from '../pipeline/options.js';
import type { BadRecord, Chunks, Signal } from '../stream/types.js';
import type { Input } from '../text/decode.js';
import type { Span } from '../text/source.js';
import type { Tree } from '../text/tree.js';
import type { StageFunction } from '../transform/function-stage.js';
import type { StageFor, StageOutput } from './stages/stages.js';

/** What `safeParse` gives. */
export type ParseResult<Out> =
  { success: true; data: Out; error?: undefined } | { success: false; error: InputError; data?: undefined };

/** A grammar where its value is not used: an atom, or a string or RegExp that stands for one. */
type Recogniser = string | RegExp | (Parser<unknown> & { readonly '~shape': unknown });

/** The options of `stream`. */
export interface StreamOptions<Header = unknown> extends ParseOptions {
  /** Read once, ahead of the records. They see its captures and, unless `context` is given, get its value as theirs. */
  header?: Parser<Header> | string | RegExp | undefined;
  /** Gets the header's value. A promise that it returns is awaited. */
  onHeader?: ((header: Header) => void) | undefined;
  /** What to pass over before the header and each record, such as blank lines. */
  skip?: Recogniser | undefined;
  /** Gets each bad record, and is awaited; then reading goes on. Without it, the first bad record is thrown. */
  onError?: ((record: BadRecord) => void) | undefined;
  /** After a record that does not match, reading goes on behind the next match of this. By default a line break. */
  resync?: Recogniser | undefined;
  /** The most UTF-16 units in a record; more is a `LimitError`. By default 16,777,216. */
  maxRecordLength?: number | undefined;
  /** Stops the stream: the source is closed, and reading throws the signal's reason. */
  signal?: Signal | undefined;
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
export interface Parser<Out = unknown> {
  /** The value of the whole input. Throws a `SprigError` if there is none. */
  parse(input: Input, options?: ParseOptions): Out;
  /** Like `parse`, but gives an error about the input rather than throw it. A `GrammarError` is still thrown. */
  safeParse(input: Input, options?: ParseOptions): ParseResult<Out>;
  /** Whether the grammar accepts the whole input. Builds nothing and runs no stage. */
  test(input: Input, options?: ParseOptions): boolean;
  /** Parses as much as matches from `start`, and says at which offset that ended. */
  parsePrefix(input: Input, options?: PrefixOptions): { data: Out; end: number };
  /** Finds the matches in free text, lazily and from left to right. They neither overlap nor are empty. */
  scan(input: Input, options?: PrefixOptions): Generator<{ data: Out; span: Span }, undefined, undefined>;
  /** Reads matches back to back from chunks of any size, keeping only the current one in memory. */
  stream<Header = string>(chunks: Chunks, options?: StreamOptions<Header>): AsyncIterableIterator<Out>;
  /** Parses past errors wherever the grammar has `recover`, and gives all of them with the partial result. */
  parseWithRecovery<Self>(this: Self, input: Input, options?: ParseOptions): Recovered<WithErrors<Self, Out>>;
  /** A pipeline that passes this parser's result to a function. */
  pipe<Next, Context = unknown>(stage: StageFunction<Out, Next, Context>): Parser<Next>;
  /** A pipeline that passes this parser's result through a transform or a zod schema. */
  pipe<S extends StageFor<Out>>(stage: S): Parser<StageOutput<Out, S>>;
  /** The grammar in PEG notation. */
  toString(): string;
}

/** The type that an atom or a pipeline gives: `Infer<typeof parser>`. */
export type Infer<P extends { parse(input: never): unknown }> = ReturnType<P['parse']>;
