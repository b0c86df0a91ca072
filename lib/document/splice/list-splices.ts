// The splices that take items out of a list and put others in. Kept items keep their text and their comments, and the
// list keeps its habit of a separator after the last item, or of none.
import { following } from '../../syntax/comments-around.js';
import { KEYWORD } from '../../syntax/marks.js';
import { tokenAt } from '../../syntax/table.js';
import type { Range } from '../../text/source.js';
import { breaksIn } from './lines.js';
import { type Joint, type ListLayout, padOf } from './list-layout.js';
import type { Splice } from './splices.js';

export interface ListChanges<New> {
  readonly removed: ReadonlySet<number>;
  /** By the index of the old item that they come before or after. An empty list's are `after` the item -1. */
  readonly before: ReadonlyMap<number, readonly New[]>;
  readonly after: ReadonlyMap<number, readonly New[]>;
}

/** A splice of punctuation and space, or the place of a new item, whose text is the caller's to write. */
export type ListSplice<New> = Splice & { readonly added?: New; readonly indent?: string };

/** How new items are spaced: as their neighbours are or, should the grammar refuse that, in one of the other ways. */
export const SPACINGS = ['alike', 'lines', 'spaces', 'tight'] as const;
export type Spacing = (typeof SPACINGS)[number];

export function spacedJoint(layout: ListLayout, index: number, spacing: Spacing): Joint {
  const joint = layout.jointAt(index);
  if (spacing === 'lines') return layout.onNewLine(joint, index);
  return spacing === 'alike' ? joint : { ...joint, space: spacing === 'spaces' ? ' ' : '' };
}

/** Of insertions at one offset, those that end an inner list come first, and those that start one last. */
const ORDERS_PER_LIST = 2 ** 24;

class Splicer<New> {
  readonly splices: ListSplice<New>[] = [];
  readonly #count: number;

  constructor(
    private readonly layout: ListLayout,
    private readonly changes: ListChanges<New>,
    private readonly spacing: Spacing,
  ) {
    this.#count = layout.list.items.length;
  }

  run(): void {
    const { removed, before, after } = this.changes;
    const touched = [...new Set([...removed, ...before.keys(), ...after.keys()])].sort((a, b) => a - b);
    for (let next = 0; next < touched.length; ) {
      const first = touched[next++];
      if (first < 0) this.#fill(after.get(first) ?? []);
      else if (!removed.has(first)) {
        this.#addBefore(first, before.get(first) ?? []);
        if (!removed.has(first + 1)) this.#addAfter(first, after.get(first) ?? [], first === this.#count - 1);
      } else {
        let last = first;
        for (; removed.has(last + 1); last++) next++;
        this.#replaceRun(first, last);
      }
    }
  }

