// EBNF's `A - B`: a text that A matches and B does not match as a whole. A lookahead cannot say that in general, since
// it sees past A's end: `Name - 'xml'` allows `xmlns`. So B is tested on each text that A matches, except in two
// common cases where a lookahead is exact and far cheaper.
import type { Linked } from '../link.js';
import { mistake } from '../mistake.js';
import { LIMITS, tooMany } from '../size-limits.js';
import { choice, type Definition, type Expression, type ExpressionOf, literal, subexpressions } from '../syntax.js';
import type { RuleGraph } from './rule-graph.js';
import { asAtom, call, method, type Term, type ToTerm } from './terms.js';

type Rules = ReadonlyMap<string, Definition>;

/** Bounds each look through rules, which may be recursive or shared many times over. */
const MOST_STEPS = 200;
const LONGEST_DELIMITER = 8;

/** A test of one character, if the expression always reads exactly one. It may miss some that do. */
function characterTest(start: Expression, rules: Rules): ((character: string) => boolean) | undefined {
  let steps = 0;
  const testOf = (expression: Expression): ((character: string) => boolean) | undefined => {
    if (++steps > MOST_STEPS) return undefined;
    switch (expression.kind) {
      case 'literal':
        return [...expression.text].length === 1 ? (character) => character === expression.text : undefined;
      case 'pattern': // in EBNF, always a class
        return (character) => new RegExp(expression.source, expression.flags).test(character);
      case 'reference':
        return testOf((rules.get(expression.name) as Definition).body);
      case 'choice': {
        const tests = expression.options.map(testOf);
        return tests.every(Boolean) ? (character) => tests.some((test) => test?.(character)) : undefined;
      }
      case 'difference': {
        const [holds, excludes] = [testOf(expression.body), testOf(expression.excluded)];
        return holds && excludes && ((character) => holds(character) && !excludes(character));
      }
      default:
        return undefined;
    }
  };
  return testOf(start);
}

const isOfCharacters = (expression: ExpressionOf<'difference'>, rules: Rules): boolean =>
  characterTest(expression, rules) !== undefined;

/** For `X*` with X a rule or a class, a key that is equal for equal X. */
function runKey(expression: Expression): string | undefined {
  if (expression.kind !== 'repeat' || expression.min > 0) return undefined;
  const { body } = expression;
  return body.kind === 'reference' ? body.name : body.kind === 'pattern' ? body.source : undefined;
}

/** The literals D of `X* - (X* D X*)`, which is how XML says "any text without D". */
function delimitersOf({ body, excluded }: ExpressionOf<'difference'>): string[] | undefined {
  const key = runKey(body);
  if (key === undefined || excluded.kind !== 'sequence' || excluded.parts.length !== 3) return undefined;
  const [before, middle, after] = excluded.parts;
  const options = middle.kind === 'choice' ? middle.options : [middle];
  const texts = options.map((option) => (option.kind === 'literal' ? option.text : ''));
  const areShort = texts.length <= LONGEST_DELIMITER && texts.every((text) => text && text.length <= LONGEST_DELIMITER);
  return areShort && runKey(before) === key && runKey(after) === key ? texts : undefined;
}

/**
 * `X* - (X* D X*)`  ->  `(!D X)* (&D P)?`
 *
 * The text may end inside a D that the input goes on to complete, so P is any proper prefix of a D that is allowed.
 */
function withoutDelimiters(
  expression: ExpressionOf<'difference'>,
  rules: Rules,
  plan: ToTerm,
  bare: ToTerm,
): Term | undefined {
  const delimiters = delimitersOf(expression);
  const { body } = expression;
  const isAllowed = delimiters && body.kind === 'repeat' && characterTest(body.body, rules);
  if (!isAllowed) return undefined;
  const anyOf = (texts: string[]): Term =>
    bare(
      choice(
        texts.map((text) => literal(text, expression)),
        expression,
      ),
    );
  const prefixes = delimiters
    .flatMap((text) => [...text].map((_, length, characters) => characters.slice(0, length).join('')))
    .filter((text) => text && [...text].every(isAllowed) && !delimiters.some((other) => text.includes(other)));
  const run = method(method(plan(body.body), 'except', [anyOf(delimiters)]), 'repeat');
  if (prefixes.length === 0) return run;
  const ending = call('seq', [call('present', [anyOf(delimiters)]), anyOf([...new Set(prefixes)])]);
  return call('seq', [run, method(ending, 'maybe')]);
}

export function difference(expression: ExpressionOf<'difference'>, rules: Rules, plan: ToTerm, bare: ToTerm): Term {
  const { body, excluded } = expression;
  if (isOfCharacters(expression, rules)) return method(plan(body), 'except', [bare(excluded)]);
  return withoutDelimiters(expression, rules, plan, bare) ?? call('without', [asAtom(plan(body)), bare(excluded)]);
}

/**
 * B is tested by a parse of its own, so each difference inside a B multiplies the work by the length of the text, and
 * one inside itself may never end.
 */
export function refuseNestedExclusions({ rules, source }: Linked, graph: RuleGraph): void {
  // A depth of n is kept as n bits, so that `|` gives the greater of two.
  const depths = new Map<string, bigint>();
  const depthOf = (expression: Expression): bigint => {
    if (expression.kind === 'reference') return depths.get(expression.name) ?? 0n;
    if (expression.kind !== 'difference')
      return subexpressions(expression).reduce((most, part) => most | depthOf(part), 0n);
    const depth = isOfCharacters(expression, rules) ? 0n : (depthOf(expression.excluded) << 1n) | 1n;
    if (depth >> BigInt(LIMITS.exclusions) === 0n) return depth | depthOf(expression.body);
    throw mistake(source, expression.from, tooMany('differences on the right of one another', LIMITS.exclusions));
  };
  graph.solve(depths, ({ body }) => depthOf(body));
}
