// Finds a grammar's matches in free text, and takes each through the pipeline's stages.

import { Attempt } from '../engine/attempt.js';
import { VALUE, VOID } from '../engine/lower/modes.js';
import { MatchFinder } from '../engine/search.js';
import type { Source, Span } from '../text/source.js';
import { GrammarMatch } from './grammar-match.js';
import type { ParseOptions } from './options.js';
import type { Plan } from './plan.js';

export function* scan(
  plan: Plan,
  source: Source,
  start: number,
  options: ParseOptions,
): Generator<{ data: unknown; span: Span }, undefined, undefined> {
  const { text } = source;
  const attempt = new Attempt(plan.program, source, VALUE, options);
  try {
    const search = new MatchFinder(attempt, (program) => new Attempt(program, source, VOID, options));
    for (let at = search.next(text, start); at >= 0; at = search.next(text, search.end)) {
      const span = source.span(at, attempt.run.trim(at, search.end));
      const match = new GrammarMatch(source, plan.program, at, VALUE, options);
      yield { data: plan.result({ run: attempt.resolve(), compiled: attempt.compiled, match }, options), span };
    }
  } finally {
    attempt.finish();
  }
}
