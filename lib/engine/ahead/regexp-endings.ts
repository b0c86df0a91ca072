// Texts that may match a RegExp, or finish a match that has been cut off. Lookarounds, edges and back references are
// passed over, so these are only candidates: the caller tries each.

import type { CharSet } from '../../atoms/char-set.js';
import type { RegExpFacts } from '../../atoms/regexp-analysis.js';
import { foldRegExp, type TermFold } from '../../atoms/regexp-fold.js';
import type { Term } from '../../atoms/regexp-syntax.js';

/** The characters to write, the most ordinary first. */
const PREFERRED = 'a0A1x_ \n';
const MOST_ENDINGS = 200;
const MOST_ROUNDS = 10_000;

const members = /* @__PURE__ */ new WeakMap<CharSet, string[]>();

/** The ASCII members of `set`, the most ordinary first; or, if it has none, its first member beyond ASCII. */
export function membersOf(set: CharSet): string[] {
  let found = members.get(set);
  if (!found) {
    const ascii = Array.from({ length: 128 }, (_, index) => String.fromCharCode((index + 33) % 128));
    found = [...new Set([...PREFERRED, ...ascii])].filter((character) => set.has(character.charCodeAt(0)));
    for (let code = 128; found.length === 0 && set.wide !== false && code <= 0x10ffff; code++)
      if (set.has(code)) found.push(String.fromCodePoint(code));
    members.set(set, found);
  }
  return found;
}

const SHORTEST: TermFold<string> = {
  char: (set) => membersOf(set)[0] ?? '',
  strings: () => '',
  assertion: '',
  backref: (group, pattern) => (group?.type === 'char' ? shortestMatch(pattern, group) : ''),
  seq: (parts) => parts.join(''),
  alt: (options) => options.reduce((a, b) => (b.length < a.length ? b : a)),
  repeat: (body, min) => body.repeat(Math.min(min, MOST_ROUNDS)),
  modified: (body) => body,
};

export const shortestMatch = (pattern: RegExpFacts, term?: Term): string => foldRegExp(SHORTEST, pattern, term);

/** For each character in `term`, the shortest text from that character to the end of a match. */
export function endingsOf(pattern: RegExpFacts, term: Term = pattern.term): string[] {
  const distinct = (texts: string[]): string[] => [...new Set(texts)].slice(0, MOST_ENDINGS);
  switch (term.type) {
    case 'char':
      return membersOf(pattern.setOf(term.source)).slice(0, 2);
    case 'seq': {
      const shortest = term.terms.map((part) => shortestMatch(pattern, part));
      const after = (index: number): string => shortest.slice(index + 1).join('');
      return distinct(term.terms.flatMap((part, index) => endingsOf(pattern, part).map((end) => end + after(index))));
    }
    case 'alt':
      return distinct(term.terms.flatMap((option) => endingsOf(pattern, option)));
    case 'repeat': {
      const [round, endings] = [shortestMatch(pattern, term.term), endingsOf(pattern, term.term)];
      const counts = Array.from({ length: Math.min(Math.max(term.min, 1), MOST_ENDINGS) }, (_, count) => count);
      return distinct(counts.flatMap((count) => endings.map((ending) => ending + round.repeat(count))));
    }
    case 'backref': {
      const group = term.group();
      return group?.type === 'char' ? membersOf(pattern.setOf(group.source)) : [];
    }
    default:
      return 'term' in term ? endingsOf(pattern, term.term) : [];
  }
}
