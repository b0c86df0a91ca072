// "Did you mean": finds the keyword that a word at or just before a failure was meant to be.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import { nearest } from '../../text/nearest.js';
import { quote } from '../../text/quote.js';

/** A word of at least two characters. Nothing shorter can be called close to another. */
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]+/gu;

/** How far before and after the failure words are looked for. */
const REACH = 80;

const isWord = (text: string): boolean => text.match(WORD)?.[0] === text;

const knownKeywords = /* @__PURE__ */ new WeakMap<Analysis, string[]>();

/** The grammar's literals that are words. */
export function keywordsOf(analysis: Analysis): string[] {
  const keywords = knownKeywords.get(analysis) ?? [
    ...new Set(analysis.all.flatMap(({ node }) => (node.kind === 'str' && isWord(node.text) ? node.text : []))),
  ];
  knownKeywords.set(analysis, keywords);
  return keywords;
}

/**
 * The hint for the word at `place`, if it is close to one of the `tried` literals, which are in quotes. One of the
 * `keywords` is more often out of place than misspelt, so it gets a hint only if the parse then reads on.
 *
 * @param readsOn tries the text with the word replaced, and tells whether the parse gets beyond `rank`
 */
export function misspeltHere(
  text: string,
  place: number,
  tried: readonly string[],
  keywords: readonly string[],
  readsOn: (mended: string, rank: number) => boolean,
): string | undefined {
  const [found] = text.slice(place, place + REACH).matchAll(WORD);
  if (found?.index !== 0) return undefined;
  const [word] = found;
  const keyword = nearest(word, tried.map((name) => /^"(.*)"$/.exec(name)?.[1] ?? '').filter(isWord));
  if (!keyword || keyword === word) return undefined;
  const mended = text.slice(0, place) + keyword + text.slice(place + word.length);
  const next = mended.length - mended.slice(place + keyword.length).trimStart().length;
  return !keywords.includes(word) || readsOn(mended, next) ? `did you mean ${quote(keyword)}?` : undefined;
}

/**
 * A misspelt keyword often passes for a name, as in `retrun x`, and the parse fails later. This gives the hint for the
 * last word before `place` or the first on its line, if the parse gets further with one of `keywords` in its stead.
 *
 * @param start where the parse started
 * @param getsFurther tries the text with the word at `at` replaced
 */
export function misspeltEarlier(
  text: string,
  start: number,
  place: number,
  keywords: readonly string[],
  getsFurther: (mended: string, at: number) => boolean,
): string | undefined {
  const from = Math.max(start, place - REACH);
  const lineStart = from + text.slice(from, place).search(/.*$/);
  const words = [...text.slice(lineStart, place + REACH).matchAll(WORD)].filter(
    ({ index }) => lineStart + index < place,
  );
  for (const { 0: word, index } of new Set([...words.slice(-1), ...words.slice(0, 1)])) {
    const at = lineStart + index;
    const keyword = word.length > 2 && !keywords.includes(word) && nearest(word, keywords);
    if (keyword && getsFurther(text.slice(0, at) + keyword + text.slice(at + word.length), at))
      return `did you mean ${quote(keyword)} instead of ${quote(word)}?`;
  }
  return undefined;
}
