// Name evidence: a value's key is that of an earlier field, or is spelt by the text that an earlier pair starts with.
import { isObject } from '../text/objects.js';
import { soleHolder } from './by-text.js';
import { type Contents, MOST_WEIGHED, type Named, type Part } from './contents.js';
import { agrees, nameOf, resembles } from './conversion.js';
import type { Holder } from './holder.js';
import { hasParts, isList, type Key, unwrap } from './members.js';
import { type Basis, type Confidence, contentsOf, reach } from './origin.js';
import { textAt } from './place.js';

/** Whether it is one of the earlier value's own fields, or a pair in that list or in a list under one of its keys. */
function isDirect({ part, spelling }: Named): boolean {
  if (!spelling) return part.depth === 1;
  return part.depth === 1 || (part.depth === 2 && !isList(part.holder?.holder?.value));
}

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
  holder: Holder,
  key: Key,
  value: unknown,
  basis: Basis,
  confidence: Confidence,
): Named | 'disputed' | undefined {
  const contents = contentsOf(basis);
  const all = isObject(key) ? [] : contents.named(key);
  if (all.length > MOST_WEIGHED) return undefined;
  // The items of a list that the holder has kept are its parts, and no pairs that it was made from.
  const direct = all.filter((named) => isDirect(named) && !(named.spelling && holder.keeps(named.part)));
  const candidates = direct.length > 0 ? direct : all.filter(({ part }) => !holder.keeps(part));
  if (direct.length === 0 && (candidates.length !== 1 || !holder.isSurveyed(contents))) return undefined;
  const named = candidates[candidates.length - 1];
  const isAgreed = resembles(value, valuePart(named, value).value);
  if (candidates.length > 1) {
    // Of several with one name the last is taken, if the value bears that out and could come from no other text.
    const parts = candidates.flatMap(({ part, spelling }) =>
      spelling ? part.parts.filter((each) => each !== spelling) : part,
    );
    const sources = parts.filter((part) => resembles(value, part.value));
    const texts = new Set(sources.map((part) => `${String(part.key)} ${textAt(reach(basis, part)?.place)}`));
    return isAgreed && texts.size < 2 ? named : undefined;
  }
  if (isAgreed) return named;
  if (direct.length === 0 || confidence === 'item' || (named.spelling && confidence !== 'whole')) return undefined;
  return hasRival(holder, value, contents) ? 'disputed' : named;
}

/** Whether a value that is unlike the part of its name looks like another part, as it does after a swap. */
function hasRival(holder: Holder, value: unknown, contents: Contents): boolean {
  if (typeof value === 'string' && soleHolder(value, holder, contents)) return true;
  const like = hasParts(value) ? [] : contents.like(value);
  if (like.length === 0) return false;
  if (like.length > MOST_WEIGHED) return true;
  const { fields } = holder;
  // A part is accounted for if the value under its own name is that part, or is new.
  const isAccountedFor = (part: Part): boolean => {
    const name = [part.key, unwrap(part.holder?.parts[0].value)].map(nameOf).find((each) => fields.has(each));
    const own = name !== undefined && fields.get(name);
    return name !== undefined && (agrees(own, part.value) || contents.like(own).length === 0);
  };
  return like.some((part) => !holder.keeps(part) && !isAccountedFor(part));
}
