// The text that a tree was parsed from: where each of its values stands in the syntax tree.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import { CAPTURES } from '../../atoms/analysis/effects.js';
import { Lines } from '../../document/splice/lines.js';
import { type Entry, ListLayout } from '../../document/splice/list-layout.js';
import type { Captured } from '../../engine/match/captures.js';
import type { Place } from '../../places/place.js';
import { stampOf } from '../../places/stamps.js';
import type { ListShape } from '../../syntax/list-shapes.js';
import type { Item, List, Outline } from '../../syntax/outline.js';
import { cached } from '../../text/cached.js';
import { holds, type Range } from '../../text/source.js';
import { type Container, isContainer, type Key, keysOf } from './compare.js';
import type { PartMatcher } from './part-matcher.js';

/** A value of the original tree, with all the text that its capture read. */
interface ReadValue {
  readonly value: unknown;
  readonly read: Range;
  /** Without the brackets or quotes that the capture adds. */
  readonly inner: Range;
}

/** Its range has no space or comment at its ends, but for those that it captures or that items inside it own. */
export interface Excerpt extends ReadValue, Range {
  /** Whether it starts with the first line of a block. */
  readonly opensBlock: boolean;
}

export const placeOf = (value: unknown): Place | undefined => stampOf(value)?.placeOf(value as object);

export class Original {
  readonly text: string;
  readonly lines: Lines;
  readonly root: Excerpt;
  /** The captures at its end, for new text that refers to one, such as a file's delimiter. */
  readonly captures: Captured | undefined;
  readonly #layouts = new Map<unknown, ListLayout | null>();
  /** For each kind of list, one with several items. */
  readonly #models = new Map<ListShape, List>();

  constructor(
    readonly outline: Outline,
    tree: unknown,
    { analysis, matcher }: { analysis: Analysis; matcher: PartMatcher },
  ) {
    const { text, source } = outline;
    this.text = text;
    this.lines = new Lines(source);
    for (const list of outline.lists) if (list.items.length > 1) this.#models.set(list.shape, list);
    const all = { from: source.start, to: text.length };
    const root = this.#excerptOf({ value: tree, read: all, inner: all });
    this.root = root.from < root.to ? root : { ...root, from: all.to, to: all.to };
    this.captures = analysis.root.effects & CAPTURES ? matcher.capturesAfter(analysis.root.node, text) : undefined;
  }

  child(holder: unknown, key: Key): Excerpt {
    return this.#excerptOf(this.#placed(holder, key));
  }

  /** A record by itself, for use at another place. */
  borrow(record: Container): Excerpt | undefined {
    const place = placeOf(record);
    return place && !place.isWide ? this.#excerptOf({ value: record, read: place, inner: place }) : undefined;
  }

  /** The fields of a record, in the order of the text. */
  fields(record: unknown): [key: string, excerpt: Excerpt][] {
    return keysOf(record as Container)
      .map((key): [string, Excerpt] => [key, this.child(record, key)])
      .sort(([, a], [, b]) => a.from - b.from || a.to - b.to);
  }

  /** How a list with items is written. The layout has an entry for each of them. */
  layoutOf(items: readonly unknown[]): ListLayout | undefined {
    const find = (): ListLayout | null => {
      const list = this.#listOf(items) ?? this.#madeUpList(items);
      return list ? this.#layout(list) : null;
    };
    return cached(this.#layouts, items, find) ?? undefined;
  }

  entryOf(items: readonly unknown[], index: number): Entry | undefined {
    return this.layoutOf(items)?.entry(index);
  }

  emptyLayoutAt({ read }: Excerpt): ListLayout | undefined {
    const [list, other] = this.outline.listsIn(read).filter(({ items }) => items.length === 0);
    return list && !other ? this.#layout(list) : undefined;
  }

  /** The indentation of the innermost block around a range, other than one that it opens. */
  blockIndentAt(range: Range & { opensBlock?: boolean }): string | undefined {
    const bare = this.outline.trimmed(range);
    let item = this.outline.holderOf(bare);
    while (range.opensBlock && item?.from === bare.from && item.to === bare.to) item = item.list.parent;
    while (item && !item.list.shape.isBlock) item = item.list.parent;
    return item && this.lines.columnAt(item.from);
  }

  #layout(list: List): ListLayout {
    const { outline, lines } = this;
    const model = this.#models.get(list.shape);
    return new ListLayout(outline, lines, list, model && new ListLayout(outline, lines, model));
  }

