// Each host that docs/hosts.md names, with the packed tarball installed as a user would install it.
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript-5';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { install, pack } from '../../scripts/pack.mjs';
import { root, run } from './support.js';

vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sprig-hosts-')));
let tarball;
/** A CommonJS project with only Sprig and zod 4 installed. */
let plain;

function write(project, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(project, name)), { recursive: true });
    writeFileSync(join(project, name), text);
  }
  return project;
}

function projectWith(name, ...packages) {
  const project = write(join(folder, name), { 'package.json': '{}' });
  install(project, ...packages);
  return project;
}

const node = (project, ...args) => run(process.execPath, args, project);
const tsc = (compiler, project, ...args) => node(project, join(root, 'node_modules', compiler, 'bin/tsc'), ...args);
const sprig = (project, ...args) => run('npx', ['--no-install', 'sprig', ...args], project);

beforeAll(() => {
  tarball = pack(folder).tarball;
  plain = projectWith('plain', tarball, 'zod@4');
});

afterAll(() => rmSync(folder, { recursive: true }));

const numbers = (zod) => `
import { integer, text, transform, ValidationError } from 'sprig-peg';
import { fromPeg } from 'sprig-peg/notation';
import { matchers } from 'sprig-peg/testing';
import { check } from 'sprig-peg/tools';
import { z } from '${zod}';

export const tree = integer().as('n').sepBy(',');
export const toNumber = transform<number>().rule({ n: text() }, ({ n }) => Number(n));
export const numbers = tree.pipe(toNumber).pipe(z.array(z.number().max(9)));
export const values: number[] = numbers.parse('1,2');
// @ts-expect-error the result is typed
export const wrong: string = values;
const { error } = numbers.safeParse('1,22');
const issue = error instanceof ValidationError ? error.issues[0] : undefined;
const maximum = issue?.code === 'too_big' ? Number(issue.maximum) : undefined;
const others = [check(numbers), Object.keys(matchers), fromPeg('a = "a"+').test('aa')];
console.log(JSON.stringify([values, issue?.span?.start.column, maximum, ...others]));
`;
const PRINTED = [[1, 2], 3, 9, [], ['toParse'], true];

describe('Jest with no configuration', () => {
  const TEST = `
    const { integer, match, ParseError, text, transform, ValidationError } = require('sprig-peg');
    const { fromPeg } = require('sprig-peg/notation');
    const { matchers } = require('sprig-peg/testing');
    const { check, diagram } = require('sprig-peg/tools');
    const { z } = require('zod');
    expect.extend(matchers);
    const toNumber = transform().rule({ n: text() }, ({ n }) => Number(n));
    const numbers = integer().as('n').sepBy(match(/, */)).pipe(toNumber).pipe(z.array(z.number().max(9)));
    test.each(['compiled', 'interpreted'])('%s', (engine) => {
      expect(numbers.parse('1, 2', { engine })).toStrictEqual([1, 2]);
      expect(numbers.parse(Buffer.from('3'), { engine })).toStrictEqual([3]);
      expect(numbers.parse('1,'.repeat(5000) + '1', { engine })).toHaveLength(5001);
      expect([...numbers.records('1;2', { engine, separator: ';' })]).toStrictEqual([[1], [2]]);
      expect(() => numbers.parse('1,', { engine })).toThrow(ParseError);
      expect(() => numbers.parse('10', { engine })).toThrow(ValidationError);
    });
    test('the other entries', () => {
      expect(numbers).toParse('1', [1]);
      expect(fromPeg('a = "a"+')).not.toParse('b');
      expect(check(numbers)).toEqual([]);
      expect(diagram(numbers)).toContain('<svg');
    });`;

  test.each([29, 30])('version %i requires every entry, with jsdom too', (version) => {
    const packages = ['zod@4', `jest@${version}`, `jest-environment-jsdom@${version}`];
    // Vitest would take the whole pragma, anywhere in this file, as meant for itself.
    const files = { 'a.test.js': TEST, 'dom.test.js': `/** @jest-${'environment'} jsdom */${TEST}` };
    const project = write(projectWith(`jest-${version}`, tarball, ...packages), files);
    const report = JSON.parse(run('npx', ['--no-install', 'jest', '--json'], project));
    expect(report).toMatchObject({ success: true, numPassedTests: 6 });
  });
});

