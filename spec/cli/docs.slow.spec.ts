import { spawn } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, project, ROOT, Running } from './support/command.js';

const pages = [
  ...readdirSync(ROOT).filter((name) => name === 'README.md'),
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

/** Each `$ command` of a page's console blocks, with the lines that follow it. A line with `> ` continues the command. */
function commandsOf(page: string): { command: string; output: string }[] {
  const blocks = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```console\n(.*?)^```$/gms)];
  return blocks.flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((entry) => {
        const [, command, output] = /^((?:.*\\\n)*.*(?:\n> .*)*)\n([\s\S]*)/.exec(entry) ?? [];
        return { command: command.replaceAll('\n> ', '\n'), output };
      }),
  );
}

const tidy = (text: string): string => text.replace(/ +$/gm, '').trimEnd();

const withCommands = pages.filter((page) => commandsOf(page).length > 0);

it("finds the commands of the command's own page", () => {
  expect(withCommands).toContain('docs/command.md');
});

// A page's commands run in order, in a project that has the examples, with errors and results as a terminal mixes them.
it.skipIf(process.platform === 'win32').each(withCommands)('the commands of %s print what it shows', async (page) => {
  const folder = project({
    'bin/sprig': '#!/bin/sh\nexec "$SPRIG_NODE" "$SPRIG_CLI" "$@"\n',
    'bin/npx': '#!/bin/sh\nexec "$@"\n',
  });
  for (const name of ['bin/sprig', 'bin/npx']) chmodSync(folder.at(name), 0o755);
  cpSync(join(ROOT, 'examples'), folder.at('examples'), { recursive: true });
  const PATH = [folder.at('bin'), join(ROOT, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, SPRIG_NODE: process.execPath, SPRIG_CLI: CLI };
  for (const { command, output } of commandsOf(page)) {
    const running = new Running(spawn('sh', ['-c', `exec 2>&1\n${command}`], { cwd: folder.path, env }));
    running.child.stdin.end();
    expect.soft(tidy((await running.ended).stdout), command).toBe(tidy(output));
  }
});
