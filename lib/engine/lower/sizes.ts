// Decides which nodes become procedures. The rest are inlined, which saves a call and lets guards see through them.
import type { Facts } from '../../atoms/analysis/facts.js';

/** A shared node up to this size is copied to each place that uses it. */
const SMALL = 12;
/** V8 does not optimise a function of more than 60 kB of bytecode, and is slow to optimise one near that. */
const LARGE = 120;
/** A node that expands to no more than this cannot repeat enough work to be worth a memo. */
const CHEAP = 60;

interface Size {
  /** Counts a procedure as one node. */
  inline: number;
  /** Counts everything, as often as it is used. */
  expanded: number;
  apart: boolean;
}

export class Sizes {
  readonly #known = new WeakMap<Facts, Size>();

  /** @param all children before parents, which keeps this from recursing far */
  constructor(all: readonly Facts[]) {
    for (const facts of all) this.#of(facts);
  }

  isProcedure(facts: Facts): boolean {
    return this.#of(facts).apart;
  }

  isWorthMemoising(facts: Facts): boolean {
    return this.#of(facts).expanded > CHEAP;
  }

  #of(facts: Facts): Size {
    let size = this.#known.get(facts);
    if (size) return size;
    const { kind } = facts.node;
    const apart = facts.reentered || kind === 'dynamic' || (kind === 'rule' && facts.cycle !== undefined);
    size = { inline: 1, expanded: apart || callsUser(facts) ? Infinity : 1, apart };
    this.#known.set(facts, size);
    const children = facts.children.map((child) => (child.reentered ? RECURSION : this.#of(child)));
    for (const child of children) {
      size.inline += child.apart ? 1 : child.inline;
      size.expanded += child.expanded;
    }
    if (size.inline > LARGE) {
      for (const child of children
        .filter((child) => !child.apart && child.inline > SMALL)
        .sort((a, b) => b.inline - a.inline)) {
        if (size.inline <= LARGE) break;
        child.apart = true;
        size.inline -= child.inline - 1;
      }
    }
    if (size.inline > (facts.parents.length > 1 ? SMALL : LARGE)) size.apart = true;
    return size;
  }
}

const RECURSION: Size = { inline: 1, expanded: Infinity, apart: true };

const callsUser = ({ node }: Facts): boolean => node.kind === 'check' && node.check.type === 'where';
