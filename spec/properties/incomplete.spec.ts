import fc from 'fast-check';
import { GrammarError, LimitError, ParseError } from 'sprig-peg';
import { finish } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor } from '../support/random-grammar.js';

/** Calls `law` with inputs of `count` random grammars. */
function forAllInputs(count, law) {
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const source = grammarSource(chance);
    const parser = evaluate(source);
    try {
      parser.test('');
      for (const input of new Set(inputsFor(chance, parser, 4)))
        law(parser, input, `${source}\non ${JSON.stringify(input)}`);
    } catch (error) {
      // A rule that calls itself on the whole text of a `nested` recurs without end, which only a parse can find.
      const isEndless = error instanceof LimitError && source.includes('.nested(');
      if (!(error instanceof GrammarError) && !isEndless) throw error;
    }
  });
  fc.assert(property, { ...cases(count), includeErrorInReport: true });
}

const prefixesOf = (input) => Array.from({ length: input.length }, (_, length) => input.slice(0, length));

test('every proper prefix of a valid input is valid or incomplete', () => {
  let [incomplete, hopeless] = [0, 0];
  forAllInputs(300, (parser, input, where) => {
    const errorOf = (text) => parser.safeParse(text, { engine: 'interpreted' }).error;
    const whole = errorOf(input);
    if (whole) hopeless += Number(whole.incomplete === false);
    for (const prefix of whole ? [] : prefixesOf(input)) {
      const error = errorOf(prefix);
      if (!(error instanceof ParseError)) continue;
      expect(error.incomplete, `${where} cut at ${prefix.length}`).toBe(true);
      incomplete++;
    }
  });
  expect(Math.min(incomplete, hopeless)).toBeGreaterThan(cases(300).numRuns / 4);
});

test('finish gives only suffixes that work, and finds one for nearly every prefix of a valid input', () => {
  let [found, missed] = [0, 0];
  forAllInputs(100, (parser, input, where) => {
    for (const prefix of parser.test(input) ? prefixesOf(input).slice(0, 6) : []) {
      const suffix = finish(parser, prefix);
      if (suffix === undefined) missed++;
      else {
        expect(parser.test(prefix + suffix), `${where} cut at ${prefix.length}`).toBe(true);
        expect(suffix === '').toBe(parser.test(prefix));
        found++;
      }
    }
  });
  expect(found).toBeGreaterThan(20 * missed);
});
