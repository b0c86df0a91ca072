// `missing-capture`: a `backref` in a grammar that captures nothing. Such a grammar has either lost its `capture`, or is
// the record of a stream, whose header makes the captures. Nothing in the grammar says which.
import { DYNAMIC } from '../../../atoms/analysis/effects.js';
import type { Facts } from '../../../atoms/analysis/facts.js';
import { alt, seq } from '../../../atoms/make.js';
import type { Node } from '../../../atoms/node.js';
import { programOf } from '../../../engine/program.js';
import { quote } from '../../../text/quote.js';
import type { Finding } from '../finding.js';

/** The names that `root` can only get from a header. */
function headerNames(root: Node): string[] {
  const { analysis } = programOf(root, true);
  const nodes = analysis.all.map(({ node }) => node);
  if (analysis.root.effects & DYNAMIC || nodes.some(({ kind }) => kind === 'capture')) return [];
  return [
    ...new Set(nodes.flatMap((node) => (node.kind === 'backref' && node.default === undefined ? node.name : []))),
  ];
}

/** A grammar that can run, and matches as `root` does: an option that never matches stands in for the header. */
export function withHeaderCaptures(root: Node): Node {
  const captures = headerNames(root).map((name): Node => ({ kind: 'capture', name, body: alt([]) }));
  return captures.length > 0 ? { kind: 'alt', options: [root, seq(captures)], longest: false } : root;
}

/** A `seq` that reads something and then cannot go on without the back reference, as a closing tag does. */
function closedBy(name: string, all: readonly Facts[]): Facts | undefined {
  const requiring = new Set<Facts>();
  const needs = (facts: Facts): boolean => requiring.has(facts);
  for (const facts of all) {
    const { node, children } = facts;
    const first = children.findIndex(needs);
    if (
      node.kind === 'seq' &&
      children.some((child, index) => index < first && child.node.kind !== 'look' && child.consumes)
    ) {
      return facts;
    }
    const optional = node.kind === 'maybe' || node.kind === 'look' || (node.kind === 'repeat' && node.min === 0);
    const inherits = first >= 0 && !optional && (node.kind !== 'alt' || children.every(needs));
    if (inherits || (node.kind === 'backref' && node.name === name)) requiring.add(facts);
  }
  return undefined;
}

/** Back references that close something, or that name a key. One that only separates is taken for a header's. */
export function missingCaptures(root: Node): Finding[] {
  const { all } = programOf(root, true).analysis;
  return headerNames(root).flatMap((name): Finding[] => {
    const key = all.find(({ node }) => node.kind === 'as' && node.name === name);
    const blamed = key ?? closedBy(name, all);
    if (!blamed) return [];
    const shown = quote(name);
    const advice = key
      ? `.as(${shown}) only names a key. Add .capture(${shown}) beside it`
      : `Add .capture(${shown}) before it or, if a stream's header makes the capture, check seq(header, record)`;
    const message = `backref(${shown}) has nothing to refer to, so parse throws. ${advice}`;
    return [{ code: 'missing-capture', severity: 'warning', rule: blamed.rule || undefined, message }];
  });
}
