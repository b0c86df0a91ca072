// Lists a few short texts for a RegExp. The same characters are preferred everywhere, so that two RegExps that overlap
// are likely to have a text in common.
import type { Pattern } from '../../../atoms/regexp-analysis.js';
import type { Term } from '../../../atoms/regexp-syntax.js';
import { stringsOf, wideMembers } from '../../generate/characters.js';
import { pairs } from './phrase.js';

const PREFERRED = [
  ...'abc123ABC',
  ...'defghijklmnopqrstuvwxyz4567890DEFGHIJKLMNOPQRSTUVWXYZ',
  ...'+-*/<>!?&^~@$%#|_.=:,;()[]{}"\'`\\ \n\t\r',
];
const PER_CLASS = 2;
const MAX_TEXTS = 10;
const MAX_ROUNDS = 100;

const shortest = (texts: readonly string[]): string[] =>
  [...new Set(texts)].sort((a, b) => a.length - b.length).slice(0, MAX_TEXTS);

const product = (lefts: readonly string[], rights: readonly string[]): string[] =>
  shortest(Array.from(pairs(lefts, rights), ([left, right]) => left + right));

/** Texts that follow the term's structure, shortest first. Its anchors and lookarounds may still refuse them. */
export function textsOfTerm(pattern: Pattern, term: Term): string[] {
  const textsOf = (part: Term): string[] => textsOfTerm(pattern, part);
  switch (term.type) {
    case 'char': {
      const set = pattern.setOf(term.source);
      const members = PREFERRED.filter((character) => set.has(character.charCodeAt(0)));
      const first = (members.length > 0 ? members : wideMembers(set, term.source)).slice(0, PER_CLASS);
      // A digit in a name is what a number after it could be confused with.
      return members.includes('1') ? [...new Set([...first, '1'])] : first;
    }
    case 'strings':
      return stringsOf(term.source, pattern.flags).slice(0, PER_CLASS);
    case 'edge':
    case 'look':
      return [''];
    case 'backref':
      return [];
    case 'seq':
      return term.terms.map(textsOf).reduce(product, ['']);
    case 'alt':
      return shortest(term.terms.flatMap(textsOf));
    case 'repeat': {
      if (term.min > MAX_ROUNDS) return [];
      const body = textsOf(term.term);
      const byCount = [['']];
      while (byCount.length <= Math.min(term.min + 2, term.max))
        byCount.push(product(byCount[byCount.length - 1], body));
      return shortest(byCount.slice(term.min).flat());
    }
    default:
      return textsOf(term.term);
  }
}
