// How a list is written: what belongs to each item, and what stands between two.
//
//   # about b      lead
//   b,  # of b     item, separator, and up to `tail`
import { following, leadingUp } from '../../syntax/comments-around.js';
import type { Item, List, Outline } from '../../syntax/outline.js';
import type { Range } from '../../text/source.js';
import { breaksIn, type Lines } from './lines.js';

/** An item with all that goes with it. */
export interface Entry {
  readonly item: Item;
  /** Where the comments above it start, or else where it does. */
  readonly lead: number;
  /** The separator after it. */
  readonly separator: Range | undefined;
  /** The comments after it on its line. */
  readonly remarks: readonly Range[];
  /** Where the last of these ends. */
  readonly tail: number;
}

/** What stands between two items: `separator`, with any space before it, and then `space`. */
export interface Joint {
  readonly separator: string;
  readonly space: string;
  /** The indentation of the second item's line. */
  readonly indent: string;
}

/** What stands before a separator where the text has no example: a word such as `and` must not touch the item. */
export const padOf = (separator: string): string => (/^\p{L}/u.test(separator) ? ' ' : '');

export class ListLayout {
  readonly #entries = new Map<number, Entry>();

  /** @param model another list of the same kind with several items, if the text has one */
  constructor(
    readonly outline: Outline,
    readonly lines: Lines,
    readonly list: List,
    readonly model?: ListLayout,
  ) {}

  entry(index: number): Entry {
    let entry = this.#entries.get(index);
    if (!entry) {
      const item = this.list.items[index];
      const separator = this.#separatorAfter(item);
      const next = this.list.items[index + 1];
      const limit = next ? this.#leadOf(next) : Infinity;
      const remarks = this.#remarksOf(item, separator).filter(({ from }) => from < limit);
      const tail = Math.max(item.to, separator?.to ?? 0, remarks.at(-1)?.to ?? 0);
      entry = { item, lead: this.#leadOf(item), separator, remarks, tail };
      this.#entries.set(index, entry);
    }
    return entry;
  }

  /** Whether the last item has a separator after it, or would have. */
  get hasTrailing(): boolean {
    const { items, shape } = this.list;
    return items.length > 0 ? !!this.entry(items.length - 1).separator : shape.trailing === 'required';
  }

  /** How to join a new item to the one at `index`, as its neighbours are joined. */
  jointAt(index: number): Joint {
    const { lines, list } = this;
    const last = list.items.length - 2;
    if (last < 0) return this.#soleJoint();
    const nearest = Math.min(index, last);
    const [gap, other] = [nearest, nearest > 0 ? nearest - 1 : Math.min(1, last)].map((each) => this.#gapAfter(each));
    const breaks = Math.min(breaksIn(gap.space), Math.max(breaksIn(other.space), 1));
    if (breaks === 0) return { ...gap, indent: lines.indentAt(list.items[index].from) };
    const own = [index, nearest + 1].map((each) => list.items[each].from).find((from) => lines.startsLine(from));
    const indent = own === undefined ? gap.indent : lines.indentAt(own);
    return { separator: gap.separator, space: lines.lineBreak.repeat(breaks) + indent, indent };
  }

  /** The same joint, but with a line break. */
  onNewLine({ separator }: Joint, index: number): Joint {
    const { lines, list } = this;
    const { from } = list.items[index];
    const isLined = list.items.slice(0, 2).some((item) => lines.startsLine(item.from)) || !list.shape.separator;
    const indent = list.shape.isBlock ? lines.columnAt(from) : lines.indentAt(from) + (isLined ? '' : lines.unit);
    return { separator, space: lines.lineBreak + indent, indent };
  }

  #soleJoint(): Joint {
    const { lines, list, outline } = this;
    const { item, lead, separator: own } = this.entry(0);
    const usual = this.model?.jointAt(0);
    const separator = own ? lines.text.slice(own.from, own.to) : (usual?.separator.trimStart() ?? list.shape.separator);
    const space = usual && breaksIn(usual.space) === 0 ? usual.space : ' ';
    const padding = usual && breaksIn(usual.separator) === 0 ? /^\s*/.exec(usual.separator)?.[0] : padOf(separator);
    const inline = { separator: padding + separator, space, indent: lines.indentAt(item.from) };
    // With a separator, a line of its own says something only if the list is not simply where the line starts.
    const opensLine = outline.last[item.from] === 0 || list.parent?.from === item.from;
    const isLined = lines.startsLine(lead) && !(separator && opensLine);
    return list.shape.isBlock || isLined ? this.onNewLine(inline, 0) : inline;
  }

  #gapAfter(index: number): Joint {
    const { lines } = this;
    const { item, separator, tail } = this.entry(index);
    const { lead, item: next } = this.entry(index + 1);
    const hasComment = this.outline.hasComment({ from: tail, to: lead });
    const before = separator ? lines.back(separator.from, true) : item.to;
    return {
      separator: separator ? lines.text.slice(before === item.to ? before : separator.from, separator.to) : '',
      // What a grammar counts as space need not be white, as a comma is not in some languages.
      space: lines.text.slice(tail, hasComment ? lines.forward(tail, true) : lead),
      indent: lines.indentAt(next.from),
    };
  }

  #separatorAfter({ to, index }: Item): Range | undefined {
    const { outline, list } = this;
    const between = (item: Item): Range => outline.trimmed({ from: item.to, to: list.items[item.index + 1].from });
    if (index + 1 < list.items.length) {
      const found = between(list.items[index]);
      return found.from < found.to ? found : undefined;
    }
    if (list.shape.trailing === 'never') return undefined;
    const earlier = index > 0 ? between(list.items[index - 1]) : undefined;
    const from = outline.next[to];
    const text = [earlier ? outline.text.slice(earlier.from, earlier.to) : '', list.shape.separator].find(
      (each) => each && outline.text.startsWith(each, from),
    );
    return text ? { from, to: from + text.length } : undefined;
  }

  /** Comments above a line are those of the outermost item that starts it. */
  #leadOf(item: Item): number {
    const { outline, list } = this;
    if (list.parent?.from === item.from || item.from === item.to) return item.from;
    const previous = list.items[item.index - 1]?.to ?? 0;
    return leadingUp(outline.text, outline.comments, item.from).find(({ from }) => from >= previous)?.from ?? item.from;
  }

  /** Those at the end of a line are the outermost item's that ends there, unless a smaller one has the line to itself. */
  #remarksOf(item: Item, separator: Range | undefined): Range[] {
    const { outline, list, lines } = this;
    const after = (to: number): Range[] => following(outline.text, outline.comments, to);
    const all = new Set([
      ...after(item.to),
      ...(separator && !lines.startsLine(separator.from) ? after(separator.to) : []),
    ]);
    const isOuter = (comment: Range): boolean => {
      const { parent } = list;
      if (item.index + 1 < list.items.length) return false;
      const isAlone = lines.startsLine(item.from) && parent?.from !== item.from;
      const isPastPunctuation = outline.last[comment.from] > (separator?.to ?? item.to);
      return isPastPunctuation || (!!parent && parent.to <= comment.from && !isAlone);
    };
    // A comment may have read its own line break.
    const withoutBreak = ({ from, to }: Range): Range => ({
      from,
      to: from + outline.text.slice(from, to).replace(/[\n\r]+$/, '').length,
    });
    return [...all].filter((comment) => !isOuter(comment)).map(withoutBreak);
  }
}
