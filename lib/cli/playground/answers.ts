// Answers the page's questions about one parser.
import { rulesOf } from '../../tools/rules-of.js';
import { uncaptured } from '../../tools/tokens/uncaptured.js';
import { check, diagram, generate, type Trace, type TraceAttempt, trace } from '../../tools.js';
import { cut } from '../evaluator/problems.js';
import { tokensIn } from '../evaluator/syntax-parts.js';
import { fromRule, type Loaded } from '../grammar/select.js';
import type { Offsets, ParserQuestions, StyledRange, Subject, TraceRow } from './protocol.js';
import { runStages, type StagesRun } from './run-stages.js';
import { placeOf } from './value-view.js';

const SAMPLES = 20;
const LONG_SAMPLE = 400;
const MAX_COMPLETIONS = 500;
/** Of each of the two sorts of mark. The rest of a longer input stays plain. */
const MAX_MARKS = 50_000;

/** `context` is called for each parse, so that none sees what another has changed. */
export function answersFor(whole: Loaded, context: () => Promise<unknown>): ParserQuestions {
  const at = (rule: string | undefined): Loaded => (rule === undefined ? whole : fromRule(whole, rule));
  // The results, the colours and the completions of one text all come from one document.
  let last: (Subject & StagesRun) | undefined;
  const runFor = async ({ text, rule }: Subject): Promise<StagesRun> => {
    if (!last || last.text !== text || last.rule !== rule)
      last = { text, rule, ...(await runStages(at(rule), text, context)) };
    return last;
  };
  return {
    outline: () => ({
      root: (whole.node.kind === 'rule' && whole.node.name) || undefined,
      rules: [...rulesOf(whole.node).keys()],
    }),
    // A rule that the chosen one does not reach is no mistake.
    check: async ({ rule }) =>
      check(at(rule), { context: await context() }).filter(({ code }) => rule === undefined || code !== 'unused-rule'),
    run: async (subject) => (await runFor(subject)).answer,
    marks: async (subject) =>
      marksOf(await runFor(subject), uncaptured(at(subject.rule), subject.text, await context())),
    complete: async (subject) =>
      (await runFor(subject)).doc.complete(subject.offset, { context: await context() }).slice(0, MAX_COMPLETIONS),
    trace: async ({ text, rule }) => rowsOf(trace(at(rule), text, { context: await context() })),
    sample: async ({ rule, seed }) => fullest(generate(at(rule), { seed, count: SAMPLES, context: await context() })),
    diagram: ({ rule }) => diagram(at(rule)),
  };
}

/** The sample that shows most, among those that can be taken in at a glance. */
function fullest(samples: readonly string[]): string {
  const sorted = samples.filter((text) => text.trim()).sort((a, b) => a.length - b.length);
  return sorted.findLast(({ length }) => length <= LONG_SAMPLE) ?? sorted[0] ?? samples[0] ?? '';
}

/** The tokens to colour, and the text to dim. */
function marksOf({ doc }: StagesRun, dimmed: readonly Offsets[]): StyledRange[] {
  const coloured = tokensIn(doc.syntax)
    .filter(({ kind }) => kind !== 'space')
    .slice(0, MAX_MARKS)
    .map(({ kind, span }): StyledRange => [kind, span.start.offset, span.end.offset]);
  return [...coloured, ...dimmed.slice(0, MAX_MARKS).map((range): StyledRange => ['uncaptured', ...range])];
}

function rowsOf({ attempts, omittedAfter }: Trace): TraceRow[] {
  const rows: TraceRow[] = [];
  const add = ({ kind, name, text, start, end, omittedBefore, children }: TraceAttempt, depth: number): void => {
    if (omittedBefore > 0) rows.push({ omitted: omittedBefore });
    const range: Offsets = [start.offset, end?.offset ?? start.offset + 1];
    rows.push({ kind, name: cut(name), text, depth, place: placeOf(start), range });
    for (const child of children) add(child, depth + 1);
  };
  for (const attempt of attempts) add(attempt, 0);
  return omittedAfter > 0 ? [...rows, { omitted: omittedAfter }] : rows;
}
