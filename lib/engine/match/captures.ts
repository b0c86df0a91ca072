// The texts that `capture` remembers for `backref`, `where` and `dynamic`. A grammar may capture under a name that it
// has read, as for C's typedefs, so nothing here takes time in proportion to the number of names.
import type { CapturedTexts } from '../../atoms/node.js';

/**
 * Captured texts as a tree with each name once, in which the bits of a name's hash lead to it. Never changed, so
 * backtracking only has to restore a pointer.
 */
export interface Captured {
  readonly name: string;
  readonly text: string;
  readonly even: Captured | undefined;
  readonly odd: Captured | undefined;
  readonly size: number;
  /** How many captures had been made up to this one, and up to the latest in its tree. */
  readonly order: number;
  readonly latest: number;
}

/** Up to this many captures are copied or spelt out, where more are shown in place or numbered. */
const FEW = 16;

function hashOf(name: string): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ name.charCodeAt(at), 0x9e3779b1);
  return hash ^ (hash >>> 16);
}

export function withCapture(
  captured: Captured | undefined,
  name: string,
  text: string,
  hashLeft?: number,
  latest = (captured?.latest ?? 0) + 1,
): Captured {
  let { even, odd } = captured ?? {};
  let own = { name, text, order: latest };
  if (captured && captured.name !== name) {
    const hash = hashLeft ?? hashOf(name);
    if (hash & 1) odd = withCapture(odd, name, text, hash >>> 1, latest);
    else even = withCapture(even, name, text, hash >>> 1, latest);
    own = captured;
  }
  const size = 1 + (even?.size ?? 0) + (odd?.size ?? 0);
  return { name: own.name, text: own.text, even, odd, size, order: own.order, latest };
}

export function capturedText(captured: Captured | undefined, name: string): string | undefined {
  if (captured?.name === name) return captured.text;
  let entry = captured;
  for (let hash = hashOf(name); entry && entry.name !== name; hash >>>= 1) entry = hash & 1 ? entry.odd : entry.even;
  return entry?.text;
}

/** With the newest first. */
function copy(captured: Captured | undefined): CapturedTexts {
  const entries = captured ? [captured] : [];
  for (const { even, odd } of entries) {
    if (even) entries.push(even);
    if (odd) entries.push(odd);
  }
  const captures: Record<string, string> = Object.create(null);
  for (const { name, text } of entries.sort((a, b) => b.order - a.order)) captures[name] = text;
  return captures;
}

/** The captures as user code sees them. */
export function capturesOf(captured: Captured | undefined): CapturedTexts {
  if (!captured || captured.size <= FEW) return copy(captured);
  const get = (_: unknown, name: string | symbol): string | undefined =>
    typeof name === 'string' ? capturedText(captured, name) : undefined;
  return new Proxy(Object.create(null), {
    get,
    has: (_, name) => get(_, name) !== undefined,
    ownKeys: () => Object.keys(copy(captured)),
    getOwnPropertyDescriptor(_, name) {
      const value = get(_, name);
      return value === undefined ? undefined : { value, enumerable: true, configurable: true };
    },
  });
}

/** For each owner, the number of each large tree that has needed a key, by the tree and by its spelling. */
const numbers = /* @__PURE__ */ new WeakMap<object, Map<Captured | string, string>>();

/** Equal only for equal captures, among the keys of one `owner`. */
export function keyOfCaptures(captured: Captured | undefined, owner: object): string {
  if (!captured) return '';
  if (captured.size <= FEW) return JSON.stringify(copy(captured));
  const known = numbers.get(owner) ?? new Map();
  numbers.set(owner, known);
  if (!known.has(captured)) {
    const { name, text, even, odd } = captured;
    const spelling = JSON.stringify([name, text, keyOfCaptures(even, owner), keyOfCaptures(odd, owner)]);
    if (!known.has(spelling)) known.set(spelling, `#${known.size}`);
    known.set(captured, known.get(spelling));
  }
  return known.get(captured);
}
