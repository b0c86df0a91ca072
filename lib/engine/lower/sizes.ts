// Decides which nodes become procedures. The rest are inlined, which saves a call and lets guards see through them.
import type { Facts } from '../../atoms/analysis/facts.js';
import { WIDE } from '../passes/index-literals.js';

/** A shared node up to this size is copied to each place that uses it. */
const SMALL = 12;
/** A wide choice's options stay inline up to this size, so that those of one shape can share their code. */
const OPTION = 40;
/** V8 does not optimise a function of more than 60 kB of bytecode, and is slow to optimise one near that. */
const LARGE = 120;
/** A node that expands to no more than this cannot repeat enough work to be worth a memo. */
const CHEAP = 60;

interface Size {
  /** The number of nodes in its code, in which a procedure that it calls counts as one. */
  inline: number;
  /** The number of nodes that it reaches, each as often as it is used. Counting stops once it is past `CHEAP`. */
  expanded: number;
  isProcedure: boolean;
}

const UNBOUNDED = CHEAP + 1;
const TERMINAL: Size = { inline: 1, expanded: 1, isProcedure: false };
const RECURSION: Size = { inline: 1, expanded: UNBOUNDED, isProcedure: true };

export class Sizes {
  /** Roughly how many nodes need code. Those of a wide choice count for little, since its options share theirs. */
  readonly toCompile: number;
  readonly #known = new WeakMap<Facts, Size>();
  readonly #mostCopied: number;
  #inWideChoices = 0;

  /**
   * @param all children before parents, which keeps this from recursing far
   * @param mostCopied how many nodes all the copies of a small shared one may have, where the size of the code matters
   */
  constructor(all: readonly Facts[], mostCopied = Infinity) {
    this.#mostCopied = mostCopied;
    for (let index = 0; index < all.length; index++) this.#of(all[index]);
    this.toCompile = Math.max(all.length - this.#inWideChoices, Math.min(all.length, LARGE));
  }

  isProcedure(facts: Facts): boolean {
    return this.#of(facts).isProcedure;
  }

  isWorthMemoising(facts: Facts): boolean {
    return this.#of(facts).expanded > CHEAP;
  }

  #of(facts: Facts): Size {
    if (facts.children.length === 0 && facts.node.kind !== 'dynamic') return TERMINAL;
    return this.#known.get(facts) ?? this.#measure(facts);
  }

  #ofChild(child: Facts): Size {
    return child.reentered ? RECURSION : this.#of(child);
  }

  // This runs for every node before the first parse, while it is still cold, so it makes no arrays and no iterators.
  #measure(facts: Facts): Size {
    const { node, children } = facts;
    // A search goes into rules without calling them, so a recursion through it may pass no other procedure.
    const recurses = node.kind === 'backtracking' ? facts.height === Infinity : node.kind === 'rule' && !!facts.cycle;
    const isProcedure = facts.reentered || node.kind === 'dynamic' || recurses;
    const callsUser = node.kind === 'check' && node.check.type === 'where';
    const size = { inline: 1, expanded: isProcedure || callsUser ? UNBOUNDED : 1, isProcedure };
    this.#known.set(facts, size);
    for (let index = 0; index < children.length; index++) {
      const child = this.#ofChild(children[index]);
      size.inline += child.isProcedure ? 1 : child.inline;
      size.expanded = Math.min(size.expanded + child.expanded, UNBOUNDED);
    }
    if (size.inline > LARGE) this.#shrink(facts, size);
    const uses = facts.parents.length;
    if (size.inline > (uses > 1 ? Math.min(SMALL, Math.max(this.#mostCopied / uses, 2)) : LARGE))
      size.isProcedure = true;
    return size;
  }

  /**
   * Makes procedures of the largest children, until the node is small enough. Options stay, so that the passes can see
   * what they have in common; the emitter splits up what is left.
   */
  #shrink({ node, children }: Facts, size: Size): void {
    const isWide = node.kind === 'alt' && children.length >= WIDE;
    const stays = isWide ? OPTION : node.kind === 'alt' ? LARGE : SMALL;
    const movable = children
      .map((child) => this.#ofChild(child))
      .filter((child) => !child.isProcedure && child.inline > stays);
    for (const child of movable.sort((a, b) => b.inline - a.inline)) {
      if (size.inline <= LARGE) break;
      child.isProcedure = true;
      size.inline -= child.inline - 1;
    }
    if (isWide) this.#inWideChoices += size.inline;
  }
}
