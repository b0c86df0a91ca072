// Tells the text that a tree can do without, punctuation and white space, from the text that says something.
import { type Expression, subexpressions } from '../syntax.js';
import type { RuleGraph } from './rule-graph.js';

// What an expression reads, as bits that only grow: white space at most, always the same text, or text that varies.
const SPACE = 0n;
const FIXED = 1n;
const VARIED = 3n;

/** A class of white space only, as the readers spell it. */
const SPACE_CLASS = /^\[(?: |\\[tnrs]|\\x0[BC]|\\u(?:00A0|FEFF|202[89]))+\]$/;

/** A test for parts that read only fixed text and white space. It may say no to some that do. */
export function fillerTest(graph: RuleGraph): (expression: Expression) => boolean {
  const ofRule = new Map<string, bigint>();
  const reads = (expression: Expression): bigint => {
    switch (expression.kind) {
      case 'literal':
        return expression.text.trim() === '' ? SPACE : FIXED;
      case 'pattern':
        return expression.isLiteral ? FIXED : SPACE_CLASS.test(expression.source) ? SPACE : VARIED;
      case 'token':
        return reads(expression.body);
      case 'lookahead':
        return SPACE;
      case 'builtIn':
        return expression.name === 'eof' || expression.name === 'newline' ? SPACE : VARIED;
      case 'reference':
        return ofRule.get(expression.name) ?? SPACE;
      default: {
        const inside = subexpressions(expression).reduce((bits, part) => bits | reads(part), SPACE);
        return expression.kind === 'sequence' || inside === SPACE ? inside : VARIED;
      }
    }
  };
  // By convention `_` and `__` are the rules for space, though they often take comments too.
  graph.solve(ofRule, ({ name, body }) => (/^_+$/.test(name) ? SPACE : reads(body)));
  return (expression) => reads(expression) !== VARIED;
}
