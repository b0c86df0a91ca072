// Proves that splices did what they were meant to: outside them the tokens, comments, rules, items and operations are
// as they were, and each piece of new source is one unit.
import type { List, Outline } from '../../syntax/outline.js';
import { GROUP, OTHER } from '../../syntax/outline-marks.js';
import { isTrivia } from '../../syntax/table.js';
import type { Range } from '../../text/source.js';
import type { Made, Splice } from '../splice/splices.js';

/** What the text of a splice has to be. Without a claim it is punctuation and space, or nothing. */
export interface Claim {
  /** Whether it takes the place of what it cuts out, and so belongs to all that held that. */
  readonly replaces: boolean;
  /** One token or group; only space and comments; an item of a list like this one; or whatever fits. */
  readonly is: 'unit' | 'trivia' | List | 'anything';
  /** Whether it has brackets at its ends, and so must be a unit without them too. */
  readonly isBracketed?: boolean;
  /** Whether a terminator has been added, which no comment may take in. */
  readonly isTerminated?: boolean;
}

export interface Claiming extends Splice {
  readonly claim?: Claim | undefined;
}

export type Flaw = 'not one piece' | 'not an item' | 'changes the rest' | 'changes a comment';

/**
 * Numbers the offsets of a text so that the old and the new agree. A character that stays counts 2, and space, comments
 * and spliced text count nothing, except that a replacement as a whole counts 2, with an odd number inside it.
 */
function coordinates(outline: Outline, spliced: readonly Range[], counts: readonly boolean[]): Int32Array {
  const { text, last } = outline;
  const numbers = new Int32Array(text.length + 1);
  let [at, number] = [0, 0];
  const keepUpTo = (end: number): void => {
    for (; at < end; numbers[++at] = number) if (last[at + 1] > at) number += 2;
  };
  for (const [index, range] of spliced.entries()) {
    keepUpTo(range.from);
    const { from, to } = outline.trimmed(range);
    for (; at < range.to; ) numbers[++at] = number + (!counts[index] || at <= from ? 0 : at < to ? 1 : 2);
    if (counts[index]) number += 2;
  }
  keepUpTo(text.length);
  return numbers;
}

/** Reads in turn the tokens, and then the groups, that are not wholly in spliced text. */
class Survivors {
  code = 0;
  from = 0;
  to = 0;
  /** Of a token, where it starts and ends in its own text. */
  start = 0;
  end = 0;
  #token = 0;
  #group = 0;
  readonly numbers: Int32Array;

  constructor(
    readonly outline: Outline,
    spliced: readonly Range[],
    counts: readonly boolean[],
    private readonly replaced: ReadonlySet<number>,
  ) {
    this.numbers = coordinates(outline, spliced, counts);
  }

