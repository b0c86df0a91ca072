// Tries parts of a grammar on short texts.
import { eof, seq } from '../../atoms/make.js';
import type { Node } from '../../atoms/node.js';
import { Attempt } from '../../engine/attempt.js';
import { backtracking } from '../../engine/backtrack/backtracking.js';
import { TAIL, VOID } from '../../engine/lower/modes.js';
import type { Captured } from '../../engine/match/captures.js';
import { programOf } from '../../engine/program.js';
import { cached } from '../../text/cached.js';
import { quietly } from '../../text/quietly.js';
import { Source } from '../../text/source.js';
import { relaxed } from './relaxed.js';

/** With a base, a byte-order mark at the start is text like any other. */
const BASE = { offset: 0, line: 1, column: 1 };

export class PartMatcher {
  readonly #backtrackers = new Map<Node, Node>();

  /**
   * @param context what `where` and `dynamic` functions get
   * @param backtracks whether the grammar has a `backtracking`, under which a part can match more texts than alone
   */
  constructor(
    private readonly context: unknown,
    readonly backtracks: boolean,
  ) {}

  /** The end of the match of `node` from `start`, or -1. */
  end(node: Node, text: string, start = 0): number {
    return this.#match(node, text, start, VOID)?.end ?? -1;
  }

  /** Whether `node` could match just `text`, given the right neighbours. */
  accepts(node: Node, text: string): boolean {
    if (this.acceptsAlone(node, text) || this.acceptsAlone(relaxed(node), text)) return true;
    if (this.end(node, `${text} `) === text.length) return true;
    const backtracker = (): Node => backtracking(seq([relaxed(node), eof]));
    return this.backtracks && this.acceptsAlone(cached(this.#backtrackers, node, backtracker), text);
  }

  acceptsAlone(node: Node, text: string): boolean {
    return this.#match(node, text, 0, VOID | TAIL) !== undefined;
  }

  /** The captures once `node` has read `text`. */
  capturesAfter(node: Node, text: string, captures?: Captured): Captured | undefined {
    return this.#match(node, text, 0, VOID | TAIL, captures)?.captures ?? captures;
  }

  #match(node: Node, text: string, start: number, mode: number, captures?: Captured) {
    return quietly(() => {
      const settings = { context: this.context, engine: mode & TAIL ? undefined : ('interpreted' as const) };
      const attempt = new Attempt(programOf(node, true), new Source(text, undefined, BASE), mode, settings);
      try {
        const end = attempt.match(start, captures);
        return end < 0 ? undefined : { end, captures: attempt.run.captures };
      } finally {
        attempt.finish();
      }
    });
  }
}
