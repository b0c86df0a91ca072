// A parser as a Standard Schema over strings: https://standardschema.dev.
import { programOf } from '../engine/program.js';
import { describeIssue, GrammarError, placePrefix, TransformError, ValidationError } from '../text/errors.js';
import { isPromise } from '../text/objects.js';
import type { Position } from '../text/source.js';
import type { InputError, ParseOptions } from './options.js';
import type { Parts } from './parts.js';
import { callbacksOf } from './sees-context.js';
import type { SingleStage } from './stages.js';

/** It has no path, since it is about a place in the one string. */
type Issue = { readonly message: string } & Partial<Readonly<Position>>;

type Result<Out> = { readonly value: Out; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** What `parser['~standard']` holds. */
export interface StandardProps<Out> {
  /** The version of the standard. */
  readonly version: 1;
  /** This library. */
  readonly vendor: 'sprig-peg';
  /** Parses a string, with `libraryOptions` as the options of `parse`. It gives a promise if a stage is async. */
  readonly validate: (
    value: unknown,
    options?: { readonly libraryOptions?: object | undefined },
  ) => Result<Out> | Promise<Result<Out>>;
  /** For type inference only; absent at run time. */
  readonly types?: { readonly input: string; readonly output: Out } | undefined;
}

interface Outcome {
  readonly data?: unknown;
  readonly error?: InputError | undefined;
}

interface Parses extends Parts {
  safeParse(text: string, options?: ParseOptions): Outcome;
  safeParseAsync(text: string, options?: ParseOptions): Promise<Outcome>;
}

/** The message names the place too, since most tools show nothing else of an issue. */
function issueAt(words: string, at: Position | undefined): Issue {
  if (!at?.line) return { message: words };
  const { offset, line, column } = at;
  return { message: `${words} (at ${line > 1 ? `line ${line}, ` : ''}column ${column})`, offset, line, column };
}

function resultOf({ data, error }: Outcome): Result<unknown> {
  if (!error) return { value: data };
  if (error instanceof ValidationError)
    return { issues: error.issues.map((issue) => issueAt(describeIssue(issue), issue.span?.start)) };
  const issues = (error instanceof TransformError ? error.errors : [error]).map((each) => {
    const start = each.line ? placePrefix(each.source, each as Position).length : 0;
    return issueAt(each.message.slice(start).split('\n')[0], each as Position);
  });
  return { issues };
}

const isAsync = (callback: unknown): boolean => Object(callback)[Symbol.toStringTag] === 'AsyncFunction';

function hasAsyncFunction({ node, stages }: Parts): boolean {
  const inner = programOf(node).analysis.all.flatMap((facts) => (facts.node.kind === 'piped' ? facts.node.stages : []));
  return [...stages, ...(inner as SingleStage[])].flatMap(callbacksOf).some(isAsync);
}

/** As with zod's own, whether a schema or a plain function gives a promise is found out by running it once. */
export function standardProps(parser: Parses): StandardProps<unknown> {
  let awaits: boolean | undefined;
  const validate: StandardProps<unknown>['validate'] = (text, { libraryOptions: options } = {}) => {
    if (typeof text !== 'string') return { issues: [{ message: 'expected a string' }] };
    awaits ??= hasAsyncFunction(parser);
    try {
      const outcome = awaits ? undefined : parser.safeParse(text, options);
      if (outcome && !isPromise(outcome.data)) return resultOf(outcome);
      Promise.resolve(outcome?.data).catch(() => undefined);
    } catch (thrown) {
      if (!(thrown instanceof GrammarError && thrown.message.includes('only parseAsync'))) throw thrown;
    }
    return parser.safeParseAsync(text, options).then(resultOf);
  };
  return { version: 1, vendor: 'sprig-peg', validate };
}
