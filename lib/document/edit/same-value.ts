// Whether a value is the old one but for the parts that were set.
import { ABSENT, isList, type Key, partOf, partsOf } from '../../places/members.js';

/** What each holder of the old value should now have under some of its keys. */
export type Wanted<Tag> = Map<unknown, Map<Key, { readonly value: unknown; readonly tag: Tag }>>;

/** The key as `partsOf` gives it. */
export const ownKey = (holder: unknown, key: Key): Key =>
  holder instanceof Map ? key : isList(holder) ? Number(key) : String(key);

/** A position moves with the text before it. */
const isPosition = (value: object): boolean =>
  ['offset', 'line', 'column'].every((key) => typeof Reflect.get(value, key) === 'number');

/** The keys of a notation's node that follow from a text which is set: all of its own, and the text of those around it. */
function derivedKeys(value: object, isSet: boolean): readonly Key[] {
  const isNode = 'option' in value && Object.keys(value).join() === 'rule,option,text,children';
  return !isNode ? [] : isSet ? ['option', 'children'] : ['text'];
}

/** What an object such as a Date, a RegExp or a URL holds apart from its fields. */
const hiddenIn = (value: object): unknown =>
  value instanceof Date
    ? +value
    : value instanceof RegExp || ArrayBuffer.isView(value) || 'href' in value
      ? String(value)
      : '';

/** Gives the tags of the parts that are not as wanted, and whether any other differs. Functions are not compared. */
export function compareValues<Tag>(
  old: unknown,
  now: unknown,
  wanted: Wanted<Tag>,
): { missed: Tag[]; others: boolean } {
  const missed: Tag[] = [];
  let others = false;
  const paired = new Map<unknown, unknown>();
  const pending = [old, now];
  while (pending.length > 0) {
    const [b, a] = [pending.pop(), pending.pop()];
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) {
      others ||= !Object.is(a, b) && !(typeof a === 'function' && typeof b === 'function');
      continue;
    }
    if (a === b || paired.has(a) || (isPosition(a) && isPosition(b) && !wanted.has(a))) continue;
    paired.set(a, b);
    const [parts, newParts] = [partsOf(a), partsOf(b)];
    others ||= Object.getPrototypeOf(a) !== Object.getPrototypeOf(b) || parts.length !== newParts.length;
    others ||= !Object.is(hiddenIn(a), hiddenIn(b));
    const asked = wanted.get(a);
    const derived = derivedKeys(a, asked?.has('text') === true);
    for (const [index, [key, part]] of parts.entries()) {
      // The keys of a Map may be objects, which are new in each parse.
      const isInPlace = index < newParts.length && (newParts[index][0] === key || typeof key === 'object');
      const newPart = isInPlace ? newParts[index][1] : isList(b) ? ABSENT : partOf(b, key);
      const want = asked?.get(key);
      if (want && !Object.is(newPart, want.value)) missed.push(want.tag);
      else if (!want && !derived.includes(key)) pending.push(part, newPart);
    }
  }
  for (const [holder, asked] of wanted) if (!paired.has(holder)) for (const { tag } of asked.values()) missed.push(tag);
  return { missed, others };
}
