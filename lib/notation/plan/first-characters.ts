// The characters with which an expression of ABNF or EBNF can start. A set may be too large, but never too small.
import { literalOf } from '../../atoms/literals.js';
import { ASCII, type Mask, maskOf, NONE, WIDE } from '../../atoms/mask.js';
import { type Expression, type PatternForm, subexpressions } from '../syntax.js';
import { emptinessTest } from './empty-matches.js';
import type { RuleGraph } from './rule-graph.js';

const characterOf = (text: string): Mask => maskOf(text.charCodeAt(0));

/** The text of a literal, also of one that has become a pattern. */
export function textOf(expression: Expression): string | undefined {
  if (expression.kind === 'literal') return expression.text;
  return expression.kind === 'pattern' && expression.isLiteral
    ? literalOf({ ...expression, kind: 'match' })?.text
    : undefined;
}

function membersOf({ source, flags }: PatternForm): Mask {
  const members = new RegExp(source, flags);
  let characters = /^\[\^|\\u/.test(source) ? WIDE : NONE;
  for (let code = 0; code < 128; code++) if (members.test(String.fromCharCode(code))) characters |= maskOf(code);
  return characters;
}

export class FirstCharacters {
  readonly canBeEmpty: (expression: Expression) => boolean;
  readonly #ofRule = new Map<string, Mask>();
  readonly #ofClass = new Map<string, Mask>();

  constructor(graph: RuleGraph) {
    this.canBeEmpty = emptinessTest(graph);
    graph.solve(this.#ofRule, ({ body }) => this.of(body));
  }

  of(expression: Expression): Mask {
    const text = textOf(expression);
    if (text !== undefined) return text ? characterOf(text.toLowerCase()) | characterOf(text.toUpperCase()) : NONE;
    if (expression.kind === 'prose') return ASCII | WIDE;
    if (expression.kind === 'reference') return this.#ofRule.get(expression.name) ?? NONE;
    if (expression.kind === 'difference') return this.of(expression.body);
    if (expression.kind === 'pattern') {
      if (!this.#ofClass.has(expression.source)) this.#ofClass.set(expression.source, membersOf(expression));
      return this.#ofClass.get(expression.source) as Mask;
    }
    const parts = subexpressions(expression);
    const count = expression.kind === 'sequence' ? parts.findIndex((part) => !this.canBeEmpty(part)) + 1 : 0;
    return parts.slice(0, count || parts.length).reduce((all, part) => all | this.of(part), NONE);
  }
}
