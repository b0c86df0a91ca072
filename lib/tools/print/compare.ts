// Compares trees with no recursion, so that none is too deep.

export type Key = string | number;
export type Container = Record<Key, unknown>;

export const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null;

/** Whether it is a plain object, as the records of a tree are. */
export function isRecord(value: unknown): value is Container {
  if (!isContainer(value) || value === Object.prototype) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Quicker than `isRecord`, and misses some. `Object.prototype` is what a missing key `__proto__` reads as. */
const isPlainObject = (value: unknown): value is Container =>
  isContainer(value) && value.constructor === Object && value !== Object.prototype;

/** A key that holds `undefined` counts as left out. */
export function keysOf(record: Container): string[] {
  const keys = Object.keys(record);
  for (const key of keys) if (record[key] === undefined) return keys.filter((each) => record[each] !== undefined);
  return keys;
}

/** What a pipeline inside a grammar may have made, in a form whose keys hold all of its content. */
function contentOf(value: object): Container {
  const inner = value instanceof Map || value instanceof Set ? [...value] : value.valueOf();
  const text = value.toString === Object.prototype.toString ? '' : String(value);
  return { fields: { ...value }, inner: inner === value ? text : inner };
}

const isSameClass = (a: object, b: object): boolean => a.constructor === b.constructor;

interface Pair {
  a: Container;
  b: Container;
  keys: string[] | undefined;
  size: number;
  sizesAgree: boolean;
  next: number;
}

function pairOf(a: unknown, b: unknown): Pair | undefined {
  if (!isContainer(a) || !isContainer(b)) return undefined;
  if (Array.isArray(a)) {
    if (!Array.isArray(b)) return undefined;
    return { a, b, keys: undefined, size: a.length, sizesAgree: a.length === b.length, next: 0 };
  }
  if (isRecord(a) !== isRecord(b)) return undefined;
  if (!isRecord(a)) return isSameClass(a, b) ? pairOf(contentOf(a), contentOf(b)) : undefined;
  const keys = keysOf(a);
  return { a, b, keys, size: keys.length, sizesAgree: keys.length === keysOf(b).length, next: 0 };
}

/** A "yes" is certain. It says "no" to equal trees that hold more than strings, lists, plain records and `null`. */
export function isPlainlyEqual(a: unknown, b: unknown): boolean {
  const pending = [a, b];
  while (pending.length > 0) {
    const right = pending.pop();
    const left = pending.pop();
    if (Array.isArray(left) && Array.isArray(right) && left.length === right.length) {
      for (let index = 0; index < left.length; index++) pending.push(left[index], right[index]);
    } else if (isPlainObject(left) && isPlainObject(right)) {
      let surplus = 0;
      for (const key in left) {
        const [ours, theirs] = [left[key], right[key]];
        if (typeof ours !== 'string') pending.push(ours, theirs);
        else if (ours !== theirs) return false;
        surplus++;
      }
      for (const _ in right) surplus--;
      if (surplus !== 0) return false;
    } else if (left !== right || (left !== null && typeof left !== 'string')) return false;
  }
  return true;
}

/** The path in `a` to the first value that `b` does not share, or `undefined` if the two are equal. */
export function firstDifference(a: unknown, b: unknown): Key[] | undefined {
  if (Object.is(a, b) || isPlainlyEqual(a, b)) return undefined;
  let pair = pairOf(a, b);
  const open: Pair[] = [];
  while (pair) {
    if (pair.next === pair.size) {
      if (!pair.sizesAgree) break;
      pair = open.pop();
      if (!pair) return undefined;
      continue;
    }
    const key: Key = pair.keys ? pair.keys[pair.next++] : pair.next++;
    const left: unknown = pair.a[key];
    const right: unknown = pair.b[key];
    if (Object.is(left, right)) continue;
    open.push(pair);
    pair = pairOf(left, right);
  }
  return open.map(({ keys, next }) => (keys ? keys[next - 1] : next - 1));
}

/** Compares the parts of two trees, and remembers what it has worked out. */
export class Comparer {
  /** For a value that has been found to differ, what it differs from. It keeps a walk down a changed path linear. */
  readonly #unequal = new Map<unknown, unknown>();
  readonly #hashes = new Map<object, number>();

  equal(a: unknown, b: unknown): boolean {
    if (!isContainer(a)) return Object.is(a, b);
    if (this.#unequal.get(a) === b) return false;
    const path = firstDifference(a, b);
    let [left, right]: unknown[] = [a, b];
    for (const key of path ?? []) {
      if (!isContainer(left) || !isContainer(right)) break;
      this.#unequal.set(left, right);
      [left, right] = [left[key], right[key]];
    }
    return path === undefined;
  }

  /** Equal values have equal hashes. */
  hash(root: unknown): number {
    const hashes = this.#hashes;
    const known = (value: unknown): number =>
      isContainer(value) ? (hashes.get(value) as number) : hashOf(String(value));
    const pending = isContainer(root) && !hashes.has(root) ? [root] : [];
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const height = pending.length;
      if (!hashes.has(top)) {
        hashes.set(top, 0);
        for (const child of Object.values(top)) if (isContainer(child) && !hashes.has(child)) pending.push(child);
      }
      if (pending.length > height) continue;
      let sum = 1;
      for (const key of keysOf(top)) sum = (sum + hashOf(key, known(top[key]))) | 0;
      hashes.set(top, sum);
      pending.pop();
    }
    return known(root);
  }
}

function hashOf(text: string, seed = 17): number {
  let hash = seed;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(at), 0x2c1b3c6d);
  return hash;
}
