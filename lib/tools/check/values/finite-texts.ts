// Lists the exact texts that a node may yield, where there are only a few, as for operators and keywords.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { EMPTY_RECORD, FINISHED, LIST, only, RECORD, TEXT, valueChildren } from '../../../atoms/analysis/yields.js';
import type { Leaf, YieldsAsBody } from '../../../atoms/node.js';
import { patternOf } from '../../../atoms/regexp-analysis.js';
import { foldRegExp, type TermFold } from '../../../atoms/regexp-fold.js';

/** Holds every text that something may yield; `undefined` if there are too many to list. */
type Texts = readonly string[] | undefined;

const MAX_TEXTS = 200;
const MAX_DEPTH = 100;

function union(sets: readonly Texts[]): Texts {
  const all = new Set(sets.flat());
  return all.has(undefined) || all.size > MAX_TEXTS ? undefined : ([...all] as string[]);
}

function product<Part>(parts: readonly Part[], of: (part: Part) => Texts): Texts {
  let texts = [''];
  for (const part of parts) {
    const next = of(part);
    if (!next || texts.length * next.length > MAX_TEXTS) return undefined;
    texts = texts.flatMap((head) => next.map((tail) => head + tail));
  }
  return texts;
}

function repeated(body: Texts, min: number, max: number): Texts {
  if (max > 4) return undefined;
  return union(Array.from({ length: max - min + 1 }, (_, more) => product(Array(min + more).fill(0), () => body)));
}

const ALL_TEXTS: TermFold<Texts> = {
  char: (set) =>
    set.wide
      ? undefined
      : Array.from({ length: 128 }, (_, code) => (set.has(code) ? String.fromCharCode(code) : [])).flat(),
  strings: () => undefined,
  assertion: [''],
  backref: () => undefined,
  seq: (parts) => product(parts, (part) => part),
  alt: union,
  repeat: repeated,
  modified: () => undefined,
};

export class FiniteTexts {
  readonly #known = new Map<Facts, Texts>();

  /** A node that may yield nothing has `''` among its texts, since that is what it adds to a longer text. */
  of(facts: Facts, depth = 0): Texts {
    if (!this.#known.has(facts)) {
      this.#known.set(facts, undefined);
      if (depth < MAX_DEPTH) this.#known.set(facts, this.#find(facts, depth + 1));
    }
    return this.#known.get(facts);
  }

  #find(facts: Facts, depth: number): Texts {
    const { node, children, yields } = facts;
    const of = (child: Facts): Texts => this.of(child, depth);
    if (!(yields & TEXT)) return only(yields, RECORD | EMPTY_RECORD | LIST | FINISHED) ? [] : [''];
    switch (node.kind) {
      case 'str':
        return node.ignoreCase && node.text.toLowerCase() !== node.text.toUpperCase() ? undefined : [node.text];
      case 'match':
        return foldRegExp(ALL_TEXTS, patternOf(node));
      case 'yield':
        if (typeof node.gives === 'object') return [node.gives.text];
        return node.gives === 'source' && children[0].verbatim ? of(children[0]) : undefined;
      case 'seq':
      case 'anyOrder':
        return product(children, of);
      case 'repeat':
        return repeated(of(children[0]), node.min, node.max);
      case 'maybe':
        return repeated(of(children[0]), 0, 1);
      case 'precedence':
        return of(children[1]);
      default:
        node.kind satisfies YieldsAsBody | Leaf | 'look' | 'as' | 'item' | 'skip' | 'nested' | 'piped' | 'alt';
        return children.length > 0 ? union(valueChildren(facts).map(of)) : undefined;
    }
  }
}
