import { expect, test } from 'vitest';
import { declarationsFor } from '../../lib/tools/module/declarations.js';
import { cases } from '../support/random.js';
import { outcome } from '../tools/support.js';
import { userProject } from '../types/support/project.js';
import { forAllGrammars, isData } from './runnable-grammars.js';

const project = userProject();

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
