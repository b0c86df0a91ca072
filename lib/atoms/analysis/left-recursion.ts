// Finds the nodes that can come back to themselves before reading anything.
//
//   cycle         the group of mutually left-recursive nodes that it belongs to. The group may be too large
//   choosesFor    set on the `alt` at the top of a left-recursive rule, on the `alt`s among its options, and on their
//                 wrappers. It is that rule
//   endsInItself  set on a `seq` such as `e '-' e` that is an option of `e`. Its last operand must not grow, or the
//                 result would associate to the right
import { NONE } from '../mask.js';
import { kindIn } from '../node.js';
import type { Facts } from './facts.js';
import { isSpace } from './spaces.js';

/** How many nested `seq`s and `alt`s the search for an operand looks through. */
const MOST_GROUPS = 8;

/** The children that may be tried at the node's own position. */
function leftChildren({ node, children }: Facts): readonly Facts[] {
  if (node.kind === 'nested' || node.kind === 'recover') return [children[0]];
  if (node.kind !== 'seq') return children;
  const reads = children.findIndex((child) => child.passes === NONE);
  return reads < 0 ? children : children.slice(0, reads + 1);
}

/** The nodes that `start` reaches in one step or more. */
function reached(start: Facts, next: (facts: Facts) => readonly Facts[]): Set<Facts> {
  const found = new Set(next(start));
  for (const facts of found) if (facts.height === Infinity) for (const other of next(facts)) found.add(other);
  return found;
}

/** Marks the group of `start`: the nodes that it reaches through left children, and that reach it in the same way. */
function markCycle(start: Facts): void {
  const below = reached(start, leftChildren);
  if (!below.has(start)) return;
  const group = reached(start, (child) =>
    child.parents.filter((parent) => below.has(parent) && leftChildren(parent).includes(child)),
  );
  for (const facts of group) facts.cycle = group;
}

/** A rule is not a wrapper. One that ends in the recursive rule, as a lambda does, must read as far as it can. */
const isWrapper = /* @__PURE__ */ kindIn(
  'as',
  'item',
  'note',
  'yield',
  'recover',
  'commit',
  'scope',
  'capture',
  'check',
  'piped',
);

/** The parts of a `seq`, less the space among them. */
const operandsOf = ({ children }: Facts): Facts[] => children.filter((child) => !isSpace(child));

/** The body of a node that only wraps it, or puts space around it. */
function wrapped(facts: Facts): Facts | undefined {
  const parts = facts.node.kind === 'seq' ? operandsOf(facts) : isWrapper(facts.node) ? [facts.children[0]] : [];
  return parts.length === 1 ? parts[0] : undefined;
}

/** The node without its wrappers. */
function bare(facts: Facts): Facts {
  let inner = facts;
  for (let body = wrapped(inner); body; body = wrapped(inner)) inner = body;
  return inner;
}

/** Sets `choosesFor`. */
function markChoices(rule: Facts): void {
  const nodes = new Set([rule.children[0]]);
  for (const facts of nodes) {
    if (bare(facts).node.kind !== 'alt' || facts.cycle !== rule.cycle) continue;
    facts.choosesFor = rule;
    for (const child of facts.node.kind === 'alt' ? facts.children : [wrapped(facts) as Facts]) nodes.add(child);
  }
}

/** Whether the first operand (`end` is 0) or the last (-1) is always `rule`, however the parts are grouped. */
function hasAtEnd(part: Facts | undefined, end: number, rule: Facts, depth = 0): boolean {
  const facts = part && bare(part);
  if (!facts || facts === rule || depth > MOST_GROUPS) return facts === rule;
  const parts =
    facts.node.kind === 'seq' ? [operandsOf(facts).at(end)] : facts.node.kind === 'alt' ? facts.children : [];
  return parts.length > 0 && parts.every((inner) => hasAtEnd(inner, end, rule, depth + 1));
}

/** Sets `endsInItself`. */
function markOperations(rule: Facts): void {
  const options = new Set([bare(rule.children[0])]);
  for (const facts of options) {
    const { node, children } = facts;
    if (node.kind === 'seq') {
      if (hasAtEnd(facts, 0, rule) && hasAtEnd(facts, -1, rule)) facts.endsInItself = true;
    } else if (facts.cycle === rule.cycle && (node.kind === 'alt' || node.kind === 'rule')) {
      for (const child of children) options.add(bare(child));
    }
  }
}

export function findLeftRecursion(all: readonly Facts[]): void {
  for (const facts of all) if (facts.reentered && !facts.cycle) markCycle(facts);
  for (const facts of all) {
    if (!facts.cycle || facts.node.kind !== 'rule') continue;
    markChoices(facts);
    markOperations(facts);
  }
}
