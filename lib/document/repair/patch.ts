// The edits that turn the real text into the repaired one, and the way back from an offset in that.
import { partitionPoint } from '../../text/partition-point.js';

/** `text` in the place of `from` to `to`. */
export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

export const insertion = (at: number, text: string): Edit => ({ from: at, to: at, text });

export const deletion = (from: number, to: number): Edit => ({ from, to, text: '' });

/** How much longer `edits` make a text. */
export const growth = (edits: readonly Edit[]): number =>
  edits.reduce((sum, { from, to, text }) => sum + text.length - (to - from), 0);

/** `edits` are in order, and do not overlap. */
export function edited(text: string, edits: readonly Edit[], end = text.length): string {
  let [result, at] = ['', 0];
  for (const edit of edits) {
    result += text.slice(at, edit.from) + edit.text;
    at = edit.to;
  }
  return result + text.slice(at, end);
}

/** An edit of the real text. */
export interface Change extends Edit {
  /** Where its `text` starts in the repaired text. */
  at: number;
  /** The number of the mistake that it mends. */
  mistake: number;
}

export class Patch {
  /** In order. No two touch, so they can be applied in any order. */
  readonly changes: Change[] = [];

  /**
   * Adds an edit of the repaired `text`, which becomes one with the changes that it touches.
   * @returns the mistakes of those changes
   */
  add(text: string, edit: Edit, mistake: number): number[] {
    const { changes } = this;
    const end = this.#countUpTo(edit.to);
    let start = end;
    while (start > 0 && endOf(changes[start - 1]) >= edit.from) start--;
    const touched = changes.slice(start, end);
    const at = Math.min(edit.from, touched[0]?.at ?? Infinity);
    const until = Math.max(edit.to, ...touched.map(endOf));
    const change = {
      from: Math.min(this.real(at), touched[0]?.from ?? Infinity),
      to: this.real(until),
      text: text.slice(at, edit.from) + edit.text + text.slice(edit.to, until),
      at,
      mistake,
    };
    for (let index = end; index < changes.length; index++) changes[index].at += growth([edit]);
    changes.splice(start, touched.length, change);
    return touched.map((each) => each.mistake);
  }

  /** The last change that starts at or before `offset` in the repaired text. */
  changeAt(offset: number): Change | undefined {
    return this.changes[this.#countUpTo(offset) - 1];
  }

  /** The real offset of one in the repaired text. Made-up text stands just after the text that it replaces. */
  real(offset: number): number {
    const change = this.changeAt(offset);
    return change ? change.to + Math.max(offset - endOf(change), 0) : offset;
  }

  /** The real range of one in the repaired text. It neither starts nor ends with text that was left out. */
  realRange(from: number, to: number): [from: number, to: number] {
    const start = this.real(from);
    const change = this.changeAt(to);
    return [start, Math.max(start, change?.at === to ? change.from : this.real(to))];
  }

  /** The offset in the repaired text of a real one, before or after any text that was made up there. */
  repaired(offset: number, isAfter: boolean): number {
    const change = this.changes[this.#countUpTo(offset, 'from') - 1];
    if (!change) return offset;
    return offset > change.to || (offset === change.to && isAfter) ? endOf(change) + offset - change.to : change.at;
  }

  #countUpTo(offset: number, key: 'at' | 'from' = 'at'): number {
    return partitionPoint(this.changes.length, (index) => this.changes[index][key] <= offset);
  }
}

/** Where a change ends in the repaired text. */
export const endOf = ({ at, text }: Change): number => at + text.length;
