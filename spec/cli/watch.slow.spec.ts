import { describe, expect, it } from 'vitest';
import { eventually, project, type Running } from './support/command.js';
import { source } from './support/grammars.js';

const GRAMMAR = source("import { key } from './parts/key.js';\nexport default remainder.as(key);");
const key = (name: string): string => `export const key: string = '${name}';`;

const prints = (running: Running, value: unknown) =>
  eventually(() => expect(JSON.parse(running.stdout.trim().split('\n').at(-1) ?? '')).toEqual(value));

const says = (running: Running, words: string) => eventually(() => expect(running.stderr).toContain(words));

describe.each(['module', 'commonjs'])('--watch, in a project of type %s', (type) => {
  it('follows the input, the grammar and its imports, saved in place or by rename', async () => {
    const folder = project({ 'g.ts': GRAMMAR, 'parts/key.ts': key('a'), input: '1' }, type);
    const running = folder.start('parse g.ts input --watch');
    await prints(running, { a: '1' });
    folder.write('input', '2');
    await prints(running, { a: '2' });
    for (const name of ['b', 'c']) {
      folder.replace('parts/key.ts', key(name));
      await prints(running, { [name]: '2' });
    }
    folder.replace('g.ts', source('export default remainder;'));
    await prints(running, '2');
  });

  it('follows the imports of JavaScript', async () => {
    const files = {
      'g.mjs': source("import key from './key.mjs';\nexport default remainder.as(key);"),
      'key.mjs': "export { default } from './name.cjs';",
      'name.cjs': "module.exports = require('./name.json');",
      'name.json': '"a"',
      input: '1',
    };
    const folder = project(files, type);
    const running = folder.start('parse g.mjs input --watch');
    await prints(running, { a: '1' });
    folder.write('name.json', '"b"');
    await prints(running, { b: '1' });
    folder.write('key.mjs', "export default 'c';");
    await prints(running, { c: '1' });
  });

  it('outlives an import that is missing, broken or stuck', async () => {
    const folder = project({ 'g.ts': GRAMMAR, 'parts/key.ts': "export { key } from './late.js';", input: '1' }, type);
    const running = folder.start('parse g.ts input --watch');
    await says(running, 'Failed (status 2)');
    folder.write('parts/late.ts', 'export const = 1;');
    await says(running, 'Unexpected token');
    folder.write('parts/late.ts', `console.error('stuck'); for (;;); ${key('a')}`);
    await says(running, 'stuck');
    folder.write('parts/late.ts', key('b'));
    await prints(running, { b: '1' });
  });
});

it.each(['parse g.ts input --watch', 'play g.ts'])(
  '%s, killed outright, leaves no stuck grammar behind',
  async (args) => {
    const running = project({ 'g.ts': "console.error('stuck'); for (;;);", input: '1' }).start(args);
    await says(running, 'stuck');
    running.child.kill('SIGKILL');
    // The grammar's process shares these pipes, so they close only once it has ended too.
    expect((await running.ended).status).toBeNull();
  },
);

it('--watch ends when its reader leaves', async () => {
  const folder = project({ 'g.ts': GRAMMAR, 'parts/key.ts': key('a'), input: '1' });
  const running = folder.start('parse g.ts input --watch');
  await prints(running, { a: '1' });
  running.child.stdout.destroy();
  folder.write('input', '2');
  expect((await running.ended).status).toBe(0);
});
