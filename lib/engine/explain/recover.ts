// Recovery never guesses during a parse. The parse fails as it always does; the innermost `recover` around the
// furthest failure is then told to skip at that one position, and the parse is tried again. So valid input is
// untouched. Each try resumes from the last skip before it, which keeps a file full of errors linear.
import type { NodeOf } from '../../atoms/node.js';
import type { ParseError } from '../../text/errors.js';
import type { Source } from '../../text/source.js';
import { TAIL, VALUE, VOID } from '../lower/modes.js';
import { Interpreter } from '../match/interpreter.js';
import { Run } from '../match/run.js';
import { Snapshot } from '../match/snapshot.js';
import type { Op } from '../ops.js';
import type { Program } from '../program.js';
import { resolve } from '../values/resolve.js';
import { Checkpoint } from './checkpoint.js';
import { Explainer } from './explainer.js';
import { type Failure, type Surroundings, walk } from './failure-tree.js';
import { keywordsOf } from './misspelling.js';
import { parseError, withText } from './parse-error.js';
import { type Skip, Skips } from './skips.js';

type Candidate = Failure & { node: NodeOf<'recover'>; from: number; surroundings: Surroundings };

/** Where a skip was first taken, and how many constructs the explainer had open there. */
interface Bookmark {
  place: Snapshot;
  open: number;
}

/** An interpreter that takes the skips that have been decided, and leaves a bookmark at the newest. */
class Recoverer extends Interpreter {
  declare readonly watcher: Explainer;
  /** Where the `newest` skip was taken. Inside `backtracking` there is none, as a search cannot be copied. */
  bookmark: Bookmark | undefined;

  constructor(
    run: Run,
    floor: number,
    private readonly skips: Skips,
    private readonly newest?: Skip,
  ) {
    super(run, run.source.start, 0, new Explainer(run, floor));
  }

  /** Carries on from a bookmark, with no failures gathered yet. */
  matchFrom({ place, open }: Bookmark): number {
    this.watcher.outer.length = open;
    return this.match(place.resume(this));
  }

  protected override enter(op: Op): Op | undefined {
    const skip = op.type === 'recover' ? this.skips.get(op.node as NodeOf<'recover'>, this.at) : undefined;
    if (!skip || op.type !== 'recover' || skip.end > this.run.input.length) return super.enter(op);
    if (skip === this.newest && !this.driven)
      this.bookmark ??= { place: new Snapshot(this, op), open: this.watcher.outer.length };
    if (skip.textEnd < skip.end) Object.assign(this.run, { skipFrom: skip.textEnd, skipTo: skip.end });
    const { at } = this;
    if (!skip.final)
      this.watcher.add({ rank: at, place: at, node: op.node, from: at, surroundings: skip.surroundings });
    this.at = op.act(this.run, at, skip.end);
    return undefined;
  }
}

/** The `recover` that is innermost around the failure and has something left to try at its position. */
function innermostRecover(root: Failure, skips: Skips): Candidate | undefined {
  let best: Candidate | undefined;
  for (const visit of walk(root)) {
    const failure = visit.failure as Candidate;
    const { node, from } = failure;
    if (node?.kind !== 'recover' || from > root.place || skips.get(node, from)?.final) continue;
    const inside = (): boolean => walk(best).some((inner) => inner.failure === failure);
    if (!best || from > best.from || (from === best.from && inside())) best = failure;
  }
  return best;
}

/** Where to look for `sync` from: at `place`, unless all that went wrong is that something is missing before it. */
function syncStartOf(found: Candidate, place: number): number {
  const leaves = walk(found).filter(({ failure }) => !failure.inner);
  return leaves.reduce((last, { failure }) => Math.max(last, failure.gap ?? place), found.from);
}

const splitsCharacter = (input: string, at: number): boolean =>
  at > 0 && ((input.codePointAt(at - 1) as number) > 0xffff || input.startsWith('\r\n', at - 1));

