// Whether two ops always do the same. A "yes" is certain; ops that are equal only by some law get a "no".
import type { CharSet } from '../../atoms/char-set.js';
import type { Composite, Control, Enclosing, Leaf, Node, ReadsAsBody } from '../../atoms/node.js';
import type { Op } from '../ops.js';

const sameSet = (a: CharSet, b: CharSet): boolean => a.ascii === b.ascii && a.wide === b.wide && a.units === b.units;

/** The acts of these kinds of node depend on nothing but the node's own fields. */
function sameTest(a: Node | undefined, b: Node | undefined): boolean {
  switch (a?.kind) {
    case 'str':
      return b?.kind === 'str' && a.text === b.text;
    case 'match':
      return b?.kind === 'match' && a.source === b.source && a.flags === b.flags;
    case 'probe':
      return b?.kind === 'probe' && a.probe === b.probe;
    case 'check':
      return a === b;
    default:
      a?.kind satisfies ReadsAsBody | Leaf | Composite | Control | Enclosing | undefined;
      return false;
  }
}

export function sameOp(a: Op | undefined, b: Op | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.size !== b.size || a.since !== b.since) return false;
  switch (a.type) {
    case 'literal':
      return b.type === a.type && a.text === b.text;
    case 'set':
      return b.type === a.type && sameSet(a.set, b.set);
    case 'act':
      return b.type === a.type && (a.act === b.act || sameTest(a.node, b.node)) && sameOp(a.body, b.body);
    case 'seq':
    case 'alt':
      return b.type === a.type && a.ops.length === b.ops.length && a.ops.every((part, at) => sameOp(part, b.ops[at]));
    case 'loop':
      return b.type === a.type && a.min === b.min && a.max === b.max && sameOp(a.body, b.body);
    case 'look':
      return b.type === a.type && a.negate === b.negate && sameOp(a.body, b.body);
    case 'write':
      return b.type === a.type && a.code === b.code && sameOp(a.body, b.body);
    case 'anchor':
      return b.type === a.type && a.anchor === b.anchor && sameOp(a.body, b.body);
    case 'skip':
      return b.type === a.type && sameOp(a.body, b.body);
    default:
      return false;
  }
}
