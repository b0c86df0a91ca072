// The options that every way of running a parser takes, and the checks on them.

import type { Engine } from '../engine/choose-engine.js';
import { asCount, asFlag, asFunction, asLimit, asOptions, asString, refuse } from '../text/arguments.js';
import {
  GrammarError,
  type LimitError,
  type ParseError,
  SprigError,
  type TransformError,
  type ValidationError,
} from '../text/errors.js';
import type { Warning } from '../transform/contexts.js';

/** What every way of running a parser accepts. */
export interface ParseOptions {
  /** The input's name in messages, such as a file name. */
  source?: string | undefined;
  /** Lets `spanOf` and `commentsOf` tell where the result's records and lists came from. */
  spans?: boolean | undefined;
  /** Handlers and function stages get this as `ctx.context`, and `where` and `dynamic` see it too. */
  context?: unknown;
  /** Gets each warning that a stage gives with `ctx.warn`, when that stage ends and in the order of the input. */
  onWarning?: ((warning: Warning) => void) | undefined;
  /** The encoding of bytes, by any name that `TextDecoder` knows. By default UTF-8, or UTF-16 by its byte-order mark. */
  encoding?: string | undefined;
  /** How deeply recursive rules may nest before a `LimitError`. By default 5,000. */
  maxDepth?: number | undefined;
  /** Roughly how many megabytes `backtracking` may hold before a `LimitError`. By default 300. */
  maxSearchMemory?: number | undefined;
  /** Left out, Sprig compiles where the host allows it and interprets elsewhere. */
  engine?: Engine | undefined;
}

/** The options of `parsePrefix` and `scan`. */
export interface PrefixOptions extends ParseOptions {
  /** The offset to start at. */
  start?: number | undefined;
}

/** An error that the input is to blame for. A `GrammarError` is never one. */
export type InputError = ParseError | ValidationError | TransformError | LimitError;

export const PARSE_OPTIONS = [
  'source',
  'spans',
  'context',
  'onWarning',
  'encoding',
  'maxDepth',
  'maxSearchMemory',
  'engine',
];
export const PREFIX_OPTIONS = /* @__PURE__ */ PARSE_OPTIONS.concat('start');

const NO_OPTIONS = {};

export function checked<Options extends ParseOptions>(
  options: Options | undefined,
  call: string,
  known: string[],
): Options {
  if (options === undefined) return NO_OPTIONS as Options;
  const { source, spans, encoding, maxDepth, maxSearchMemory, onWarning } = asOptions(options, call, known);
  if (source !== undefined) asString(source, 'the option source');
  if (encoding !== undefined) asString(encoding, 'the option encoding');
  if (onWarning !== undefined) asFunction(onWarning, 'the option onWarning', '(warning) => { ... }');
  asFlag(spans, 'the option spans');
  asLimit(maxDepth, 'the option maxDepth');
  asLimit(maxSearchMemory, 'the option maxSearchMemory');
  return options;
}

/** Where to start in a text of `length` whose own start, after any byte-order mark, is `first`. */
export function startOf({ start = 0 }: PrefixOptions, first: number, length: number): number {
  if (asCount(start, 'the option start') > length)
    refuse('the option start', `at most the input's length (${length})`, start);
  return Math.max(start, first);
}

/** `thrown`, if the input is to blame for it. Anything else is thrown on. */
export function inputError(thrown: unknown): InputError {
  if (thrown instanceof SprigError && !(thrown instanceof GrammarError)) return thrown as InputError;
  throw thrown;
}