  next(): boolean {
    const { groups, tokens } = this.outline;
    while (this.#token < tokens.kinds.length) {
      const token = this.#token++;
      const kind = tokens.kinds[token];
      if (!isTrivia(kind) && this.#take(kind, tokens.starts[token], tokens.starts[token + 1])) return true;
    }
    while (this.#group < groups.length) {
      const at = this.#group;
      this.#group += GROUP;
      if (groups[at] !== OTHER && this.#take(groups[at], groups[at + 1], groups[at + 2])) return true;
    }
    this.code = 0;
    return false;
  }

  get isToken(): boolean {
    return this.#group === 0 && this.code !== 0;
  }

  #take(code: number, start: number, end: number): boolean {
    const from = this.numbers[start];
    const to = this.numbers[end];
    if (to - from < 2 || (to - from === 2 && this.replaced.has(from))) return false;
    this.code = code;
    this.from = from;
    this.to = to;
    this.start = start;
    this.end = end;
    return true;
  }
}

const newRange = ({ start, end }: Made<Splice>): Range => ({ from: start, to: end });

/** The last splice that `isReached` holds for, or else the first. */
const lastOf = <S extends Splice>(made: readonly Made<S>[], isReached: (each: Made<S>) => boolean): S =>
  (made.findLast(isReached) ?? made[0]).splice;

function changesRest<S extends Claiming>(old: Outline, now: Outline, made: readonly Made<S>[]): S | undefined {
  const hasText = (outline: Outline, { from, to }: Range): boolean => outline.next[from] < to;
  const counts = made.map(
    (each) => !!each.splice.claim?.replaces && hasText(old, each) && hasText(now, newRange(each)),
  );
  const replaced = new Set<number>();
  const before = new Survivors(old, made, counts, replaced);
  const after = new Survivors(now, made.map(newRange), counts, replaced);
  for (const [index, { from }] of made.entries()) if (counts[index]) replaced.add(before.numbers[from]);
  const textOf = ({ outline, start, end }: Survivors): string => outline.text.slice(start, end);
  while (Number(before.next()) + Number(after.next()) > 0) {
    const isInPlace = before.from === after.from && before.to === after.to && before.isToken === after.isToken;
    // A token that holds an edit may be spelt as another kind now.
    if (isInPlace && (before.code === after.code || (before.isToken && textOf(before) !== textOf(after)))) continue;
    const reached = Math.min(...[before, after].map(({ code, to }) => (code ? to : Infinity)));
    return lastOf(made, ({ from }) => before.numbers[from] <= reached);
  }
  return undefined;
}

/** Each comment outside the splices, as its start and end among the characters outside them. */
function keptComments({ comments, text }: Outline, spliced: readonly Range[]): number[] {
  const kept: number[] = [];
  let [next, cut] = [0, 0];
  for (const { from, to } of comments) {
    for (; next < spliced.length && spliced[next].to <= from; next++) cut += spliced[next].to - spliced[next].from;
    // One may have read the line break after it, and the blanks before that.
    const { length } = text.slice(from, to).trimEnd();
    if (!(spliced[next]?.from <= from && from + length <= spliced[next].to)) kept.push(from - cut, from - cut + length);
  }
  return kept;
}

function changesComment<S extends Splice>(old: Outline, now: Outline, made: readonly Made<S>[]): S | undefined {
  const [before, after] = [keptComments(old, made), keptComments(now, made.map(newRange))];
  const differs = (before.length > after.length ? before : after).findIndex((_, at) => before[at] !== after[at]);
  if (differs < 0) return undefined;
  const reached = Math.min(before[differs] ?? Infinity, after[differs] ?? Infinity);
  let cut = 0;
  const keptBefore = new Map<Made<S>, number>();
  for (const each of made) {
    keptBefore.set(each, each.from - cut);
    cut += each.to - each.from;
  }
  return lastOf(made, (each) => (keptBefore.get(each) as number) <= reached);
}

function isItemOf({ shape, depth }: List, now: Outline, range: Range): boolean {
  for (let item = now.holderOf(range); item?.from === range.from && item.to === range.to; item = item.list.parent)
    if (item.list.shape === shape && item.list.depth === depth) return true;
  return false;
}

/** The splices that are at fault. Of those that change the text around them, only one is found at a time. */
export function flawsOf<S extends Claiming>(old: Outline, now: Outline, made: readonly Made<S>[]): [S, Flaw][] {
  const inner = ({ start, end }: Made<S>): Range => now.trimmed({ from: start + 1, to: end - 1 });
  const claimed = made.filter(({ splice }) => splice.claim);
  const isUnit = now.unitsAt(claimed.flatMap((each) => [now.trimmed(newRange(each)).from, inner(each).from]));
  const flaws: [S, Flaw][] = [];
  for (const each of claimed) {
    const { is, isBracketed, isTerminated } = each.splice.claim as Claim;
    const range = now.trimmed(newRange(each));
    const hasOuterComment =
      now.hasComment({ from: each.start, to: range.from }) || now.hasComment({ from: range.to, to: each.end });
    if (typeof is === 'object' && (!isItemOf(is, now, range) || (isTerminated && range.to < each.end)))
      flaws.push([each.splice, 'not an item']);
    else if (
      is === 'trivia'
        ? range.from < range.to
        : (is === 'unit' && (!isUnit(range) || hasOuterComment)) || (isBracketed && !isUnit(inner(each)))
    )
      flaws.push([each.splice, 'not one piece']);
  }
  if (flaws.length > 0) return flaws;
  const [comment, rest] = [changesComment(old, now, made), changesRest(old, now, made)];
  return comment ? [[comment, 'changes a comment']] : rest ? [[rest, 'changes the rest']] : [];
}
