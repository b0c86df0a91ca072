// Reads the command line, and prints help.
import { Command, Option } from 'commander';
import { escapeControls } from '../text/quote.js';
import { subcommands } from './commands/index.js';
import type { Subcommand } from './commands/subcommand.js';
import { type Flags, NOTATION_FLAGS, optionFor } from './flags.js';
import { NOTATION_FILES } from './grammar/load-grammar.js';

/** A command line that makes sense. */
interface CommandLine {
  subcommand: Subcommand;
  grammar: string | undefined;
  files: string[];
  flags: Flags;
}

const MODULE = 'a .ts or .js module whose default export is an atom or a pipeline';

const FOOTER = `
The grammar is ${MODULE},
or ${NOTATION_FILES}.
The exit status is 0, 1 for bad input or findings, or 2 for a wrong call or grammar.`;

function examples(lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  sprig ${line}`.trimEnd()).join('\n')}`;
}

/** Reads the arguments. After help, the version or a mistake has been printed, it throws a `CommanderError`. */
export function readArguments(args: readonly string[], version: string): CommandLine {
  let request: CommandLine | undefined;
  const program = new Command('sprig')
    .usage('<command> [options] <grammar> [files...]')
    .description('Run, inspect and try out Sprig grammars.')
    .version(version, '-V, --version', 'print the version')
    .addHelpOption(new Option('-h, --help', 'print this help'))
    .helpCommand('help [command]', "print a command's options and examples")
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      outputError: (text, write) => write(text.replace(/^error:/, 'sprig:').replace(/.+/g, escapeControls)),
    })
    .addHelpText('after', `${examples(subcommands.map(({ name, examples }) => `${name} ${examples[0]}`))}\n${FOOTER}`)
    .exitOverride();

  for (const subcommand of subcommands) {
    const { name, summary, grammar = ['<grammar>', `${MODULE}, or ${NOTATION_FILES}`], files, flags } = subcommand;
    const command = program
      .command(name)
      .summary(summary)
      .description(`${summary[0].toUpperCase()}${summary.slice(1)}.`)
      .argument(...grammar)
      .addHelpText('after', examples(subcommand.examples.map((line) => `${name} ${line}`)))
      .showHelpAfterError(`Try \`sprig ${name} --help\`.`);
    if (files) command.argument(...files);
    for (const flag of flags) command.addOption(optionFor(flag));
    for (const flag of NOTATION_FLAGS) command.addOption(optionFor(flag).helpGroup('Options for a notation file:'));
    command.action(() => {
      request = { subcommand, grammar: command.args[0], files: command.args.slice(1), flags: command.opts() };
    });
  }
  program.parse(args, { from: 'user' });
  return request as CommandLine;
}
