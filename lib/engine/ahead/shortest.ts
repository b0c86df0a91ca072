// The shortest text for each op. Lookaheads and conditions are passed over, so it is only a candidate.
import { patternOf } from '../../atoms/regexp-analysis.js';
import type { Recipe } from '../../text/recipe.js';
import type { SearchProgram } from '../backtrack/steps.js';
import { bodyOf, type Op, type OpOf, type Procedure } from '../ops.js';
import { joined, type MadeUpText, NO_TEXT, repeated, ShortestTexts, shortestOf, verbatim } from './made-up-text.js';
import { membersOf, shortestMatch } from './regexp-endings.js';
import { SearchRest } from './search-rest.js';

/** The op's `start` is made from its search program. */
const programOf = ({ start }: OpOf<'drive'>): SearchProgram =>
  (start as unknown as { recipe: Recipe }).recipe[1] as SearchProgram;

export class Shortest {
  readonly #procedures = new ShortestTexts<Procedure>((procedure) => this.#measure(bodyOf(procedure)));
  readonly #settled = new WeakMap<Op, MadeUpText | undefined>();

  readonly #searches = new WeakMap<Op, SearchRest>();

  searchOf(op: OpOf<'drive'>): SearchRest {
    const search = this.#searches.get(op) ?? new SearchRest(programOf(op).steps, op.ops, (part) => this.of(part));
    this.#searches.set(op, search);
    return search;
  }

  of(op: Op): MadeUpText | undefined {
    if (this.#settled.has(op)) return this.#settled.get(op);
    const settled = this.#procedures.known.size;
    this.#measure(op);
    this.#procedures.settle(settled);
    this.#settled.set(op, this.#measure(op));
    return this.#settled.get(op);
  }

  #measure(op: Op): MadeUpText | undefined {
    switch (op.type) {
      case 'literal':
        return verbatim(op.text);
      case 'set': {
        const [member] = membersOf(op.set);
        return member === undefined ? undefined : verbatim(member);
      }
      case 'seq':
        return joined(op.ops.map((part) => this.#measure(part)));
      case 'alt':
      case 'longest':
        return shortestOf(op.ops.map((option) => this.#measure(option)));
      case 'loop':
        return op.min > 0 ? repeated(this.#measure(op.body), op.min) : NO_TEXT;
      case 'call':
        return this.#procedures.get(op.procedure);
      case 'look':
        return NO_TEXT;
      case 'skip':
        return { tight: '', spaced: ' ' };
      case 'drive':
        // Its parts may lead back to a procedure that is being measured, so the result is not kept.
        return new SearchRest(programOf(op).steps, op.ops, (part) => this.#measure(part)).from(programOf(op).entry);
      case 'nested':
        return joined([this.#measure(op.inner)]);
      default:
        return this.#ofNode(op);
    }
  }

  #ofNode(op: Op): MadeUpText | undefined {
    const { node } = op;
    if (node?.kind === 'fail') return undefined;
    if (node?.kind === 'probe' && node.probe === 'afterLineBreak') return verbatim('\n');
    if (node?.kind === 'str') return verbatim(node.text);
    if (node?.kind === 'match') return verbatim(shortestMatch(patternOf(node)));
    if (node?.kind === 'check' && node.check.type === 'unclosed') return undefined;
    return 'body' in op && op.body ? this.#measure(op.body) : NO_TEXT;
  }
}
