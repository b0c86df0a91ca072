// Says why a parse failed. Neither engine keeps any record of failures, so that valid input pays nothing for errors;
// instead the interpreter runs the grammar again, as it was written, with a watcher.
import type { ParseError } from '../../text/errors.js';
import type { Source } from '../../text/source.js';
import type { Mode } from '../lower/modes.js';
import { MARKS } from '../match/buffers.js';
import type { Captured } from '../match/captures.js';
import { Interpreter } from '../match/interpreter.js';
import { Run } from '../match/run.js';
import type { Op } from '../ops.js';
import type { Program } from '../program.js';
import { Explainer } from './explainer.js';
import { keywordsOf } from './misspelling.js';
import { parseError, withText } from './parse-error.js';

/**
 * The error for the run `failed`. If its text may go on, `failed.hitEnd` afterwards also tells whether more text
 * could change the error. This takes ops and no Program, since a module from `toModule` has only those.
 *
 * @param root the grammar, lowered for explaining
 * @param keywords the grammar's literals that are words
 */
export function explainOps(
  root: Op,
  keywords: readonly string[],
  failed: Run,
  start: number,
  captures?: Captured,
): ParseError {
  const { source, maxDepth, far, partial, context } = failed;
  /** Without a `floor`, it gathers no failures. */
  const rerun = (text: Source, mayGoOn: boolean, floor?: number) => {
    const run = new Run(text, maxDepth, mayGoOn, context);
    run.captures = captures;
    if (!mayGoOn) run.followAll();
    const explainer = floor === undefined ? undefined : new Explainer(run, floor);
    const end = new Interpreter(run, start, 0, explainer).match(root);
    run.release(MARKS);
    return { end, hitEnd: run.hitEnd, failure: explainer?.failure };
  };

  // A failure at or above the floor is the furthest. `far` is only a guess, so lower floors may be needed.
  let furthest = { rank: start, place: start };
  for (const floor of [far, far - 1000, 0]) {
    const { hitEnd, failure } = rerun(source, partial, floor);
    failed.hitEnd ||= hitEnd || failure?.place === source.text.length;
    furthest = failure ?? furthest;
    if (failure || floor <= start) break;
  }
  return parseError(furthest, {
    source,
    start,
    keywords,
    reachesEnd: (text) => (partial ? failed.hitEnd : rerun(withText(source, text), true).hitEnd),
    getsBeyond(text, _changed, rank) {
      const { end, hitEnd, failure } = rerun(withText(source, text), partial, Math.floor(rank) + 1);
      if (!failure) failed.hitEnd ||= hitEnd;
      return end > start || failure !== undefined;
    },
  });
}

/** `explainOps` for a run of `program` in `mode`. */
export const explain = (program: Program, failed: Run, mode: Mode, start: number, captures?: Captured): ParseError =>
  explainOps(program.root('explaining', mode), keywordsOf(program.analysis), failed, start, captures);
