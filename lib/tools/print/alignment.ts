// Finds which item of the original each item of a changed list was.
import { cached } from '../../text/cached.js';
import { partitionPoint } from '../../text/partition-point.js';
import { type Comparer, type Container, isContainer, isRecord, keysOf } from './compare.js';

/** How far ahead a changed item's former self is looked for. */
const WINDOW = 16;
/** How far a new item looks to each side for one with the same keys. */
const REACH = 50;

/** Names the sort of a value and, for a record, its keys. */
export const signatureOf = (value: unknown): string =>
  isRecord(value) ? `{${keysOf(value).sort()}` : Array.isArray(value) ? '[' : '';

/** How many fields two values share, with the first counting most; -1 if their signatures differ. */
function likeness(comparer: Comparer, a: unknown, b: unknown): number {
  if (signatureOf(a) !== signatureOf(b)) return -1;
  if (!isContainer(a) || !isContainer(b)) return 0;
  return keysOf(b).reduce(
    (sum, key, index) => sum + (comparer.hash(a[key]) === comparer.hash(b[key]) ? 1 + 1 / (index + 1) : 0),
    0,
  );
}

/** Whether two records differ in their keys and share no field. One of a single field may stand in for another. */
function areUnrelated(comparer: Comparer, a: unknown, b: unknown): boolean {
  if (!isRecord(a) || !isRecord(b) || signatureOf(a) === signatureOf(b)) return false;
  if (keysOf(a).length === 1 && keysOf(b).length === 1) return false;
  return !keysOf(a).some((key) => comparer.equal(a[key], b[key]));
}

/** The nearest old item to `near`, from `lowest` on, that has the keys of `value`, or else that one. */
export function nearestAlike(value: unknown, old: readonly unknown[], near: number, lowest = 0): number {
  const signature = signatureOf(value);
  for (let distance = 0; distance < REACH; distance++) {
    for (const index of [near - distance, near + distance])
      if (index >= lowest && index < old.length && signatureOf(old[index]) === signature) return index;
  }
  return near;
}

/** The indexes of a longest rising sequence of those `sources` that are not negative. */
export function longestRising(sources: readonly number[]): Set<number> {
  /** For each length, the index at which the lowest sequence of that length ends. */
  const ends: number[] = [];
  const earlier: number[] = [];
  for (const [index, source] of sources.entries()) {
    const low = partitionPoint(ends.length, (length) => sources[ends[length]] < source);
    earlier.push(ends[low - 1] ?? -1);
    if (source >= 0) ends[low] = index;
  }
  const found = new Set<number>();
  for (let index = ends.at(-1) ?? -1; index >= 0; index = earlier[index]) found.add(index);
  return found;
}

/** What the original's text says about the items. */
interface Clues {
  /** Is the same for an item and its former self, if both have one. */
  identityOf(item: unknown): string | undefined;
  /** Whether a comment or a blank line stands above an old item. */
  startsGroup(source: number): boolean;
}

/** For each of `items`, the index in `old` of the item that it was, or -1 if it is new. No index is given twice. */
export function align(comparer: Comparer, items: readonly unknown[], old: readonly unknown[], clues: Clues): number[] {
  const sources = items.map(() => -1);
  const taken = old.map(() => false);
  const pair = (index: number, source: number): void => {
    sources[index] = source;
    taken[source] = true;
  };
  const identities = items.map(clues.identityOf);
  if (identities.some(Boolean)) {
    const byIdentity = new Map<string | undefined, number[]>();
    for (let source = old.length - 1; source >= 0; source--)
      cached(byIdentity, clues.identityOf(old[source]), () => []).push(source);
    for (const [index, identity] of identities.entries()) {
      const source = identity === undefined ? undefined : byIdentity.get(identity)?.pop();
      if (source !== undefined) pair(index, source);
    }
  }

  const isSame = (index: number, source: number): boolean =>
    sources[index] === source || (sources[index] < 0 && !taken[source] && comparer.equal(items[index], old[source]));
  const shorter = Math.min(items.length, old.length);
  let [start, atEnd] = [0, 0];
  while (start < shorter && isSame(start, start)) start++;
  while (atEnd < shorter && isSame(items.length - 1 - atEnd, old.length - 1 - atEnd)) atEnd++;
  // Among equal items, a run may have been added or removed at several places. It is likeliest to be a whole group.
  const isGroup = (at: number): boolean =>
    [at, at + old.length - shorter].every((edge) => edge === 0 || edge === old.length || clues.startsGroup(edge));
  let split = start;
  while (split >= shorter - atEnd && !isGroup(split)) split--;
  if (split >= shorter - atEnd) start = split;
  atEnd = Math.min(atEnd, shorter - start);
  const [end, oldEnd] = [items.length - atEnd, old.length - atEnd];
  for (let index = 0; index < start; index++) pair(index, index);
  for (let index = 0; index < atEnd; index++) pair(end + index, oldEnd + index);
  if (end === oldEnd) for (let index = start; index < end; index++) if (isSame(index, index)) pair(index, index);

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
    const name = `${signatureOf(value)} ${comparer.hash((value as Container)[keys[0]])}`;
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
      if (surplus >= 0 || !areUnrelated(comparer, items[item], old[former])) pair(item, former);
      [index, source] = [item, former + 1];
    }
    index = last - 1;
  }
  return sources;
}
