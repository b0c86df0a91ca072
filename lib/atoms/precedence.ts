// The nodes behind `precedence`.
import { alt, item, present, repeat, seq } from './make.js';
import type { Level, Node } from './node.js';

/**
 * An expression is matched as one flat run, `prefix* operand (postfix | infix prefix* operand)*`, so no chain
 * uses the stack. The `operator` nodes tell the engine where to close records (see engine/match/operators.ts).
 */
export function precedence(operand: Node, levels: readonly Level[]): Node {
  const operators = levels.map(({ fixity, operator }, level) => ({
    kind: 'operator' as const,
    fixity,
    level,
    body: item(operator),
  }));
  const prefixes = operators.filter(({ fixity }) => fixity === 'prefix');
  const unit = prefixes.length > 0 ? prefixed(item(operand), alt(prefixes)) : item(operand);
  const steps = operators
    .filter(({ fixity }) => fixity !== 'prefix')
    .map((operator) => (operator.fixity === 'postfix' ? operator : seq([operator, unit])));
  return { kind: 'precedence', operand, levels, body: steps.length > 0 ? seq([unit, repeat(alt(steps))]) : unit };
}

/** The last prefix is given back if no operand follows it, since an operand may start as a prefix does. */
function prefixed(operand: Node, prefix: Node): Node {
  return seq([repeat(seq([prefix, present(prefix)])), alt([seq([prefix, operand]), operand])]);
}
