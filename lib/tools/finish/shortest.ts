// The shortest text for each op. Lookaheads and conditions are passed over, so it is only a candidate.
import { patternOf } from '../../atoms/pattern.js';
import { bodyOf, type Op, type Procedure } from '../../engine/ops.js';
import { membersOf, shortestMatch } from './regexp-endings.js';

/** A text in two spellings: as short as may be, and with a space wherever a lexer allows one. */
export interface Filler {
  readonly tight: string;
  readonly spaced: string;
}

/** A text longer than this is not worth writing, and a few nested counts could make one that fills the memory. */
const LONGEST = 1_000_000;

export const filler = (text: string): Filler => ({ tight: text, spaced: text });

export const NO_TEXT = /* @__PURE__ */ filler('');

/** `undefined` stands for an op that cannot match. */
export function joined(parts: readonly (Filler | undefined)[]): Filler | undefined {
  let [tight, spaced] = ['', ''];
  for (const part of parts) {
    if (!part || spaced.length > LONGEST) return undefined;
    tight += part.tight;
    spaced += part.spaced;
  }
  return { tight, spaced };
}

export function repeated(round: Filler | undefined, count: number): Filler | undefined {
  if (count <= 0) return NO_TEXT;
  if (!round || round.spaced.length * count > LONGEST) return undefined;
  return { tight: round.tight.repeat(count), spaced: round.spaced.repeat(count) };
}

const isShorter = (a: Filler | undefined, b: Filler | undefined): boolean =>
  a !== undefined && (b === undefined || a.tight.length < b.tight.length);

export class Shortest {
  /** Every procedure met so far, with the shortest text known for it. */
  readonly #procedures = new Map<Procedure, Filler | undefined>();
  readonly #settled = new WeakMap<Op, Filler | undefined>();

  of(op: Op): Filler | undefined {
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

  #measure(op: Op): Filler | undefined {
    switch (op.type) {
      case 'literal':
        return filler(op.text);
      case 'set': {
        const [member] = membersOf(op.set);
        return member === undefined ? undefined : filler(member);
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
      case 'nested':
        return joined([this.#measure(op.inner)]);
      default:
        return this.#ofNode(op);
    }
  }

  #ofNode(op: Op): Filler | undefined {
    const { node } = op;
    if (node?.kind === 'fail') return undefined;
    if (node?.kind === 'str') return filler(node.text);
    if (node?.kind === 'match') return filler(shortestMatch(patternOf(node)));
    if (node?.kind === 'check' && node.check.type === 'unclosed') return undefined;
    return 'body' in op && op.body ? this.#measure(op.body) : NO_TEXT;
  }
}
