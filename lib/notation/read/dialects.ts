// Tells the dialect of an EBNF text from its signs. Where two dialects would both read it, and differently, it says so
// and does not guess.
import { quote, shorten } from '../../text/quote.js';
import type { Dialect } from '../settings.js';
import { bracketReader } from './bracket-ebnf.js';
import { ebnfReader, LINE_COMMENT } from './ebnf.js';
import type { NotationReader } from './reader.js';
import { ANGLED_NAME, iso, plainBnf, quotedBnf, STRING, unquotedBnf, wirth } from './spellings.js';

/** A way to read a text, with the reason why it may be the wrong one. */
interface Guess {
  readonly reader: () => NotationReader;
  readonly doubt?: { readonly offset: number; readonly message: string } | undefined;
}

const isoReader = (): NotationReader => bracketReader(iso());
const wirthReader = (): NotationReader => bracketReader(wirth());
const quotedReader = (): NotationReader => bracketReader(quotedBnf());
const unquotedReader = (): NotationReader => bracketReader(unquotedBnf());
const plainReader = (): NotationReader => bracketReader(plainBnf());

/** Here and below, what is never closed runs to the end of the text or line, so that nothing is searched twice. */
const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)|\(\*[\s\S]*?(?:\*\)|$)/;

const TO_LINE_END = new RegExp(`(?:${LINE_COMMENT.source}).*`);

const blank = (text: string): string => text.replace(/[^\n\r]/g, /^["'`]/.test(text) ? '"' : ' ');

const anyOf = (patterns: readonly RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'gu');

/** The text with spaces in place of whatever one of `patterns` matches, or quotes if that is a string. */
const without = (text: string, ...patterns: RegExp[]): string => text.replace(anyOf(patterns), blank);

const twoReadings = (what: string, first: string, second: string): string =>
  `${what} is ${first}, and ${second}. Name the dialect`;

/** Brackets around one name group nothing, so their author may have meant them as terminals. */
function idleGroup(rules: string): Guess['doubt'] {
  const offset = rules.search(/\(\s*<[^<>]*>\s*\)(?!\s*[?*+])/);
  const message =
    "these brackets are a group under dialect: 'bnf'. Name the dialect, or put them in quotes if they are terminals";
  return offset < 0 ? undefined : { offset, message };
}

function guessBnf(text: string, dialect: Dialect | undefined): Guess {
  const rules = without(text, /\/\*[\s\S]*?(?:\*\/|$)/, /(?<![^\n\r])[ \t]*(?:[;#]|\/\/).*/);
  // Quotes around a name, as in `" <letters> "`, are terminals themselves.
  const strings = rules.replace(new RegExp(ANGLED_NAME, 'gu'), '<\0>').match(/"[^"\n\r]*"|'[^'\n\r]*'/g);
  if (strings?.some((string) => !string.includes('<\0>') && !/^.\s*\|\s*.$/.test(string)))
    return { reader: quotedReader, doubt: dialect ? undefined : idleGroup(without(rules, STRING)) };
  if (dialect) return { reader: dialect === 'bnf' ? plainReader : unquotedReader };
  const sign = /[[{](?=[^|\n\r]{0,80}<)|\[(?=\w-\w)|(?<=[>)])[?*+](?=[ \t]*(?:[|\n\r]|$))/.exec(rules);
  const message =
    sign &&
    twoReadings(`this ${quote(sign[0])}`, "a terminal under dialect: 'bnf'", "an operator under dialect: 'wirth'");
  return { reader: plainReader, doubt: message ? { offset: sign.index, message } : undefined };
}

/** Whether the inside of square brackets reads as an expression: strings and names of rules, or padded words. */
export function looksOptional(inside: string, isRule: (name: string) => boolean): boolean {
  const rest = inside.replace(/"[^"]+"|'[^']+'/g, ' ');
  const names = rest.match(/[\p{L}_][\p{L}\p{N}_]*(?:[.-][\p{L}\p{N}_]+)*/gu) ?? [];
  if (/[^\p{L}\p{N}_\s|(){}?*+,.-]/u.test(rest) || /(?<![\p{L}\p{N}_])[\d.-]/u.test(rest)) return false;
  return (rest !== inside || names.length > 0) && (names.every(isRule) || /^\s.*\s$/.test(inside));
}

/** The first class of the W3C's dialect that is an optional part in the others. */
function doubtfulClass(text: string, signs: string): Guess['doubt'] {
  const rules = new Set(signs.match(/(?<![\p{L}\p{N}_.-])[\p{L}\p{N}_.-]+(?=\s*::=)/gu));
  for (const { 0: written, index } of text.matchAll(W3C_PART)) {
    if (!/^\[.*\]$/s.test(written) || /^\[\s*\w+:/.test(written)) continue;
    if (!looksOptional(written.slice(1, -1), (name) => rules.has(name))) continue;
    const readings = ["a class of characters under dialect: 'w3c'", "an optional part under dialect: 'wirth'"] as const;
    return { offset: index, message: twoReadings(shorten(written, 40), ...readings) };
  }
  return undefined;
}

/** A comment, a string, or whatever the W3C puts in square brackets. */
const W3C_PART = anyOf([COMMENT, TO_LINE_END, /"[^"\n\r]*"|'[^'\n\r]*'/, /\[\s*\w+:\s[^\]]*\]?|\[[^\]\n\r]*\]?/]);

/** A comma, a `? special sequence ?` or a name of several words. */
const ONLY_ISO = /,|[=|([{][ \t]*\?|(?:^|[;.])\s*[\p{L}\p{N}_]+(?:[ \t]+[\p{L}\p{N}_]+)+\s*=/u;

/** What the W3C's dialect has nowhere but in its strings and classes. */
const NEVER_W3C = /[{\],;…]|\.(?![\p{L}\p{N}_])/u;

export function guessDialect(text: string, dialect: Dialect | undefined): Guess {
  if (dialect === 'w3c') return { reader: ebnfReader };
  if (dialect === 'iso') return { reader: isoReader };
  // All up to the first `=`, which is that of the first rule.
  const [head] = without(text, COMMENT, /(?<![^\n\r])[ \t]*(?:[;#]|\/\/).*/).split('=', 1);
  if (dialect === 'bnf' || head.replace(/::?$/, '').trimEnd().endsWith('>')) return guessBnf(text, dialect);
  if (dialect === 'wirth') return { reader: wirthReader };
  if (head.endsWith('::') || !text.includes('=')) {
    const signs = text.replace(W3C_PART, (part) => (part.startsWith('(*') ? ';' : ' '));
    if (!NEVER_W3C.test(signs)) return { reader: ebnfReader, doubt: doubtfulClass(text, signs) };
  }
  return { reader: ONLY_ISO.test(without(text, STRING, /["'`].*/, COMMENT, TO_LINE_END)) ? isoReader : wirthReader };
}
