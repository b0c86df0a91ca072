import { normalize, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getSystemErrorMap } from 'node:util';
import { GrammarError, LimitError, SprigError } from '../index.js';
import { escapeControls } from '../text/quote.js';
import { originalPlace } from './grammar/source-maps.js';

/** The exit statuses. Of several outcomes, the highest is the command's. */
export const Status = { ok: 0, badInput: 1, wrongCall: 2 } as const;

/** A wrong call or a grammar that cannot be used. The message is complete, and is shown with no stack. */
export class UsageError extends Error {}

/** A module that cannot be compiled. The message begins with the place of the mistake. */
export class SourceError extends Error {}

const FLAGS: Readonly<Record<string, string>> = { maxDepth: '--max-depth', maxRecordLength: '--max-record-length' };

/** Whether the input is to blame for `thrown`, rather than the call or the grammar. */
export function blamesInput(thrown: unknown): thrown is SprigError {
  return thrown instanceof SprigError && !(thrown instanceof GrammarError);
}

/** The message of an error about input, naming flags where the library names its options. */
export function describeInputError(error: SprigError): string {
  const [first, ...frame] = error.message.split('\n');
  const flag = error instanceof LimitError ? FLAGS[error.option] : undefined;
  const words = flag
    ? first.replace(/raise max\w+/, `raise ${flag}`)
    : first.replace(/\bencoding: '([\w-]+)'$/, '--encoding $1');
  return [words, ...frame].join('\n');
}

/** What went wrong and, if the user's code threw it, where. Safe to write to a terminal. */
export function describeThrown(thrown: unknown): string {
  if (thrown instanceof UsageError) return visible(thrown.message);
  if (thrown instanceof SourceError) return visible(shortenPaths(thrown.message));
  if (!(thrown instanceof Error)) return visible(`the grammar threw ${String(thrown)}`);
  const place = placeInUserCode(thrown) ?? (thrown.cause instanceof Error ? placeInUserCode(thrown.cause) : undefined);
  const words = `${thrown.name}: ${thrown.message.replace(/\nRequire stack:\n- (.*)[\s\S]*/, place ? '' : ' from $1')}`;
  return visible(shortenPaths(place ? `${words}\n  at ${place}` : words));
}

/** The system's words for a failed call, such as "no such file or directory". */
export function systemReason(thrown: unknown): string {
  const { errno, code, message } = thrown as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a directory';
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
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
