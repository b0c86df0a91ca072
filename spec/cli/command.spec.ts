// One run of the built command for each kind of grammar. The slow specs beside this one cover the rest.
import { expect, it } from 'vitest';
import { project } from './support/command.js';
import { SETTINGS } from './support/grammars.js';

it.each([
  ['g.ts', SETTINGS, '[{ "name": "a", "size": 1 }]\n'],
  ['g.peggy', 'setting = name:[a-z] "=" [0-9] ";"', '{ "name": "a" }\n'],
])('parses standard input with %s', async (name, grammar, stdout) => {
  expect(await project({ [name]: grammar }).run(`parse ${name}`, 'a=1;')).toEqual({ status: 0, stdout, stderr: '' });
});