describe('TypeScript in a CommonJS project', () => {
  test.each([
    ['typescript-5', 'commonjs'],
    ['typescript-5', 'node16'],
    ['typescript-5', 'nodenext'],
    ['typescript', 'commonjs'],
    ['typescript', 'node16'],
  ])('%s compiles under module: %s, with declarations, and the result runs', (compiler, module) => {
    write(plain, { 'main.ts': numbers('zod') });
    const outDir = `out-${compiler}-${module}`;
    const options = ['--strict', '--declaration', '--esModuleInterop', '--target', 'es2022', '--module', module];
    tsc(compiler, plain, 'main.ts', ...options, '--outDir', outDir);
    expect(readFileSync(join(plain, outDir, 'main.js'), 'utf8')).toContain('require("sprig-peg")');
    expect(readFileSync(join(plain, outDir, 'main.d.ts'), 'utf8')).not.toMatch(/node_modules|dist\//);
    expect(JSON.parse(node(plain, `${outDir}/main.js`))).toEqual(PRINTED);
  });
});

describe('require beside import', () => {
  const FILES = {
    'required.cts': `
      import { integer, ParseError, text, transform } from 'sprig-peg';
      export const item = integer().as('n');
      export const toNumber = transform<number>().rule({ n: text() }, ({ n }) => Number(n));
      export const size = integer().pipe(Number);
      export const Refusal = ParseError;`,
    'imported.mts': `
      import { ParseError, seq, SprigError, ValidationError } from 'sprig-peg';
      import { check, generate } from 'sprig-peg/tools';
      import { item, Refusal, size, toNumber } from './required.cjs';
      const list = seq('[', item.sepBy(','), ']').pipe(toNumber);
      const values: number[] = list.parse('[1,2]');
      const sized: { size: number } = seq(size.as('size'), 'px').parse('3px');
      const [theirs, ours] = [item.safeParse('x').error, list.safeParse('x').error];
      console.log(JSON.stringify({
        copies: Refusal === ParseError ? 1 : 2,
        values: [values, sized, check(list), item.test(generate(item)[0])],
        kinds: [theirs instanceof ParseError, theirs instanceof SprigError, ours instanceof Refusal],
        wrongKind: theirs instanceof ValidationError,
      }));`,
  };

  test.each([
    ['Node loads one copy', [], 1],
    ['a host that cannot require an ES module loads two, which work together', ['--no-experimental-require-module'], 2],
  ])('%s', (_, flags, copies) => {
    write(plain, FILES);
    tsc('typescript-5', plain, 'imported.mts', '--strict', '--module', 'node16', '--outDir', 'both');
    expect(JSON.parse(node(plain, ...flags, 'both/imported.mjs'))).toEqual({
      copies,
      values: [[1, 2], { size: 3 }, [], true],
      kinds: [true, true, true],
      wrongKind: false,
    });
  });
});

describe('the install', () => {
  const GRAMMAR = {
    'g.ts': "import { integer } from 'sprig-peg';\nexport default integer().as('n' as string);",
    input: '7',
  };

  test('takes at most 10 MB of disk besides zod, and has no install script', () => {
    const modules = join(plain, 'node_modules');
    const files = readdirSync(modules, { recursive: true }).filter((path) => !/^zod\b/.test(path));
    const bytes = files.reduce((sum, path) => sum + lstatSync(join(modules, path)).blocks * 512, 0);
    expect(bytes).toBeGreaterThan(1e6);
    expect(bytes).toBeLessThanOrEqual(10e6);
    const { packages } = JSON.parse(readFileSync(join(plain, 'package-lock.json'), 'utf8'));
    expect(Object.keys(packages)).toContain('node_modules/jiti');
    expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript)).toEqual([]);
  });

  test('works with pnpm, told to refuse any install script', () => {
    const pnpm = join(projectWith('pnpm', 'pnpm@10'), 'node_modules/.bin/pnpm');
    const project = write(join(folder, 'with-pnpm'), { 'package.json': '{}', ...GRAMMAR });
    run(
      pnpm,
      ['add', '--config.strict-dep-builds=true', '--store-dir', join(folder, 'store'), tarball, 'zod@4'],
      project,
    );
    expect(JSON.parse(run(pnpm, ['exec', 'sprig', 'parse', 'g.ts', 'input'], project))).toEqual({ n: '7' });
  });

  test("gives a command that finds tsconfig paths from the grammar's file", () => {
    const paths = (target) => JSON.stringify({ compilerOptions: { paths: { '@/*': [`./${target}/*`] } } });
    write(plain, {
      'elsewhere/tsconfig.json': paths('parts'),
      'elsewhere/parts/key.ts': "export const key = 'from the working folder';",
      'elsewhere/input': '7',
      'app/base.json': paths('parts'),
      'app/tsconfig.json': '{ "extends": "./base.json" } // with a comment',
      'app/parts/key.ts': "export const key: string = 'from the grammar';",
      'app/src/g.ts': "import { any } from 'sprig-peg';\nimport { key } from '@/key';\nexport default any.as(key);",
    });
    const printed = sprig(join(plain, 'elsewhere'), 'parse', '../app/src/g.ts', 'input');
    expect(JSON.parse(printed)).toEqual({ 'from the grammar': '7' });
  });
});

