import { stripVTControlCharacters } from 'node:util';
import { describe, expect, it } from 'vitest';
import { jsonLines, project } from './support/command.js';
import { SETTINGS, source } from './support/grammars.js';

const settings = (files = {}) => project({ 'g.ts': SETTINGS, ...files });

describe('sprig parse', () => {
  it('reads standard input and prints JSON', async () => {
    expect(await settings().run('parse g.ts', 'a=1;')).toEqual({
      status: 0,
      stdout: '[{ "name": "a", "size": 1 }]\n',
      stderr: '',
    });
  });

  it('goes on after a bad file, and exits with 1', async () => {
    const { status, stdout, stderr } = await settings({ a: 'a=1;', b: 'b=x;' }).run('parse g.ts a b -', 'c=3;');
    expect(jsonLines(stdout)).toEqual([[{ name: 'a', size: 1 }], [{ name: 'c', size: 3 }]]);
    expect(stderr).toMatch(/^b:1:3: expected .*\n {2}1 \| b=x;\n {4}\| {3}\^\n$/);
    expect(status).toBe(1);
  });

  it('goes on after an unreadable file, and exits with 2', async () => {
    const { status, stdout, stderr } = await settings({ a: 'a=1;' }).run('parse g.ts gone node_modules a');
    expect(stderr).toBe(
      'sprig: cannot read gone: no such file or directory\nsprig: cannot read node_modules: it is a directory\n',
    );
    expect([status, jsonLines(stdout).length]).toEqual([2, 1]);
  });

  it('prints every error with its fix, and the repaired value, with --repair', async () => {
    const { status, stdout, stderr } = await settings().run('parse g.ts --repair', 'a1;b=2;c=3;d=4;e=5;f=6');
    expect(JSON.parse(stdout).map(({ name, size }) => name + size)).toEqual(['a1', 'b2', 'c3', 'd4', 'e5', 'f6']);
    expect(stderr.match(/^stdin:\d+:\d+|^Fix.*/gm)).toEqual([
      'stdin:1:2',
      'Fix: insert "=".',
      'stdin:1:23',
      'Fix: insert ";".',
    ]);
    expect(status).toBe(1);
    expect(await settings().run('parse g.ts --repair', 'a=1;')).toMatchObject({ status: 0, stderr: '' });
    expect((await settings().run('parse g.ts --repair --recover', 'a=1;')).status).toBe(2);
  });

  it('places what the schema refuses', async () => {
    const { status, stderr } = await settings().run('parse g.ts', 'a=1;b=200;');
    expect([status, stderr.slice(0, 11)]).toEqual([1, 'stdin:1:5: ']);
  });

  it.each([
    ['--tree', 'a=1;', [{ name: 'a', digits: '1' }]],
    ['--export tree', 'a=1;', [{ name: 'a', digits: '1' }]],
    ['--rule setting', 'a=100;', { name: 'a', size: 100 }],
    ['--rule setting --tree', 'a=1;', { name: 'a', digits: '1' }],
    ['--encoding latin1', Buffer.from('é=1;', 'latin1'), [{ name: 'é', size: 1 }]],
    ['', Buffer.from('\ufeffé=1;', 'utf16le'), [{ name: 'é', size: 1 }]],
  ])('obeys "%s"', async (flags, input, value) => {
    expect(JSON.parse((await settings().run(`parse g.ts ${flags}`, input)).stdout)).toEqual(value);
  });

  it('keeps every stage when --rule names the root', async () => {
    expect((await settings().run('parse g.ts --rule settings', 'a=100;')).status).toBe(1);
  });

  it('suggests --encoding for bytes that are not UTF-8', async () => {
    const { status, stderr } = await settings().run('parse g.ts', Buffer.from('é=1;', 'latin1'));
    expect([status, stderr]).toEqual([1, expect.stringContaining('--encoding windows-1252')]);
  });

  it('reports every error with --recover, beside the partial result', async () => {
    const { status, stdout, stderr } = await settings().run('parse g.ts --tree --recover', 'a=;b=2;c;');
    expect(JSON.parse(stdout)).toEqual([{ error: 'a=;' }, { name: 'b', digits: '2' }, { error: 'c;' }]);
    expect([status, stderr.match(/^stdin:\d+:\d+/gm)]).toEqual([1, ['stdin:1:3', 'stdin:1:9']]);
  });

  it('names --max-search-memory when a search holds too much, and obeys it', async () => {
    const pairs = project({ 'g.abnf': 'text = *("a" / "aa") "!"\n' });
    const input = `${'a'.repeat(20_000)}!`;
    expect(await pairs.run('parse g.abnf --max-search-memory 1', input)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('raise --max-search-memory'),
    });
    expect((await pairs.run('parse g.abnf --max-search-memory 20', input)).stdout).toBe(`"${input}"\n`);
  });

  it('names --max-depth when input nests too deeply, and obeys it', async () => {
    const nest = project({ 'g.ts': source("export default grammar({ a: (r) => alt(seq('(', r.a, ')'), 'x') });") });
    const input = `${'('.repeat(6000)}x${')'.repeat(6000)}`;
    expect(await nest.run('parse g.ts', input)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('raise --max-depth'),
    });
    expect((await nest.run('parse g.ts --max-depth 7000', input)).stdout).toBe(`"${input}"\n`);
  });

  it('prints a value that is 200,000 deep', async () => {
    const deep = 'remainder.pipe(() => Array.from({ length: 200_000 }).reduce((inner) => [inner], 1n))';
    const { stdout } = await project({ 'g.ts': source(`export default ${deep};`) }).run('parse g.ts');
    expect(stdout.replace(/\s/g, '')).toBe(`${'['.repeat(200_000)}1${']'.repeat(200_000)}`);
    expect(stdout.length).toBeLessThan(410_000);
  });
});

