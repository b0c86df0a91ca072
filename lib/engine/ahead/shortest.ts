// The shortest text for each op. Lookaheads and conditions are passed over, so it is only a candidate.
import { patternOf } from '../../atoms/regexp-analysis.js';
import type { Recipe } from '../../text/recipe.js';
import type { SearchProgram } from '../backtrack/steps.js';
import { bodyOf, type Op, type OpOf, type Procedure } from '../ops.js';
import { isShorter, joined, type MadeUpText, NO_TEXT, repeated, verbatim } from './made-up-text.js';
import { membersOf, shortestMatch } from './regexp-endings.js';
import { SearchRest } from './search-rest.js';

/** The op's `start` is made from its search program. */
const programOf = ({ start }: OpOf<'drive'>): SearchProgram =>
  (start as unknown as { recipe: Recipe }).recipe[1] as SearchProgram;

export class Shortest {
  /** Every procedure met so far, with the shortest text known for it. */
  readonly #procedures = new Map<Procedure, MadeUpText | undefined>();
  readonly #settled = new WeakMap<Op, MadeUpText | undefined>();

  readonly #searches = new WeakMap<Op, SearchRest>();

  searchOf(op: OpOf<'drive'>): SearchRest {
    const search = this.#searches.get(op) ?? new SearchRest(programOf(op).steps, op.ops, (part) => this.of(part));
    this.#searches.set(op, search);
    return search;
  }

  of(op: Op): MadeUpText | undefined {
    if (this.#settled.has(op)) return this.#settled.get(op);
    const known = this.#procedures.size;
    this.#measure(op);
    // Recursion needs a fixed point. Procedures that were met earlier call none of the new ones, and are final.
    for (let changed = this.#procedures.size > known; changed; ) {
      const { size } = this.#procedures;
      changed = false;
      for (const [procedure, before] of [...this.#procedures].slice(known).reverse()) {
        const text = this.#measure(bodyOf(procedure));
        if (!isShorter(text, before)) continue;
        this.#procedures.set(procedure, text);
        changed = true;
      }
      changed ||= this.#procedures.size > size;
    }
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
        return op.ops.map((option) => this.#measure(option)).reduce((a, b) => (isShorter(b, a) ? b : a), undefined);
      case 'loop':
        return op.min > 0 ? repeated(this.#measure(op.body), op.min) : NO_TEXT;
      case 'call':
        if (!this.#procedures.has(op.procedure)) this.#procedures.set(op.procedure, undefined);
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
