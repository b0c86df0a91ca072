// Decides who is to blame for an error, which gives the exit status, and puts the error into words for a terminal.
import { normalize, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import util from 'node:util';
import { GrammarError, SprigError, TransformError, ValidationError, type Warning } from '../index.js';
import { describeIssue, placePrefix } from '../text/errors.js';
import { escapeControls } from '../text/quote.js';
import type { Source } from '../text/source.js';
import { originalPlace } from './grammar/source-maps.js';

/** The exit statuses. Of several outcomes, the highest is the command's. */
export const Status = { ok: 0, badInput: 1, wrongCall: 2 } as const;

/** A wrong call or a grammar that cannot be used. The message is complete, and is shown with no stack. */
export class UsageError extends Error {}

/** A module that cannot be compiled. The message begins with the place of the mistake. */
export class SourceError extends Error {}

/** Whether the input is to blame for `thrown`, rather than the call or the grammar. */
export function blamesInput(thrown: unknown): thrown is SprigError {
  return thrown instanceof SprigError && !(thrown instanceof GrammarError);
}

/** The library's advice, and the same advice for a user of the command. */
const ADVICE: readonly [RegExp, string][] = [
  [/raise maxDepth\b/, 'raise --max-depth'],
  [/raise maxSearchMemory\b/, 'raise --max-search-memory'],
  [/raise maxRecordLength\b/, 'raise --max-record-length'],
  [/\bencoding: '([\w-]+)'$/, '--encoding $1'],
  [/\bthe option utf8: true/, '--utf8'],
  [/Pass predicates: 'ignore' to leave it out.*/, 'To leave it out, use --ignore-predicates'],
  [/\bunder dialect: '(\w+)'/g, 'under --dialect $1'],
  [/, with from(?:Peg|Abnf|Ebnf)$/, ', which --notation can name'],
  [/\bpass the option skip\b/, 'use --skip-space'],
  [/supply it with the option rules: \{ .*?: atom \}/, 'define it in the grammar'],
];

/** An error's message, which names flags where the library names its options. */
export function inCommandTerms({ message }: SprigError): string {
  return message.replace(/.*/, (first) => ADVICE.reduce((words, advice) => words.replace(...advice), first));
}

/** What to print for anything that was thrown. */
export function messagesOf(thrown: unknown): string[] {
  if (blamesInput(thrown)) return describeInputErrors(thrown);
  // A mistake in a notation file begins with its place, which editors turn into a link.
  if (thrown instanceof GrammarError && thrown.line !== undefined) return [inCommandTerms(thrown)];
  return [`sprig: ${describeThrown(thrown)}`];
}

/** A message for each error about the input that `error` stands for. The library's own shows only the first few. */
function describeInputErrors(error: SprigError): string[] {
  if (error instanceof TransformError) return error.errors.map(({ message }) => message);
  if (!(error instanceof ValidationError)) return [inCommandTerms(error)];
  const [, ...others] = error.issues;
  // The first issue takes the first line, and two more for its frame if it has a place.
  const first = error.message.split('\n', error.line === undefined ? 1 : 3).join('\n');
  return [
    first,
    ...others.map((issue) => (issue.span ? placePrefix(error.source, issue.span.start) : '') + describeIssue(issue)),
  ];
}

/** `name` is the input's. With its `source`, the warning has a code frame. */
export function describeWarning({ message, span }: Warning, name: string, source: Source | undefined): string {
  const words = `${placePrefix(name, span.start)}warning: ${escapeControls(message)}`;
  return source ? `${words}\n${source.frame(span.start.offset)}` : words;
}

/** What went wrong and, if the user's code threw it, where. Safe to write to a terminal. */
export function describeThrown(thrown: unknown): string {
  if (thrown instanceof UsageError) return visible(thrown.message);
  if (thrown instanceof SourceError) return visible(shortenPaths(thrown.message));
  if (!(thrown instanceof Error)) return visible(`the grammar threw ${String(thrown)}`);
  const place = placeInUserCode(thrown) ?? (thrown.cause instanceof Error ? placeInUserCode(thrown.cause) : undefined);
  const message = thrown.message
    .replace(/\nRequire stack:\n- (.*)[\s\S]*/, place ? '' : ' from $1')
    // This is how V8 names an imported function in compiled code.
    .replace(/^\(0 , _\w+\.([\w$]+)\)/, '$1');
  const words = `${thrown.name}: ${message}`;
  return visible(shortenPaths(place ? `${words}\n  at ${place}` : words));
}

/** The system's words for a failed call, such as "no such file or directory". */
export function systemReason(thrown: unknown): string {
  const { errno, code, message } = thrown as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a directory';
  // Early versions of Bun lack the function.
  return util.getSystemErrorMap?.().get(errno ?? 0)?.[1] ?? message;
}

const visible = (text: string): string => text.replace(/[^\n\t]+/g, escapeControls);

function shortenPaths(text: string): string {
  const here = process.cwd();
  return text.replace(/(?<=^|[\s'"(])(?:\/|[A-Z]:\\)[^\n'":]+/g, (path) =>
    path.startsWith(here) && !relative(here, path).startsWith('..') ? relative(here, path) || '.' : path,
  );
}

const STACK_FRAME = /^ +at (?:.*? \(|async )?((?:file:|\/|\w:[\\/]).*?):(\d+):(\d+)\)?$/gm;

/** The innermost frame that belongs neither to Node, nor to a package, nor to Sprig itself. */
function placeInUserCode({ stack = '' }: Error): string | undefined {
  // The command runs from dist/, and source maps lead from there to lib/.
  const own = ['./', '../lib/'].map((folder) => fileURLToPath(new URL(folder, import.meta.url)));
  for (const [, file, line, column] of stack.matchAll(STACK_FRAME)) {
    const path = file.startsWith('file:') ? fileURLToPath(file) : normalize(file);
    if (own.some((folder) => path.startsWith(folder)) || /[\\/]node_modules[\\/]/.test(path)) continue;
    return originalPlace(path, Number(line), Number(column));
  }
  return undefined;
}
