// The `trace` tool: what a grammar tried on a text.
import type { Parser } from '../../dsl/parser.js';
import { Attempt, DEFAULT_MAX_DEPTH } from '../../engine/attempt.js';
import { Rereader } from '../../engine/explain/rereader.js';
import { TAIL, VOID } from '../../engine/lower/modes.js';
import type { Run } from '../../engine/match/run.js';
import { type Program, programOf } from '../../engine/program.js';
import { asLimit, asOptions, asString, asWords, unknownName } from '../../text/arguments.js';
import { GrammarError } from '../../text/errors.js';
import { Source } from '../../text/source.js';
import { partsOf } from '../parts-of.js';
import { rulesOf } from '../rules-of.js';
import { Attempts, type Listener } from './attempts.js';
import { Census, Selection } from './selection.js';
import { traceText } from './trace-text.js';
import type { Trace, TraceOptions } from './trace-types.js';
import { TracingInterpreter } from './tracer.js';

const DEFAULT_LIMIT = 500;

/**
 * What the grammar tried on `text`, and what came of each attempt. A pipeline's stages are not run.
 *
 * @example
 * console.log(String(trace(arithmetic, '1 + x', { rules: ['sum', 'operand'] })));
 */
export function trace(parser: Parser, text: string, options?: TraceOptions): Trace {
  const program = programOf(partsOf(parser, 'trace').node);
  const source = new Source(asString(text, "trace's text"));
  const given = asOptions(options, 'trace', ['rules', 'limit', 'context']);
  const limit = asLimit(given.limit ?? DEFAULT_LIMIT, "trace's limit");
  const only = given.rules === undefined ? undefined : knownRules(program, asWords(given.rules, "trace's rules"));
  const parse = { source, maxDepth: DEFAULT_MAX_DEPTH, context: given.context };
  const reader = new Rereader(program.root('explaining', VOID | TAIL), [], parse);
  const follow = (listener: Listener): void => {
    let attempts: Attempts | undefined;
    const create = (run: Run): TracingInterpreter => {
      attempts = new Attempts(run, listener, only);
      return new TracingInterpreter(run, source.start, 0, attempts);
    };
    reader.watch(text, create);
    attempts?.flush();
  };

  const error = errorOf(program, source, given.context);
  const census = new Census(error?.offset ?? Infinity);
  follow(census);
  const selection = new Selection(source, census, limit);
  follow(selection);
  const { attempts, last } = selection;
  const result: Trace = { success: !error, error, attempts, omittedAfter: census.count - last - 1 };
  return Object.defineProperty(result, 'toString', { value: () => traceText(result) });
}

function errorOf(program: Program, source: Source, context: unknown): Trace['error'] {
  const attempt = new Attempt(program, source, VOID | TAIL, { engine: 'interpreted', context });
  try {
    if (attempt.match(source.start) >= 0) return null;
    const { message, offset, line, column } = attempt.error();
    return { message, offset, line, column };
  } finally {
    attempt.finish();
  }
}

function knownRules({ analysis }: Program, names: readonly string[]): Set<string> {
  const known = rulesOf(analysis.root.node);
  if (known.size === 0 && names.length > 0)
    throw new GrammarError('the grammar has no named rules, so leave rules out');
  for (const name of names) if (!known.has(name)) throw unknownName('the grammar has no rule', name, [...known.keys()]);
  return new Set(names);
}