/** The skip through the first match of `sync` from `place` on, or else to the end of the input or of a `nested` text. */
function skipThrough(
  program: Program,
  { node, surroundings }: Candidate,
  { source, maxDepth, context }: Run,
  place: number,
): Skip {
  const lowering = program.lowering('matching');
  const op = lowering.lower(program.analysis.of(node.sync), VOID);
  const run = new Run(source, maxDepth, false, context);
  const interpreter = new Interpreter(run, place);
  const { length } = surroundings.input;
  let end = -1;
  for (let at = place; end < 0 && at < length; at++) {
    run.restart();
    Object.assign(run, surroundings);
    interpreter.at = at;
    end = interpreter.match(op);
    if (end === at && splitsCharacter(surroundings.input, at)) end = -1;
  }
  run.release(lowering.marks);
  return end < 0
    ? { end: length, textEnd: length, surroundings }
    : { end, textEnd: run.trim(place, end), surroundings };
}

/** Adds each error to `errors`, and gives a run whose tape holds the partial tree, if the parse could be finished. */
export function recover(
  program: Program,
  source: Source,
  maxDepth: number,
  errors: ParseError[],
  context?: unknown,
): Run | undefined {
  const skips = new Skips(program.analysis);
  const places = new Set<number>();
  const lowering = program.lowering('recovering');
  const bookmarks: Bookmark[] = [];
  let newest: Skip | undefined;
  const runOn = (text: Source): Run => new Run(text, maxDepth, false, context);
  const attempt = (text: Source, bookmark: Bookmark | undefined) => {
    const recoverer = new Recoverer(runOn(text), 0, skips, newest);
    const end = bookmark ? recoverer.matchFrom(bookmark) : recoverer.match(program.root('recovering', VOID | TAIL));
    recoverer.run.release(lowering.marks);
    return { recoverer, end };
  };
  /** No text can make the input valid after its first error, so `incomplete` tells only that this try met the end. */
  const laterError = (failure: Failure, { hitEnd }: Run): ParseError =>
    parseError(failure, {
      source,
      start: source.start,
      keywords: keywordsOf(program.analysis),
      reachesEnd: () => hitEnd,
      getsBeyond(text, changed, rank) {
        const bookmark = bookmarks.findLast(({ place }) => place.at <= changed);
        const { recoverer, end } = attempt(withText(source, text), bookmark);
        return end >= 0 || (recoverer.watcher.failure?.rank ?? 0) >= Math.floor(rank) + 1;
      },
    });

  for (;;) {
    const { recoverer, end } = attempt(source, bookmarks.at(-1));
    if (end >= 0) {
      const builder = new Recoverer(runOn(source), Infinity, skips);
      if (builder.match(program.root('recovering', VALUE | TAIL)) >= 0)
        return resolve(builder.run, program.tables, true);
      // A branch before the bookmark has met one of the later skips, and gone another way.
      if (bookmarks.splice(0).length > 0) continue;
    }
    const failure = recoverer.watcher.failure ?? { rank: source.start, place: source.start };
    if (places.size === 0) errors.push(new Checkpoint(program, source, { maxDepth, context }).explain(failure.place));
    else if (!places.has(failure.place)) errors.push(laterError(failure, recoverer.run));
    places.add(failure.place);

    const found = innermostRecover(failure, skips);
    if (!found) return undefined;
    const { node, from } = found;
    // A skip of nothing reports a missing piece and keeps what follows. If that was not enough, it goes further.
    const again = skips.get(node, from) !== undefined;
    newest = skipThrough(program, found, recoverer.run, again ? failure.place + 1 : syncStartOf(found, failure.place));
    newest.final = again || newest.end > from || from === found.surroundings.input.length;
    skips.set(node, from, newest);
    if (recoverer.bookmark) bookmarks.push(recoverer.bookmark);
    bookmarks.length = bookmarks.findLastIndex(({ place }) => place.at < from) + 1;
  }
}
