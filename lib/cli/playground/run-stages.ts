// Gives the page the tree and each stage's result for one input, with all errors and warnings.
import { programOf } from '../../engine/program.js';
import {
  ParseError,
  type Parser,
  type SprigError,
  type StageContext,
  TransformError,
  ValidationError,
  type Warning,
} from '../../index.js';
import { RECOVERY } from '../../pipeline/function-stage.js';
import { isSchema } from '../../schema/schema.js';
import { type ParsedDocument, parseDocumentAsync } from '../../tools.js';
import { isRewrite } from '../../transform/rewrite-rules.js';
import type { Recovery } from '../../transform/session.js';
import { cut, problemOfWarning, problemsOf } from '../evaluator/problems.js';
import { firstStages, type Loaded } from '../grammar/select.js';
import type { Answer, Problem, StageResult, ValueView } from './protocol.js';
import { viewOf } from './value-view.js';

const MAX_PROBLEMS = 100;

/** One input's document, and what the page shows of it. */
export interface StagesRun {
  readonly doc: Pick<ParsedDocument, 'syntax' | 'complete'>;
  readonly answer: Answer<'run'>;
}

/** A grammar with a `recover` of its own is shown recovering, where that gives a tree. Any other text is repaired. */
export async function runStages(parser: Loaded, text: string, context: () => Promise<unknown>): Promise<StagesRun> {
  let views: ValueView[] = [];
  /** The stage that made each report or issue, if a value came of it all the same. */
  const makers = new Map<unknown, number>();
  const viewed = viewing(parser, (view, errors) => {
    for (const part of errors.flatMap(partsOf)) if (!makers.has(part)) makers.set(part, views.length);
    views.push(view);
  });
  const doc = await parseDocumentAsync(viewed, text, { context: await context() });
  let { errors, warnings }: { errors: SprigError[]; warnings: readonly Warning[] } = {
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

  const found = errors.flatMap(problemsOf);
  const last = Math.min(views.length, parser.stages.length);
  const atFault = new Set(
    errors.flatMap(partsOf).map((part) => (part instanceof ParseError ? 0 : (makers.get(part) ?? last))),
  );
  const results = ['Tree', ...parser.stages.map(titleOf)].map(
    (title, stage): StageResult => ({
      title,
      value: views[stage],
      hasErrors: atFault.has(stage),
      isRepaired,
    }),
  );
  // Errors come first, so warnings are the first to be left out.
  const problems = [...found, ...warnings.map(problemOfWarning)];
  const start = ({ range }: Problem): number => range?.[0] ?? text.length;
  const shown = problems.slice(0, MAX_PROBLEMS).sort((a, b) => start(a) - start(b));
  return { doc, answer: { results, problems: shown, omitted: problems.length - shown.length } };
}

/** An error's reports or issues. They stay the same objects when a document lists them singly. */
const partsOf = (error: SprigError): readonly object[] =>
  error instanceof ValidationError ? error.issues : error instanceof TransformError ? error.errors : [error];

/** The same pipeline, which shows `show` each value before a later stage can change it, with the errors until then. */
function viewing(parser: Loaded, show: (view: ValueView, errors: SprigError[]) => void): Loaded {
  const look = (value: unknown, ctx: StageContext): unknown => {
    const { placed = [], last = [] } = (ctx as { [RECOVERY]?: Recovery })[RECOVERY] ?? {};
    show(viewOf(value, ctx.spanOf), [...placed, ...last]);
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
