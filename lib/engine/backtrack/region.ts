// Decides which nodes under a `backtracking` have to be searched, and which can run as ordinary PEG.
//
// A node is left to PEG only if that is certain to change nothing: whenever some way of matching it lets the rest of
// the region match, so does the way that PEG takes, which is also the first. The test is that of an LL(1) parser, with
// first and follow sets, so it may send a node to the search needlessly. It has two refinements:
//
//   - Options that differ within their first few characters exclude each other, as "Jan" and "Jun" do.
//   - The sets look past optional white space. Specifications put `ws` on both sides of each sign, so that a blank
//     between two signs could belong to either. The first `ws` can keep it, if nothing but another `ws` could read it.
import { classOf } from '../../atoms/analysis/classes.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { viable } from '../../atoms/analysis/first.js';
import { solve } from '../../atoms/fixed-point.js';
import { ALL, END, type Mask, NONE } from '../../atoms/mask.js';
import { type Control, kindIn, type Leaf, type ReadsAsBody } from '../../atoms/node.js';
import { areExclusive, readsOneCharacter } from './exclusive-options.js';
import { matchesOneWay } from './one-way.js';

/** A mask of the first characters after any optional white space, with the two bits below. */
type Starts = bigint;
/** It may begin by reading optional white space. */
const AFTER_BLANKS: Starts = 1n << 130n;
/** It matches wherever it stands, if need be by reading nothing but optional white space. */
const OPTIONAL: Starts = 1n << 131n;

/** Tab, line feed, vertical tab, form feed, carriage return and space. */
const WHITE_SPACE: Mask = 0x1_0000_3e00n;

const isTerminalOrOperator = /* @__PURE__ */ kindIn('str', 'match', 'set', 'probe', 'backref', 'fail', 'operator');

/** Whether backtracking goes into the node. Any other node matches in one way, as it does outside. */
function isEntered(facts: Facts): boolean {
  const { node } = facts;
  if (classOf(facts) || matchesOneWay(facts) || isTerminalOrOperator(node)) return false;
  if (node.kind === 'check') return node.check.type === 'where';
  return node.kind !== 'rule' || !facts.cycle || isAllEntered(facts.cycle as ReadonlySet<Facts>);
}

const enteredGroups = /* @__PURE__ */ new WeakMap<object, boolean>();

/** The search cannot follow left recursion through a node that matches in one way. Such rules grow a seed instead. */
function isAllEntered(group: ReadonlySet<Facts>): boolean {
  if (!enteredGroups.has(group))
    enteredGroups.set(
      group,
      [...group].every((facts) => facts.node.kind === 'rule' || isEntered(facts)),
    );
  return enteredGroups.get(group) as boolean;
}

/** The children that backtracking goes on into: all but the `sync` of a `recover`. */
export const partsOf = ({ node, children }: Facts): readonly Facts[] =>
  node.kind === 'recover' ? [children[0]] : children;

/** The characters of a loop such as `[ \t]*`, or none if the node is anything else. */
function blanksOf({ node, children }: Facts): Mask {
  const set = node.kind === 'repeat' && node.min === 0 && node.max === Infinity ? classOf(children[0]) : undefined;
  return set && (set.possible & ~WHITE_SPACE) === NONE ? set.possible : NONE;
}

const countsOf = ({ node }: Facts): [min: number, max: number] =>
  node.kind === 'repeat' ? [node.min, node.max] : [0, 1];

/** One `backtracking` node, with all that it reaches. */
export class Region {
  /** The nodes that backtracking goes into, each with those of them that it is a part of. */
  readonly #users = new Map<Facts, Facts[]>();
  readonly #starts = new Map<Facts, Starts>();
  readonly #follows = new Map<Facts, Starts>();
  /** The nodes in which a later failure may have to reopen a choice. */
  readonly searched = new Set<Facts>();
  /** The white space that the sets look past: that of the first such loop found. */
  #blanks: Mask = NONE;

