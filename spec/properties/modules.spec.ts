import { spanOf } from 'sprig-peg';
import { toModule } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { briefOutcome, load } from '../tools/support.js';
import { forAllGrammars, isData } from './runnable-grammars.js';

test("a brief module gives its grammar's trees, and errors with the same place, expected list and reasons", () => {
  const names = new Set();
  forAllGrammars(100, (parser, inputs, source) => {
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

/** The span of each record and list, and of each of their parts. */
function spansIn(tree) {
  if (typeof tree !== 'object' || tree === null) return [];
  const keys = Array.isArray(tree) ? [...tree.keys()] : Object.keys(tree);
  return [spanOf(tree), ...keys.flatMap((key) => [spanOf(tree, key), ...spansIn(tree[key])])];
}

test("both kinds of module give their trees the library's places", () => {
  let spans = 0;
  forAllGrammars(100, (parser, inputs, source) => {
    const valid = inputs.filter((input) => 'value' in briefOutcome(() => parser.parse(input)));
    if (!isData(source) || valid.length === 0) return;
    const parse = load(toModule(parser, { errors: source.length % 2 ? 'brief' : 'full' }));
    for (const input of valid) {
      const expected = spansIn(parser.parse(input, { spans: true }));
      expect(spansIn(parse(input, { spans: true })), JSON.stringify(input)).toEqual(expected);
      spans += expected.length;
    }
  });
  expect(spans).toBeGreaterThan(200);
});
