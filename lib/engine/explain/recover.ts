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
import { errorFor } from './explain.js';
import { Explainer } from './explainer.js';
import { type Failure, type Scene, walk } from './failure.js';
import { type Skip, Skips } from './skips.js';

type Candidate = Failure & { node: NodeOf<'recover'>; from: number; scene: Scene };

/** Where a skip was first taken, and how many constructs the explainer had open there. */
interface Bookmark {
  place: Snapshot;
  open: number;
}

class Recoverer extends Interpreter {
  declare readonly watcher: Explainer;
  /** Of the `newest` skip, once that has been reached. */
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
    if (skip === this.newest) this.bookmark ??= { place: new Snapshot(this, op), open: this.watcher.outer.length };
    if (skip.textEnd < skip.end) Object.assign(this.run, { skipFrom: skip.textEnd, skipTo: skip.end });
    const { at } = this;
    if (!skip.final) this.watcher.add({ rank: at, place: at, node: op.node, from: at, scene: skip.scene });
    this.at = op.act(this.run, at, skip.end);
    return undefined;
  }
}

/** The `recover` that is innermost around the failure and has something left to try at its position. */
function candidate(root: Failure, skips: Skips): Candidate | undefined {
  let best: Candidate | undefined;
  for (const visit of walk(root)) {
    const failure = visit.failure as Candidate;
    const { node, from } = failure;
    if (node?.kind !== 'recover' || from > root.place || skips.get(node, from)?.final) continue;
    const inside = (): boolean => [...walk(best)].some((inner) => inner.failure === failure);
    if (!best || from > best.from || (from === best.from && inside())) best = failure;
  }
  return best;
}

/** Where to look for `sync` from: at `place`, unless all that went wrong is that something is missing before it. */
function faultOf(found: Candidate, place: number): number {
  const leaves = [...walk(found)].filter(({ failure }) => !failure.inner);
  return leaves.reduce((last, { failure }) => Math.max(last, failure.gap ?? place), found.from);
}

const splitsCharacter = (input: string, at: number): boolean =>
  at > 0 && ((input.codePointAt(at - 1) as number) > 0xffff || input.startsWith('\r\n', at - 1));

/** Through the first match of `sync` from `place` on, or else to the end of the input or of a `nested` text. */
function skipThrough(program: Program, { node, scene }: Candidate, { source, maxDepth }: Run, place: number): Skip {
  const lowering = program.lowering('matching');
  const op = lowering.lower(program.analysis.of(node.sync), VOID);
  const run = new Run(source, maxDepth);
  const interpreter = new Interpreter(run, place);
  const { length } = scene.input;
  let end = -1;
  for (let at = place; end < 0 && at < length; at++) {
    run.restart();
    Object.assign(run, scene);
    interpreter.at = at;
    end = interpreter.match(op);
    if (end === at && splitsCharacter(scene.input, at)) end = -1;
  }
  run.release(lowering.marks);
  return end < 0 ? { end: length, textEnd: length, scene } : { end, textEnd: run.trim(place, end), scene };
}

/** Adds each error to `errors`, and gives a run whose tape holds the partial tree, if the parse could be finished. */
export function recover(program: Program, source: Source, maxDepth: number, errors: ParseError[]): Run | undefined {
  const skips = new Skips(program.analysis);
  const places = new Set<number>();
  const lowering = program.lowering('recovering');
  const bookmarks: Bookmark[] = [];
  let newest: Skip | undefined;
  for (;;) {
    const bookmark = bookmarks.at(-1);
    const recoverer = new Recoverer(new Run(source, maxDepth), 0, skips, newest);
    const end = bookmark ? recoverer.matchFrom(bookmark) : recoverer.match(program.root('recovering', VOID | TAIL));
    recoverer.run.release(lowering.marks);
    if (end >= 0) {
      const builder = new Recoverer(new Run(source, maxDepth), Infinity, skips);
      if (builder.match(program.root('recovering', VALUE | TAIL)) >= 0)
        return resolve(builder.run, program.tables, true);
      // A branch before the bookmark has met one of the later skips, and gone another way.
      if (bookmarks.splice(0).length > 0) continue;
    }
    const failure = recoverer.watcher.failure ?? { rank: source.start, place: source.start };
    if (!places.has(failure.place)) errors.push(errorFor(failure, source));
    places.add(failure.place);

    const found = candidate(failure, skips);
    if (!found) return undefined;
    const { node, from } = found;
    // A skip of nothing reports a missing piece and keeps what follows. If that was not enough, it goes further.
    const again = skips.get(node, from) !== undefined;
    newest = skipThrough(program, found, recoverer.run, again ? failure.place + 1 : faultOf(found, failure.place));
    newest.final = again || newest.end > from || from === found.scene.input.length;
    skips.set(node, from, newest);
    if (recoverer.bookmark) bookmarks.push(recoverer.bookmark);
    bookmarks.length = bookmarks.findLastIndex(({ place }) => place.at < from) + 1;
  }
}
