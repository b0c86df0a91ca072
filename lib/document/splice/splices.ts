// Changes to a text, and how several are made at once.
import type { Range } from '../../text/source.js';

/** Puts `text` in place of a range. */
export interface Splice extends Range {
  readonly text: string;
  /** Of those that start at one offset, the lower comes first. */
  readonly order?: number;
}

/** A splice that has been made. `from` and `to` are what it took out, and `start` and `end` where its text now is. */
export interface Made<S extends Splice> extends Range {
  readonly splice: S;
  readonly start: number;
  readonly end: number;
}

/** The new text with its splices in order, or two that overlap. */
export type Spliced<S extends Splice> = { text: string; made: Made<S>[] } | { overlap: [S, S] };

const isEmpty = ({ from, to }: Splice): number => Number(from === to);

/** In the order in which they are made. */
export const inOrder = <S extends Splice>(splices: readonly S[]): S[] =>
  splices.toSorted((a, b) => a.from - b.from || isEmpty(b) - isEmpty(a) || (a.order ?? 0) - (b.order ?? 0));

/** Two splices may both take out the same white space, and one may start in white space that another takes out. */
export function applySplices<S extends Splice>(old: string, splices: readonly S[]): Spliced<S> {
  const sorted = inOrder(splices);
  const made: Made<S>[] = [];
  let text = '';
  let at = 0;
  let furthest = sorted[0];
  for (const splice of sorted) {
    if (
      splice.from < at &&
      (furthest.text !== '' ||
        /\S/.test(old.slice(splice.from, splice.from < splice.to ? Math.min(at, splice.to) : at)))
    )
      return { overlap: [furthest, splice] };
    const [from, to] = [Math.max(splice.from, at), Math.max(splice.to, at)];
    const added = splice.text;
    text += old.slice(at, from);
    made.push({ splice, from, to, start: text.length, end: text.length + added.length });
    text += added;
    if (to > at) furthest = splice;
    at = to;
  }
  return { text: text + old.slice(at), made };
}
