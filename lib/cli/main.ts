#!/usr/bin/env node
// The `sprig` command. Under `--watch` and in the playground it also runs as a child of itself.
import { readFileSync } from 'node:fs';
import { CommanderError } from 'commander';
import { type ChildRole, takeRole } from './children.js';
import { readArguments } from './command-line.js';
import { Status, UsageError } from './failure.js';
import { checkGrammarFile, loadGrammar } from './grammar/load-grammar.js';
import { selectParser } from './grammar/select.js';
import { Terminal } from './output/terminal.js';
import { runEvaluator } from './playground/evaluator.js';
import { type RunEvent, watch } from './watch.js';

const entry = new URL(import.meta.url);

async function dispatch(terminal: Terminal, role: ChildRole | undefined): Promise<void> {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', entry), 'utf8'));
  const { subcommand, ...request } = readArguments(process.argv.slice(2), version);
  const { grammar, files, flags } = request;
  const call = { ...request, entry, terminal };
  if (flags.watch && !role && grammar !== undefined) {
    if (subcommand.files && (files.length === 0 || files.includes('-'))) {
      throw new UsageError('--watch needs files, since standard input can be read only once');
    }
    checkGrammarFile(grammar, flags);
    return watch(entry, [grammar, ...files], terminal);
  }
  if ('start' in subcommand) return subcommand.start(call);
  // Commander has refused a call of any other subcommand with no grammar.
  const module = await loadGrammar(grammar as string, flags, role && ((event) => process.send?.(event)));
  await subcommand.run({ ...call, grammar: module.path, module, parser: selectParser(module, flags) });
}

async function runCommand(role: ChildRole | undefined): Promise<void> {
  const terminal = new Terminal((status) => {
    if (role) process.send?.({ type: 'closed' } satisfies RunEvent, () => process.exit(status));
    else process.exit(status);
  });
  const finish = async (): Promise<void> => {
    await terminal.drained();
    // The grammar's module may hold timers or sockets, which would keep the process alive.
    setImmediate(() => process.exit(terminal.status));
  };
  const fail = (thrown: unknown): Promise<void> => {
    if (!(thrown instanceof CommanderError)) terminal.report(thrown);
    else if (thrown.exitCode !== 0) terminal.raise(Status.wrongCall);
    return finish();
  };
  process.on('uncaughtException', fail);
  process.once('beforeExit', () => fail(new UsageError('the grammar awaits something that will never happen')));
  await dispatch(terminal, role).then(finish, fail);
}

const role = takeRole();
if (role === 'playground') void runEvaluator();
else if (role === 'lsp') void import('./lsp/answers.js').then((answers) => answers.runEvaluator());
else void runCommand(role);
