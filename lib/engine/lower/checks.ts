// Ops that test the text that their body matched.
import { UNSURE } from '../../atoms/analysis/effects.js';
import type { Check, NodeOf, ParseView } from '../../atoms/node.js';
import { withRecipe } from '../../text/recipe.js';
import { capturesOf } from '../match/captures.js';
import type { Run } from '../match/run.js';
import { type Act, type Complain, DECISIVE, type Op, op } from '../ops.js';

export const textOf = (run: Run, from: number, to: number): string => run.input.slice(from, run.trim(from, to));

const viewOf = (run: Run): ParseView => ({ captures: capturesOf(run.captures), context: run.context });

function testFor(check: Check): (text: string, run: Run) => boolean {
  return check.type === 'where' ? (text, run) => check.test(text, viewOf(run)) : check.judge(check as never).holds;
}

function reasonFor(check: Check, run: Run, from: number, text: string): string | undefined {
  if (check.type !== 'where') return check.judge(check as never).reason?.(text, () => run.source.position(from));
  return typeof check.message === 'function' ? String(check.message(text, viewOf(run))) : check.message;
}

export function checking(check: Check): Act {
  const holds = testFor(check);
  // An attempt that has run out of input is going to be repeated, so its cut-off text is not shown to user code.
  return (run, from, to) => (!(run.partial && run.hitEnd) && holds(textOf(run, from, to), run) ? to : -1);
}

/**
 * A refusal is shown at the start of the text, but ranks as a failure at its end. There are two exceptions: a keyword
 * is no progress towards an identifier, and nothing outranks a string or comment that was never closed.
 */
export const complainingOfCheck =
  (check: Check): Complain =>
  (run, from, to) => ({
    rank: check.type === 'unreserved' ? from : check.type === 'unclosed' ? to + DECISIVE : run.trim(from, to),
    place: from,
    reason: reasonFor(check, run, from, textOf(run, from, to)),
  });

export const checked = (node: NodeOf<'check'>, body: Op): Op =>
  op(
    {
      type: 'act',
      node,
      body,
      act: withRecipe(checking, node.check),
      complain: withRecipe(complainingOfCheck, node.check),
    },
    UNSURE,
  );
