// Keeps a watcher's `open` and `close` properly nested while the search jumps from one path to another.
// What the search leaves is closed as a failure, and what it comes back into is opened again.
import type { Watcher } from '../match/watcher.js';
import type { Op } from '../ops.js';

/** A rule, note, check or lookahead that a thread is inside. */
export class OpenNote {
  readonly depth: number;
  /**
   * Differs between two places where a failure would be reported differently, as inside a `hide` and outside it.
   * A call made in one is not reused in the other. It is the innermost such step's number, negative in a lookahead.
   */
  readonly setting: number;

  constructor(
    readonly op: Op,
    readonly from: number,
    readonly outer: OpenNote | undefined,
    step: number,
  ) {
    const { node } = op;
    const around = outer?.setting ?? 0;
    const onlyNames = node?.kind === 'rule' || (node?.kind === 'note' && node.note.type === 'brackets');
    this.depth = (outer?.depth ?? 0) + 1;
    this.setting = onlyNames ? around : around < 0 || op.type === 'look' ? -step : step;
  }
}

export class WatchedPath {
  #innermost: OpenNote | undefined;

  constructor(private readonly watcher: Watcher | undefined) {}

  /** Closes and opens notes until `target` is the innermost. */
  moveTo(target: OpenNote | undefined): void {
    const entered: OpenNote[] = [];
    for (let wanted = target; wanted !== this.#innermost; ) {
      if ((wanted?.depth ?? 0) <= (this.#innermost?.depth ?? 0)) this.close(-1);
      else {
        entered.push(wanted as OpenNote);
        wanted = wanted?.outer;
      }
    }
    for (const { op, from } of entered.reverse()) this.watcher?.open(op, from);
    this.#innermost = target;
  }

  /** Closes the innermost note, with a failure if `end` is -1. */
  close(end: number): void {
    const { op, from, outer } = this.#innermost as OpenNote;
    this.#innermost = outer;
    this.watcher?.close(op, from, end);
  }
}