  #placed(holder: unknown, key: Key): ReadValue {
    const place = stampOf(holder)
      ?.find(holder as object)
      ?.part(key)?.place;
    const inner = place ?? placeOf(holder) ?? { from: 0, to: 0 };
    const read = place ? { from: place.outerFrom, to: place.outerTo } : inner;
    return { value: (holder as Container)[key], read, inner };
  }

  #bare(holder: unknown, key: Key): Range {
    return this.outline.trimmed(this.#placed(holder, key).read);
  }

  #excerptOf(placed: ReadValue): Excerpt {
    const { value, read, inner } = placed;
    const bare = this.outline.trimmed(read);
    const [from, opensBlock] = this.#edge(placed, bare, 'from');
    return { value, read, inner, from, to: this.#edge(placed, bare, 'to')[0], opensBlock };
  }

  /** Follows the values at one end of `bare` inward. Gives where they reach, and whether one of them is a block. */
  #edge(placed: ReadValue, bare: Range, side: 'from' | 'to'): [offset: number, isBlock: boolean] {
    const outermost = side === 'from' ? Math.min : Math.max;
    const reaches = (range: Range): boolean => outermost(range[side], bare[side]) === range[side];
    let [edge, isBlock] = [bare[side], false];
    // Saves a walk down each operand of a long chain.
    const item = this.outline.holderOf(side === 'from' ? { from: edge, to: edge + 1 } : { from: edge - 1, to: edge });
    const hasItem = !!item && item[side] === edge && holds(bare, item);
    for (let part: ReadValue | undefined = placed; part && reaches(part.read); ) {
      const value: unknown = part.value;
      const { read, inner } = part;
      if (!hasItem && read[side] === edge) break;
      if (value && typeof value === 'string') edge = outermost(edge, inner[side]);
      if (!isContainer(value)) break;
      if (Array.isArray(value)) {
        const index: number = side === 'from' ? 0 : value.length - 1;
        part = index in value ? this.#placed(value, index) : undefined;
        const entry = part && reaches(part.read) ? this.entryOf(value, index) : undefined;
        if (entry) edge = outermost(edge, side === 'from' ? entry.lead : (entry.remarks.at(-1)?.to ?? edge));
        isBlock ||= entry?.item.list.shape.isBlock === true;
      } else {
        const parts: ReadValue[] = keysOf(value).map((key) => this.#placed(value, key));
        part = parts.find((each) => each.read.from < each.read.to && reaches(each.read));
      }
    }
    return [edge, isBlock];
  }

  /** The list of the syntax tree whose items hold these one by one. */
  #listOf(items: readonly unknown[]): List | undefined {
    const [first, last] = [this.#bare(items, 0), this.#bare(items, items.length - 1)];
    let inside = items.length === 1 ? this.#listsAround(items[0], first) : 0;
    for (let item = this.outline.holderOf(first); item; item = item.list.parent) {
      const all: Item[] = item.list.items;
      if (item === all[0] && all.length === items.length && holds(all[all.length - 1], last) && inside-- === 0)
        return item.list;
      if (item.from < first.from && item.to > last.to) break;
    }
    return undefined;
  }

  /** How many lists in `value` have all of `range` as their one item. */
  #listsAround(value: unknown, range: Range): number {
    let count = 0;
    for (let part = value; isContainer(part); ) {
      const holder = part;
      const key = keysOf(holder).find((each) => holds(this.#bare(holder, each), range));
      count += Number(key !== undefined && Array.isArray(holder));
      part = key === undefined ? undefined : holder[key];
    }
    return count;
  }

  /** For items that several parts of the grammar have given. What stands between two counts as a separator. */
  #madeUpList(values: readonly unknown[]): List | undefined {
    if (values.length < 2) return undefined;
    const ranges = values.map((_, index): Range => {
      const { value, read } = this.#placed(values, index);
      const bare = this.outline.trimmed(read);
      return bare.from < bare.to || !value ? bare : read;
    });
    if (ranges.some(({ from }, index) => index > 0 && from < ranges[index - 1].to)) return undefined;
    const element = this.outline.program.analysis.root;
    const shape = {
      element,
      head: undefined,
      separator: '',
      trailing: 'never',
      terminators: [],
      isBlock: false,
      captures: true,
    } as const;
    const range = { from: ranges[0].from, to: ranges[ranges.length - 1].to };
    const list: List = { ...range, shape, items: [], parent: this.outline.holderOf(range), depth: 0, group: -1 };
    for (const [index, { from, to }] of ranges.entries())
      list.items.push({ from, to, list, index, readFrom: from, readTo: to });
    return list;
  }
}
