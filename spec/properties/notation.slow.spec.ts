// Whole published grammars against real Peggy, and converted source against the compilers.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import peggy from 'peggy';
import { fromPeg } from 'sprig-peg/notation';
import { generate } from 'sprig-peg/tools';
import { expect, onTestFinished, test } from 'vitest';
import { toTypeScript } from '../../lib/notation/convert.js';
import { AWKWARD, evaluated } from '../notation/support.js';
import { cases, dice } from '../support/random.js';

const folderOf = (name) => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
const example = (name) => readFileSync(join(folderOf('pegjs'), 'examples', `${name}.pegjs`), 'utf8');

const SAMPLES = {
  arithmetics: '2 * (3 + 4) - 1',
  json: '{"a": [1.5e3, true, "\\u00e9😀"], "b": {}}',
  css: '@import url(a.css); a.b > #c:hover { color: #fff !IMPORTANT; margin: -1.5EM 2px }',
  javascript: 'function f(a) { for (var i in a) if (/x/g.test(i)) return { é: 0x1f }\n a++ } // end',
};

/** A Peggy plugin that empties every action and initializer. */
const withoutCode = {
  use({ passes }) {
    passes.transform.unshift((ast) => {
      const nodes = new Set([ast]);
      for (const node of nodes) for (const child of Object.values(node)) if (child instanceof Object) nodes.add(child);
      for (const node of nodes) if (typeof node.code === 'string') node.code = '';
    });
  },
};

test.each(Object.entries(SAMPLES))("PEG.js's %s grammar gives Peggy's verdicts", (name, sample) => {
  const theirs = peggy.generate(example(name), { plugins: [withoutCode], cache: true });
  const ours = fromPeg(example(name));
  const converted = evaluated(toTypeScript(example(name), 'peg'));
  const { seed, numRuns } = cases(60);
  const { below, pick, times } = dice(seed);
  const mutated = (text) => {
    const at = below(text.length);
    return text.slice(0, at) + pick(['', '', ...sample, 'ſ', '\ud83d']) + text.slice(at + below(2));
  };
  const valid = [sample, ...generate(ours, { seed, count: numRuns })];
  const verdicts = [...valid, ...valid.map(mutated), ...times(2 * numRuns, () => mutated(sample))].map((input) => {
    const { success, data } = ours.safeParse(input);
    const parse = expect(() => theirs.parse(input), JSON.stringify(input));
    (success ? parse.not : parse).toThrow();
    expect(converted.safeParse(input).data).toStrictEqual(data);
    return success;
  });
  expect(verdicts[0]).toBe(true);
  expect(verdicts.filter((verdict) => !verdict).length).toBeGreaterThan(numRuns / 2);
});

const TYPED_USE = `import { fromAbnf } from 'sprig-peg/notation';
import type { Tree } from 'sprig-peg';
import json from './json.js';

const uri = fromAbnf('', { keep: ['host', 'path-end'] });
export const kept: { host?: Tree; 'path-end'?: Tree } = uri.parse('');
export const host: Tree | undefined = uri.parse('').host;
// @ts-expect-error
uri.parse('').port;
// @ts-expect-error
fromAbnf('').parse('').host;
export const extended: Tree = uri.extend({ host: (r, base) => base.between(r.open, ']') }).rules.host.parse('');
export const value = json.parse('').value;
// @ts-expect-error
json.parse('').other;
`;

test.each(['typescript', 'typescript-5'])(
  'converted source and keep are typed under %s, in strict mode',
  (compiler) => {
    const folder = mkdtempSync(join(tmpdir(), 'sprig-convert-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const write = (name, text) => writeFileSync(join(folder, name), text);
    for (const name of Object.keys(SAMPLES)) write(`${name}.ts`, toTypeScript(example(name), 'peg'));
    for (const [index, [notation, text, options]] of AWKWARD.entries())
      write(`awkward${index}.ts`, toTypeScript(text, notation, options));
    const source = (name) => [fileURLToPath(new URL(`../../lib/${name}.ts`, import.meta.url))];
    const paths = { 'sprig-peg': source('index'), 'sprig-peg/notation': source('notation') };
    const compilerOptions = {
      target: 'es2023',
      module: 'nodenext',
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      types: [],
      paths,
    };
    write('use.ts', TYPED_USE);
    write('package.json', '{ "type": "module" }');
    write('tsconfig.json', JSON.stringify({ compilerOptions }));
    const { stdout, status } = spawnSync(process.execPath, [join(folderOf(compiler), 'bin/tsc'), '-p', folder], {
      encoding: 'utf8',
    });
    expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
  },
);
