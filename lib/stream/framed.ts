// The grammar of a record inside the option `frame`.
import type { Facts } from '../atoms/analysis/facts.js';
import { NOTHING } from '../atoms/analysis/yields.js';
import { seq } from '../atoms/make.js';
import type { Node } from '../atoms/node.js';
import { programOf } from '../engine/program.js';

/** `frame.nested(record)`, but with the parts at either end of the frame that yield nothing left outside the record. */
function nest({ node, children, cycle }: Facts, record: Node): Node {
  if (!cycle && (node.kind === 'rule' || node.kind === 'note')) return nest(children[0], record);
  const kept = node.kind === 'seq' && !cycle ? children.map(({ yields }) => yields !== NOTHING) : [];
  const [first, last] = [kept.indexOf(true), kept.lastIndexOf(true)];
  if (first < 0) return { kind: 'nested', body: node, inner: record };
  const parts = children.map((child) => child.node);
  const body = seq(parts.slice(first, last + 1));
  const inside: Node = first === last ? nest(children[first], record) : { kind: 'nested', body, inner: record };
  return seq([...parts.slice(0, first), inside, ...parts.slice(last + 1)]);
}

/** The latest frame of each record, so that many short streams share one program. */
const latest = /* @__PURE__ */ new WeakMap<Node, [frame: Node, framed: Node]>();

export function framed(frame: Node, record: Node): Node {
  let known = latest.get(record);
  if (known?.[0] !== frame) {
    known = [frame, nest(programOf(frame, true).analysis.root, record)];
    latest.set(record, known);
  }
  return known[1];
}
