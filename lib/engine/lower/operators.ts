// Ops for `precedence`; match/operators.ts explains how operators are stacked and closed.

import { USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Fixity, NodeOf } from '../../atoms/node.js';
import { quote } from '../../text/quote.js';
import { made } from '../../text/recipe.js';
import { closeOperators, Pending } from '../match/operators.js';
import { type Act, act, type Complain, type Op, type OpOf, op, seq, WRITES } from '../ops.js';
import type { Tables } from '../tables.js';
import { code, RECORD } from '../tape.js';
import { textOf } from './checks.js';

export const closingBelow =
  (limit: number): Act =>
  (run, at) =>
    closeOperators(run, limit, at);

const closing = (limit: number): Op => act(made(closingBelow, limit), USES_PENDING | WRITES);

/** Pushes an operator whose record is `entry`. It fails if that would chain a non-associative one. */
export const pushing =
  (fixity: Fixity, level: number, entry: number): Act =>
  (run, _from, to) => {
    const pending = run.pending as Pending;
    if (fixity === 'none' && pending.level === level) return -1;
    run.pending = pending.push(level, entry);
    return to;
  };

export const complainOfChain: Complain = (run, from, to) => ({
  rank: run.trim(from, to),
  place: from,
  reason: `${quote(textOf(run, from, to))} is non-associative, so it cannot be chained; add brackets`,
});

/** Runs `body` with `Run.pending` set to `initial`, and restores the register afterwards. */
export function gathering(initial: OpOf<'scope'>['initial'], body: Op): Op {
  const scope = op({ type: 'scope', register: 'pending', initial, body });
  scope.effects &= ~USES_PENDING;
  return scope;
}

export const expression = (body: Op): Op => gathering(new Pending(), seq([body, closing(2 ** 28)]));

/** @param tables left out if no value is being built */
export function operator({ fixity, level }: NodeOf<'operator'>, body: Op, tables: Tables | undefined): Op {
  const keys = fixity === 'prefix' ? ['op', 'right'] : fixity === 'postfix' ? ['left', 'op'] : ['left', 'op', 'right'];
  const entry = tables ? code(RECORD, tables.layout(keys).id) : 0;
  const pushed = op(
    { type: 'act', body, act: made(pushing, fixity, level, entry), complain: complainOfChain },
    USES_PENDING,
  );
  if (fixity === 'prefix') return pushed;
  const before = closing(fixity === 'left' ? level + 1 : level);
  return seq(fixity === 'postfix' ? [before, pushed, closing(level + 1)] : [before, pushed]);
}
