// The tests behind `block`. They run where an item would start, and look back to the start of its line.
import { type Complaint, DECISIVE } from '../ops.js';
import type { Run } from './run.js';

/** The spaces and tabs before `at`, if nothing else is before it on its line. */
function indentation({ input, inputStart }: Run, at: number): string | undefined {
  let start = at;
  while (start > inputStart && (input[start - 1] === ' ' || input[start - 1] === '\t')) start--;
  return start <= inputStart || input[start - 1] === '\n' || input[start - 1] === '\r'
    ? input.slice(start, at)
    : undefined;
}

const innermost = ({ indents }: Run): string => indents.slice(indents.lastIndexOf('\n') + 1);

const deeper = (indent: string, than: string): boolean => indent.length > than.length && indent.startsWith(than);

const isOpenLevel = (run: Run, indent: string): boolean =>
  innermost(run).startsWith(indent) && run.indents.includes(`(${indent.length})`);

/** Notes that a block has accepted the indentation before `at`, so that no error calls it unexpected. */
function admit(run: Run, at: number): number {
  run.admitted = Math.max(run.admitted, at);
  return at;
}

export const openLevel = (run: Run, at: number): number => open(run, at, indentation(run, at));

/** The indentation that reaches as far as `line` does: its tabs, and a space for each other character. */
export const blanked = (line: string): string => line.replace(/[^\t]+/g, (text) => ' '.repeat([...text].length));

/** Opens a level at the column of `at`, whatever is before it on its line. */
export function openInlineLevel(run: Run, at: number): number {
  const { input, inputStart } = run;
  let start = at;
  while (start > inputStart && input[start - 1] !== '\n' && input[start - 1] !== '\r') start--;
  return open(run, at, blanked(input.slice(start, at)));
}

function open(run: Run, at: number, indent: string | undefined): number {
  if (indent === undefined || (run.indents && !deeper(indent, innermost(run)))) return -1;
  run.indents = `${run.indents.split('\n', 1)[0]}(${indent.length})\n${indent}`;
  return admit(run, at);
}

export const isOnLevel = (run: Run, at: number): boolean => indentation(run, at) === innermost(run);

export const stayOnLevel = (run: Run, at: number): number =>
  run.peek(at) >= 0 && isOnLevel(run, at) ? admit(run, at) : -1;

/** Whether no open block can take what is here. */
export function isStray(run: Run, at: number): boolean {
  const indent = indentation(run, at);
  return run.peek(at) >= 0 && (indent === undefined || !isOpenLevel(run, indent));
}

/** Why the line at `at` cannot open a block or continue one. Says nothing about a line that an enclosing block will take. */
export function complainOfLevel(run: Run, at: number, opening: boolean): Complaint | undefined {
  const indent = indentation(run, at);
  const level = innermost(run);
  const here = { rank: at, place: at };
  const decisive = { rank: at + DECISIVE, place: at };
  if (at === run.input.length) return opening ? { ...here, expected: 'an indented line' } : undefined;
  if (indent === undefined) return { ...here, expected: 'line break' };
  if (!indent.startsWith(level) && !level.startsWith(indent)) {
    return {
      ...decisive,
      reason: 'the indentation mixes tabs and spaces unlike the lines before, so its depth is ambiguous',
    };
  }
  if (opening) return { ...here, expected: 'an indented line' };
  if (deeper(indent, level)) return { ...here, reason: run.admitted === at ? undefined : 'unexpected indentation' };
  if (isOpenLevel(run, indent)) return undefined;
  const reason = 'this dedent matches no open level of indentation';
  // A line outside even the outermost block may belong to whatever follows that.
  const outside = indent.length < Number.parseInt(run.indents.slice(1), 10);
  return outside ? { ...here, reason, fallback: true } : { ...decisive, reason };
}

/** The complaint for a line that should start with `what`, where the block or the input has ended instead. */
export function missLine(run: Run, at: number, what: string): Complaint {
  const missed = { rank: at, place: at, gap: run.trim(0, at) };
  if (!what || at === run.input.length) return { ...missed, expected: what || undefined };
  return { ...missed, expected: `${what} indented by ${innermost(run).length}`, fallback: true };
}
