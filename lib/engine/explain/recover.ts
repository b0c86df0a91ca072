// Recovery never guesses during a parse. The parse fails as it always does; the innermost `recover` around the
// furthest failure is then told to skip at that one position, and the parse is tried again. So valid input is
// untouched. Each try goes on from a checkpoint before that skip, which keeps a file full of errors linear.
import type { ParseError } from '../../text/errors.js';
import type { Source } from '../../text/source.js';
import { Attempt, DEFAULT_MAX_DEPTH } from '../attempt.js';
import { TAIL, VALUE } from '../lower/modes.js';
import { MARKS } from '../match/buffers.js';
import { Run } from '../match/run.js';
import { Program } from '../program.js';
import type { Settings } from '../settings.js';
import { resolve } from '../values/resolve.js';
import { Checkpoint } from './checkpoint.js';
import { type Failure, walk } from './failure-tree.js';
import type { Verdict } from './rereader.js';
import { type Recovers, Skips } from './skips.js';
import { type Candidate, skipFor } from './sync.js';

/**
 * The `recover` that is innermost around the failure and has something left to try at its position. Of those that
 * stand side by side, one that has not been tried comes first.
 */
function innermostRecover(root: Failure, skips: Skips): Candidate | undefined {
  let best: Candidate | undefined;
  for (const visit of walk(root)) {
    const failure = visit.failure as Candidate;
    const { node, from } = failure;
    if (node?.kind !== 'recover' || from > root.place) continue;
    const skip = skips.get(node, from);
    if (skip?.final) continue;
    const isBetter = (other: Candidate): boolean =>
      walk(other).some((inner) => inner.failure === failure) || (!skip && skips.get(other.node, from) !== undefined);
    if (!best || from > best.from || (from === best.from && isBetter(best))) best = failure;
  }
  return best;
}

/** Gives each `recover` its skips. Tells whether the parse then gets to its end. */
function findSkips(
  program: Program,
  recovering: Program,
  skips: Skips,
  run: Run,
  settings: Settings,
  errors: ParseError[] | undefined,
): boolean {
  const { text, start } = run.source;
  const checkpoint = new Checkpoint(recovering, run.source, settings);
  const tryFrom = (from: number): Verdict => {
    checkpoint.moveTo(text, from - 1);
    return checkpoint.furthest(text, from);
  };
  const places = new Set<number>();
  /** What has been told to skip since the parse last got further. */
  let idle: Candidate[] = [];
  for (let verdict = tryFrom(start); ; ) {
    const { end, hitEnd, failure = { rank: start, place: start } } = verdict;
    if (end >= 0 || !places.has(failure.place)) {
      // No text can make the input valid after its first error, so `incomplete` tells only that this try met the end.
      if (end < 0 && places.size > 0) errors?.push(checkpoint.error(text, failure, () => hitEnd));
      places.add(failure.place);
      // A skip of nothing that the parse can do without would be an error in a place that had none, as in a `maybe`.
      for (const { node, from } of idle.slice(0, -1)) {
        const skip = skips.get(node, from);
        if (skip?.end !== from) continue;
        skips.set(node, from, undefined);
        const without = tryFrom(from);
        if (without.end === end && (end >= 0 || without.failure?.rank === failure.rank)) continue;
        skips.set(node, from, skip);
        checkpoint.moveTo(text, from - 1);
      }
      idle = [];
    }
    if (end >= 0) return true;

    const found = innermostRecover(failure, skips);
    if (!found) return false;
    const { node, from } = found;
    // A skip of nothing reports a missing piece and keeps what follows. If that was not enough, it goes further.
    const again = skips.get(node, from) !== undefined;
    const skip = skipFor(program, found, run, failure.place, again);
    skip.final = again || skip.end > from || from === found.syncState.input.length;
    skips.set(node, from, skip);
    idle.push(found);
    verdict = tryFrom(from);
  }
}

/** For each program, the one whose `recover` atoms skip. */
const variants = /* @__PURE__ */ new WeakMap<Program, Program>();

/**
 * For a parse that has failed, adds each error after the first to `errors`. Gives the attempt whose tape holds the
 * partial tree, if the parse could be finished.
 */
export function recover(
  program: Program,
  source: Source,
  settings: Settings,
  errors?: ParseError[],
): Attempt | undefined {
  const { analysis } = program;
  if (!analysis.all.some(({ node }) => node.kind === 'recover' || node.kind === 'dynamic')) return undefined;
  if (!variants.has(program)) {
    variants.set(program, new Program(analysis.root.node, { plain: program, recovers: {} }));
  }
  const recovering = variants.get(program) as Program;
  const recovers = recovering.variant?.recovers as Recovers;
  // The author's functions may parse with the same grammar meanwhile.
  const outer = recovers.skips;
  const run = new Run(
    source,
    settings.maxDepth ?? DEFAULT_MAX_DEPTH,
    false,
    settings.context,
    settings.maxSearchMemory,
  );
  recovers.skips = new Skips(analysis);
  try {
    if (!findSkips(program, recovering, recovers.skips, run, settings, errors)) return undefined;
    const attempt = new Attempt(recovering, source, VALUE | TAIL, settings);
    if (attempt.match(source.start) < 0) return undefined;
    resolve(attempt.run, program.tables, true);
    return attempt;
  } finally {
    recovers.skips = outer;
    run.release(MARKS);
  }
}
