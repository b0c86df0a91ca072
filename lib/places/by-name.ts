// Name evidence: a value's key is that of an earlier field, or is spelt by the text that an earlier pair starts with.
import { equal, isObject } from '../text/objects.js';
import { isKept, isSurveyed, soleHolder } from './by-text.js';
import type { Contents, Named, Part } from './contents.js';
import { agrees, nameOf } from './conversion.js';
import { hasParts, isList, type Key, partsOf, unwrap } from './members.js';

/**
 * How surely an object was made from the earlier value as a whole. The less sure, the more a name must be borne out by
 * its value.
 */
export type Closeness =
  | 'whole' // any name of the earlier value's own fields and pairs is enough
  | 'field' // the object lies under a key of such a whole: a field's name is enough, a pair's is not
  | 'item'; // it is some item of a list, and might come from any part: no name is enough

/** More names than this are never weighed, which keeps repetitive input linear. */
const MOST_WEIGHED = 64;

/** Whether it is one of the earlier value's own fields, or a pair in that list or in a list under one of its keys. */
function isDirect({ part, spelling }: Named): boolean {
  if (!spelling) return part.depth === 1;
  return part.depth === 1 || (part.depth === 2 && !isList(part.holder?.holder?.value));
}

const resembles = (value: unknown, earlier: unknown): boolean =>
  agrees(value, earlier) || (hasParts(value) && equal(value, earlier));

/** The field, or what the pair holds beside its name. Where that is not one part, it is the whole pair. */
export function valuePart({ part, spelling }: Named, value: unknown): Part {
  if (!spelling) return part;
  const others = part.parts.filter((other) => other !== spelling);
  // A record that was made from a pair of texts may hold both.
  if (hasParts(value) && !isList(value) && !others.some((other) => hasParts(other.value))) return part;
  const fitting = others.length === 1 ? others : others.filter((other) => resembles(value, other.value));
  return fitting.length === 1 ? fitting[0] : part;
}

/** The pairs that spell `key`, if there are several, as there are for a list that grouping made. */
export function groupFor(key: Key, contents: Contents): Named[] | undefined {
  const pairs = contents.named(key).filter(isDirect);
  return pairs.length > 1 && pairs.every(({ spelling }) => spelling) ? pairs : undefined;
}

/** What `key` of `holder` names in the earlier value, unless other evidence disagrees. */
export function byName(
  holder: unknown,
  key: Key,
  value: unknown,
  contents: Contents,
  closeness: Closeness,
): Named | 'disputed' | undefined {
  const all = isObject(key) ? [] : contents.named(key);
  if (all.length > MOST_WEIGHED) return undefined;
  const direct = all.filter(isDirect);
  const candidates = direct.length > 0 ? direct : all.filter(({ part }) => !isKept(part, holder));
  if (direct.length === 0 && (candidates.length !== 1 || !isSurveyed(holder, contents))) return undefined;
  const agreeing = candidates.filter((named) => resembles(value, valuePart(named, value).value));
  // Of several with one name the last wins, as in `Object.fromEntries`, if the value bears that out.
  if (candidates.length > 1) return agreeing.includes(candidates[candidates.length - 1]) ? agreeing.at(-1) : undefined;
  const [named] = candidates;
  if (agreeing.length > 0) return named;
  if (direct.length === 0 || closeness === 'item' || (named.spelling && closeness !== 'whole')) return undefined;
  return hasRival(holder, value, contents) ? 'disputed' : named;
}

/** Whether a value that is unlike the part of its name looks like another part, as it does after a swap. */
function hasRival(holder: unknown, value: unknown, contents: Contents): boolean {
  if (typeof value === 'string' && soleHolder(value, holder, contents)) return true;
  const like = hasParts(value) ? [] : contents.like(value);
  if (like.length === 0) return false;
  if (like.length > MOST_WEIGHED) return true;
  const fields = new Map(partsOf(holder).map(([key, part]) => [nameOf(key), part]));
  // A part is accounted for if the value under its own name is that part, or is new.
  const isAccountedFor = (part: Part): boolean => {
    const name = [part.key, unwrap(part.holder?.parts[0].value)].map(nameOf).find((each) => fields.has(each));
    const own = name !== undefined && fields.get(name);
    return name !== undefined && (agrees(own, part.value) || contents.like(own).length === 0);
  };
  return like.some((part) => !isKept(part, holder) && !isAccountedFor(part));
}
