import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, ROOT, Running } from './support/command.js';
import { withExample } from './support/editor.js';

const read = (...path) => readFileSync(join(...path), 'utf8');

/** Neovim 0.7, which Debian 12 has, lacks the function that the manual uses. */
const BEFORE_0_8 =
  'vim.lsp.start = vim.lsp.start or function(c) vim.lsp.buf_attach_client(0, vim.lsp.start_client(c)) end';

const hasNeovim = process.env.SPRIG_REQUIRE_NEOVIM || spawnSync('nvim', ['--version']).status === 0;

it.runIf(hasNeovim)("serves Neovim, set up by the manual's lines", async () => {
  const sample = read(ROOT, 'examples/samples/sample.proto').replace(
    'Status status',
    '/* 🛒 */ Status /* é */ other = 7;\n  Status status',
  );
  const [, setup] = /```lua\n(.*?)```/s.exec(read(ROOT, 'docs/editors.md'));
  const folder = withExample('proto', {
    'init.lua': `${BEFORE_0_8}\n${setup}`,
    'a.proto': sample.replace('enum', 'enmu'),
  });
  folder.write('node_modules/.bin/sprig', `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`);
  spawnSync('chmod', ['+x', folder.at('node_modules/.bin/sprig')]);
  const home = Object.fromEntries(
    ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((name) => [`XDG_${name}_HOME`, folder.at('home')]),
  );
  const args = [
    '--headless',
    '-n',
    '-u',
    'init.lua',
    'a.proto',
    '-c',
    `luafile ${join(ROOT, 'spec/cli/support/neovim.lua')}`,
  ];
  await new Running(spawn('nvim', args, { cwd: folder.path, env: { ...process.env, ...home } })).ended;

  expect(JSON.parse(read(folder.at('seen.json')))).toEqual({
    diagnostics: [[30, expect.stringContaining('found "enmu"')]],
    completions: expect.arrayContaining(['Status']),
    definition: 'enum Status {',
  });
  expect(read(folder.at('a.proto'))).toBe(sample.replaceAll('Status', 'State'));
});
