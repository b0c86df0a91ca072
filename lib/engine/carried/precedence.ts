// `precedence`: its nodes and their ops. match/operators.ts explains how operators are stacked and closed.
import { USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import * as make from '../../atoms/make.js';
import type { Fixity, Level, Node, NodeOf } from '../../atoms/node.js';
import { quote } from '../../text/quote.js';
import { withRecipe } from '../../text/recipe.js';
import { textOf } from '../lower/checks.js';
import { gathering } from '../lower/gathering.js';
import type { Lowering } from '../lower/lowering.js';
import { ITEMS, type Mode, OUTPUT, VOID } from '../lower/modes.js';
import { closeOperators, Pending } from '../match/operators.js';
import { type Act, act, type Complain, type Op, op, seq, WRITES } from '../ops.js';
import type { Tables } from '../tables.js';
import { code, RECORD } from '../tape.js';

/**
 * An expression is matched as one flat run, `prefix* operand (postfix | infix prefix* operand)*`, so no chain
 * uses the stack. The `operator` nodes tell the engine where to close records (see engine/match/operators.ts).
 */
export function precedence(operand: Node, levels: readonly Level[]): Node {
  const operators = levels.map(({ fixity, operator }, level) => ({
    kind: 'operator' as const,
    fixity,
    level,
    lower,
    body: make.item(operator),
  }));
  const prefixes = operators.filter(({ fixity }) => fixity === 'prefix');
  const unit = prefixes.length > 0 ? prefixed(make.item(operand), make.alt(prefixes)) : make.item(operand);
  const steps = operators
    .filter(({ fixity }) => fixity !== 'prefix')
    .map((operator) => (operator.fixity === 'postfix' ? operator : make.seq([operator, unit])));
  const body = steps.length > 0 ? make.seq([unit, make.repeat(make.alt(steps))]) : unit;
  return { kind: 'precedence', operand, levels, body, lower };
}

/** The last prefix is given back if no operand follows it, since an operand may start as a prefix does. */
function prefixed(operand: Node, prefix: Node): Node {
  return make.seq([
    make.repeat(make.seq([prefix, make.present(prefix)])),
    make.alt([make.seq([prefix, operand]), operand]),
  ]);
}

function lower(lowering: Lowering, { node, children: [body] }: Facts, mode: Mode): Op {
  const builds = (mode & OUTPUT) !== VOID;
  if (node.kind === 'operator') return operator(node, lowering.lower(body, mode), builds ? lowering.tables : undefined);
  return gathering(withRecipe(noOperators), seq([lowering.lower(body, builds ? ITEMS : VOID), closing(2 ** 28)]));
}

export const noOperators = (): Pending => new Pending();

export const closingBelow =
  (limit: number): Act =>
  (run, at) =>
    closeOperators(run, limit, at);

const closing = (limit: number): Op => act(withRecipe(closingBelow, limit), USES_PENDING | WRITES);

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

/** @param tables left out if no value is being built */
function operator({ fixity, level }: NodeOf<'operator'>, body: Op, tables: Tables | undefined): Op {
  const keys = fixity === 'prefix' ? ['op', 'right'] : fixity === 'postfix' ? ['left', 'op'] : ['left', 'op', 'right'];
  const entry = tables ? code(RECORD, tables.layout(keys).id) : 0;
  const pushed = op(
    { type: 'act', body, act: withRecipe(pushing, fixity, level, entry), complain: complainOfChain },
    USES_PENDING,
  );
  if (fixity === 'prefix') return pushed;
  const before = closing(fixity === 'left' ? level + 1 : level);
  return seq(fixity === 'postfix' ? [before, pushed, closing(level + 1)] : [before, pushed]);
}