  #joint(index: number): Joint {
    return spacedJoint(this.layout, index, this.spacing);
  }

  #put(at: number, side: -1 | 1, text: string, added?: New, indent = ''): void {
    const order = side * (this.layout.list.depth + 1) * ORDERS_PER_LIST + this.splices.length;
    if (added) this.splices.push({ from: at, to: at, text, order, added, indent });
    else if (text) this.splices.push({ from: at, to: at, text, order });
  }

  /** Writes items with a joint between each two, and a separator after the last if asked. */
  #putAll(at: number, side: -1 | 1, items: readonly New[], joint: Joint, trailing: boolean): void {
    for (const [index, item] of items.entries()) {
      if (index > 0) this.#put(at, side, joint.separator + joint.space);
      this.#put(at, side, '', item, joint.indent);
    }
    if (trailing) this.#put(at, side, joint.separator);
  }

  #addBefore(index: number, items: readonly New[]): void {
    if (items.length === 0) return;
    const { lead } = this.layout.entry(index);
    let joint = this.#joint(Math.max(index - 1, 0));
    // Comments above an item must still start their line.
    const { lines } = this.layout;
    if (lead < this.layout.list.items[index].from && lines.startsLine(lead) && breaksIn(joint.space) === 0)
      joint = this.layout.onNewLine(joint, index);
    this.#putAll(lead, 1, items, joint, true);
    this.#put(lead, 1, joint.space);
  }

  /** @param isLast whether no old item will follow them */
  #addAfter(index: number, items: readonly New[], isLast: boolean): void {
    if (items.length === 0) return;
    const { layout } = this;
    const { item, separator, remarks, tail } = layout.entry(index);
    let joint = this.#joint(index);
    const endsInComment = remarks.at(-1)?.to === tail && layout.lines.endsLine(tail);
    if (endsInComment && breaksIn(joint.space) === 0 && this.spacing === 'alike')
      joint = layout.onNewLine(joint, index);
    if (!separator) this.#put(breaksIn(joint.separator) > 0 ? tail : item.to, -1, joint.separator);
    this.#put(tail, -1, joint.space);
    this.#putAll(tail, -1, items, joint, !isLast || layout.hasTrailing);
  }

  /** Takes out the items from `first` to `last`. What was to go next to them goes next to a neighbour that stays. */
  #replaceRun(first: number, last: number): void {
    const { layout, changes } = this;
    const isLast = last === this.#count - 1;
    const added = [...(changes.after.get(first - 1) ?? [])];
    const ranges: Range[] = [];
    for (let index = first; index <= last; index++) {
      added.push(...(changes.before.get(index) ?? []), ...(changes.after.get(index) ?? []));
      const { item, lead, separator, remarks } = layout.entry(index);
      ranges.push({ from: lead, to: item.to }, ...remarks, ...(separator ? [separator] : []));
    }
    const spare = first > 0 && isLast && added.length === 0 && !layout.hasTrailing && layout.entry(first - 1).separator;
    const runs = this.#merged(spare ? [spare, ...ranges] : ranges);
    if (first > 0) this.#addAfter(first - 1, added, isLast);
    else if (!isLast) this.#addBefore(last + 1, added);
    else if (added.length > 0) {
      const place = runs.shift() as Range;
      this.#putAll(place.from, 1, added, this.#joint(0), layout.hasTrailing);
      this.splices.push({ ...place, text: '' });
    }
    const staysBefore = first > 0 || (isLast && added.length > 0);
    for (const run of runs) {
      const isSeparator = spare && run.to === spare.to;
      this.splices.push({ ...(isSeparator ? run : this.#withSpace(run, staysBefore, !isLast)), text: '' });
    }
  }

  /** Joins the ranges that only white space parts. */
  #merged(ranges: Range[]): Range[] {
    const runs: Range[] = [];
    for (const range of ranges.sort((a, b) => a.from - b.from)) {
      const last = runs.at(-1);
      if (last && this.layout.lines.forward(last.to, true) >= range.from)
        runs[runs.length - 1] = { from: last.from, to: Math.max(last.to, range.to) };
      else runs.push(range);
    }
    return runs;
  }

  /** A range that is taken out, with the space on one side of it. */
  #withSpace({ from, to }: Range, hasEarlier: boolean, hasLater: boolean): Range {
    const { lines, outline } = this.layout;
    const { text } = lines;
    const [start, end] = [lines.back(from, true), lines.forward(to, true)];
    const [above, below] = [breaksIn(text.slice(start, from)), breaksIn(text.slice(to, end))];
    const followsComment = outline.last[from] < start && start > lines.source.start;
    if (!lines.startsLine(from)) {
      const takesFollowing = hasLater && (below === 0 || (!hasEarlier && outline.next[to] === end && !followsComment));
      return takesFollowing ? { from, to: end } : { from: hasEarlier || below > 0 ? lines.back(from) : from, to };
    }
    if (!lines.endsLine(to)) return hasLater || followsComment || !hasEarlier ? { from, to: end } : { from: start, to };
    // Whole lines go, and of the blank lines around them those on one side: the more, unless that is an end of the list.
    if (start <= lines.source.start || (hasLater && (!hasEarlier || above > below)))
      return { from: lines.back(from), to: lines.back(end) };
    // A comment that stood apart stays apart from whatever may follow the list.
    const isEnd = /[)\]}]/.test(text[end] ?? '') || (end === text.length && !this.layout.list.parent);
    if (!hasLater && followsComment && above > 1 && !isEnd) {
      const lineStart = lines.back(from);
      return { from: lineStart - (text.startsWith('\r\n', lineStart - 2) ? 2 : 1), to: lines.forward(to) };
    }
    return { from: lines.forward(start), to: lines.forward(to) };
  }

  /** The first items of a list go on lines of their own, unless lists of its kind are written on one line. */
  #fill(items: readonly New[]): void {
    const { outline, lines, list, model } = this.layout;
    const { text, lineBreak } = lines;
    const [start, end] = [outline.last[list.from], outline.next[list.from]];
    const usual = model?.jointAt(0);
    const separator = usual?.separator ?? padOf(list.shape.separator) + list.shape.separator;
    const trailing = this.layout.hasTrailing;
    const isSpread = breaksIn(text.slice(start, end)) > 0;
    const isLined = isSpread || (usual ? breaksIn(usual.space) > 0 && !separator : !separator && text[end] !== ';');
    if (this.spacing === 'alike' ? !isLined : this.spacing !== 'lines') {
      const space = this.spacing === 'tight' ? '' : usual && breaksIn(usual.space) === 0 ? usual.space : ' ';
      const at = this.spacing === 'alike' ? list.from : Math.max(list.from, lines.back(end));
      const followsWord = this.spacing === 'alike' && !separator && /\w/.test(text[start - 1] ?? '');
      if ((this.spacing === 'spaces' || followsWord) && at === start) this.#put(at, -1, ' ');
      this.#putAll(at, -1, items, { separator, space, indent: lines.indentAt(at) }, trailing);
      if (end < text.length && at === end && (at > start || this.spacing === 'spaces')) this.#put(at, -1, ' ');
    } else if (start === 0) {
      // In a file that holds only comments they go last, and apart, so that the comments do not become theirs.
      const at = end < text.length ? lines.source.start : lines.back(end, true);
      if (at > lines.source.start) this.#put(at, -1, lineBreak.repeat(2));
      this.#putAll(at, -1, items, { separator, space: lineBreak, indent: '' }, trailing);
      if (end < text.length || at === text.length) this.#put(at, -1, lineBreak);
    } else {
      const outer = lines.indentAt(start);
      const isInside = /[([{:]/.test(text[start - 1]) || outline.tokens.kinds[tokenAt(outline.tokens, end)] === KEYWORD;
      const indent = outer + (isInside ? lines.unit : '');
      const remark = following(text, outline.comments, start).findLast(({ to }) => to <= end);
      const at = lines.back(remark?.to ?? start, true);
      this.#put(at, -1, lineBreak + indent);
      this.#putAll(at, -1, items, { separator, space: lineBreak + indent, indent }, trailing);
      if (!isSpread && end < text.length)
        this.splices.push({ from: at, to: lines.forward(at), text: lineBreak + outer, order: 0 });
    }
  }
}

export function spliceList<New>(layout: ListLayout, changes: ListChanges<New>, spacing: Spacing): ListSplice<New>[] {
  const splicer = new Splicer(layout, changes, spacing);
  splicer.run();
  return splicer.splices;
}
