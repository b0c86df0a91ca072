// The text that a tree was parsed from: where its values stand, and how it is laid out.
import { CAPTURES } from '../../atoms/analysis/effects.js';
import { maybe, seq } from '../../atoms/make.js';
import type { Node } from '../../atoms/node.js';
import { type Captured, capturedText } from '../../engine/match/captures.js';
import { spanOf } from '../../places/stamps.js';
import { cached } from './cached.js';
import { type Container, isContainer, type Key, keysOf } from './compare.js';
import type { GrammarIndex } from './grammar-index.js';
import { firstLineBreak, hasLineBreak, lastIndent } from './line-breaks.js';
import { isWordAt, type Style } from './printed-text.js';
import { type Origin, type Slot, Step } from './template.js';

export const withoutSpace = (text: string): string => text.replace(/\s+/g, '');

export class Original {
  readonly root: Origin;
  readonly style: Style;
  /** The captures at its end, for new text that refers to one, such as a file's delimiter. */
  readonly captures: Captured | undefined;
  /** Whatever any of the grammar's lexers skip. */
  readonly #space: Node[];
  readonly #sequences = new Map<string, Node>();
  readonly #spaced = new Map<string, string>();
  readonly #ids = new Map<Node, number>();

  constructor(
    readonly text: string,
    tree: unknown,
    private readonly grammar: GrammarIndex,
  ) {
    const { analysis, matcher } = grammar;
    this.root = { value: tree, from: 0, to: text.length, isModel: false };
    const lineBreak = firstLineBreak(text) ?? '\n';
    this.style = { lineBreak, indentation: /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '  ' };
    this.captures = analysis.root.effects & CAPTURES ? matcher.capturesAfter(analysis.root.node, text) : undefined;
    this.#space = analysis.all.filter(({ node }) => node.kind === 'skip').map(({ node }) => maybe(node));
  }

  /** The value under `key`, and all that its capture matched within the text of `parent`. */
  child(parent: Origin, key: Key): Origin {
    const span = spanOf(parent.value, key);
    const within = (offset = parent.from): number => Math.min(Math.max(offset, parent.from), parent.to);
    const value = (parent.value as Container)[key];
    const [from, to] = [within(span?.start.offset), within(span?.end.offset)];
    // What starts a borrowed record lacks, as that does, the text that stood before it.
    const isBorrowed = parent.isBorrowed === true && from === parent.from && Array.isArray(value);
    return { value, from, to, isModel: parent.isModel, isBorrowed };
  }

  /** A record of the original, for use at another place. */
  borrow(record: Container, isModel: boolean): Origin | undefined {
    const span = spanOf(record);
    if (!span) return undefined;
    const [from, to] = [span.start.offset, span.end.offset];
    const origin = { value: record, from, to, isModel, isBorrowed: true };
    if (span.end.line === span.start.line) return origin;
    return { ...origin, lineIndent: lastIndent(this.text.slice(0, from)) };
  }

  /** The fields of a record, in the order of the text. */
  fields(record: Origin): [key: string, origin: Origin][] {
    return keysOf(record.value as Container)
      .map((key): [string, Origin] => [key, this.child(record, key)])
      .sort(([, a], [, b]) => a.from - b.from || a.to - b.to);
  }

  /** Where the first text of the value starts, or where its last ends. */
  #edge(origin: Origin, side: 'from' | 'to'): number {
    let inner = origin;
    for (;;) {
      const { value } = inner;
      const index = side === 'from' ? 0 : -1;
      if (!isContainer(value) || !spanOf(value)) return inner[side];
      const next = Array.isArray(value)
        ? value.length > 0 && this.child(inner, index < 0 ? value.length - 1 : 0)
        : this.fields(inner)
            .filter(([, { from, to }]) => from < to)
            .at(index)?.[1];
      if (!next) return inner[side];
      inner = next;
    }
  }

  /** An item's text without the indentation before it, and without the line break and the blank lines that it reads. */
  extent(item: Origin, slot: Slot | undefined): Origin {
    const { text } = this;
    let { from, to } = item;
    if (/\s/.test(text[from] ?? '')) {
      const first = this.#edge(item, 'from');
      while (from < first && /\s/.test(text[from])) from++;
    }
    const last = slot && hasLineBreak(text.slice(from, to)) ? this.#edge(item, 'to') : to;
    for (let at = last; slot && at < to; at++) {
      const endsLine = text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n');
      if (!endsLine || !this.grammar.matcher.acceptsAlone(slot.facts.node, text.slice(item.from, at + 1))) continue;
      to = at > last && text.startsWith('\r\n', at - 1) ? at - 1 : at;
    }
    return { ...item, from, to };
  }

  /** The spaces and tabs before `at`, if nothing else is before it on its line. */
  indentAt(at: number): string | undefined {
    const { text } = this;
    let start = at;
    while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
    return start === 0 || /[\n\r\ufeff]/.test(text[start - 1]) ? text.slice(start, at) : undefined;
  }

  /** A list's separator, with a space after it if the original has one anywhere. */
  spaced(separator: string): string {
    const spaced = `${separator} `;
    return cached(this.#spaced, separator, () => (separator !== '' && this.text.includes(spaced) ? spaced : separator));
  }

  /** The place at `at` where new text meets the original's. */
  joint(at: number): Step {
    const isTight = isWordAt(this.text, at - 1) && isWordAt(this.text, at);
    return new Step('joint', undefined, { spellings: ['', ' ', this.style.lineBreak], isTight });
  }

  /** What a run of steps writes by default. */
  textOf(run: readonly Step[]): string {
    return run
      .map(({ type, spellings, text }) =>
        type === 'filler'
          ? spellings[0]
          : type === 'backref'
            ? (capturedText(this.captures, text as string) ?? spellings[0])
            : '',
      )
      .join('');
  }

  /** Whether `gap`, which follows a value in the original, can stand for a run of steps. */
  serves(gap: string, run: readonly Step[]): boolean {
    if (run.some(({ type }) => type !== 'filler' && type !== 'guard')) return false;
    const nodes = run.flatMap(({ type, facts }) => (type === 'filler' && facts ? [facts.node] : []));
    for (const node of nodes) if (!this.#ids.has(node)) this.#ids.set(node, this.#ids.size);
    const name = nodes.map((node) => this.#ids.get(node)).join();
    const sequence = this.#sequences.get(name) ?? seq([...this.#space, ...nodes]);
    this.#sequences.set(name, sequence);
    return this.grammar.matcher.accepts(sequence, gap);
  }
}
