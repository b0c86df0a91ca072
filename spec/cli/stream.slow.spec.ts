import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { eventually, jsonLines, project } from './support/command.js';
import { LINES } from './support/grammars.js';

const lines = (files = {}) => project({ 'g.ts': LINES, ...files });

describe('sprig stream', () => {
  it('stops at the first bad record of each file', async () => {
    const { status, stdout, stderr } = await lines({ a: '1\nx\n2\n', b: '3\n' }).run('stream g.ts a b');
    expect([status, stdout, stderr.slice(0, 7)]).toEqual([1, '1\n3\n', 'a:2:1: ']);
  });

  it('keeps going with --recover, and counts the bad records', async () => {
    const { status, stdout, stderr } = await lines().run('stream g.ts --recover', '1\nx\n2\ny\n');
    expect([status, stdout]).toEqual([1, '1\n2\n']);
    expect(stderr).toMatch(/^stdin:2:1: .*stdin:4:1: .*Bad records: 2 of 4\.\n$/s);
  });

  it('goes on after --resync', async () => {
    expect((await lines().run('stream g.ts --recover --resync stop', 'x\n1\n!2\n')).stdout).toBe('2\n');
  });

  it('reads a --header for each file, and passes over --skip', async () => {
    const folder = lines({ a: '# one\n\n1\n\n', b: '\n# two\n2\n' });
    const { status, stdout } = await folder.run('stream g.ts -e titled --header title --skip blank a b');
    expect(jsonLines(stdout)).toEqual([
      ['one', 1],
      ['two', 2],
    ]);
    expect(status).toBe(0);
  });

  it('limits the length of a record', async () => {
    const { status, stdout, stderr } = await lines().run('stream g.ts --max-record-length 4', '1\n123456\n');
    expect([status, stdout, stderr]).toEqual([1, '1\n', expect.stringContaining('raise --max-record-length')]);
  });

  it('goes on after a record that is too long, with --recover', async () => {
    const { stdout, stderr } = await lines().run('stream g.ts --max-record-length 4 --recover', '1\n123456\n2\n');
    expect([stdout, stderr]).toEqual(['1\n2\n', expect.stringContaining('Bad records: 1 of 3.')]);
  });

  it('reads each line by itself with --lines', async () => {
    const folder = project({ 'g.abnf': 'log = 1*DIGIT SP msg\nmsg = *OCTET\n' });
    const { status, stdout } = await folder.run('stream g.abnf --lines --keep msg', '1 a\r\n\n \t\n3 \n2 b');
    expect([status, jsonLines(stdout)]).toEqual([0, [{ msg: 'a' }, { msg: '' }, { msg: 'b' }]]);
    expect((await folder.run('stream g.abnf --lines --frame f')).status).toBe(2);
  });

  it('names --utf8 where octets meet other text', async () => {
    const folder = project({ 'g.abnf': 'line = *OCTET\n' });
    expect((await folder.run('stream g.abnf --lines', '5 €\n')).stderr).toContain('read it with --utf8');
    expect((await folder.run('stream g.abnf --lines --utf8', '5 €\n')).stdout).toBe('"5 €"\n');
  });

  it('takes --separator, --footer and --frame, and awaits stages', async () => {
    const folder = project({
      'g.ts': `import { remainder } from 'sprig-peg';
        export const [comma, end, cell] = [',', ';', /\\w+/];
        export default remainder.pipe(async (text) => text.length);`,
    });
    const call = 'stream g.ts --separator comma --footer end --frame cell';
    expect(await folder.run(call, 'a,bb;')).toMatchObject({ status: 0, stdout: '1\n2\n' });
    expect(await folder.run(call, 'a,bb')).toMatchObject({ status: 1, stderr: expect.stringContaining('";"') });
  });

  it('prints each record while the input is still open, and ends at a bad one', async () => {
    const running = lines().start('stream g.ts');
    running.child.stdin.write('1\n');
    await eventually(() => expect(running.stdout).toBe('1\n'));
    running.child.stdin.write('x\n');
    expect((await running.ended).status).toBe(1);
  });

  it('ends quietly when its reader leaves', async () => {
    const running = lines().start('stream g.ts');
    running.child.stdin.write('1\n'.repeat(1e6));
    await once(running.child.stdout, 'data');
    running.child.stdout.destroy();
    expect(await running.ended).toMatchObject({ status: 0, stderr: '' });
  });

  it('reads no further while its reader is busy, and loses nothing', async () => {
    const running = lines().start('stream g.ts -e line');
    const { stdin, stdout } = running.child;
    const digits = '7'.repeat(10_000);
    stdin.end(`${digits}\n`.repeat(1000));
    await once(stdout, 'data');
    stdout.pause();
    await setTimeout(1000);
    expect(stdin.writableFinished).toBe(false);
    stdout.resume();
    expect((await running.ended).stdout === `"${digits}\\n"\n`.repeat(1000)).toBe(true);
  });

  it('shows progress on a terminal only, and takes it away', async () => {
    const folder = lines();
    const piped = folder.start('stream g.ts');
    piped.child.stdin.write('1\n');
    await eventually(() => expect(piped.stdout).toBe('1\n'));
    const shown = folder.start('stream g.ts', { terminal: true });
    shown.child.stdin.write('1\n2\n');
    await eventually(() => expect(shown.stderr).toContain('2 records'));
    for (const { child } of [piped, shown]) child.stdin.end();
    expect((await shown.ended).stderr.endsWith('\r\x1b[K')).toBe(true);
    expect((await piped.ended).stderr).toBe('');
  });
});
