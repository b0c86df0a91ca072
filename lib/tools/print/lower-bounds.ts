// A lower bound on how much of a value a node takes: keys of a record, items of a list or characters of a text.
// It is what ends the search through a left-recursive rule.
import { type Facts, sweep } from '../../atoms/analysis/facts.js';
import { LIST, NO_LIST, only, RECORD, type TEXT } from '../../atoms/analysis/yields.js';
import type { Leaf, YieldsAsBody } from '../../atoms/node.js';

export type Sort = typeof RECORD | typeof LIST | typeof TEXT;

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);

function leastOf({ node, children, yields, passes }: Facts, sort: Sort, of: (child: Facts) => number): number {
  if (!(yields & (sort === LIST ? LIST | RECORD : sort))) return 0;
  switch (node.kind) {
    case 'as':
    case 'item':
      return 1;
    case 'str':
    case 'match':
      return passes ? 0 : 1;
    case 'yield':
      return typeof node.gives === 'object' ? node.gives.text.length : Number(node.gives === 'source' && !passes);
    case 'seq':
    case 'anyOrder': {
      // Records may merge into one item.
      const merges = (child: Facts): boolean => sort === LIST && !only(child.yields, LIST | NO_LIST);
      return sum(children.filter((child) => !merges(child)).map(of)) + Math.max(0, ...children.filter(merges).map(of));
    }
    case 'alt':
      return children.reduce((least, child) => Math.min(least, of(child)), Infinity);
    case 'repeat':
      return node.min > 0 ? of(children[0]) : 0;
    case 'maybe':
      return 0;
    case 'precedence':
      return Math.min(1, of(children[1]));
    case 'nested':
      return of(children[1]);
    default:
      node.kind satisfies YieldsAsBody | Leaf | 'look' | 'skip' | 'piped';
      return children.length > 0 ? of(children[0]) : 0;
  }
}

export class LowerBounds {
  readonly #known = new Map<Facts, number>();

  /** @param all children before parents */
  constructor(
    all: readonly Facts[],
    private readonly sort: Sort,
  ) {
    const soFar = (facts: Facts): number => this.#known.get(facts) ?? Infinity;
    sweep(all, (facts) => {
      const before = soFar(facts);
      this.#known.set(facts, leastOf(facts, sort, soFar));
      return soFar(facts) < before;
    });
  }

  of(facts: Facts): number {
    return this.#known.get(facts) ?? leastOf(facts, this.sort, (child) => this.of(child));
  }
}
