// The watcher of `trace`, which decides what counts as one attempt.
import { brief } from '../../atoms/describe.js';
import type { Node } from '../../atoms/node.js';
import type { Run } from '../../engine/match/run.js';
import type { Watcher } from '../../engine/match/watcher.js';
import type { Op } from '../../engine/ops.js';

export type Kind = 'rule' | 'label' | 'terminal' | 'condition';

/** Hears of each attempt worth showing. `end` is -1 for a failure. Names are lazy, since most are never shown. */
export interface Listener {
  begin(kind: Kind, name: () => string, start: number): void;
  finish(end: number): void;
}

/** What is shown of the inside of a construct. */
type Detail = 'all' | 'rules' | 'none';

interface Open {
  shown: boolean;
  outer: Detail;
  rule: string | undefined;
}

/** Reduces the interpreter's steps to the attempts that a grammar's author would recognise. */
export class Attempts implements Watcher {
  readonly floor = 0;
  readonly #open: Open[] = [];
  #detail: Detail = 'all';
  /** A terminal that has matched, and is held back in case it matches again: a run of digits is one attempt. */
  #held: { node: Node; end: number } | undefined;
  /** The terminal that has just failed. The same failure straight afterwards says nothing new. */
  #missed: { node: Node; from: number } | undefined;

  /** @param only if given, just these rules are shown, wherever they are */
  constructor(
    private readonly run: Run,
    private readonly listener: Listener,
    private readonly only: ReadonlySet<string> | undefined,
  ) {}

  open({ type, node }: Op, at: number): void {
    const outer = this.#detail;
    const visible = !this.only && outer !== 'none';
    let shown = false;
    if (type === 'look' || node?.kind === 'skip') this.#detail = 'none';
    else if (node?.kind === 'rule' && node.name) {
      shown = this.only?.has(node.name) ?? visible;
      if (shown) this.#begin('rule', () => node.name, at);
      if (visible) this.#detail = 'all';
    } else if (node?.kind === 'note' && visible && outer === 'all') {
      const { note } = node;
      // A rule that only labels its definition with its own name is one attempt.
      const addsName = note.type === 'label' && this.#open.at(-1)?.rule !== note.name;
      if (addsName) this.#begin('label', () => note.name, at);
      if (note.type === 'word') this.#begin('terminal', () => brief(node), at);
      shown = addsName || note.type === 'word';
      if (note.type === 'label') this.#detail = 'rules';
      if (note.type === 'word') this.#detail = 'none';
    }
    if (node?.kind === 'note' && node.note.type === 'label' && node.note.opaque) this.#detail = 'none';
    this.#open.push({ shown, outer, rule: node?.kind === 'rule' ? node.name : undefined });
  }

  close(op: Op, from: number, end: number): void {
    const { type, node } = op;
    const { shown, outer } = this.#open.pop() as Open;
    this.#detail = outer;
    if (shown) {
      this.flush();
      this.listener.finish(end < 0 ? end : this.run.trim(from, end));
    } else if (type === 'look' && end < 0 && outer === 'all' && !this.only) {
      if (node?.kind === 'look') this.#failed('condition', () => brief(node), from);
      else if (node?.kind === 'anyOrder') this.#refused(op, from, from);
      else this.#failed('terminal', () => 'end of input', from);
    }
  }

  tried(op: Op, from: number, to: number, end: number): void {
    if (this.only || this.#detail === 'none') return;
    const { node } = op;
    if (op.type === 'act' && (op.body || node?.kind === 'probe')) {
      if (end < 0) this.#refused(op, from, to);
    } else if (node && this.#detail === 'all') this.#terminal(node, from, end);
  }

  recalled(): void {}

  /** Reports the terminal that is held back, if any. */
  flush(): void {
    if (this.#held) this.listener.finish(this.#held.end);
    this.#held = this.#missed = undefined;
  }

  #terminal(node: Node, from: number, end: number): void {
    if (this.#held?.node === node && this.#held.end === from && node.kind === 'match') {
      if (end >= 0) this.#held.end = end;
      else this.flush();
      return;
    }
    if (end < 0 && this.#missed?.node === node && this.#missed.from === from) return;
    this.#begin('terminal', () => (node.kind === 'match' ? node.name : brief(node)), from);
    if (end >= 0) this.#held = { node, end };
    else {
      this.listener.finish(end);
      this.#missed = { node, from };
    }
  }

  #begin(kind: Kind, name: () => string, start: number): void {
    this.flush();
    this.listener.begin(kind, name, start);
  }

  /** Shows a condition that failed, in the words of its complaint. */
  #refused(op: Op, from: number, to: number): void {
    const complaint = 'complain' in op ? op.complain?.(this.run, from, to) : undefined;
    const words = complaint?.reason ?? complaint?.expected;
    if (words) this.#failed('condition', () => words, from);
  }

  #failed(kind: Kind, name: () => string, start: number): void {
    this.#begin(kind, name, start);
    this.listener.finish(-1);
  }
}
