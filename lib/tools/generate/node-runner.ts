// Runs one node of a grammar by itself, on a text that may still be being written.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Captured } from '../../engine/match/captures.js';
import { openInlineLevel } from '../../engine/match/indentation.js';
import { Pending } from '../../engine/match/operators.js';
import { Run } from '../../engine/match/run.js';
import { tryNode } from '../../engine/match-node.js';
import type { Program } from '../../engine/program.js';
import { Source } from '../../text/source.js';

/** A position, with what the engine would know there. */
export interface Cursor {
  readonly at: number;
  readonly captures: Captured | undefined;
  /** The open levels of indentation, as in `Run`: the innermost level's text follows the last line feed. */
  readonly indents: string;
  /** Where the space starts that was skipped just before `at`. */
  readonly tokenEnd?: number;
}

/** A failure that ends the whole parse. */
export const FATAL = -2;

const MAX_DEPTH = 1000;

/** The levels of indentation, once a block has started at `place`. */
export function withLevelOpened(text: string, { at, indents }: Cursor): string {
  const run = new Run(new Source(text, undefined), MAX_DEPTH);
  run.indents = indents;
  openInlineLevel(run, at);
  run.release(0);
  return run.indents;
}

export class NodeRunner {
  /** @param context what `where` and `dynamic` functions get as the parse's `context` */
  constructor(
    readonly program: Program,
    readonly context: unknown,
  ) {}

  /** How much of a finished text the node matches; negative if it fails. */
  matchLength(facts: Facts, text: string): number {
    return this.endOfMatch(facts, text, { at: 0, captures: undefined, indents: '' }, false) ?? -1;
  }

  /** Where the match from `place` ends, -1 or `FATAL`; `undefined` if the text may go on and that could change it. */
  endOfMatch(
    facts: Facts,
    text: string,
    { at, captures, indents, tokenEnd = at }: Cursor,
    mayGoOn: boolean,
  ): number | undefined {
    const run = new Run(new Source(text, undefined), MAX_DEPTH, mayGoOn, this.context);
    run.captures = captures;
    run.indents = indents;
    if (tokenEnd < at) Object.assign(run, { skipFrom: tokenEnd, skipTo: at });
    run.pending = new Pending();
    const end = tryNode(this.program, facts, run, at);
    if (end === undefined) return FATAL;
    return mayGoOn && run.hitEnd ? undefined : run.cut ? FATAL : end;
  }
}