// zod 3.25.0 was published without its code, and the declarations of 3.25.1 have errors of their own.
test.each([
  ['3.25.1', ['--skipLibCheck']],
  ['3.25', []],
])('zod %s serves through zod/v4, in values and types', (version, flags) => {
  const project = write(projectWith(`zod-${version}`, tarball, `zod@${version}`), { 'main.mts': numbers('zod/v4') });
  for (const compiler of ['typescript', 'typescript-5']) {
    tsc(compiler, project, 'main.mts', '--strict', '--module', 'nodenext', '--outDir', 'out', ...flags);
  }
  expect(JSON.parse(node(project, 'out/main.mjs'))).toEqual(PRINTED);
});

describe('the way to the source', () => {
  test('a stack trace names a function, at a line of readable code', () => {
    const program = "import('sprig-peg').then(({ str }) => str(1)).catch(({ stack }) => console.log(stack))";
    const [, name, file, line] = /at (\w+) \(file:\/\/(\S+\.js):(\d+):\d+\)/.exec(node(plain, '-e', program));
    const lines = readFileSync(file, 'utf8').split('\n').slice(0, line);
    expect(name).toBe('refuse');
    expect(lines.at(-1)).toMatch(/^ {2}throw new GrammarError/);
    expect(lines.findLast((text) => text.startsWith('// '))).toBe('// lib/text/arguments.ts');
  });

  test.each(['mts', 'cts'])('"go to definition" in a .%s file opens the source', (extension) => {
    const text = "import { seq } from 'sprig-peg';\nseq('a');";
    const file = join(write(plain, { [`go.${extension}`]: text }), `go.${extension}`);
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({ module: ts.ModuleKind.Node16, types: [] }),
      getScriptFileNames: () => [file],
      getScriptVersion: () => '1',
      getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFileSync(name, 'utf8')),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    });
    const [{ fileName, textSpan }] = service.getDefinitionAtPosition(file, text.lastIndexOf('seq'));
    // An editor's server follows the declaration's map in this way.
    const source = service.getSourceMapper().tryGetSourcePosition({ fileName, pos: textSpan.start });
    expect(source.fileName).toContain('node_modules/sprig-peg/dist/source/');
    expect(readFileSync(source.fileName, 'utf8').slice(source.pos)).toMatch(/^seq\b/);
  });
});

test('a bundler leaves out what a program does not use', async () => {
  async function bundle(contents) {
    const { outputFiles } = await build({ stdin: { contents, resolveDir: plain }, bundle: true, write: false });
    return outputFiles[0].text;
  }
  const whole = await bundle("import * as sprig from 'sprig-peg'; console.log(sprig);");
  const part = await bundle("import { str } from 'sprig-peg'; console.log(str('a').parse('a'));");
  for (const unused of ['function lexer(', 'function precedence(']) {
    expect(whole).toContain(unused);
    expect(part).not.toContain(unused);
  }
  expect(whole).not.toMatch(/function (?:check|fromPeg)\(/);
});
