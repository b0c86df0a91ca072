// The fixed text that a node spells, for the tools that treat a grammar's own words apart from other text.
import type { Node, RegExpNode, Str } from './node.js';
import { patternOf } from './regexp-analysis.js';

const ESCAPE = /\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|(\W))/g;

const unescaped = (source: string): string =>
  source.replace(ESCAPE, (_, braced, four, two, sign) =>
    sign ? sign : String.fromCodePoint(Number.parseInt(braced ?? four ?? two, 16)),
  );

const caseless = (letter: string): string => letter.toLowerCase().toUpperCase();

/** The character that one term of a RegExp stands for, if it allows only one, in whatever cases. */
function characterOf(source: string): string | undefined {
  if (source === '.' || source.startsWith('[^') || source.replace(ESCAPE, '').includes('\\')) return undefined;
  const [first, ...others] = unescaped(source[0] === '[' ? source.slice(1, -1) : source);
  return others.every((other) => caseless(other) === caseless(first)) ? first : undefined;
}

function wordOf(node: RegExpNode): Str | undefined {
  const { term } = patternOf(node);
  const terms = term.type === 'seq' ? term.terms : [term];
  const characters = terms.map((each) => (each.type === 'char' ? characterOf(each.source) : undefined));
  const text = characters.includes(undefined) ? '' : characters.join('');
  // One class by itself, as the `[eE]` of an exponent, is no word.
  const ignoresCase = node.flags.includes('i') || (terms.length > 1 && node.source.includes('['));
  return ignoresCase && text.toLowerCase() !== text.toUpperCase() ? { kind: 'str', text, ignoreCase: true } : undefined;
}

const words = /* @__PURE__ */ new WeakMap<Node, Str | undefined>();

/**
 * The node itself if it is a literal, or the literal that a RegExp such as `/select/i` stands for. That is how a
 * notation says a word whose case it folds otherwise than `str` does, so the two may differ on input beyond ASCII.
 */
export function literalOf(node: Node | undefined): Str | undefined {
  if (node?.kind !== 'match') return node?.kind === 'str' ? node : undefined;
  if (!words.has(node)) words.set(node, wordOf(node));
  return words.get(node);
}
