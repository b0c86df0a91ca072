// Prints a trace as an indented tree.
import { escapeControls, quote } from '../../text/quote.js';
import type { Trace, TraceAttempt } from './trace-types.js';

const DEEPEST_INDENT = 40;

const omission = (count: number): string => `… ${count} ${count === 1 ? 'attempt' : 'attempts'} left out`;

function line({ name, start, text }: TraceAttempt): string {
  const outcome = text === null || quote(text) === name ? '' : ` ${quote(text)}`;
  return `${text === null ? '✗' : '✓'} ${escapeControls(name)} ${start.line}:${start.column}${outcome}`;
}

/** One line for each attempt, indented by depth, and then the error if there is one. */
export function traceText({ attempts, omittedAfter, error }: Trace): string {
  const lines: string[] = [];
  const pending = attempts.map((attempt) => ({ attempt, depth: 0 })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { attempt, depth } = next;
    const indent = '  '.repeat(Math.min(depth, DEEPEST_INDENT));
    if (attempt.omittedBefore > 0) lines.push(indent + omission(attempt.omittedBefore));
    lines.push(indent + line(attempt));
    for (const child of attempt.children.toReversed()) pending.push({ attempt: child, depth: depth + 1 });
  }
  if (omittedAfter > 0) lines.push(omission(omittedAfter));
  if (error) lines.push(error.message);
  return lines.join('\n');
}
