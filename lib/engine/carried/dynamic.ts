// `dynamic`: its node and its op.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Node, NodeOf } from '../../atoms/node.js';
import type { Lowering } from '../lower/lowering.js';
import { type Mode, ONCE, OUTPUT, TAIL } from '../lower/modes.js';
import { terminal } from '../lower/terminals.js';
import { capturesOf } from '../match/captures.js';
import type { Run } from '../match/run.js';
import { type Op, op, WRITES, write } from '../ops.js';
import * as tape from '../tape.js';
import { EqualNodes } from './equal-nodes.js';

export const dynamic = (choose: NodeOf<'dynamic'>['choose']): Node => ({ kind: 'dynamic', choose, lower });

function lower(lowering: Lowering, facts: Facts, mode: Mode): Op {
  const choose = (run: Run): Op => chosen(lowering, facts, facts.node as NodeOf<'dynamic'>, run, mode);
  return op({ type: 'dynamic', choose }, facts.effects | WRITES);
}

/** An atom may hold a slice of its input, and so keep all of that alive. Those made from a longer one go with it. */
const SHORT_INPUT = 4096;
const earlierAtoms = /* @__PURE__ */ new WeakMap<object, EqualNodes>();

/** The op for the atom that a `dynamic` returns now. */
function chosen(lowering: Lowering, { rule }: Facts, { choose }: NodeOf<'dynamic'>, run: Run, mode: Mode): Op {
  // An attempt that has run out of input is going to be repeated, so its cut-off captures are not shown to user code.
  if (run.partial && run.hitEnd) return op({ type: 'alt', ops: [] });
  const node = choose(capturesOf(run.captures), { context: run.context });
  // A fresh literal is the usual choice, and needs no analysis.
  if (node.kind === 'str' && !(mode & TAIL)) return mode & OUTPUT ? write(tape.TEXT, terminal(node)) : terminal(node);
  // A partial text may be a short slice of a long one.
  const owner = run.partial || run.source.text.length > SHORT_INPUT ? run.source : lowering;
  const earlier = earlierAtoms.get(owner) ?? new EqualNodes();
  earlierAtoms.set(owner, earlier);
  return lowering.lower(lowering.analysis.of(earlier.first(node), rule), mode & ~ONCE);
}
