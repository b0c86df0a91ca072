import { readdirSync } from 'node:fs';
import { generate } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import json from '../../examples/json.js';
import { Runner } from '../../lib/dsl/runner.js';
import { cases } from '../support/random.js';

const files = readdirSync(new URL('../../examples', import.meta.url)).filter((file) => file.endsWith('.ts'));
const { seed, numRuns: count } = cases(40);

/** The grammar alone, so that `generate` does not keep to inputs that the stages like. */
const grammarOf = (pipeline) => new Runner(pipeline.node);

/** Only a stage may refuse, and only on purpose: one that crashes, rather than calls `fail`, leaves a cause. */
const isAccident = ({ name, cause }) =>
  name !== 'ValidationError' && (name !== 'TransformError' || cause !== undefined);

test.each(files)('%s gives a value or a deliberate refusal for what its grammar accepts', async (file) => {
  const { default: pipeline } = await import(`../../examples/${file.slice(0, -3)}.ts`);
  const inputs = [...generate(grammarOf(pipeline), { seed, count }), ...generate(pipeline, { seed, count: 5 })];
  expect(new Set(inputs).size).toBeGreaterThan(count / 2);
  const results = inputs.map((input) => ({ input, ...pipeline.safeParse(input) }));
  expect(results.filter(({ error }) => error && isAccident(error))).toEqual([]);
});

test('the JSON example agrees with JSON.parse', () => {
  for (const input of generate(grammarOf(json), { seed, count: 10 * count })) {
    expect(json.parse(input), input).toEqual(JSON.parse(input));
  }
});
