// What a subcommand declares, and what it is given.
import type { ParseOptions } from '../../index.js';
import { Source } from '../../text/source.js';
import { describeWarning } from '../failure.js';
import type { Flags } from '../flags.js';
import type { GrammarModule } from '../grammar/grammar-module.js';
import type { Loaded } from '../grammar/select.js';
import type { InputFile } from '../inputs.js';
import type { Terminal } from '../output/terminal.js';

/** What the user asked for. */
interface Invocation {
  /** The command's own file. */
  entry: URL;
  /** The path of the grammar's file, which only `play` can do without. */
  grammar: string | undefined;
  files: string[];
  flags: Flags;
  terminal: Terminal;
}

/** A call whose grammar has been loaded, with the parser that its flags choose. */
export interface Job extends Invocation {
  grammar: string;
  module: GrammarModule;
  parser: Loaded;
}

type Argument = [syntax: string, help: string];

/** A subcommand has either `run`, which gets a loaded grammar, or `start`, which reads the grammar in its own way. */
export type Subcommand = {
  name: string;
  summary: string;
  /** The first argument, where that is not a grammar of any kind. */
  grammar?: Argument;
  /** The argument after the grammar. */
  files?: Argument;
  /** Its flags, besides those for notation files, which every subcommand has. */
  flags: (keyof Flags)[];
  /** What follows `sprig NAME` in each example. */
  examples: string[];
} & ({ run(job: Job): Promise<void> } | { start(call: Invocation): Promise<void> });

export const FILES: Argument = ['[files...]', 'the inputs; with none, or for -, standard input'];

/** The options for reading one input, with a context of its own and warnings that go to the terminal. */
export async function optionsFor(
  { module, flags, terminal }: Job,
  { name }: InputFile,
  text?: string,
): Promise<ParseOptions> {
  const { encoding, maxDepth, maxSearchMemory } = flags;
  const context = await module.context();
  const source = text === undefined ? undefined : new Source(text);
  return {
    source: name,
    encoding,
    maxDepth,
    maxSearchMemory,
    context,
    onWarning: (warning) => terminal.warn(describeWarning(warning, name, source)),
  };
}
