// A trace takes two runs, so that its memory is bounded too: one counts the attempts, and one keeps the chosen few.
import { excerpt } from '../../text/quote.js';
import type { Source } from '../../text/source.js';
import type { Kind, Listener } from './attempts.js';
import type { TraceAttempt } from './trace-types.js';

const TEXT_LENGTH = 40;

/** Counts the attempts, and finds the last of those that start nearest to `place` without passing it. */
export class Census implements Listener {
  count = 0;
  focus = 0;
  #nearest = 0;

  constructor(private readonly place: number) {}

  begin(_kind: Kind, _name: unknown, start: number): void {
    if (start >= this.#nearest && start <= this.place) {
      this.#nearest = start;
      this.focus = this.count;
    }
    this.count++;
  }

  finish(): void {}
}

interface Open {
  index: number;
  kind: Kind;
  name: () => string;
  start: number;
  kept?: TraceAttempt;
}

/** Keeps at most `limit` attempts: the first ones, a stretch up to the focus, and the innermost around that stretch. */
export class Selection implements Listener {
  readonly attempts: TraceAttempt[] = [];
  /** The index of the last attempt that was kept. */
  last = -1;
  readonly #open: Open[] = [];
  readonly #openKept: TraceAttempt[] = [];
  readonly #head: number;
  readonly #around: number;
  readonly #from: number;
  readonly #to: number;
  #count = 0;

  constructor(
    private readonly source: Source,
    { count, focus }: Census,
    limit: number,
  ) {
    const fits = count <= limit || focus < limit;
    this.#head = fits ? limit : Math.floor(limit / 5);
    this.#around = Math.floor(limit / 4);
    this.#to = focus;
    this.#from = fits ? Infinity : focus + 1 - (limit - this.#head - this.#around);
  }

  begin(kind: Kind, name: () => string, start: number): void {
    const index = this.#count++;
    if (index === this.#from && this.#around > 0) {
      for (const outer of this.#open.slice(-this.#around)) if (!outer.kept) this.#keep(outer);
    }
    const open = { index, kind, name, start };
    this.#open.push(open);
    if (index < this.#head || (index >= this.#from && index <= this.#to)) this.#keep(open);
  }

  finish(end: number): void {
    const { kept, start } = this.#open.pop() as Open;
    if (!kept) return;
    this.#openKept.pop();
    if (end < 0) return;
    kept.end = this.source.position(end);
    const cut = Math.min(end, start + TEXT_LENGTH);
    kept.text = excerpt(this.source.text, start, cut) + (cut < end ? '…' : '');
  }

  #keep(open: Open): void {
    const { kind, index } = open;
    const start = this.source.position(open.start);
    const omittedBefore = index - this.last - 1;
    open.kept = { kind, name: open.name(), start, end: null, text: null, omittedBefore, children: [] };
    (this.#openKept.at(-1)?.children ?? this.attempts).push(open.kept);
    this.#openKept.push(open.kept);
    this.last = index;
  }
}
