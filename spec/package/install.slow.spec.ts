import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { install, pack } from '../../scripts/pack.mjs';
import { root, run } from './support.js';

const folder = mkdtempSync(join(tmpdir(), 'sprig-install-'));
let checkout;
let tarball;

const PROGRAM = `
import { integer, text, transform } from 'sprig-peg';
import { check } from 'sprig-peg/tools';
import { matchers } from 'sprig-peg/testing';
import * as z from 'zod/mini';

const toNumber = transform<number>().rule({ n: text() }, ({ n }) => Number(n));
const numbers = integer().as('n').sepBy(',').pipe(toNumber).pipe(z.array(z.number()));
export default numbers;
export const values: number[] = numbers.parse('1,2');
// @ts-expect-error the result is typed
export const wrong: string = values;
console.log(JSON.stringify([values, check(numbers), Object.keys(matchers)]));
`;

beforeAll(() => {
  ({ copy: checkout, tarball } = pack(folder));
  const git = (...args) =>
    run('git', ['-c', 'user.name=spec', '-c', 'user.email=spec@example.invalid', ...args], checkout);
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--message', 'Copy');
}, 300_000);

afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ['a tarball', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(checkout)}`],
])('installs from %s, and runs with its declarations and its command', { timeout: 300_000 }, (name, source) => {
  const project = join(folder, name.replaceAll(' ', '-'));
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(project, 'main.ts'), PROGRAM);
  writeFileSync(join(project, 'input.txt'), '3,4');
  install(project, source(), 'zod@4');
  for (const compiler of ['typescript', 'typescript-5']) {
    const tsc = join(root, 'node_modules', compiler, 'bin/tsc');
    run(
      process.execPath,
      [tsc, 'main.ts', '--strict', '--declaration', '--module', 'nodenext', '--outDir', 'out'],
      project,
    );
  }
  expect(JSON.parse(run(process.execPath, ['out/main.js'], project))).toEqual([[1, 2], [], ['toParse']]);
  expect(run('npx', ['--no-install', 'sprig', 'parse', 'main.ts', 'input.txt'], project).replace(/\s/g, '')).toContain(
    '[3,4]',
  );
});

test('publint and arethetypeswrong find nothing', () => {
  expect(run('npx', ['--no-install', 'publint', 'run', tarball, '--strict'])).toContain('All good');
  expect(run('npx', ['--no-install', 'attw', tarball, '--no-definitely-typed'])).toContain('sprig-peg/tools');
});
