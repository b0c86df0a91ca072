// Whatever an example is fed, the outcome is a value or a deliberate refusal at a place in the input.
import fc from 'fast-check';
import { SprigError } from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { file as log } from '../../examples/access-log.js';
import calc, { evaluate } from '../../examples/calc.js';
import csv from '../../examples/csv.js';
import ini from '../../examples/ini.js';
import json from '../../examples/json.js';
import { core as language } from '../../examples/language.js';
import proto from '../../examples/proto.js';
import query from '../../examples/query.js';
import toml from '../../examples/toml.js';
import { sample } from '../examples/refusal.js';
import { cases, dice, seeds } from '../support/random.js';

/** Each example, its sample, and pieces to repeat: openers, long tokens, chains, and chains of invalid values. */
const EXAMPLES = [
  ['sample.json', json, ['[', '{"a":', '"', '1']],
  ['sample.calc', calc.pipe(evaluate), ['(', '-', '1+', '1^', '1e999+']],
  ['sample.query', query, ['(', 'NOT ', 'a ', 'x:y ', '"" ', 'year:[2 TO 1] ']],
  ['sample.toml', toml, ['a.', '[', 'a={', '[[a]]\n']],
  ['sample.ini', ini, [' ', '[a]\n', 'a=']],
  ['sample.csv', csv, [',', '"', '\n']],
  ['access.log', log, ['a ', '\n']],
  ['sample.proto', proto, ['syntax = "proto3";', '/*', '// a\n']],
  ['sample.lang', language, ['(', 'not ', '1+', '1e999+', `${'x'.repeat(101)}+`]],
];

const ODD = [...'\0\r\n\t "\'\\#=[{(\ufeff\u2028😀', '\ud800', '__proto__', 'constructor', '1e999', '-0'];

function mutate(text, { below, pick }) {
  const at = below(text.length + 1);
  const [before, after] = [text.slice(0, at), text.slice(at)];
  return pick([
    () => before,
    () => before + after.slice(1 + below(8)),
    () => before + pick(ODD) + after.slice(below(2)),
    () => before + text.slice(below(text.length)).slice(0, 20) + after,
    () => before + after.slice(0, 1 + below(4)).repeat(40) + after,
  ])();
}

function expectDeliberate(error, input) {
  expect(error).toBeInstanceOf(SprigError);
  // A handler that crashes, rather than calls `fail`, leaves what it threw as the cause.
  expect(error.cause).toBeUndefined();
  expect(error.offset).toBeGreaterThanOrEqual(0);
  expect(error.offset).toBeLessThanOrEqual(input.length);
  expect(error.message.length).toBeLessThan(3000);
}

describe.each(EXAMPLES)('the example for %s', (name, pipeline, pieces) => {
  it('reads or refuses a mutated sample, alike on both engines', () => {
    let refused = 0;
    const property = fc.property(seeds, (seed) => {
      const random = dice(seed);
      let input = sample(name);
      for (let left = random.below(3); left >= 0; left--) input = mutate(input, random);
      const { data, error } = pipeline.safeParse(input, { engine: 'compiled' });
      const other = pipeline.safeParse(input, { engine: 'interpreted', spans: true });
      expect([other.data, other.error?.message]).toEqual([data, error?.message]);
      const { errors } = pipeline.parseWithRecovery(input);
      expect(errors.length > 0).toBe(!!error);
      for (const each of error ? [error, ...errors] : []) expectDeliberate(each, input);
      if (error) refused++;
    });
    fc.assert(property, cases(40));
    expect(refused).toBeGreaterThan(0);
  });

  it.each(pieces)('reads or refuses %j many times over', (piece) => {
    for (const count of [1200, 12_000]) {
      const input = `${piece.repeat(count)}1`;
      const { error } = pipeline.safeParse(input);
      if (error) expectDeliberate(error, input);
    }
  });
});
