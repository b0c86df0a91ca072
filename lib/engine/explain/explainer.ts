// The watcher that finds the furthest failure, and applies labels and the other notes to it.
import type { Node } from '../../atoms/node.js';
import { quote } from '../../text/quote.js';
import type { Run } from '../match/run.js';
import type { Outcome } from '../match/state.js';
import type { Watcher } from '../match/watcher.js';
import type { Op } from '../ops.js';
import { type Failure, furthest } from './failure-tree.js';

/** Gathers the furthest failure of a run. Failures that rank under `floor` are ignored, which costs nothing. */
export class Explainer implements Watcher {
  /** The furthest failure inside the innermost open construct. Once the run has ended, that of the whole run. */
  failure: Failure | undefined = undefined;
  /** What had been gathered when each open construct started. */
  outer: (Failure | undefined)[] = [];
  readonly #remembered = new Map<Outcome, Failure | undefined>();

  constructor(
    private readonly run: Run,
    readonly floor: number,
  ) {}

  /** Whether the innermost open construct has gathered no failure. */
  get blank(): boolean {
    return this.failure === undefined;
  }

  open(): void {
    this.outer.push(this.failure);
    this.failure = undefined;
  }

  close(op: Op, from: number, end: number, kept?: Outcome): void {
    if (kept) this.#remembered.set(kept, this.failure);
    let inner = this.failure;
    if (op.type === 'look') {
      if (end >= 0 || op.negate) inner = end >= 0 ? undefined : this.#counted(op.complain?.(this.run, from, from));
    } else if (op.type === 'note' && (inner || from >= this.floor))
      inner = this.#annotate(op.node as Node, inner, from, end);
    this.failure = furthest(this.outer.pop(), inner);
  }

  tried(op: Op, from: number, to: number, end: number): void {
    if (end >= 0) return;
    // A check has refused its text, so the failures that ended that text are no help to the reader.
    if (op.node?.kind === 'check') this.failure = undefined;
    if (to < this.floor || !('complain' in op)) return;
    this.add(this.#counted(op.complain?.(this.run, from, to)));
  }

  recalled(outcome: Outcome): void {
    this.add(this.#remembered.get(outcome));
  }

  add(failure: Failure | undefined): void {
    this.failure = furthest(this.failure, failure);
  }

  #counted(failure: Failure | undefined): Failure | undefined {
    return failure && failure.rank >= this.floor ? failure : undefined;
  }

  /** What stands for `inner`, the furthest failure inside `node`, once `node` has ended at `end`. */
  #annotate(node: Node, inner: Failure | undefined, from: number, end: number): Failure | undefined {
    const failed = end < 0;
    const { rank, place } = inner ?? { rank: from, place: from };
    const wrapped = (words?: Partial<Failure>): Failure => ({ rank, place, node, from, inner, ...words });
    if (node.kind === 'skip') return this.run.cut ? inner : undefined;
    if (node.kind === 'recover') {
      const { input, inputStart, captures, indents } = this.run;
      return failed || rank > end ? wrapped({ syncState: { input, inputStart, captures, indents } }) : inner;
    }
    if (node.kind !== 'note') return node.kind === 'rule' && node.name ? inner && wrapped() : inner;
    const { note } = node;
    switch (note.type) {
      case 'brackets':
        // They were open at a failure beyond their end. Whether a search goes on to close them depends on the floor.
        return inner && (failed || rank > end) ? wrapped({ from: note.behind ? this.run.trim(0, from) : from }) : inner;
      case 'label':
        if (note.opaque) return failed ? this.#counted({ rank: from, place: from, expected: note.name }) : undefined;
        return place === from && (failed || inner) && Number.isInteger(rank) ? wrapped({ expected: note.name }) : inner;
      case 'explain':
        return failed && (note.at?.includes(this.run.input[place]) ?? true) ? wrapped({ reason: note.reason }) : inner;
      case 'hide':
        return inner && wrapped();
      case 'token':
        return failed || rank > end ? inner : undefined;
      case 'word':
        return failed && from >= this.floor ? { rank: from, place: from, expected: quote(note.text) } : undefined;
      default:
        return inner;
    }
  }
}
