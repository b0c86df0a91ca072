import { toModule } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { briefOutcome, load } from '../tools/support.js';
import { forAllGrammars, isData } from './runnable-grammars.js';

test("a brief module gives its grammar's trees, and errors with the same place, expected list and reasons", () => {
  const names = new Set();
  forAllGrammars(150, (parser, inputs, source) => {
    if (!isData(source)) return;
    const parse = load(toModule(parser, { errors: 'brief' }));
    for (const input of inputs) {
      const expected = briefOutcome(() => parser.parse(input));
      expect(
        briefOutcome(() => parse(input)),
        JSON.stringify(input),
      ).toEqual(expected);
      names.add(expected.name);
    }
  });
  expect([...names]).toEqual(expect.arrayContaining([undefined, 'ParseError']));
});
