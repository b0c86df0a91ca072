import type { Program } from '../engine/program.js';
import type { Settings } from '../engine/settings.js';
import type { Entries } from '../engine/values/builder.js';
import type { Range, Source } from '../text/source.js';
import { countBefore } from './comments-around.js';
import { entryFor, RULE } from './marks.js';
import { GROUP, type Item, type List, type MatchState, markOutline, readGroups, states } from './outline-marks.js';
import { commentsIn, isTrivia, readMarks, tokenAt } from './table.js';
import { type Tokens, tokensOf } from './token-marks.js';

export type { Item, List };

export class Outline {
  readonly text: string;
  readonly tokens: Tokens;
  readonly comments: readonly Range[];
  /** Inner lists come before outer ones. */
  readonly lists: List[] = [];
  /** Each after those inside it. */
  readonly groups: Int32Array;
  /** For each offset: where the next text that is neither space nor a comment starts, and where the last ended. */
  readonly next: Int32Array;
  readonly last: Int32Array;
  #items: Item[] | undefined;
  #listsInOrder: List[] | undefined;

  /** @param states what the matcher knew at the start of each item that depends on it */
  constructor(
    readonly source: Source,
    readonly program: Program,
    entries: Entries,
    readonly states: ReadonlyMap<number, MatchState>,
  ) {
    const { length } = source.text;
    this.text = source.text;
    this.tokens = tokensOf(source.text, entries);
    this.comments = commentsIn(this.tokens);
    const { starts, kinds } = this.tokens;
    const [next, last] = [new Int32Array(length + 1), new Int32Array(length + 1)];
    next[length] = length;
    for (let token = 0, at = 0; at < length; token++)
      for (; at < starts[token + 1]; at++) last[at + 1] = isTrivia(kinds[token]) ? last[at] : at + 1;
    for (let at = length - 1; at >= 0; at--) next[at] = last[at + 1] > at ? at : next[at + 1];
    [this.next, this.last] = [next, last];
    this.groups = readGroups(this, entries);
  }

  /** A range, less the space and comments at its ends. If it holds nothing else, it is the empty range at its start. */
  trimmed({ from, to }: Range): Range {
    return this.next[from] < to ? { from: this.next[from], to: this.last[to] } : { from, to: from };
  }

  /** Whether an offset lies strictly inside a token that is neither space nor a comment. */
  splitsToken(offset: number): boolean {
    const token = tokenAt(this.tokens, offset);
    return this.tokens.starts[token] < offset && !isTrivia(this.tokens.kinds[token]);
  }

  /** Whether a comment starts in a range. */
  hasComment({ from, to }: Range): boolean {
    return countBefore(this.comments, from) < countBefore(this.comments, to);
  }

  /** The smallest item that holds a range. Of several with the same text, it is the innermost. */
  holderOf({ from, to }: Range): Item | undefined {
    let item: Item | undefined = this.#nested[countBefore(this.#nested, from + 1) - 1];
    while (item && (from < to ? item.to : Math.max(item.to, item.readTo)) < to) item = item.list.parent;
    return item;
  }

  /** The lists that lie in a range, or in the space at its end, the outermost first. */
  listsIn({ from, to }: Range): List[] {
    void this.#nested;
    this.#listsInOrder ??= this.lists.toSorted((a, b) => a.from - b.from);
    const lists = this.#listsInOrder;
    const near = lists.slice(
      countBefore(lists, this.last[from] === 0 ? 0 : from),
      countBefore(lists, this.next[to] + 1),
    );
    return near.filter((list) => list.to <= to || list.from === list.to).sort((a, b) => a.depth - b.depth);
  }

  /** Whether a list lies in the match of a rule that has the same text, rather than around it. */
  isInRule({ group, from, to }: List, rule: string): boolean {
    const { groups } = this;
    const code = entryFor(RULE, this.program.tables.text(rule));
    for (let at = group; at < groups.length; at += GROUP) {
      if (groups[at + 1] === groups[at + 2]) continue;
      if (groups[at + 1] < from || groups[at + 2] > to) break;
      if (groups[at] === code && groups[at + 1] === from) return true;
    }
    return false;
  }

  /** Makes the test of whether a range is one token or group. It answers for ranges that start at one of `froms`. */
  unitsAt(froms: Iterable<number>): (range: Range) => boolean {
    const { groups, tokens, text } = this;
    const asked = new Uint8Array(text.length + 1);
    for (const from of froms) asked[from] = 1;
    const found = new Set<string>();
    for (let at = 0; at < groups.length; at += GROUP)
      if (asked[groups[at + 1]]) found.add(`${groups[at + 1]} ${groups[at + 2]}`);
    return ({ from, to }) => {
      const token = tokenAt(tokens, from);
      return found.has(`${from} ${to}`) || (tokens.starts[token] === from && tokens.starts[token + 1] === to);
    };
  }

  /** All the items in the order of the text, outer ones first. Finding them gives each list its `parent` and `depth`. */
  get #nested(): Item[] {
    if (this.#items) return this.#items;
    const items: Item[] = [];
    for (let index = this.lists.length - 1; index >= 0; index--)
      for (const item of this.lists[index].items) items.push(item);
    this.#items = items.sort((a, b) => a.from - b.from || b.to - a.to);
    const open: Item[] = [];
    for (const item of items) {
      const holds = (outer: Item): boolean => outer.list !== item.list && outer.to >= item.to && outer.to > outer.from;
      while (open.length > 0 && !holds(open[open.length - 1])) open.pop();
      if (item.index === 0) {
        item.list.parent = open.at(-1);
        item.list.depth = open.length;
      }
      open.push(item);
    }
    for (const list of this.lists) {
      if (list.items.length > 0) continue;
      list.parent = this.holderOf(list);
      list.depth = list.parent ? list.parent.list.depth + 1 : 0;
    }
    return items;
  }
}

/** The outline of all of `source`, if the grammar accepts it. */
export function outlineOf(program: Program, source: Source, settings: Settings): Outline | undefined {
  const known = new Map<number, MatchState>();
  states.set(source, known);
  try {
    return readMarks(program, markOutline, source, settings, (entries) => new Outline(source, program, entries, known));
  } finally {
    states.delete(source);
  }
}
