import { spawn } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Folder, project, ROOT, Running } from './support/command.js';
import { SETTINGS, source } from './support/grammars.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

describe('the command line', () => {
  it('prints the version', async () => {
    expect(await new Folder().run('--version')).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
  });

  it.each('parse scan stream check trace generate diagram compile convert play lsp'.split(' '))(
    'has help for %s',
    async (name) => {
      const folder = new Folder();
      for (const args of ['--help', `${name} --help`]) {
        expect(await folder.run(args)).toMatchObject({
          status: 0,
          stdout: expect.stringContaining(`  sprig ${name} `),
        });
      }
    },
  );

  it.each([
    ['', 'Usage: sprig'],
    ['pars g.ts', 'Did you mean parse?'],
    ['parse', "missing required argument 'grammar'"],
    ['parse g.ts --tre', 'Did you mean --tree?'],
    ['check g.ts extra', 'too many arguments'],
    ['parse g.ts --max-depth 0', 'must be a whole number'],
    ['parse g.ts --encoding klingon', 'TextDecoder'],
    ['parse g.ts --rule seting', 'no rule "seting"; did you mean "setting"?'],
    ['parse g.ts --export other', 'g.ts has no export "other"; --export can be'],
    ['parse g.ts --watch', '--watch needs files'],
    ['stream g.ts --resync tree', '--resync needs --recover'],
    ['parse gone.ts', 'cannot load gone.ts: no such file or directory'],
    ['play gone.ts', 'cannot load gone.ts: no such file or directory'],
    ['parse package.json g.ts', 'the grammar comes first'],
  ])('refuses "%s"', async (args, words) => {
    const outcome = await project({ 'g.ts': SETTINGS }).run(args);
    expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
  });
});

