// Gives the page the tree and each stage's result for one input, with all errors and warnings.
import { programOf } from '../../engine/program.js';
import { ParseError, type Parser, type StageContext, type Warning } from '../../index.js';
import { isSchema } from '../../schema/schema.js';
import { type ParsedDocument, parseDocumentAsync } from '../../tools.js';
import { isRewrite } from '../../transform/rewrite-rules.js';
import { cut, problemOfWarning, problemsOf } from '../evaluator/problems.js';
import { firstStages, type Loaded } from '../grammar/select.js';
import type { Answer, Problem, StageResult, ValueView } from './protocol.js';
import { viewOf } from './value-view.js';

const MAX_PROBLEMS = 100;

/** One input's document, and what the page shows of it. */
export interface Run {
  readonly doc: Pick<ParsedDocument, 'syntax' | 'complete'>;
  readonly answer: Answer<'run'>;
}

/** A grammar with a `recover` of its own is shown recovering, where that gives a tree. Any other text is repaired. */
export async function runStages(parser: Loaded, text: string, context: () => Promise<unknown>): Promise<Run> {
  let views: ValueView[] = [];
  const viewed = viewing(parser, (view) => views.push(view));
  const doc = await parseDocumentAsync(viewed, text, { context: await context() });
  let { errors, warnings }: { errors: Parameters<typeof problemsOf>[0][]; warnings: readonly Warning[] } = {
    errors: [...doc.errors],
    warnings: doc.warnings,
  };
  const isBroken = errors.some((error) => error instanceof ParseError);
  let isRepaired = isBroken;
  if (isBroken && programOf(parser.node).analysis.all.some(({ node }) => node.kind === 'recover')) {
    const repaired = views;
    const given: Warning[] = [];
    views = [];
    const recovered = await viewed.recoverAsync(text, {
      context: await context(),
      onWarning: (each) => void given.push(each),
    });
    isRepaired = views.length === 0;
    if (isRepaired) views = repaired;
    else [errors, warnings] = [[...recovered.errors], given];
  }

  // Which stage made a report is found by leaving the later ones out, and only if there is more than one to suspect.
  const found = errors.flatMap(problemsOf);
  const last = Math.min(views.length, parser.stages.length);
  const counts = [found.filter(({ kind }) => kind === 'ParseError').length];
  for (let count = 1; count < last; count++) {
    if (found.length === counts[count - 1]) counts.push(found.length);
    else {
      const [part, options] = [firstStages(parser, count), { context: await context() }];
      const outcome = await (isRepaired ? parseDocumentAsync(part, text, options) : part.recoverAsync(text, options));
      counts.push(outcome.errors.flatMap(problemsOf).length);
    }
  }
  counts[last] = found.length;

  const results = ['Tree', ...parser.stages.map(titleOf)].map(
    (title, stage): StageResult => ({
      title,
      value: views[stage],
      hasErrors: counts[stage] > (counts[stage - 1] ?? 0),
      isRepaired,
    }),
  );
  // Errors come first, so warnings are the first to be left out.
  const problems = [...found, ...warnings.map(problemOfWarning)];
  const start = ({ range }: Problem): number => range?.[0] ?? text.length;
  const shown = problems.slice(0, MAX_PROBLEMS).sort((a, b) => start(a) - start(b));
  return { doc, answer: { results, problems: shown, omitted: problems.length - shown.length } };
}

/** The same pipeline, which shows each value to `show` before a later stage can change it. */
function viewing(parser: Loaded, show: (view: ValueView) => void): Loaded {
  const look = (value: unknown, { spanOf }: StageContext): unknown => {
    show(viewOf(value, spanOf));
    return value;
  };
  const first = firstStages(parser, 0).pipe(look) as Parser;
  return parser.stages.reduce(
    (before: Parser, stage) => (before.pipe(stage as never) as Parser).pipe(look),
    first,
  ) as Loaded;
}

function titleOf(stage: unknown): string {
  if (isSchema(stage)) return 'Schema';
  if (isRewrite(stage)) return 'Rewrite';
  return typeof stage === 'function' ? cut(stage.name, 40) || 'Function' : 'Transform';
}
