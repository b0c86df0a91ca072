// Turns the syntax tree of a repaired text into that of the real one. Text that was left out becomes an error token, and
// a token that was made up becomes an empty one.
import { ERROR, SPACE } from '../../syntax/marks.js';
import { END_TOKEN, FIRST_TOKEN, NODE, type SyntaxTable } from '../../syntax/table.js';
import { type Change, endOf, type Patch } from './patch.js';

/** A change adds at most this many tokens: an error with space on both sides, and two where it splits a token. */
const MOST_ADDED = 5;

export function realTable(table: SyntaxTable, text: string, { changes }: Patch): SyntaxTable {
  const old = table.starts;
  const count = table.kinds.length;
  const starts = new Int32Array(count + MOST_ADDED * changes.length + 1);
  const kinds = new Uint8Array(starts.length);
  /** For each old token, the index of the first new one that is a part of it, and of the one after the last. */
  const firsts = new Int32Array(count + 1);
  const ends = new Int32Array(count + 1);
  let size = 0;
  let real = 0;
  let next = 0;
  /** The change that was passed last. */
  let change: Change | undefined;

  const add = (kind: number, length: number): void => {
    starts[size] = real;
    kinds[size++] = kind;
    real += length;
  };
  const passChangeAt = (at: number): void => {
    if (next === changes.length || changes[next].at !== at) return;
    change = changes[next++];
    const out = text.slice(change.from, change.to);
    const solid = out.trim().length;
    const before = solid > 0 ? out.length - out.trimStart().length : 0;
    if (before > 0) add(SPACE, before);
    if (out) add(ERROR, solid || out.length);
    if (real < change.to) add(SPACE, change.to - real);
  };

  for (let token = 0; token <= count; token++) {
    // The tokens between two changes only move.
    const limit = next < changes.length ? changes[next].at : Infinity;
    const shift = real - old[token];
    if (!change || old[token] >= endOf(change)) {
      const first = token;
      for (; token < count && old[token + 1] <= limit; token++) {
        starts[size] = old[token] + shift;
        ends[token] = firsts[token] = size++;
      }
      kinds.set(table.kinds.subarray(first, token), size - (token - first));
      real = old[token] + shift;
    }
    let at = old[token];
    ends[token] = size;
    passChangeAt(at);
    firsts[token] = size;
    for (const end = token < count ? old[token + 1] : at; at < end; ) {
      passChangeAt(at);
      const kind = table.kinds[token];
      const madeUp = change && at < endOf(change) ? change : undefined;
      const to = Math.min(end, madeUp ? endOf(madeUp) : next < changes.length ? changes[next].at : end);
      // Space that only sets other made-up text apart is of no interest.
      if (!madeUp || kind !== SPACE || !madeUp.text.trim()) add(kind, madeUp ? 0 : to - at);
      at = to;
    }
  }
  starts[size] = real;

  const nodes = table.nodes.slice();
  for (let at = 0; at < nodes.length; at += NODE) {
    nodes[at + END_TOKEN] = ends[nodes[at + END_TOKEN]];
    nodes[at + FIRST_TOKEN] = Math.min(firsts[nodes[at + FIRST_TOKEN]], nodes[at + END_TOKEN]);
  }
  return { ...table, starts: starts.subarray(0, size + 1), kinds: kinds.subarray(0, size), nodes };
}
