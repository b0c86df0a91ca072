// Lists a few short texts for a RegExp. The same characters are preferred everywhere, so that two RegExps that overlap
// are likely to have a text in common.
import type { TermFold } from '../../../atoms/regexp-fold.js';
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

/** Texts that follow a RegExp's structure, shortest first. Its anchors and lookarounds may still refuse them. */
export const SHORT_TEXTS: TermFold<string[]> = {
  char(set, source) {
    const members = PREFERRED.filter((character) => set.has(character.charCodeAt(0)));
    const first = (members.length > 0 ? members : wideMembers(set, source)).slice(0, PER_CLASS);
    // A digit in a name is what a number after it could be confused with.
    return members.includes('1') ? [...new Set([...first, '1'])] : first;
  },
  strings: (source, flags) => stringsOf(source, flags).slice(0, PER_CLASS),
  assertion: [''],
  backref: () => [],
  seq: (parts) => parts.reduce(product, ['']),
  alt: (options) => shortest(options.flat()),
  repeat(body, min, max) {
    if (min > MAX_ROUNDS) return [];
    const byCount = [['']];
    while (byCount.length <= Math.min(min + 2, max)) byCount.push(product(byCount[byCount.length - 1], body));
    return shortest(byCount.slice(min).flat());
  },
  modified: (body) => body,
};