  constructor(root: Facts) {
    const users = this.#users.set(root, []);
    for (const facts of users.keys()) {
      this.#blanks ||= blanksOf(facts);
      for (const part of partsOf(facts)) {
        if (!users.has(part) && isEntered(part)) users.set(part, []);
        users.get(part)?.push(facts);
      }
    }
    this.#findStarts();
    this.#findFollows();
    for (const facts of users.keys()) if (facts.cycle || this.#hasOpenChoice(facts)) this.searched.add(facts);
    for (const facts of this.searched) for (const user of users.get(facts) as Facts[]) this.searched.add(user);
  }

  /** Also answers for a `seq` that the lowering has made of some of the region's nodes. */
  isSearched(facts: Facts): boolean {
    if (this.#users.has(facts)) return this.searched.has(facts);
    return facts.node.kind === 'seq' && !classOf(facts) && facts.children.some((part) => this.isSearched(part));
  }

  #isBlanks(facts: Facts): boolean {
    return this.#blanks !== NONE && blanksOf(facts) === this.#blanks;
  }

  #startsOf(facts: Facts): Starts {
    return this.#users.has(facts) ? (this.#starts.get(facts) ?? NONE) : viable(facts);
  }

  #findStarts(): void {
    solve([...this.#users.keys()].reverse(), (facts, revisit) => {
      const starts = this.#startsFromParts(facts);
      if (starts === this.#startsOf(facts)) return;
      this.#starts.set(facts, starts);
      this.#users.get(facts)?.forEach(revisit);
    });
  }

  #startsFromParts(facts: Facts): Starts {
    const parts = partsOf(facts).map((part) => this.#startsOf(part));
    switch (facts.node.kind) {
      case 'seq':
        return parts.reduce(followedBy, OPTIONAL);
      case 'repeat':
      case 'maybe':
        if (this.#isBlanks(facts)) return AFTER_BLANKS | OPTIONAL;
        return countsOf(facts)[0] === 0 ? parts[0] | OPTIONAL : parts[0];
      // Where these start matters to their outcome, so the sets do not look past white space in them.
      case 'look':
      case 'check':
      case 'capture':
      case 'commit':
        return viable(facts);
      default:
        facts.node.kind satisfies ReadsAsBody | Leaf | Control | 'skip' | 'nested' | 'precedence' | 'alt' | 'anyOrder';
        return parts.reduce((all, starts) => all | starts, NONE);
    }
  }

  /** The end of the input follows everything, so that the answer holds for the region at the end of a grammar too. */
  #followOf(facts: Facts): Starts {
    return this.#follows.get(facts) ?? END;
  }

  #findFollows(): void {
    solve(this.#users.keys(), (facts, revisit) => {
      const { kind } = facts.node;
      let follow = this.#followOf(facts);
      if (kind === 'look') return;
      // Every other end of the body gives another text to test or to remember.
      if (kind === 'check' || kind === 'capture') follow = ALL | AFTER_BLANKS;
      if (kind === 'repeat' && countsOf(facts)[1] > 1) follow |= this.#startsOf(facts.children[0]);
      for (const part of partsOf(facts).toReversed()) {
        const all = this.#followOf(part) | (follow & ~OPTIONAL);
        if (all !== this.#followOf(part) && this.#users.has(part)) {
          this.#follows.set(part, all);
          revisit(part);
        }
        if (kind === 'seq') follow = followedBy(this.#startsOf(part), follow);
      }
    });
  }

  /** Whether some input could begin both. */
  #overlap(a: Starts, b: Starts): boolean {
    const blanks = this.#blanks;
    return Boolean(a & b & ALL || (a & AFTER_BLANKS && b & blanks) || (b & AFTER_BLANKS && a & blanks));
  }

  /** Whether the node's own choice, made as PEG makes it, may be the wrong one. */
  #hasOpenChoice(facts: Facts): boolean {
    const { node, children } = facts;
    const follow = this.#followOf(facts);
    if (node.kind === 'repeat' || node.kind === 'maybe') {
      const [min, max] = countsOf(facts);
      if (this.#isBlanks(facts)) return (follow & this.#blanks) !== NONE;
      return min < max && this.#overlap(this.#startsOf(children[0]), follow);
    }
    if (node.kind !== 'alt' || readsOneCharacter(facts)) return false;
    let earlier = NONE;
    return children.some((option, index) => {
      const starts = this.#startsOf(option);
      const needs = followedBy(starts, follow);
      const rivals = (other: Facts): boolean =>
        this.#overlap(this.#startsOf(other), needs) && !areExclusive(other, option);
      const open = earlier & OPTIONAL || (this.#overlap(earlier, needs) && children.slice(0, index).some(rivals));
      earlier |= starts;
      return open;
    });
  }
}

const followedBy = (first: Starts, second: Starts): Starts => (first & OPTIONAL ? (first ^ OPTIONAL) | second : first);
