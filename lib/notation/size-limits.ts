// A grammar's text is untrusted, so its size is bounded before anything recurses over it or compiles it.
import type { Source } from '../text/source.js';
import { mistake } from './mistake.js';
import { type Definition, type Expression, subexpressions } from './syntax.js';

export const LIMITS = {
  /** UTF-16 units of the whole text. */
  length: 500_000,
  rules: 2_000,
  expressions: 30_000,
  /** Levels of expressions inside one rule. */
  depth: 100,
  /** The greatest finite bound of a repeat. */
  count: 65_536,
  /** UTF-16 units of one literal, name or RegExp. */
  literal: 2_000,
  /** UTF-16 units of one character class, as a RegExp. */
  class: 20_000,
  /** The parts of one match that reads nothing, with its counts multiplied out. */
  emptyMatch: 10_000,
  /** Levels of `A - B` within B. */
  exclusions: 3,
  /** Different labels and kept rules. */
  keys: 1_000,
} as const;

export const tooMany = (what: string, limit: number): string =>
  `the grammar has more than ${limit.toLocaleString('en')} ${what}, which is the limit`;

export const TOO_DEEP = `the grammar nests more than ${LIMITS.depth} deep, which is the limit; move a part into a rule`;

/** What is too large about the expression itself, if anything is. */
function excessOf(expression: Expression): string | undefined {
  const longer = (text: string, what: string, limit: number): string | undefined =>
    text.length > limit ? tooMany(`characters in one ${what}`, limit) : undefined;
  switch (expression.kind) {
    case 'repeat': {
      const { min, max } = expression;
      return (max === Infinity ? min : max) > LIMITS.count
        ? tooMany('repetitions in a count', LIMITS.count)
        : undefined;
    }
    case 'literal':
    case 'prose':
      return longer(expression.text, 'literal', LIMITS.literal);
    case 'builtIn':
      return longer(typeof expression.argument === 'string' ? expression.argument : '', 'literal', LIMITS.literal);
    case 'reference':
    case 'label':
    case 'capture':
      return longer(expression.name, 'name', LIMITS.literal);
    case 'pattern':
      return longer(expression.source, 'class', LIMITS.class);
    default:
      return undefined;
  }
}

/** Does not recurse, since it is what makes recursion over the tree safe. */
export function refuseOversized(definitions: readonly Definition[], source: Source): void {
  if (definitions.length > LIMITS.rules) {
    throw mistake(source, definitions[LIMITS.rules].from, tooMany('rules', LIMITS.rules));
  }
  let expressions = 0;
  for (const { name, from, body } of definitions) {
    if (name.length > LIMITS.literal) throw mistake(source, from, tooMany('characters in one name', LIMITS.literal));
    for (let level = [body], depth = 1; level.length > 0; level = level.flatMap(subexpressions), depth++) {
      for (const expression of level) {
        const crowded = ++expressions > LIMITS.expressions ? tooMany('expressions', LIMITS.expressions) : undefined;
        const excess = depth > LIMITS.depth ? TOO_DEEP : (crowded ?? excessOf(expression));
        if (excess) throw mistake(source, expression.from, excess);
      }
    }
  }
}
