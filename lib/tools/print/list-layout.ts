// The text between the items of a changed list, made from the original's. An item keeps the comments just above it and the
// one at the end of its line. Comments that a blank line sets apart stay where they are.
import { cached } from './cached.js';
import { type Gap, gapOf } from './gaps.js';
import { hasLineBreak, isLineBreak, leadingBlankLines, withoutLeadingBlankLines } from './line-breaks.js';
import { type Original, withoutSpace } from './original.js';
import type { Origin, Step } from './template.js';

const isBlank = (text: string): boolean => text.trim() === '';

/** The text of an old list around its items. Gap `i` is before item `i`, and the last one closes the list. */
export class ListLayout {
  readonly #count: number;
  readonly #gaps = new Map<number, Gap>();
  readonly #opener: string;
  readonly #separator: string;
  readonly #closer: string;
  /** Stands for the gap between two items if the list had only one. */
  readonly #usual: string;

  /** @param runs those of a template with at least two items, if there is one */
  constructor(
    private readonly original: Original,
    private readonly list: Origin,
    private readonly itemAt: (index: number) => Origin,
    runs: readonly Step[][],
    private readonly kept: ReadonlySet<number>,
  ) {
    const { style } = original;
    this.#count = (list.value as unknown[]).length;
    const between = runs.length > 2 ? original.textOf(runs[1]) : '';
    this.#opener = original.textOf(runs[0]).trim();
    this.#separator = between.trim();
    this.#closer = original
      .textOf(runs.at(-1) as Step[])
      .trim()
      .replace(this.#separator, '');
    const indent = original.indentAt(itemAt(0).from);
    const hasLines = indent !== undefined && (this.#separator === '' || hasLineBreak(this.#text(0))) && between !== ' ';
    const spaced = between === '' && this.#text(0) === ' ' ? ' ' : original.spaced(between);
    this.#usual = hasLines ? this.#separator + style.lineBreak + indent : spaced;
  }

  /** Whether the list's own text, with no comment, is only its brackets. */
  get isPlain(): boolean {
    const closing = withoutSpace(this.#text(this.#count)).replace(this.#separator, '');
    return withoutSpace(this.#text(0)) === withoutSpace(this.#opener) && closing === withoutSpace(this.#closer);
  }

  #text(gap: number): string {
    const { original, list, itemAt } = this;
    return original.text.slice(
      gap > 0 ? itemAt(gap - 1).to : list.from,
      gap < this.#count ? itemAt(gap).from : list.to,
    );
  }

  #gap(index: number): Gap {
    return cached(this.#gaps, index, () => gapOf(this.#text(index), index === 0 ? '' : this.#separator));
  }

  /** The comment on the last line of an old item. */
  #remark(item: number): string {
    if (item < 0) return '';
    const { remark, detached } = this.#gap(item + 1);
    const endsLine = detached !== '' || (item === this.#count - 1 && this.#closer === '');
    return endsLine && !(item === this.#count - 1 && this.#closer && remark.includes(this.#closer)) ? remark : '';
  }

  /** With no opener, what stands before the first item is the file's own heading. */
  #attached(item: number): string {
    return item > 0 || (item === 0 && this.#opener !== '') ? this.#gap(item).attached : '';
  }

  /** The line break before gap `index`, with the blank lines and loose comments of the removed items just before it. */
  #detached(index: number): string {
    const { lineBreak } = this.original.style;
    const all = index > 0 ? [this.#gap(index).detached] : [];
    for (let item = index - 1; item > 0 && !this.kept.has(item) && !this.list.isModel; item--)
      all.push(this.#gap(item).detached);
    const comments = all.filter((text) => !isBlank(text)).reverse();
    if (comments.length > 0)
      return comments.map((text, nth) => (nth > 0 ? withoutLeadingBlankLines(text) : text)).join('');
    if (index === this.#count) return all[0];
    return all.reduce((longest, text) => (text.length > longest.length ? text : longest), lineBreak);
  }

  /** What goes before the first item. Here and below, an item is given by its old index, or by -1 if it is new. */
  opening(first: number): string {
    const { remark, detached, indent } = this.#gap(0);
    if (first === 0) return this.#text(0);
    const loose = first > 0 ? this.#detached(first) : '';
    const comments = (isBlank(loose) ? '' : withoutLeadingBlankLines(loose)) + this.#attached(first);
    if (this.#opener === '') return this.#text(0).slice(0, this.#text(0).length - indent.length) + comments + indent;
    return remark + (detached || (comments && this.original.style.lineBreak)) + comments + indent;
  }

  /** @param model the old item that `next` is, or is laid out like */
  between(previous: number, next: number, model: number): string {
    if (previous >= 0 && next === previous + 1) return this.#text(next);
    const count = this.#count;
    const index = Math.min(Math.max(model, 1), count - 1);
    const text = count > 1 ? this.#text(index) : this.#usual;
    const like = count > 1 ? this.#gap(index) : gapOf(text, this.#separator);
    const [remark, attached] = [this.#remark(previous), this.#attached(next)];
    if (like.detached === '' && isBlank(remark + attached)) {
      return withoutSpace(text) === withoutSpace(this.#separator) ? text : this.#usual;
    }
    const { lineBreak } = this.original.style;
    const spacing = (model > 0 && leadingBlankLines(like.detached)) || lineBreak;
    const punctuation = like.punctuation || (like.indent.includes(this.#separator) ? '' : this.#separator);
    const { indent } = like.detached === '' ? this.#gap(0) : like;
    return punctuation + remark + (next > 0 ? this.#detached(next) : spacing) + attached + indent;
  }

  /** All of the list's text once it has no items: its brackets, and the comments that belong to no item. */
  emptied(): string {
    const [opening, closing] = [this.opening(-1), this.closing(undefined)];
    return this.isPlain ? (opening.trimEnd() || opening) + closing.trimStart() : opening + closing;
  }

  /** `last` is `undefined` if the list has become empty. */
  closing(last: number | undefined): string {
    const count = this.#count;
    if (last === count - 1) return this.#text(count);
    const { punctuation, remark, attached, indent } = this.#gap(count);
    const own = this.#remark(count - 1) === remark ? '' : remark;
    const comment = this.#remark(last ?? -1);
    const rest = own + this.#detached(count) + attached + indent;
    if (last === undefined && this.#opener === '') return rest.replace(/^(?:\r\n?|\n)/, '');
    const needsBreak = !isBlank(comment) && rest !== '' && !isLineBreak(rest[0]);
    return (last === undefined ? '' : punctuation) + comment + (needsBreak ? this.original.style.lineBreak : '') + rest;
  }
}
