import { describe, expect, it } from 'vitest';
import { jsonLines, project } from './support/command.js';
import { LINES, NAMES, source } from './support/grammars.js';

const places = (stderr: string) => stderr.match(/^\S+:\d+:\d+: .*/gm);

describe('errors and warnings', () => {
  it('prints every report of a stage, each with its frame', async () => {
    const { status, stdout, stderr } = await project({ 'g.ts': NAMES }).run('parse g.ts', 'say x;\n'.repeat(12));
    expect([status, stdout]).toEqual([1, '']);
    expect(places(stderr)).toEqual(Array.from({ length: 12 }, (_, at) => `stdin:${at + 1}:5: x is not defined`));
    expect(stderr.match(/\^$/gm)).toHaveLength(12);
  });

  it("prints every one of a schema's issues", async () => {
    const grammar = source("export default any.as('c').repeat().pipe(z.array(z.object({ c: z.literal('a') })));");
    const { stderr } = await project({ 'g.ts': grammar }).run('parse g.ts', 'bbbbbbb');
    expect(stderr.match(/^stdin:1:\d/gm)).toEqual([1, 2, 3, 4, 5, 6, 7].map((column) => `stdin:1:${column}`));
    expect(stderr).not.toContain('more');
  });

  it('prints the data beside the reports with --recover', async () => {
    const { status, stdout, stderr } = await project({ 'g.ts': NAMES }).run('parse g.ts --recover', 'say x;say y;');
    expect([status, JSON.parse(stdout).length, places(stderr)?.length]).toEqual([1, 2, 2]);
  });

  it.each(['parse', 'scan', 'stream'])('%s prints warnings, which leave the status at 0', async (command) => {
    const { status, stdout, stderr } = await project({ 'g.ts': NAMES }).run(`${command} g.ts`, 'say old;');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^stdin:1:5: warning: old is deprecated\n/)]);
    expect(stdout).toContain('"old"');
  });

  it("keeps a warning's text from driving the terminal", async () => {
    const grammar = source('export default remainder.pipe((text, ctx) => { ctx.warn(text); return 1; });');
    const { stderr } = await project({ 'g.ts': grammar }).run('parse g.ts', '\x1b[31m');
    expect(stderr).toContain('warning: \\u001b[31m');
    expect(stderr).not.toContain('\x1b');
  });
});

describe('the export named context', () => {
  const counting = (context: string) =>
    project({
      'g.ts': source(`export const context = ${context};
        export default remainder.pipe((_, ctx) => ++ctx.context.count);`),
      a: 'a',
    });

  it.each([
    ['{ count: 0 }', [1, 2]],
    ['() => ({ count: 0 })', [1, 1]],
    ['async () => ({ count: 5 })', [6, 6]],
  ])('may be %s', async (context, counts) => {
    expect(jsonLines((await counting(context).run('parse g.ts a a')).stdout)).toEqual(counts);
  });

  it('is the fault of the grammar if it throws', async () => {
    const outcome = await counting("() => { throw new Error('no'); }").run('parse g.ts a');
    expect(outcome).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^sprig: Error: no\n {2}at g\.ts:3:/),
    });
  });

  it.each(['parse', 'scan', 'stream', 'trace', 'generate'])("reaches a grammar's conditions in %s", async (command) => {
    const grammar = source(`export const context = { word: 'b' };
      export default match(/[ab]/).where((text, { context }) => text === context.word, 'no');`);
    const outcome = await project({ 'g.ts': grammar }).run(`${command} g.ts`, 'b');
    expect(outcome).toEqual({ status: 0, stdout: expect.stringContaining('"b"'), stderr: '' });
  });

  it('gives way to a --header', async () => {
    const folder = project({ 'g.ts': `${LINES}\nexport const context = 'exported';` });
    expect((await folder.run('stream g.ts -e titled', '1\n')).stdout).toBe('["exported",1]\n');
    expect((await folder.run('stream g.ts -e titled --header title', '# t\n1\n')).stdout).toBe('["t",1]\n');
  });
});

describe('async stages', () => {
  const ASYNC = source(`export default match(/\\d+/).pipe(async (digits) => Number(digits))
    .pipe(z.number().refine(async (n) => n < 10, 'too big'));`);

  it.each(['parse g.ts', 'parse g.ts --recover'])('are awaited by %s', async (args) => {
    const folder = project({ 'g.ts': ASYNC });
    expect(await folder.run(args, '7')).toEqual({ status: 0, stdout: '7\n', stderr: '' });
    expect(await folder.run(args, '77')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^stdin:1:1: too big/),
    });
  });
});

describe('a grammar of one line, on a file of many', () => {
  it('is answered with sprig stream, which then reads the file', async () => {
    const folder = project({ 'g.ts': LINES });
    expect((await folder.run('parse g.ts', '1\n2\n3\n')).stderr).toContain('`sprig stream` reads each as a record.');
    expect((await folder.run('stream g.ts', '1\n2\n3\n')).stdout).toBe('1\n2\n3\n');
    expect((await folder.run('parse g.ts', '1\nx\n')).stderr).not.toContain('sprig stream');
  });

  it('is told to read the line break, if it does not', async () => {
    const folder = project({ 'g.ts': source('export const br = /\\r?\\n/; export default match(/\\d+/);') });
    expect((await folder.run('parse g.ts', '1\r\n2\r\n')).stderr).toContain('--skip reads the line break');
    expect((await folder.run('stream g.ts --skip br', '1\r\n2\r\n')).stdout).toBe('"1"\n"2"\n');
  });

  it('is not suspected of a grammar that reads many lines', async () => {
    const folder = project({ 'g.ts': source("export default seq(/\\d+/, '\\n').repeat();") });
    expect((await folder.run('parse g.ts', '1\n2\nx\n')).stderr).not.toContain('sprig stream');
  });
});
