import fc from 'fast-check';
import { seq, str } from 'sprig-peg';
import { complete, diagram, toModule, trace } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { declarationsFor } from '../../lib/tools/module/declarations.js';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor } from '../support/random-grammar.js';
import { load, outcome } from '../tools/support.js';
import { userProject } from '../types/support/project.js';

const project = userProject();

/** Calls `law` with `count` random grammars that can run, and inputs for each. */
function forAllGrammars(count, law) {
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const source = grammarSource(chance);
    const parser = evaluate(source);
    if (outcome(() => parser.test('')).name === 'GrammarError') return;
    try {
      law(parser, inputsFor(chance, parser, 8), source);
    } catch (cause) {
      throw new Error(source, { cause });
    }
  });
  fc.assert(property, { ...cases(count), includeErrorInReport: true });
}

const isData = (source) => !/\.where\(|dynamic\(/.test(source);

test('a module gives what its grammar gives, from functions written ahead', () => {
  const names = new Set();
  forAllGrammars(100, (parser, inputs, source) => {
    if (!isData(source)) return;
    const matcherMissed = 'if (!make && constants.length > 0) throw new Error(source);\n  if (!make)';
    const parse = load(toModule(parser).replace('if (!make)', matcherMissed));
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

test('every tree has the declared type', () => {
  const files = {};
  const sources = {};
  let trees = 0;
  forAllGrammars(500, (parser, inputs, source) => {
    if (!isData(source)) return;
    const values = inputs.flatMap((input) => outcome(() => parser.parse(input)).value ?? []);
    const name = `g${Object.keys(files).length}`;
    trees += values.length;
    sources[name] = `${source}\n${values}\n`;
    files[`${name}.ts`] = `${declarationsFor(parser)}\nexport const trees: Tree[] = [${values}];`;
  });
  const errors = project.compile('typescript', files);
  expect(errors.replace(/^(g\d+)\.ts/gm, (_, name) => sources[name])).toBe('');
  expect(trees).toBeGreaterThan(cases(500).numRuns / 2);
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
