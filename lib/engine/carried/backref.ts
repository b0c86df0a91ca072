// `backref`: its node and its op.
import { CAPTURES } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Node, NodeOf } from '../../atoms/node.js';
import { quote } from '../../text/quote.js';
import { withRecipe } from '../../text/recipe.js';
import type { Lowering } from '../lower/lowering.js';
import { capturedText } from '../match/captures.js';
import { literalAt } from '../match/text.js';
import { type Act, type Complain, type Op, op } from '../ops.js';

export const backref = (name: string, fallback?: string): Node => ({ kind: 'backref', name, default: fallback, lower });

function lower(_lowering: Lowering, { node }: Facts): Op {
  const { name, default: fallback } = node as NodeOf<'backref'>;
  const complain = withRecipe(complainingOfCapture, name, fallback);
  return op({ type: 'act', node, act: withRecipe(matchingCapture, name, fallback), complain }, CAPTURES);
}

export const matchingCapture =
  (name: string, fallback: string | undefined): Act =>
  (run, at) => {
    const text = capturedText(run.captures, name) ?? fallback;
    return text === undefined ? -1 : literalAt(run, text, at);
  };

export const complainingOfCapture =
  (name: string, fallback: string | undefined): Complain =>
  (run, at) => {
    const text = capturedText(run.captures, name) ?? fallback;
    return { rank: at, place: at, expected: text === undefined ? `a capture named ${quote(name)}` : quote(text) };
  };
