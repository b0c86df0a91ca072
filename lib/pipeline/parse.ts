// One match of a grammar, taken through the pipeline's stages.
import { Attempt } from '../engine/attempt.js';
import { recover } from '../engine/explain/recover.js';
import { type Mode, TAIL, VALUE } from '../engine/lower/modes.js';
import type { Input } from '../text/decode.js';
import type { ParseError } from '../text/errors.js';
import type { Source } from '../text/source.js';
import type { Recovery, Steps } from '../transform/session.js';
import { GrammarMatch } from './grammar-match.js';
import { type InputError, inputError, type ParseOptions } from './options.js';
import type { Matched, Plan } from './plan.js';
import { sourceOf } from './source-of.js';

export const WHOLE: Mode = VALUE | TAIL;

/**
 * Matches from `start`, and gives what `use` makes of the match while its run is still held.
 *
 * @param syntax if given, the parse recovers and its errors go here; nothing is given if it cannot get past one
 */
export function withMatch<Result>(
  { program }: Plan,
  source: Source,
  start: number,
  mode: Mode,
  options: ParseOptions,
  use: (matched: Matched, end: number) => Result,
  syntax?: ParseError[],
): Result | undefined {
  const attempt = new Attempt(program, source, mode, options);
  try {
    const end = attempt.match(start);
    const match = new GrammarMatch(source, program, start, mode, options);
    if (end >= 0) return use({ run: attempt.resolve(), compiled: attempt.compiled, match }, end);
    if (!syntax) throw attempt.error();
    syntax.push(attempt.error());
    const recovered = recover(program, source, options, syntax);
    return recovered && use({ run: recovered.run, compiled: recovered.compiled, match }, source.text.length);
  } finally {
    attempt.finish();
  }
}

/** `parseWithRecovery`. The errors about single nodes come in the order of the input, then those of whole stages. */
export function* parseWithRecovery(
  plan: Plan,
  input: Input,
  options: ParseOptions,
  awaits: boolean,
): Steps<{ data: unknown; errors: InputError[] }> {
  const syntax: ParseError[] = [];
  const recovery: Recovery = { placed: syntax, last: [] };
  let data: unknown;
  try {
    const source = sourceOf(input, options);
    // The steps start after the run has been released.
    const start = (matched: Matched): Steps<unknown> => plan.steps(matched, options, { awaits, recovery });
    const steps = withMatch(plan, source, source.start, WHOLE, options, start, syntax);
    data = steps && (yield* steps);
  } catch (thrown) {
    recovery.last.push(inputError(thrown));
  }
  const placed = recovery.placed.sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
  return { data, errors: [...placed, ...recovery.last] as InputError[] };
}
