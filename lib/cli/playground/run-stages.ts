// Gives the page the tree and each stage's result for one input, with all errors and warnings.
import type { Parser } from '../../index.js';
import { isSchema } from '../../schema/schema.js';
import { isRewrite } from '../../transform/rewrite-rules.js';
import { cut, problemOfWarning, problemsOf } from '../evaluator/problems.js';
import { firstStages, type Loaded } from '../grammar/select.js';
import type { Answer, Problem, Result, ValueView } from './protocol.js';
import { viewOf } from './value-view.js';

const MAX_PROBLEMS = 100;

/** Parses afresh for each stage, since a later one may change the value that it is given. */
export async function runStages(parser: Loaded, text: string, context: () => Promise<unknown>): Promise<Answer<'run'>> {
  const results = ['Tree', ...parser.stages.map(titleOf)].map((title): Result => ({ title, hasErrors: false }));
  let problems: Problem[] = [];
  for (const [count, result] of results.entries()) {
    const warnings: Problem[] = [];
    const viewer = firstStages(parser, count).pipe((value, { spanOf }) => viewOf(value, spanOf)) as Parser as Loaded;
    const { data, errors } = await viewer.recoverAsync(text, {
      context: await context(),
      onWarning: (warning) => void warnings.push(problemOfWarning(warning)),
    });
    // Each parse repeats the problems of the one before, so the last has them all.
    const found = errors.flatMap(problemsOf);
    result.hasErrors = found.length > problems.filter(({ severity }) => severity === 'error').length;
    result.value = data as ValueView | undefined;
    problems = [...found, ...warnings];
    if (!data) break;
  }
  // Errors come first, so warnings are the first to be left out.
  const shown = problems.slice(0, MAX_PROBLEMS);
  const start = ({ range }: Problem): number => range?.[0] ?? text.length;
  return { results, problems: shown.sort((a, b) => start(a) - start(b)), omitted: problems.length - shown.length };
}

function titleOf(stage: unknown): string {
  if (isSchema(stage)) return 'Schema';
  if (isRewrite(stage)) return 'Rewrite';
  return typeof stage === 'function' ? cut(stage.name, 40) || 'Function' : 'Transform';
}
