// Pairs each option of an `alt` with the earlier ones that may match the same text. Options are indexed by the literal
// text that they start with, so a choice of thousands of words needs no comparison of each with each.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { viable } from '../../../atoms/analysis/first.js';
import { NONE } from '../../../atoms/mask.js';
import type { PrefixChar, Prefixes } from './prefixes.js';

/** Each option is compared with at most this many earlier ones for each length of common start. */
const MAX_RIVALS = 100;

export interface Rivalry {
  readonly earlier: Facts;
  readonly later: Facts;
}

/** The character in lower case, if the set holds only one apart from its case. */
function spelling({ code, set }: PrefixChar): string | undefined {
  if (code !== undefined) return String.fromCodePoint(code).toLowerCase();
  const highest = String.fromCharCode(set.ascii.toString(2).length - 1);
  const forms = new Set([highest, highest.toUpperCase()].map((form) => 1n << BigInt(form.charCodeAt(0))));
  return !set.wide && set.ascii === [...forms].reduce((a, b) => a | b) ? highest.toLowerCase() : undefined;
}

/** The text, in lower case, that every match of the option starts with, and whether that is all that it matches. */
function literalStart(option: Facts, prefixes: Prefixes): { start: string; whole: boolean } {
  const all = prefixes.of([option]);
  const [first = [], ...others] = all.map(({ chars }) => chars.map(spelling));
  const end = first.findIndex((char, i) => char === undefined || others.some((other) => other[i] !== char));
  return {
    start: first.slice(0, end < 0 ? undefined : end).join(''),
    whole: end < 0 && all.length === 1 && all[0].whole,
  };
}

/**
 * `hidden` has each option that an earlier one `hides`. `overlapping` has the other pairs that may start alike, where the
 * later option is more than one literal. Left-recursive options may stand in any order, so they are in neither.
 */
export function rivalriesIn(
  choice: Facts,
  prefixes: Prefixes,
  hides: (earlier: Facts, later: Facts) => boolean,
): { hidden: Rivalry[]; overlapping: Rivalry[] } {
  const [hidden, overlapping]: Rivalry[][] = [[], []];
  /** The options so far by their start, and the first few by each proper prefix of their start. */
  const [byStart, byPrefix] = [new Map<string, Facts[]>(), new Map<string, Facts[]>()];
  const add = (index: Map<string, Facts[]>, key: string, option: Facts): void => {
    const group = index.get(key) ?? [];
    if (group.length < MAX_RIVALS) group.push(option);
    index.set(key, group);
  };
  for (const later of choice.children) {
    if (later.cycle || viable(later) === NONE) continue;
    const { start, whole } = literalStart(later, prefixes);
    const startsAlike = (earlier: Facts): boolean => (viable(earlier) & viable(later)) !== NONE;
    const starts = Array.from({ length: start.length + 1 }, (_, length) => start.slice(0, length));
    const rivals = starts.flatMap((key) => byStart.get(key) ?? []).filter(startsAlike);
    const earlier = rivals.find((rival) => hides(rival, later));
    if (earlier) {
      hidden.push({ earlier, later });
      continue;
    }
    const partial = whole ? [] : [...rivals, ...(byPrefix.get(start) ?? []).filter(startsAlike)];
    overlapping.push(...partial.map((rival) => ({ earlier: rival, later })));
    add(byStart, start, later);
    for (const key of starts.slice(0, -1)) add(byPrefix, key, later);
  }
  return { hidden, overlapping };
}
