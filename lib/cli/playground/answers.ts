// Answers the page's questions about one parser.
import { rulesOf } from '../../tools/rules-of.js';
import { uncaptured } from '../../tools/tokens/uncaptured.js';
import { check, complete, diagram, generate, type Trace, type TraceAttempt, tokens, trace } from '../../tools.js';
import { cut } from '../evaluator/problems.js';
import { fromRule, type Loaded } from '../grammar/select.js';
import type { Mark, Questions, Range, TraceRow } from './protocol.js';
import { runStages } from './run-stages.js';
import { placeOf } from './value-view.js';

const MAX_COMPLETIONS = 500;
/** Of each of the two sorts of mark. The rest of a longer input stays plain. */
const MAX_MARKS = 50_000;

/** `context` is called for each parse, so that none sees what another has changed. */
export function answersFor(whole: Loaded, context: () => Promise<unknown>): Questions {
  const at = (rule: string | undefined): Loaded => (rule === undefined ? whole : fromRule(whole, rule));
  return {
    outline: () => ({
      root: (whole.node.kind === 'rule' && whole.node.name) || undefined,
      rules: [...rulesOf(whole.node).keys()],
    }),
    check: async () => check(whole, { context: await context() }),
    run: ({ text, rule }) => runStages(at(rule), text, context),
    marks: ({ text, rule }) => marksOf(at(rule), text, context),
    complete: async ({ text, rule, offset }) =>
      complete(at(rule), text, { offset, context: await context() }).slice(0, MAX_COMPLETIONS),
    trace: async ({ text, rule }) => rowsOf(trace(at(rule), text, { context: await context() })),
    sample: async ({ rule, seed }) => generate(at(rule), { seed, count: 1, context: await context() })[0] ?? '',
    diagram: () => diagram(whole),
  };
}

/** The tokens to colour, and the text to dim. */
async function marksOf(parser: Loaded, text: string, context: () => Promise<unknown>): Promise<Mark[]> {
  const coloured = tokens(parser, text, { context: await context() })
    .filter(({ kind }) => kind !== 'space')
    .map(({ kind, span }): Mark => [kind, span.start.offset, span.end.offset]);
  const dimmed = uncaptured(parser, text, await context()).map((range): Mark => ['uncaptured', ...range]);
  return [...coloured.slice(0, MAX_MARKS), ...dimmed.slice(0, MAX_MARKS)];
}

function rowsOf({ attempts, omittedAfter }: Trace): TraceRow[] {
  const rows: TraceRow[] = [];
  const add = ({ kind, name, text, start, end, omittedBefore, children }: TraceAttempt, depth: number): void => {
    if (omittedBefore > 0) rows.push({ omitted: omittedBefore });
    const range: Range = [start.offset, end?.offset ?? start.offset + 1];
    rows.push({ kind, name: cut(name), text, depth, place: placeOf(start), range });
    for (const child of children) add(child, depth + 1);
  };
  for (const attempt of attempts) add(attempt, 0);
  return omittedAfter > 0 ? [...rows, { omitted: omittedAfter }] : rows;
}
