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

export const dynamic = (choose: NodeOf<'dynamic'>['choose']): Node => ({ kind: 'dynamic', choose, lower });

function lower(lowering: Lowering, facts: Facts, mode: Mode): Op {
  const choose = (run: Run): Op => chosen(lowering, facts, facts.node as NodeOf<'dynamic'>, run, mode);
  return op({ type: 'dynamic', choose }, facts.effects | WRITES);
}

/** The op for the atom that a `dynamic` returns now. */
function chosen(lowering: Lowering, { rule }: Facts, { choose }: NodeOf<'dynamic'>, run: Run, mode: Mode): Op {
  // An attempt that has run out of input is going to be repeated, so its cut-off captures are not shown to user code.
  if (run.partial && run.hitEnd) return op({ type: 'alt', ops: [] });
  const node = choose(capturesOf(run.captures), { context: run.context });
  // A fresh literal is the usual choice, and needs no analysis.
  if (node.kind === 'str' && !(mode & TAIL)) return mode & OUTPUT ? write(tape.TEXT, terminal(node)) : terminal(node);
  return lowering.lower(lowering.analysis.of(node, rule), mode & ~ONCE);
}
