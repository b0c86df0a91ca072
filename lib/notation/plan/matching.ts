// What each expression matches, as a term. What it yields is for the planners of trees to say: they pass in the terms
// of its parts.
import { pattern } from '../read/class-patterns.js';
import { descendants, type Expression, type ExpressionOf, subexpressions } from '../syntax.js';
import { difference } from './difference.js';
import { call, LEX, list, method, named, object, seqOf, type Term, type ToTerm } from './terms.js';
import type { Tokenised } from './token-rules.js';

/** Marks `term` as made from `expression`, and from any that it was made from before. */
export const madeFrom = (expression: Expression, term: Term): Term => ({
  ...term,
  expressions: [...(term.expressions ?? []), expression],
});

/** A list with one entry for each match of `item`. */
export function listOfMatches(item: Term, { min, max }: ExpressionOf<'repeat'>, separator: Term | undefined): Term {
  const counts = min > 0 || max < Infinity ? [object({ ...(min > 0 && { min }), ...(max < Infinity && { max }) })] : [];
  return separator ? method(item, 'sepBy', [separator, ...counts]) : method(item, 'many', counts);
}

/** The subexpressions whose values can go into the expression's own. */
export function valueParts(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'lookahead':
    case 'text':
      return [];
    case 'repeat':
    case 'difference':
    case 'nested':
      return [expression.body];
    default:
      return subexpressions(expression);
  }
}

export class Matching {
  /** @param onlyText whether `bare` makes text even of a list with separators, of operators and of a supplied atom */
  constructor(
    private readonly grammar: Tokenised,
    private readonly onlyText: boolean,
  ) {}

  /** The expression without its labels. Rules that it uses yield what they always do. */
  readonly bare: ToTerm = (expression) => {
    const term = this.around(expression, this.bare);
    const { kind } = expression;
    const isTree =
      kind === 'precedence' || kind === 'prose' || (kind === 'repeat' && expression.separator !== undefined);
    return madeFrom(expression, isTree && this.onlyText ? method(term, 'text') : term);
  };

  /** `bare`, for an expression that yields only text. That includes the space between its tokens. */
  readonly text: ToTerm = (expression) => {
    const isJoined = descendants(expression).some(({ kind }) => kind === 'sequence' || kind === 'repeat');
    return isJoined && this.#mayHoldSpace(expression) ? method(this.bare(expression), 'text') : this.bare(expression);
  };

  #mayHoldSpace(expression: Expression): boolean {
    const isSpaced = (part: Expression): boolean =>
      part.kind === 'token' || (part.kind === 'reference' && !this.grammar.unspaced.has(part.name));
    return this.grammar.skips && expression.kind !== 'text' && descendants(expression).some(isSpaced);
  }

  /** The expression's own construct, around what `plan` makes of each of its `valueParts`. */
  around(expression: Expression, plan: ToTerm): Term {
    const { bare } = this;
    switch (expression.kind) {
      case 'literal':
        return expression.ignoreCase
          ? call('str', [expression.text, object({ ignoreCase: true })])
          : { type: 'value', value: expression.text };
      case 'pattern':
        return { type: 'pattern', pattern: expression };
      case 'reference':
        return { type: 'rule', name: expression.name };
      case 'prose':
        return { type: 'supplied', prose: expression };
      case 'sequence':
        return seqOf(expression.parts.map(plan));
      case 'choice': {
        const term = call(expression.longest ? 'longest' : 'alt', expression.options.map(plan));
        return expression.name ? named(term, expression.name) : term;
      }
      case 'repeat': {
        const { body, min, max, separator } = expression;
        if (separator) return listOfMatches(plan(body), expression, bare(separator));
        return method(plan(body), 'repeat', max < Infinity ? [min, max] : min > 0 ? [min] : []);
      }
      case 'optional':
        return method(plan(expression.body), 'maybe');
      case 'lookahead':
        return call(expression.negate ? 'absent' : 'present', [bare(expression.body)]);
      case 'text':
        return method(bare(expression.body), 'text');
      case 'label':
      case 'pluck':
      case 'predicate':
        return plan(expression.body);
      case 'difference':
        return difference(expression, this.grammar.rules, plan, bare);
      case 'token': {
        const { body, rivals } = expression;
        const token = this.#token(expression, plan);
        return rivals.length > 0 ? seqOf([call('unlessLonger', [body, ...rivals].map(bare)), token]) : token;
      }
      case 'builtIn':
        return builtIn(expression);
      case 'commit':
      case 'scope':
        return call(expression.kind, [plan(expression.body)]);
      case 'backtracking':
        return call('backtracking', [
          plan(expression.body),
          ...(expression.longest ? [object({ longest: true })] : []),
        ]);
      case 'capture':
        return method(plan(expression.body), 'capture', [expression.name]);
      case 'nested':
        return method(bare(expression.window), 'nested', [plan(expression.body)]);
      case 'anyOrder':
        return call('anyOrder', expression.parts.map(plan));
      case 'precedence': {
        const levels = expression.levels.map(({ fixity, operator }) => object({ [fixity]: plan(operator) }));
        return call('precedence', [plan(expression.body), list(levels)]);
      }
    }
  }

  #token({ body, isWord }: ExpressionOf<'token'>, plan: ToTerm): Term {
    if (body.kind === 'literal' && body.ignoreCase === (isWord && this.grammar.settings.ignoreCase)) {
      return method(LEX, isWord ? 'keyword' : 'symbol', [body.text]);
    }
    const wordEnd = call('absent', [
      { type: 'pattern', pattern: pattern('\\p{ID_Continue}', 'u', 'letter, digit or "_"') },
    ]);
    return method(LEX, 'token', [isWord ? seqOf([plan(body), wordEnd]) : plan(body)]);
  }
}

function builtIn({ name, argument, default: text }: ExpressionOf<'builtIn'>): Term {
  if (text !== undefined) return call('backref', [argument as string, object({ default: text })]);
  switch (name) {
    case 'integer':
    case 'decimal':
    case 'backref':
    case 'fail':
    case 'word':
      return call(name, argument === undefined ? [] : [typeof argument === 'string' ? argument : object(argument)]);
    default:
      return { type: 'constant', name };
  }
}
