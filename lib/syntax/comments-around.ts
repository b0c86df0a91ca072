// Tells which comments stand before and after a range of the text.
import { partitionPoint } from '../text/partition-point.js';
import type { Range, Source, Span } from '../text/source.js';

/** A comment of a lexer, or other text with the role `'comment'`. */
export interface Comment {
  /** The comment as it is written, with its opening and closing signs. */
  text: string;
  /** Where it is. */
  span: Span;
}

/** The comments around a node, each list in the order of the input. */
export interface Comments {
  /** Those that lead up to the node with no blank line between, less those that end an earlier line of code. */
  before: Comment[];
  /** Those that follow the node on its last line, with nothing but a `,` or `;` between. */
  after: Comment[];
}

const LINE_BREAK = /\r\n?|\n/;

/** How many of `ranges`, which are in order, start before `offset`. */
export const countBefore = (ranges: readonly Range[], offset: number): number =>
  partitionPoint(ranges.length, (index) => ranges[index].from < offset);

/** Where the white space that ends at `offset` starts. */
function spaceStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && /\s/.test(text[start - 1])) start--;
  return start;
}

/** See `Comments.before`. */
export function leadingUp(text: string, comments: readonly Range[], from: number): Range[] {
  const found: Range[] = [];
  /** How many of them stand below the line that is being read, unless that is the node's own. */
  let below: number | undefined;
  let next = from;
  for (let index = countBefore(comments, from) - 1; ; index--) {
    const start = spaceStart(text, next);
    const breaks = text.slice(start, next).split(LINE_BREAK).length - 1;
    if (breaks > 0) below = found.length;
    if (breaks > 1 || start === 0) return found.reverse();
    // What shares an earlier line with code is that code's.
    if (!(comments[index]?.to >= start)) return found.slice(0, below).reverse();
    found.push(comments[index]);
    next = comments[index].from;
  }
}

/** See `Comments.after`. */
export function following(text: string, comments: readonly Range[], to: number): Range[] {
  const found: Range[] = [];
  const gap = /(?:[^\S\r\n]|[,;])*/y;
  gap.lastIndex = to;
  // A node that has read its own line break is followed by nothing on its last line.
  for (let index = countBefore(comments, to), last = text[to - 1] ?? ''; !LINE_BREAK.test(last); index++) {
    gap.test(text);
    const comment = comments[index];
    if (comment?.from !== gap.lastIndex) break;
    found.push(comment);
    last = text.slice(comment.from, comment.to);
    gap.lastIndex = comment.to;
  }
  return found;
}

export const shownComment = ({ from, to }: Range, source: Source): Comment => ({
  text: source.text.slice(from, to),
  span: source.span(from, to),
});

/** @param all the comments of the match, in order */
export function commentsAround({ from, to }: Range, source: Source, all: readonly Range[]): Comments {
  const shown = (comment: Range): Comment => shownComment(comment, source);
  return { before: leadingUp(source.text, all, from).map(shown), after: following(source.text, all, to).map(shown) };
}