describe('sprig scan', () => {
  it('prints each match with its span and source', async () => {
    const { status, stdout } = await settings({ a: 'so\n x=1; and y=2;', b: 'none' }).run('scan g.ts -r setting a b');
    const span = { start: { offset: 4, line: 2, column: 2 }, end: { offset: 8, line: 2, column: 6 } };
    expect(jsonLines(stdout)).toMatchObject([
      { data: { name: 'x', size: 1 }, span, source: 'a' },
      { data: { name: 'y', size: 2 } },
    ]);
    expect(status).toBe(0);
  });
});

describe('colour', () => {
  it('is used on a terminal, and changes nothing else', async () => {
    const folder = settings({ a: 'a=1;', b: '=' });
    const coloured = await folder.run('parse g.ts a b', '', { terminal: true });
    const plain = await folder.run('parse g.ts a b');
    for (const name of ['stdout', 'stderr'] as const) {
      expect(coloured[name]).toContain('\x1b[');
      expect(stripVTControlCharacters(coloured[name])).toBe(plain[name]);
    }
    expect(await folder.run('parse g.ts a b', '', { terminal: true, env: { NO_COLOR: '1' } })).toEqual(plain);
  });

  it("never comes from a file's name or content", async () => {
    const { stderr } = await settings({ a: '\x1b[31m' }).run('parse g.ts a \x1b[31m');
    expect(stderr).toContain('cannot read \\u001b[31m');
    expect(stderr).not.toContain('\x1b');
  });
});

it('says when only the last line break is in the way, and when an argument looks like text', async () => {
  const folder = project({ 'g.ts': source("export default str('ab');") });
  const hint = 'without its last line break';
  expect(await folder.run('parse g.ts', 'ab\r\n')).toMatchObject({ status: 1, stderr: expect.stringContaining(hint) });
  expect((await folder.run('parse g.ts', 'a\n')).stderr).not.toContain(hint);
  expect((await folder.run('parse g.ts a=1')).stderr).toContain('goes on standard input');
});
