// Finds the nodes that behave as a character class, always or on some characters. Results are computed on demand.
import { CharSet } from '../char-set.js';
import { ASCII, type Mask, NONE, WIDE } from '../mask.js';
import { setOf } from '../regexp-analysis.js';
import type { Facts } from './facts.js';
import { viable } from './first.js';

/**
 * For a character beyond ASCII, a combined class asks each of its parts in turn. So a wider choice is left to a trie.
 */
const MOST_PARTS = 100;
const MOST_LEVELS = 30;

const classes = /* @__PURE__ */ new WeakMap<Facts, CharSet | undefined>();

/** The characters that a node matches, if it reads and yields exactly one. A set that it gives is exact. */
export function classOf(facts: Facts): CharSet | undefined {
  if (facts.height > MOST_LEVELS || !facts.verbatim || facts.children.length > MOST_PARTS) return undefined;
  if (!classes.has(facts)) classes.set(facts, find(facts));
  return classes.get(facts);
}

function find({ node, children }: Facts): CharSet | undefined {
  if (node.kind === 'rule' || node.kind === 'note' || node.kind === 'yield') return classOf(children[0]);
  if (node.kind !== 'alt' && node.kind !== 'seq') return setOf(node);
  let set = children.length > 0 ? classOf(children[children.length - 1]) : undefined;
  for (const child of children.slice(0, -1)) {
    const excludes = child.node.kind === 'look' && child.node.negate;
    const other = set && (node.kind === 'alt' ? classOf(child) : excludes ? classOf(child.children[0]) : undefined);
    set = other && set?.combine(other, node.kind === 'alt' ? 'with' : 'without');
  }
  return set;
}

/** The set without the characters of `mask`. */
const less = (set: CharSet | undefined, mask: Mask): CharSet | undefined =>
  set && new CharSet(set.ascii & (ASCII ^ (mask & ASCII)), mask & WIDE ? false : set.wide, set.units);

/**
 * The node's ordinary characters: those on which it is certain to read and yield just that one character, as the body
 * of a string's loop does on all but a quote and a backslash. The set may be too small.
 */
export function ordinary(facts: Facts, depth = 0): CharSet | undefined {
  const { node, children } = facts;
  const exact = classOf(facts);
  // A left-recursive rule goes on from the option that matched first.
  if (exact || depth > 6 || facts.cycle) return exact;
  if (node.kind === 'rule' || node.kind === 'note') return ordinary(children[0], depth + 1);
  let taken = NONE;
  if (node.kind === 'seq' && children.length > 0) {
    for (const child of children.slice(0, -1)) {
      if (child.node.kind !== 'look' || !child.node.negate) return undefined;
      taken |= viable(child.children[0]);
    }
    return less(ordinary(children[children.length - 1], depth + 1), taken);
  }
  if (node.kind !== 'alt' || node.longest) return undefined;
  let all: CharSet | undefined;
  for (const child of children) {
    const own = less(ordinary(child, depth + 1), taken);
    all = (own && all?.combine(own, 'with')) ?? all ?? own;
    taken |= viable(child);
  }
  return all;
}
