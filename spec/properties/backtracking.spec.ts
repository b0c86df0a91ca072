import fc from 'fast-check';
import { backtracking, GrammarError, ParseError } from 'sprig-peg';
import { expect, test } from 'vitest';
import { programOf } from '../../lib/engine/program.js';
import { atomOf, derives, endsOf, firstParse, NoVerdict, randomRules } from '../support/context-free.js';
import { cases, dice, seeds } from '../support/random.js';

const ENGINES = ['compiled', 'interpreted'] as const;

Error.stackTraceLimit = 0;

/** A text that the rules may derive, perhaps with one character changed. */
function inputFor({ below, pick, times }, rules) {
  const sample = (expression, depth) => {
    const of = (part) => sample(part, depth + 1);
    if (depth > 9 || expression.type === 'look') return '';
    if (expression.type === 'text') return expression.text;
    if (expression.type === 'blanks') return ' '.repeat(below(3));
    if (expression.type === 'rule') return of(rules[expression.index]);
    if (expression.type === 'seq') return expression.parts.map(of).join('');
    if (expression.type === 'alt') return of(pick(expression.parts));
    return times(Math.min(expression.min + below(3), expression.max), () => of(expression.part)).join('');
  };
  const letters = [...sample(rules[0], 0).slice(0, 8)];
  if (below(3) === 0) letters.splice(below(letters.length + 1), below(2), pick(['', 'a', 'b', 'c', ' ']));
  return letters.join('');
}

/** Checks `law` on inputs of `count` random grammars. It returns whether the input was accepted, if it could tell. */
function forAllRules(count, lookaheads, law) {
  const verdicts = { true: 0, false: 0, undefined: 0 };
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const rules = randomRules(chance.below, lookaheads);
    const [plain, withTrees] = [false, true].map((trees) => backtracking(atomOf(rules, trees)));
    try {
      plain.test('');
    } catch (error) {
      if (error instanceof GrammarError && error.message.includes('no way out')) return;
      throw error;
    }
    for (const input of chance.times(8, () => inputFor(chance, rules))) {
      try {
        verdicts[law({ rules, plain, withTrees, input })]++;
      } catch (error) {
        error.message = `${plain}\non ${JSON.stringify(input)}\n${error.message}`;
        throw error;
      }
    }
  });
  fc.assert(property, { ...cases(count), includeErrorInReport: true });
  expect(verdicts.true).toBeGreaterThan(cases(count).numRuns);
  expect(verdicts.false).toBeGreaterThan(cases(count).numRuns / 2);
}

const textOf = (tree) => (typeof tree === 'string' ? tree : Object.values(tree).map(textOf).join(''));

test('backtracking accepts the language of a context-free grammar, left recursive or not', () => {
  forAllRules(100, false, ({ rules, plain, withTrees, input }) => {
    const expected = derives(rules, input);
    for (const engine of ENGINES) {
      expect(plain.test(input, { engine })).toBe(expected);
      const { success, data } = withTrees.safeParse(input, { engine });
      expect(success && textOf(data)).toBe(expected && input);
    }
    return expected;
  });
});

test('with longest, it takes the longest start of the input that is in the language, and its tree', () => {
  forAllRules(100, false, ({ rules, withTrees, input }) => {
    const longest = backtracking(atomOf(rules, true), { longest: true });
    const end = Math.max(-1, ...endsOf(rules, input));
    for (const engine of ENGINES) {
      if (end < 0) expect(() => longest.parsePrefix(input, { engine })).toThrow(ParseError);
      else expect(longest.parsePrefix(input, { engine })).toEqual({ data: withTrees.parse(input.slice(0, end)), end });
    }
    return end === input.length;
  });
});

test('of several parses, it gives the first that naive backtracking finds', () => {
  forAllRules(150, true, ({ rules, withTrees, input }) => {
    let whole: ReturnType<typeof firstParse>;
    let prefix: typeof whole;
    try {
      [whole, prefix] = [true, false].map((all) => firstParse(rules, input, all));
    } catch (thrown) {
      if (thrown instanceof NoVerdict) return undefined;
      throw thrown;
    }
    // Left recursion has an order of its own, even where this input does not reach it.
    if (programOf(withTrees.node).analysis.all.some(({ cycle }) => cycle)) return undefined;
    for (const engine of ENGINES) {
      expect(withTrees.safeParse(input, { engine }).data).toEqual(whole?.data);
      if (prefix) expect(withTrees.parsePrefix(input, { engine })).toEqual(prefix);
      else expect(() => withTrees.parsePrefix(input, { engine })).toThrow(ParseError);
    }
    return whole !== undefined;
  });
});
