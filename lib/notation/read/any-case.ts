// Literals that ignore case. Sprig folds case as Unicode does, so its "s" also matches "ſ" and its "k" the Kelvin sign.
// Peggy and ABNF each do otherwise. Where that makes a difference, the literal becomes a pattern that is exact.
import { quote } from '../../text/quote.js';
import type { Form } from '../syntax.js';
import { classMember, pattern } from './class-patterns.js';

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

const folded = (text: string): Form => ({ kind: 'literal', text, ignoreCase: /[a-z]/i.test(text) });

const spelt = (text: string, source: string, flags: string): Form => ({
  ...pattern(source, flags, quote(text)),
  isLiteral: true,
});

/** ABNF's rule: the case of ASCII letters is ignored. A RegExp without `u` never folds other letters into ASCII. */
export const asciiCaseless = (text: string): Form =>
  /[ks]/i.test(text) ? spelt(text, escaped(text), 'i') : folded(text);

/** Peggy's rule: the input, in lower case, equals the literal in lower case. */
export function lowerCaseless(text: string): Form {
  const isAscii = /^[ -~]*$/.test(text);
  if (isAscii && !/s/i.test(text)) return folded(text);
  if (isAscii) return spelt(text, escaped(text).replace(/k/gi, '[k\\u212A]'), 'i');
  const letters = [...text];
  const classes = letters.map((letter, index) => {
    // Σ has two lower cases, and the letters around it decide between them.
    const lowered = (other: string): string =>
      [...letters.slice(Math.max(index - 4, 0), index), other, ...letters.slice(index + 1, index + 5)]
        .join('')
        .toLowerCase();
    const candidates = new Set([letter, ...casesOf(letter.toLowerCase()), ...'σςΣ']);
    const alike = [...candidates].filter(
      (other) => other.length === letter.length && lowered(other) === lowered(letter),
    );
    return `[${alike.map((other) => classMember(other.codePointAt(0) as number)).join('')}]`;
  });
  return spelt(text, classes.join(''), 'u');
}

let upperCases: Map<string, string[]> | undefined;

/** A lower-case letter, and every character that has it as its lower case. */
function casesOf(lower: string): string[] {
  if (!upperCases) {
    upperCases = new Map();
    // No letter beyond the first two planes has a case.
    for (let code = 0; code < 0x20000; code++) {
      const letter = String.fromCodePoint(code);
      const key = letter.toLowerCase();
      if (key !== letter) upperCases.set(key, [...(upperCases.get(key) ?? []), letter]);
    }
  }
  return [lower, ...(upperCases.get(lower) ?? [])];
}