describe.each(['module', 'commonjs'])('in a project of type %s', (type) => {
  it.each(['ts', 'mts', 'cts'])('loads a .%s grammar and its imports', async (extension) => {
    const files = {
      [`g.${extension}`]: source("import { Word } from './word.js';\nexport default str(Word.Hello).as('word');"),
      'word.ts': "export enum Word { Hello = 'hello' }",
    };
    expect(await project(files, type).run(`parse g.${extension}`, 'hello')).toEqual({
      status: 0,
      stdout: '{ "word": "hello" }\n',
      stderr: '',
    });
  });

  it('loads JavaScript of either kind', async () => {
    const files = {
      'a.mjs': source("export default str('a');"),
      'b.cjs': "module.exports = require('sprig-peg').str('a');",
      'c.cjs': "module.exports = { ['na' + 'med']: require('sprig-peg').str('a') };",
    };
    const folder = project(files, type);
    for (const args of ['a.mjs', 'b.cjs', 'c.cjs -e named']) {
      expect(await folder.run(`parse ${args}`, 'a')).toEqual({ status: 0, stdout: '"a"\n', stderr: '' });
    }
  });

  it('loads what TypeScript and Node allow, with imports that stay live', async () => {
    const files = {
      'g.ts': source(`
        import path from 'node:path';
        import settings from './settings.json' with { type: 'json' };
        import legacy from './legacy.cjs';
        import { count, raise, Names, type Size } from './parts';
        const before: Size = count;
        raise();
        const later = async () => (await import('./later.mjs')).default;
        export default any.pipe(async () => [path.sep === '', settings.a, legacy(), before, count, Names.b, await later()]);`),
      'settings.json': '{ "a": 1 }',
      'legacy.cjs': 'module.exports = () => 2;',
      'later.mjs': 'export default 6;',
      'parts/index.ts': `
        export type Size = number;
        export let count = 3;
        export const raise = () => count++;
        export namespace Names { export const b = 5; }`,
    };
    const outcome = await project(files, type).run('parse g.ts', 'a');
    expect(outcome).toEqual({ status: 0, stdout: '[false, 1, 2, 3, 4, 5, 6]\n', stderr: '' });
  });

  it('gives the default import of a CommonJS file in TypeScript', async () => {
    const files = {
      'g.ts': source("import a from './a.cjs'; import b from './b.cjs'; export default any.pipe(() => [a, b]);"),
      'a.cts': 'export = 1;',
      'b.cts': 'module.exports = 2 as number;',
    };
    expect((await project(files, type).run('parse g.ts', 'a')).stdout).toBe('[1, 2]\n');
  });

  it.each(['js', 'mjs', 'cjs', 'ts'])('runs a .%s grammar that throws only once', async (extension) => {
    const folder = project({ [`g.${extension}`]: "console.log('ran');\nthrow new Error('no');" }, type);
    expect(await folder.run(`parse g.${extension}`)).toMatchObject({ status: 2, stdout: 'ran\n' });
  });

  it.each(['a#b', 'a?b', 'a%20b'])('loads a project under the path %s', async (name) => {
    const grammar = source("import { word } from './word.mjs'; export default str(word);");
    const files = { [`${name}/word.mjs`]: "export const word = 'a';", 'a b/word.mjs': "export const word = 'b';" };
    const folder = project({ ...files, [`${name}/g.ts`]: grammar, [`${name}/g.mjs`]: grammar }, type);
    for (const file of ['g.ts', 'g.mjs']) {
      expect(await folder.run(`parse ${name}/${file}`, 'a')).toEqual({ status: 0, stdout: '"a"\n', stderr: '' });
    }
  });

  it.each([
    ['const = 1;', /^sprig: cannot load g\.ts\ng\.ts:3:\d+: Unexpected token/],
    ["throw new Error('no');", /^sprig: cannot load g\.ts\nError: no\n {2}at g\.ts:3:7\n$/],
    ["import './gone.js';", /^sprig: cannot load g\.ts\nError: Cannot find module '\.\/gone\.js'\n {2}at g\.ts:3:1\n$/],
    [
      "import { sec } from 'sprig-peg'; sec();",
      /^sprig: cannot load g\.ts\nTypeError: sec is not a function\n {2}at g\.ts:3:34\n$/,
    ],
    ['export default str(1);', /^sprig: cannot load g\.ts\nGrammarError: .*\n {2}at g\.ts:3:16\n$/],
    ["export default str('a').maybe().repeat();", /^sprig: GrammarError: [^\n]*\n$/],
    ['export default transform();', /^sprig: the default export of g\.ts is not an atom or a pipeline/],
    ['export const word = any;', /^sprig: g\.ts has no default export; --export can be "word"\n$/],
  ])('explains the broken grammar %s', async (body, message) => {
    const outcome = await project({ 'g.ts': source(body) }, type).run('parse g.ts', 'a');
    expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  it('works with only its published files and dependencies, and on a grammar that has another copy', async () => {
    const folder = new Folder({ 'package.json': JSON.stringify({ type }), 'g.ts': SETTINGS });
    for (const name of ['package.json', 'dist']) {
      cpSync(join(ROOT, name), folder.at(`node_modules/sprig-peg/${name}`), { recursive: true });
    }
    for (const name of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })) {
      folder.link(`node_modules/${name}`, `node_modules/${name}`);
    }
    const args = [`node_modules/sprig-peg/${manifest.bin.sprig}`, 'parse', 'g.ts', '--rule', 'setting'];
    const own = new Running(spawn(process.execPath, args, { cwd: folder.path }));
    own.child.stdin.end('a=1;');
    const expected = { status: 0, stdout: '{ "name": "a", "size": 1 }\n', stderr: '' };
    expect(await own.ended).toEqual(expected);
    expect(await folder.run('parse g.ts --rule setting', 'a=1;')).toEqual(expected);
    expect((await folder.run('parse g.ts', 'a=')).status).toBe(1);
    expect((await folder.run('trace g.ts', 'a=1;')).stdout).toContain('✓ setting ');
  });
});

describe("a grammar's module", () => {
  it.each(['ts', 'js'])('may be a .%s file with ES syntax in a package with no type', async (extension) => {
    const grammar = source("await import('zod'); export default any;");
    const folder = project({ 'package.json': '{}', [`g.${extension}`]: grammar });
    expect(await folder.run(`parse g.${extension}`, 'a')).toEqual({ status: 0, stdout: '"a"\n', stderr: '' });
  });

  it('cannot keep the command alive', async () => {
    const folder = project({ 'g.ts': source('setInterval(() => {}, 1000); export default any;') });
    expect((await folder.run('parse g.ts', 'a')).status).toBe(0);
  });

  it('is reported if it never finishes loading', async () => {
    const folder = project({ 'g.ts': source('await new Promise(() => {}); export default any;') });
    expect(await folder.run('parse g.ts', 'a')).toMatchObject({ status: 2, stderr: expect.stringContaining('awaits') });
  });
});
