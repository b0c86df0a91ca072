// `lex.afterLineBreak`: its node and its op.
import { INDENTS } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Node } from '../../atoms/node.js';
import type { Lowering } from '../lower/lowering.js';
import { positionTest } from '../lower/terminals.js';
import type { Run } from '../match/run.js';
import type { Op } from '../ops.js';

export const afterLineBreak = (): Node => ({ kind: 'probe', probe: 'afterLineBreak', lower });

const lower = (_lowering: Lowering, { node }: Facts): Op => positionTest(node, skippedLineBreak, 'line break', INDENTS);

export function skippedLineBreak(run: Run, at: number): boolean {
  for (let index = run.trim(0, at); index < at; index++)
    if (run.input[index] === '\n' || run.input[index] === '\r') return true;
  return false;
}
