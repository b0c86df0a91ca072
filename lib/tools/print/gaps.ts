// Tells whether text of the original can stand for the steps that a template has between two values.
import { maybe, seq } from '../../atoms/make.js';
import type { Node } from '../../atoms/node.js';
import { capturedText } from '../../engine/match/captures.js';
import { cached } from '../../text/cached.js';
import type { Range } from '../../text/source.js';
import type { GrammarIndex } from './grammar-index.js';
import type { Original } from './original.js';
import type { Step } from './template.js';

export class Gaps {
  /** Whatever any of the grammar's lexers skip. */
  readonly #space: Node[];
  readonly #sequences = new Map<string, Node>();
  readonly #spaced = new Map<string, boolean>();
  readonly #ids = new Map<Node, number>();

  constructor(
    private readonly original: Original,
    private readonly grammar: GrammarIndex,
  ) {
    this.#space = grammar.analysis.all.filter(({ node }) => node.kind === 'skip').map(({ node }) => maybe(node));
  }

  /** What a run of steps writes by default. */
  textOf(run: readonly Step[]): string {
    const textOf = ({ type, spellings, text }: Step): string | undefined =>
      type === 'backref' ? (capturedText(this.original.captures, text as string) ?? spellings[0]) : spellings[0];
    return run.map((step) => (step.type === 'filler' || step.type === 'backref' ? textOf(step) : '')).join('');
  }

  /** Whether the gap has just the tokens that the run writes. */
  isPlain({ from, to }: Range, run: readonly Step[]): boolean {
    const { next, text } = this.original.outline;
    let tokens = '';
    for (let at = next[from]; at < to; at = next[at + 1]) tokens += text[at];
    return tokens.replace(/\s+/g, '') === this.textOf(run).replace(/\s+/g, '');
  }

  /** Whether the grammar reads `text` where it has the run. */
  accepts(text: string, run: readonly Step[]): boolean {
    if (run.some(({ type }) => type !== 'filler' && type !== 'guard')) return false;
    const nodes = run.flatMap(({ type, facts }) => (type === 'filler' && facts ? [facts.node] : []));
    const name = nodes.map((node) => cached(this.#ids, node, () => this.#ids.size)).join();
    return this.grammar.matcher.accepts(
      cached(this.#sequences, name, () => seq([...this.#space, ...nodes])),
      text,
    );
  }

  /** Whether the original has a space after this separator anywhere, and the grammar allows one here. */
  isSpaced(separator: readonly Step[]): boolean {
    const spaced = `${this.textOf(separator)} `;
    const isUsed = (): boolean => spaced.trim() !== '' && this.original.text.includes(spaced);
    return cached(this.#spaced, spaced, isUsed) && this.accepts(spaced, separator);
  }
}
