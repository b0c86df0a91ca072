// The op of a `recover`, which follows the decisions that recovery has taken so far.
import { SKIPS, UNSURE } from '../../atoms/analysis/effects.js';
import type { NodeOf } from '../../atoms/node.js';
import type { Failure } from '../explain/failure-tree.js';
import type { Skip } from '../explain/skips.js';
import type { Run } from '../match/run.js';
import { type Act, act, type Op, op, WRITES } from '../ops.js';
import { RECOVERED, TEXT_RECORD } from '../tape.js';
import type { Lowering } from './lowering.js';
import { VOID } from './modes.js';
import { refuse } from './terminals.js';

/** Where there is a skip for `node`, it takes that and writes the `{ error }` record. Anywhere else it tries `body`. */
export function recovery(lowering: Lowering, node: NodeOf<'recover'>, body: Op, output: number): Op {
  const { recovers, explains } = lowering.purpose;
  const code = lowering.record([RECOVERED], TEXT_RECORD);
  const skipAt = (run: Run, at: number): Skip | undefined => {
    const skip = recovers?.skips?.get(node, at);
    if (!skip || skip.end <= run.input.length) return skip;
    run.hitEnd ||= run.partial;
    return undefined;
  };
  const take: Act = (run, at) => {
    const skip = skipAt(run, at);
    if (!skip) return -1;
    if (skip.textEnd < skip.end) Object.assign(run, { skipFrom: skip.textEnd, skipTo: skip.end });
    if (output !== VOID) run.write(code, at, run.trim(at, skip.end));
    return skip.end;
  };
  // A skip that could go further stays among the failures, so that it can be chosen again.
  const complain = (run: Run, at: number): Failure | undefined => {
    const skip = skipAt(run, at);
    return skip && !skip.final ? { rank: at, place: at, node, from: at, syncState: skip.syncState } : undefined;
  };
  const offer = explains ? [op({ type: 'act', act: refuse, complain })] : [];
  return op({ type: 'alt', ops: [...offer, act(take, WRITES | UNSURE | SKIPS), body] });
}
