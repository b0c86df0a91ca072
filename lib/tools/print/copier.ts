// Writes the original's text. It is copied lazily, from a cursor, so that a change to a list may reach the comments and
// space outside the list's own range, just as a splice of the whole text would.
import { isBreak } from '../../document/splice/lines.js';
import { countBefore } from '../../syntax/comments-around.js';
import type { Range } from '../../text/source.js';
import type { Original } from './original.js';
import type { PrintedText } from './printed-text.js';
import { Step } from './template.js';
import { isWordAt } from './token-edges.js';

/** Which comments are copied: all, those that have not been lifted, or none. */
type CopiedComments = 'all' | 'staying' | 'none';

/** A stretch of the original that is being copied. */
export interface Passage {
  readonly cursor: number;
  readonly comments: CopiedComments;
  /** The indentation that its lines had, and the one that they get. */
  readonly shift: { from: string; to: string } | undefined;
  readonly outer: Passage | undefined;
}

/** Copies up to `from`, and leaves out the text from there to `to`. */
export const cut = (from: number, to = from): Step => new Step('cut', undefined, { from, to });

/** Copies a range to the current place. `changes` are the steps that cut it up. */
export const passage = ({ from, to }: Range, comments: CopiedComments, changes: readonly Step[] = []): Step[] => [
  new Step('open', undefined, { from, to, text: comments }),
  ...changes,
  new Step('close', undefined, { from, to }),
];

/** The place at `at` where new text meets the original's. */
export function joint({ text, lines }: Original, at = 0): Step {
  const isTight = isWordAt(text, at - 1) && isWordAt(text, at);
  return new Step('joint', undefined, { spellings: ['', ' ', lines.lineBreak], isTight });
}

export const TRIM = /* @__PURE__ */ new Step('trim');

export class Copier {
  passage: Passage = { cursor: 0, comments: 'staying', shift: undefined, outer: undefined };

  constructor(
    private readonly original: Original,
    private readonly lifted: ReadonlySet<Range>,
    private readonly output: PrintedText,
  ) {}

  /** Tells whether the step is one of its own. */
  write({ type, from, to, text }: Step): boolean {
    const { original, output, passage } = this;
    const { lines } = original;
    if (type === 'cut') this.copyTo(from, to);
    else if (type === 'open') {
      const shift = { from: lines.indentAt(from), to: output.lineIndent };
      this.passage = { cursor: from, comments: text as CopiedComments, shift, outer: passage };
      output.copy('');
    } else if (type === 'close') {
      this.copyTo(to);
      this.passage = passage.outer as Passage;
    } else if (type === 'copy') output.copy((text as string).replace(/(?<=[\n\r])[ \t]*(?![ \t\n\r])/g, this.#shifted));
    else if (type === 'align') output.indent = this.#shifted(text as string);
    else if (type === 'remark') {
      const space = original.text.slice(lines.back(from), from);
      const comment = (lines.startsLine(from) ? ' ' : space) + original.text.slice(from, lines.back(to, true));
      output.remark(comment, lines.endsLine(lines.back(to, true)) ? (text as string) : undefined);
    } else return false;
    return true;
  }

  /** Copies what no change to the value at `range` can reach, so that a fault there is blamed on that value. */
  approach({ from }: Range): void {
    this.copyTo(this.original.outline.last[from]);
  }

  /** @param next where the cursor then goes, if that is further on */
  copyTo(limit: number, next = limit): void {
    const { lines, outline } = this.original;
    const end = Math.min(limit, outline.text.length);
    const { cursor, comments: wanted } = this.passage;
    if (next > cursor) this.passage = { ...this.passage, cursor: next };
    if (end <= cursor) return;
    let at = cursor;
    let endsInComment = false;
    const { comments } = outline;
    for (let index = countBefore(comments, cursor); comments[index]?.from < end; index++) {
      const comment = comments[index];
      const to = lines.back(comment.to, true);
      if (to > end) break;
      if (wanted === 'all' || (wanted === 'staying' && !this.lifted.has(comment))) {
        endsInComment = lines.forward(to) >= end && lines.endsLine(to);
        continue;
      }
      const gone = this.#withSpace({ from: comment.from, to }, at);
      this.output.copy(this.#slice(at, Math.max(gone.from, at)));
      at = Math.min(gone.to, end);
    }
    this.output.copy(this.#slice(at, end), endsInComment);
  }

  /** A comment that is left out, with its line if it has one to itself. Nothing before `floor` can be left out. */
  #withSpace({ from, to }: Range, floor: number): Range {
    const { lines, text } = this.original;
    if (!lines.startsLine(from)) return { from: lines.back(from), to };
    const end = lines.forward(to);
    if (!lines.endsLine(to)) return { from, to: end };
    const nextLine = end + (text.startsWith('\r\n', end) ? 2 : 1);
    return lines.back(from) >= floor ? { from: lines.back(from), to: nextLine } : { from, to: lines.forward(nextLine) };
  }

  /** A line that starts inside a token, such as a string, is part of its value and stays as it is. */
  #slice(from: number, to: number): string {
    const { text, outline } = this.original;
    const { shift } = this.passage;
    const slice = text.slice(from, to);
    if (!shift || shift.from === shift.to) return slice;
    // A line is shifted with its indentation, in whichever slice that is.
    return slice.replace(/(?:^|(?<=[\n\r]))[ \t]*(?![ \t\n\r])/g, (indent, index: number) => {
      const at = from + index;
      const startsLine = index > 0 || (isBreak(text[at - 1]) && this.output.isLineEmpty);
      const isWhole = at < to || !/\s/.test(text[at] ?? '');
      return startsLine && isWhole && outline.last[at] < at ? this.#shifted(indent) : indent;
    });
  }

  readonly #shifted = (indent: string): string => {
    const { shift } = this.passage;
    return shift && indent.startsWith(shift.from) ? shift.to + indent.slice(shift.from.length) : indent;
  };
}
