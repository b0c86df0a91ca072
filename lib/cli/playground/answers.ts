import { ParseError, type SprigError, ValidationError } from '../../index.js';
import { isSchema } from '../../schema/schema.js';
import { rulesOf } from '../../tools/rules-of.js';
import { check, complete, diagram, generate, type Trace, type TraceAttempt, trace } from '../../tools.js';
import { firstStages, fromRule, type Loaded } from '../grammar/select.js';
import type { Answer, Problem, Questions, Range, TraceRow, ValueView } from './protocol.js';
import { cut, rangeOf, viewOf } from './view.js';

const MAX_PROBLEMS = 100;
const MAX_COMPLETIONS = 500;
const MAX_MESSAGE = 2000;

/** Answers the page's questions about `whole`. */
export function answersFor(whole: Loaded): Questions {
  const at = (rule: string | undefined): Loaded => (rule === undefined ? whole : fromRule(whole, rule));
  return {
    outline: () => ({
      root: (whole.node.kind === 'rule' && whole.node.name) || undefined,
      rules: [...rulesOf(whole.node).keys()],
    }),
    check: () => check(whole),
    run: ({ text, rule }) => run(at(rule), text),
    complete: ({ text, rule, offset }) => complete(at(rule), text, { offset }).slice(0, MAX_COMPLETIONS),
    trace: ({ text, rule }) => rowsOf(trace(at(rule), text)),
    sample: ({ rule, seed }) => generate(at(rule), { seed, count: 1 })[0] ?? '',
    diagram: () => diagram(whole),
  };
}

/** Parses afresh for each stage, since a later one may change the value that it is given. */
function run(parser: Loaded, text: string): Answer<'run'> {
  const titles = ['Tree', ...parser.stages.map(titleOf)];
  const problems: Problem[] = [];
  const values: ValueView[] = [];
  let reported = 0;
  for (let stage = 0; stage === values.length && stage < titles.length; stage++) {
    const { data, errors } = firstStages(parser, stage)
      .pipe((value, { spanOf }) => viewOf(value, spanOf))
      .parseWithRecovery(text);
    // Every run repeats the errors in the syntax, ahead of any of its own.
    for (const error of errors.slice(reported, reported + MAX_PROBLEMS)) problems.push(...problemsOf(error, stage));
    reported = errors.length;
    if (data) values.push(data);
  }
  return {
    results: titles.map((title, stage) => ({ title, value: values[stage] })),
    problems: problems.slice(0, MAX_PROBLEMS),
  };
}

function rowsOf({ attempts, omittedAfter }: Trace): TraceRow[] {
  const rows: TraceRow[] = [];
  const add = ({ kind, name, text, start, end, omittedBefore, children }: TraceAttempt, depth: number): void => {
    if (omittedBefore > 0) rows.push({ omitted: omittedBefore });
    const range: Range = [start.offset, end?.offset ?? start.offset + 1];
    rows.push({ kind, name: cut(name), text, depth, place: `${start.line}:${start.column}`, range });
    for (const child of children) add(child, depth + 1);
  };
  for (const attempt of attempts) add(attempt, 0);
  return omittedAfter > 0 ? [...rows, { omitted: omittedAfter }] : rows;
}

function titleOf(stage: unknown): string {
  if (isSchema(stage)) return 'Schema';
  return typeof stage === 'function' ? cut(stage.name, 40) || 'Function' : 'Transform';
}

function problemsOf(error: SprigError, stage: number): Problem[] {
  const { name: kind, offset } = error;
  if (error instanceof ValidationError) {
    return error.issues.slice(0, MAX_PROBLEMS).map(({ path, message, span }) => {
      const route = path.length > 0 ? `${cut(path.map(String).join('.'))}: ` : '';
      return { kind, stage, message: route + cut(message, MAX_MESSAGE), range: rangeOf(span) };
    });
  }
  const message = cut(error.message.split('\n')[0].replace(/^input:\d+:\d+: /, ''), MAX_MESSAGE);
  if (offset === undefined) return [{ kind, stage, message }];
  const length = error instanceof ParseError ? (error.found?.length ?? 0) : 1;
  return [{ kind, stage, message, range: [offset, offset + length] }];
}
