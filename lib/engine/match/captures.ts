// The texts that `capture` remembers for `backref`, `where` and `dynamic`.
import type { Captures } from '../../atoms/node.js';

/** Captured texts, newest first, with each name once. Never changed, so backtracking only has to restore a pointer. */
export interface Captured {
  readonly name: string;
  readonly text: string;
  readonly older: Captured | undefined;
}

function without(captured: Captured | undefined, name: string): Captured | undefined {
  if (!captured || captured.name === name) return captured?.older;
  const older = without(captured.older, name);
  return older === captured.older ? captured : { name: captured.name, text: captured.text, older };
}

export function withCapture(captured: Captured | undefined, name: string, text: string): Captured {
  return { name, text, older: without(captured, name) };
}

export function capturedText(captured: Captured | undefined, name: string): string | undefined {
  let entry = captured;
  while (entry && entry.name !== name) entry = entry.older;
  return entry?.text;
}

export function capturesOf(captured: Captured | undefined): Captures {
  const captures: Record<string, string> = Object.create(null);
  for (let entry = captured; entry; entry = entry.older) captures[entry.name] = entry.text;
  return captures;
}

/** Equal only for equal captures. */
export const keyOfCaptures = (captured: Captured | undefined): string => (captured ? JSON.stringify(captured) : '');
