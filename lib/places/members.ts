// Reads the parts of any value that holds others: a list, a record, an instance, a Map or a Set.
import { type Fields, hasFields } from '../text/objects.js';

/** A record's key, a list's index, a Map's key, or the position of an item in a Set. */
export type Key = unknown;

/** Stands for the part under a key that its holder lacks. */
export const ABSENT: unique symbol = Symbol();

export const isList = (value: unknown): value is unknown[] | Set<unknown> =>
  Array.isArray(value) || value instanceof Set;

export const hasParts = (value: unknown): value is object =>
  typeof value === 'object' && (isList(value) || hasFields(value) || value instanceof Map);

export function partsOf(value: unknown): [key: Key, part: unknown][] {
  if (isList(value)) return Array.from(value, (item, index) => [index, item]);
  if (value instanceof Map) return [...value];
  return hasFields(value) ? Object.entries(value) : [];
}

/** Calls `visit` with each part that is an object. It makes no list of a plain record's or an array's parts. */
export function eachObjectIn(holder: object, visit: (part: object, key: Key) => void): void {
  if (Array.isArray(holder)) {
    for (let index = 0; index < holder.length; index++) {
      if (typeof holder[index] === 'object' && holder[index] !== null) visit(holder[index], index);
    }
  } else if (Object.getPrototypeOf(holder) === Object.prototype) {
    for (const key in holder) {
      const part = holder[key as keyof object];
      if (typeof part === 'object' && part !== null) visit(part, key);
    }
  } else for (const [key, part] of partsOf(holder)) if (typeof part === 'object' && part !== null) visit(part, key);
}

export function valuesOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return hasFields(value) ? Object.values(value) : partsOf(value).map(([, part]) => part);
}

export function partOf(value: unknown, key: Key): unknown {
  if (value instanceof Map) return value.has(key) ? value.get(key) : ABSENT;
  const holder = value instanceof Set ? [...value] : value;
  const has = hasParts(holder) && Object.prototype.propertyIsEnumerable.call(holder, key as string);
  return has ? (holder as Fields)[key as string] : ABSENT;
}

/** Looks through records that only wrap one value, such as `{ items: [...] }`. `path` gets the keys on the way. */
export function unwrap(value: unknown, path: Key[] = []): unknown {
  let inner = value;
  for (let depth = 0; depth < 4 && hasFields(inner); depth++) {
    const keys = Object.keys(inner);
    if (keys.length !== 1) break;
    path.push(keys[0]);
    inner = inner[keys[0]];
  }
  return inner;
}

/** The keys under which `inputs` holds `result`: directly, or inside lists and records of one part. */
export function pathToPassed(result: object, inputs: unknown): Key[] | undefined {
  const holders: unknown[] = [];
  for (let holder = inputs; holder !== result && holders.length < 3 && hasParts(holder); ) {
    const values = valuesOf(holder);
    const index = values.indexOf(result);
    holders.push(holder);
    if (index >= 0) return holders.map((each) => partsOf(each)[each === holder ? index : 0][0]);
    if (values.length !== 1) break;
    [holder] = values;
  }
  return undefined;
}
