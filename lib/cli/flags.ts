// Every flag of the command, with its help and the check of its value.
import { InvalidArgumentError, Option } from 'commander';
import { NOTATIONS, type NotationName } from '../notation/notations.js';
import { DIALECTS, type Dialect } from '../notation/settings.js';
import { ChunkDecoder } from '../text/chunk-decoder.js';
import { listOf } from '../text/quote.js';

/** The value of every flag. A flag means the same in each command that has it. */
export interface Flags {
  export?: string;
  rule?: string;
  tree?: boolean;
  encoding?: string;
  maxDepth?: number;
  maxSearchMemory?: number;
  recover?: boolean;
  repair?: boolean;
  header?: string;
  skip?: string;
  separator?: string;
  footer?: string;
  frame?: string;
  lines?: boolean;
  resync?: string;
  maxRecordLength?: number;
  only?: string[];
  limit?: number;
  seed?: number;
  count?: number;
  brief?: boolean;
  output?: string;
  port?: number;
  timeout?: number;
  watch?: boolean;
  stdio?: boolean;
  notation?: NotationName | undefined;
  dialect?: Dialect | undefined;
  utf8?: boolean | undefined;
  root?: string | undefined;
  nodes?: string[] | true | undefined;
  keep?: string[] | undefined;
  skipSpace?: boolean | undefined;
  /** Names of rules, or the source of a RegExp for them. */
  tokens?: string[] | string | undefined;
  ignoreCase?: boolean | undefined;
  ignorePredicates?: boolean | undefined;
}

/** The flags that say how to read a notation file. */
export const NOTATION_FLAGS = [
  'notation',
  'dialect',
  'utf8',
  'root',
  'nodes',
  'keep',
  'skipSpace',
  'tokens',
  'ignoreCase',
  'ignorePredicates',
] as const;

const whole =
  (min: number, max = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    const range = max === Number.MAX_SAFE_INTEGER ? `, ${min} or more` : ` from ${min} to ${max}`;
    throw new InvalidArgumentError(`It must be a whole number${range}.`);
  };

function encoding(name: string): string {
  try {
    new ChunkDecoder(name);
    return name;
  } catch {
    throw new InvalidArgumentError('Use a name that TextDecoder knows, such as utf-8, utf-16le or windows-1252.');
  }
}

const names = (text: string, earlier?: unknown): string[] => [
  ...(Array.isArray(earlier) ? earlier : []),
  ...text.split(',').map((name) => name.trim()),
];

function namesOrPattern(text: string, earlier?: unknown): string[] | string {
  if (!/^\/.+\/$/.test(text)) return names(text, earlier);
  try {
    return new RegExp(text.slice(1, -1), 'u').source;
  } catch {
    throw new InvalidArgumentError('It must be names separated by commas, or a valid RegExp such as /^[a-z]/.');
  }
}

const oneOf =
  (words: readonly string[]) =>
  (text: string): string => {
    if (words.includes(text)) return text;
    throw new InvalidArgumentError(`It must be ${listOf([...words], 'or')}.`);
  };

type FlagDefinition = [syntax: string, help: string, read?: (text: string, earlier?: unknown) => unknown];

const DEFINITIONS: Record<keyof Flags, FlagDefinition> = {
  export: ['-e, --export <name>', 'use this export of the grammar, not the default one'],
  rule: ['-r, --rule <name>', 'start at this rule, not at the root'],
  tree: ['-t, --tree', 'stop at the plain tree, before the transforms'],
  encoding: ['--encoding <name>', "the input's encoding (default: UTF-8, or UTF-16 by its mark)", encoding],
  maxDepth: ['--max-depth <n>', 'how deeply rules may nest (default: 5000)', whole(1)],
  maxSearchMemory: ['--max-search-memory <mb>', 'how much backtracking may hold (default: 300)', whole(1)],
  recover: ['--recover', 'report each error and keep going'],
  repair: ['--repair', 'report each error with its fix, and print the value of the repaired text'],
  header: ['--header <export>', 'read this once, ahead of the records'],
  skip: ['--skip <export>', 'pass over this before each record'],
  separator: ['--separator <export>', 'require this between records'],
  footer: ['--footer <export>', 'require this at the end of the input'],
  frame: ['--frame <export>', "cut out each record's text with this"],
  lines: ['--lines', 'each line that is not blank is one record, without its line break'],
  resync: ['--resync <export>', 'with --recover, go on after this (default: the separator, or a line break)'],
  maxRecordLength: ['--max-record-length <n>', 'the most characters in a record (default: 16777216)', whole(1)],
  only: ['--only <rules>', 'show only these rules, separated by commas', names],
  limit: ['--limit <n>', 'show at most this many attempts (default: 500)', whole(1)],
  seed: ['--seed <n>', 'the same seed gives the same samples (default: 1)', whole(0)],
  count: ['-n, --count <n>', 'how many samples (default: 10)', whole(1)],
  brief: ['--brief', 'a far smaller module, for strings, whose errors have no frame, hints or causes'],
  output: ['-o, --output <file>', 'write to this file, not to standard output'],
  port: ['-p, --port <n>', 'the port to listen on (default: a free one)', whole(0, 65535)],
  timeout: ['--timeout <seconds>', 'stop a grammar that runs this long (default: 5)', whole(1, 86400)],
  stdio: ['--stdio', 'changes nothing; some editors pass it'],
  watch: ['-w, --watch', 'run again when the grammar, its imports or a file changes'],
  notation: ['--notation <name>', "peg, abnf or ebnf (default: by the file's extension)", oneOf(NOTATIONS)],
  dialect: ['--dialect <name>', 'of EBNF: w3c, iso, wirth or bnf (default: told from the text)', oneOf(DIALECTS)],
  utf8: ['--utf8', "read ABNF's octets from %x80 as UTF-8, so that they match any script"],
  root: ['--root <rule>', 'the start rule (default: the first)'],
  nodes: ['--nodes [rules]', 'give a list of the matches of these rules, or of all', names],
  keep: ['--keep <rules>', 'capture these rules under their own names, separated by commas', names],
  skipSpace: ['--skip-space', 'allow white space before, between and after tokens'],
  tokens: ['--tokens <rules>', 'the rules that are tokens, or a /RegExp/ (default: those in capitals)', namesOrPattern],
  ignoreCase: ['--ignore-case', 'match the literals outside tokens in any case'],
  ignorePredicates: ['--ignore-predicates', "leave out a Peggy grammar's predicates, rather than refuse it"],
};

export function optionFor(flag: keyof Flags): Option {
  const [syntax, help, read] = DEFINITIONS[flag];
  const option = new Option(syntax, help);
  return read ? option.argParser(read) : option;
}
