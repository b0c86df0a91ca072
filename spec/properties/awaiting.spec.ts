import fc from 'fast-check';
import { GrammarError } from 'sprig-peg';
import { expect, test } from 'vitest';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor } from '../support/random-grammar.js';
import { randomTransform } from '../support/random-transform.js';

test('handlers that wait now and then give what they give at once, by the same calls', async () => {
  let waits = 0;
  const property = fc.asyncProperty(seeds, async (seed) => {
    const chance = dice(seed);
    const source = grammarSource(chance);
    const parser = evaluate(source);
    const calls = [];
    let mayWait = false;
    const give = (decide) => (mayWait && chance.below(2) && ++waits ? Promise.resolve().then(decide) : decide());
    const pipeline = parser.pipe(randomTransform(chance, calls, give));
    const outcome = async (method, input, engine) => {
      mayWait = method === 'safeParseAsync';
      try {
        const { data, error } = await pipeline[method](input, { engine });
        return [JSON.stringify(data), error?.message, calls.splice(0)];
      } catch (error) {
        if (!(error instanceof GrammarError)) throw error;
        return [error.message, calls.splice(0)];
      }
    };
    if ((await outcome('safeParse', '')).length === 2) return;
    for (const input of inputsFor(chance, parser, 8)) {
      const engine = chance.pick(['compiled', 'interpreted']);
      const expected = await outcome('safeParse', input, engine);
      expect(await outcome('safeParseAsync', input, engine), `${source}\non ${input}`).toEqual(expected);
    }
  });
  await fc.assert(property, cases(60));
  expect(waits).toBeGreaterThan(cases(60).numRuns / 4);
});
