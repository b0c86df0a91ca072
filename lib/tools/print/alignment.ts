// Finds which item of the original each item of a changed list was.
import { cached } from './cached.js';
import { type Comparer, type Container, isContainer, isRecord, keysOf } from './compare.js';

/** How far ahead a changed item's former self is looked for. */
const WINDOW = 16;

/** Names the outline of a value: its sort and, for a record, its keys. */
export const outlineOf = (value: unknown): string =>
  isRecord(value) ? `{${keysOf(value).sort()}` : Array.isArray(value) ? '[' : '';

/** How many fields two values share, with the first counting most; -1 if their outlines differ. */
function likeness(comparer: Comparer, a: unknown, b: unknown): number {
  if (outlineOf(a) !== outlineOf(b)) return -1;
  if (!isContainer(a) || !isContainer(b)) return 0;
  return keysOf(b).reduce(
    (sum, key, index) => sum + (comparer.hash(a[key]) === comparer.hash(b[key]) ? 1 + 1 / (index + 1) : 0),
    0,
  );
}

/** Whether two records differ in their keys and share no field. One of a single field may stand in for another. */
function areUnrelated(comparer: Comparer, a: unknown, b: unknown): boolean {
  if (!isRecord(a) || !isRecord(b) || outlineOf(a) === outlineOf(b)) return false;
  if (keysOf(a).length === 1 && keysOf(b).length === 1) return false;
  return !keysOf(a).some((key) => comparer.equal(a[key], b[key]));
}

/** For each of `items`, the index in `old` of the item that it was, or -1 if it is new. No index is given twice. */
export function align(comparer: Comparer, items: readonly unknown[], old: readonly unknown[]): number[] {
  const sources = items.map(() => -1);
  const taken = old.map(() => false);
  const pair = (index: number, source: number): void => {
    sources[index] = source;
    taken[source] = true;
  };
  let start = 0;
  let [end, oldEnd] = [items.length, old.length];
  for (; start < end && start < oldEnd && comparer.equal(items[start], old[start]); start++) pair(start, start);
  while (end > start && oldEnd > start && comparer.equal(items[end - 1], old[oldEnd - 1])) pair(--end, --oldEnd);
  if (end === oldEnd) {
    for (let index = start; index < end; index++) if (comparer.equal(items[index], old[index])) pair(index, index);
  }

  if (end - start > 1 || oldEnd - start > 1) {
    const byHash = new Map<number, number[]>();
    for (let source = oldEnd - 1; source >= start; source--) {
      if (taken[source]) continue;
      const hash = comparer.hash(old[source]);
      if (!byHash.get(hash)?.push(source)) byHash.set(hash, [source]);
    }
    for (let index = start; index < end; index++) {
      const source = sources[index] < 0 ? byHash.get(comparer.hash(items[index]))?.pop() : undefined;
      if (source !== undefined && comparer.equal(items[index], old[source])) pair(index, source);
    }
  }

  // A changed record that has moved is known by its first field, if no other that is left has the same.
  const byFirstField = new Map<string, { indexes: number[]; sources: number[] }>();
  const groupOf = (value: unknown) => {
    const keys = isRecord(value) ? keysOf(value) : [];
    if (keys.length < 2) return undefined;
    const name = `${outlineOf(value)} ${comparer.hash((value as Container)[keys[0]])}`;
    return cached(byFirstField, name, () => ({ indexes: [], sources: [] }));
  };
  if (end - start > 1 || oldEnd - start > 1) {
    for (let index = start; index < end; index++) if (sources[index] < 0) groupOf(items[index])?.indexes.push(index);
    for (let source = start; source < oldEnd; source++) if (!taken[source]) groupOf(old[source])?.sources.push(source);
    for (const group of byFirstField.values()) {
      if (group.indexes.length === 1 && group.sources.length === 1) pair(group.indexes[0], group.sources[0]);
    }
  }

  // What is left has changed, or is new. Each run of such items is held against the old ones that stood there.
  for (let index = start; index < end; index++) {
    if (sources[index] >= 0) continue;
    let source = index > 0 ? sources[index - 1] + 1 : 0;
    let [last, oldLast] = [index, source];
    while (last < end && sources[last] < 0) last++;
    while (oldLast < old.length && !taken[oldLast]) oldLast++;
    for (; index < last && source < oldLast; index++) {
      const surplus = last - index - (oldLast - source);
      const score = (item: number, former: number): number => likeness(comparer, items[item], old[former]);
      let [item, former] = [index, source];
      for (let ahead = 1; ahead <= Math.min(Math.abs(surplus), WINDOW); ahead++) {
        const [i, f] = surplus > 0 ? [index + ahead, source] : [index, source + ahead];
        if (score(i, f) > score(item, former)) [item, former] = [i, f];
      }
      if (!areUnrelated(comparer, items[item], old[former])) pair(item, former);
      [index, source] = [item, former + 1];
    }
    index = last - 1;
  }
  return sources;
}
