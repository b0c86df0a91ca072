// The probes that serve `block`: their nodes and their ops. The tests themselves are in match/indentation.ts.
import { INDENTS } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { openingOf } from '../../atoms/in-words.js';
import type { Node, NodeOf } from '../../atoms/node.js';
import { withRecipe } from '../../text/recipe.js';
import type { Lowering } from '../lower/lowering.js';
import { positionTest } from '../lower/terminals.js';
import { complainOfLevel, isStray, missLine, openInlineLevel, openLevel, stayOnLevel } from '../match/indentation.js';
import type { Run } from '../match/run.js';
import { type Complain, type Op, op } from '../ops.js';

/** @param before what errors name as missing */
export const levelProbe = (
  probe: 'indent' | 'aligned' | 'stray' | 'outermost' | 'untouched',
  before?: Node,
): NodeOf<'probe'> => ({
  kind: 'probe',
  probe,
  ...(before && { before }),
  lower,
});

function lower(_lowering: Lowering, { node }: Facts): Op {
  const { probe, before, inline } = node as NodeOf<'probe'>;
  if (probe === 'outermost') return positionTest(node, isOutermost, undefined, INDENTS);
  if (probe === 'untouched') return positionTest(node, isUntouched, undefined, INDENTS);
  if (probe === 'stray') return positionTest(node, isStray, undefined, INDENTS);
  const opening = probe === 'indent';
  const complain = withRecipe(complainingOfLevel, opening, before && openingOf(before));
  return op(
    { type: 'act', node, act: inline ? openInlineLevel : opening ? openLevel : stayOnLevel, complain },
    INDENTS,
  );
}

export const isOutermost = (run: Run): boolean => run.indents === '';

export const isUntouched = (run: Run, at: number): boolean => run.trim(0, at) <= run.inputStart;

/** @param before what the line should have started with, for a `nextLine` */
export const complainingOfLevel =
  (opening: boolean, before: string | undefined): Complain =>
  (run, at) =>
    complainOfLevel(run, at, opening) ?? (before === undefined ? undefined : missLine(run, at, before));
