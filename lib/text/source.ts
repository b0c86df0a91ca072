// Positions and spans, and the text that they are in.
import { codeFrame } from './frame.js';

/** A place in the input. */
export interface Position {
  /** The index in the JavaScript string. */
  offset: number;
  /** Counts from 1. */
  line: number;
  /** Counts UTF-16 units from 1, as editors do. */
  column: number;
}

/** The input from `start` up to, but not including, `end`. */
export interface Span {
  /** The place of the first character. */
  start: Position;
  /** The place just after the last character. */
  end: Position;
}

/** Indexes of `Source.text`. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export const holds = (outer: Range, inner: Range): boolean => outer.from <= inner.from && inner.to <= outer.to;

export const isSameRange = (a: Range, b: Range): boolean => a.from === b.from && a.to === b.to;

/** A text and the means to turn its indexes into positions. It does no work until a position is asked for. */
export class Lines {
  readonly text: string;
  /** A file name for messages. */
  readonly name: string | undefined;
  /** Where parsing begins: after a byte-order mark, which counts in offsets but not in columns. */
  readonly start: number;
  /** Only a text that stands in for another has these: see document/repair/repaired-source.ts. */
  declare readonly withText?: (text: string) => Source;
  declare readonly startOf?: (span: Span) => { source: Source; offset: number; end: number } | undefined;
  readonly #base: Position | undefined;
  #lineStarts: number[] | undefined;
  #lastLine = 0;

  /** `base` is the position of `text[0]` in a longer stream, from whose start positions then count. */
  constructor(text: string, name?: string, base?: Position) {
    this.text = text;
    this.name = name;
    this.start = !base && text.charCodeAt(0) === 0xfeff ? 1 : 0;
    this.#base = base;
  }

  /** The position of `text[index]`, at once if it is on the line of the last one, and else in logarithmic time. */
  position(index: number): Position {
    this.#lineStarts ??= findLineStarts(this.text, this.start);
    const starts = this.#lineStarts;
    let line = this.#lastLine;
    if (index < starts[line] || (line + 1 < starts.length && index >= starts[line + 1])) {
      line = 0;
      for (let last = starts.length - 1; line < last; ) {
        const middle = (line + last + 1) >>> 1;
        if (starts[middle] <= index) line = middle;
        else last = middle - 1;
      }
      this.#lastLine = line;
    }
    const base = this.#base;
    return {
      offset: index + (base?.offset ?? 0),
      line: line + (base?.line ?? 1),
      column: Math.max(index - starts[line], 0) + (base && line === 0 ? base.column : 1),
    };
  }

  span(from: number, to: number): Span {
    return { start: this.position(from), end: this.position(to) };
  }
}

/** With code frames, which a bundle that only transforms can do without. */
export class Source extends Lines {
  /** The line around `index`, with a caret beneath. */
  frame(index: number): string {
    const { line, column } = this.position(index);
    return codeFrame(this.text, index, line, column);
  }
}

/** Uses `indexOf`, which outruns a loop and, unlike a RegExp, leaves no global reference to the text. */
function findLineStarts(text: string, first: number): number[] {
  const starts = [first];
  let afterLf = text.indexOf('\n') + 1;
  let afterCr = text.indexOf('\r') + 1;
  while (afterLf || afterCr) {
    if (afterCr && (!afterLf || afterCr < afterLf)) {
      if (afterCr + 1 !== afterLf) starts.push(afterCr);
      afterCr = text.indexOf('\r', afterCr) + 1;
    } else {
      starts.push(afterLf);
      afterLf = text.indexOf('\n', afterLf) + 1;
    }
  }
  return starts;
}
