import { seq, str } from 'sprig-peg';
import { complete, diagram, toModule, trace } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { cases } from '../support/random.js';
import { load, outcome } from '../tools/support.js';
import { forAllGrammars, isData } from './runnable-grammars.js';

test('a module gives what its grammar gives', () => {
  const names = new Set();
  forAllGrammars(100, (parser, inputs, source) => {
    if (!isData(source)) return;
    const parse = load(toModule(parser));
    for (const input of inputs) {
      const expected = outcome(() => parser.parse(input));
      expect(
        outcome(() => parse(input)),
        `${source}\non ${JSON.stringify(input)}`,
      ).toEqual(expected);
      names.add(expected.name);
    }
  });
  expect([...names]).toEqual(expect.arrayContaining([undefined, 'ParseError']));
});

test('trace agrees with parse, and every grammar has a diagram', () => {
  forAllGrammars(200, (parser, inputs, source) => {
    expect(diagram(parser), source).not.toMatch(/NaN|undefined/);
    for (const input of inputs) {
      const traced = outcome(() => trace(parser, input, { limit: 9 }).success);
      // A trace tries even hopeless options, and through `nested` one of those may recurse for ever.
      if (traced.name === 'LimitError' && source.includes('.nested(')) continue;
      expect(traced).toEqual(outcome(() => parser.test(input)));
    }
  });
});

test('a grammar completes alike after a long text, most of which is matched only once, and after a short one', () => {
  let offers = 0;
  forAllGrammars(150, (parser, inputs, source) => {
    const records = seq(str('~'), parser.ignore()).repeat();
    const [whole] = inputs.filter((input) => outcome(() => records.parse(`~${input}~${input}`)).value);
    if (whole === undefined || /any|take|remainder|until|\^|noneOf|\/.*\.|capture|Input|block/.test(source)) return;
    const after = (count, typed) => {
      const head = `${`~${whole}`.repeat(count)}~`;
      return complete(records, head + typed).map((one) => ({ ...one, start: one.start - head.length }));
    };
    for (const typed of ['', inputs[0].slice(0, 1)]) {
      const expected = after(2, typed);
      expect(after(600, typed), `${source}\non ${JSON.stringify([whole, typed])}`).toEqual(expected);
      offers += expected.length;
    }
  });
  expect(offers).toBeGreaterThan(cases(150).numRuns / 10);
});
