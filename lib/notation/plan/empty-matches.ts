// A short text can ask for astronomical work on no input at all, by counts inside counts, as in `999(999(999[x]))`, or
// by rules that each use the next one twice. Input bounds all other repetition, so only this needs a limit.
import { canBeEmpty as patternCanBeEmpty, patternOf } from '../../atoms/regexp-analysis.js';
import type { Source } from '../../text/source.js';
import { mistake } from '../mistake.js';
import { LIMITS, tooMany } from '../size-limits.js';
import { type Expression, subexpressions, type WrapperKind } from '../syntax.js';
import type { RuleGraph } from './rule-graph.js';

/** Whether it can match without reading. A supplied atom is taken to read. */
function canBeEmpty(expression: Expression, rules: ReadonlyMap<string, boolean>): boolean {
  const test = (part: Expression): boolean => canBeEmpty(part, rules);
  switch (expression.kind) {
    case 'literal':
      return expression.text === '';
    case 'pattern':
      return patternCanBeEmpty(patternOf({ ...expression, kind: 'match' }).term);
    case 'prose':
      return false;
    case 'builtIn':
      return expression.name !== 'any' && expression.name !== 'integer' && expression.name !== 'decimal';
    case 'reference':
      return rules.get(expression.name) === true;
    case 'optional':
    case 'lookahead':
      return true;
    case 'repeat':
      return expression.min === 0 || test(expression.body);
    case 'choice':
      return expression.options.some(test);
    case 'sequence':
    case 'anyOrder':
      return expression.parts.every(test);
    default:
      expression.kind satisfies WrapperKind | 'difference' | 'nested' | 'precedence';
      return test(expression.body);
  }
}

/** A test of whether an expression can match without reading. */
export function emptinessTest(graph: RuleGraph): (expression: Expression) => boolean {
  const empty = new Map<string, boolean>();
  graph.solve(empty, ({ body }) => canBeEmpty(body, empty));
  return (expression) => canBeEmpty(expression, empty);
}

/** Refuses a rule in which a match of nothing has too many parts. */
export function refuseHugeEmptyMatches(source: Source, graph: RuleGraph): void {
  const mayReadNothing = emptinessTest(graph);
  const sizes = new Map<string, number>();
  const sizeOf = (expression: Expression): number => {
    const parts = subexpressions(expression).map(sizeOf);
    if (!mayReadNothing(expression)) return 0;
    let size = parts.reduce((total, part) => (expression.kind === 'choice' ? Math.max(total, part) : total + part), 0);
    if (expression.kind === 'reference') size = sizes.get(expression.name) ?? 0;
    if (expression.kind === 'repeat') size *= expression.max < Infinity ? expression.max : expression.min + 1;
    if (size <= LIMITS.emptyMatch) return Math.max(size, 1);
    throw mistake(source, expression.from, tooMany('repetitions of what can match nothing', LIMITS.emptyMatch));
  };
  // A rule that comes back to itself without reading is grown from a seed, and adds nothing to its own size.
  for (const { name, body } of graph.usedFirst) sizes.set(name, sizeOf(body));
}
