import { alt, seq } from 'sprig-peg';
import { fromAbnf, fromPeg } from 'sprig-peg/notation';
import { complete, tokens } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { toTypeScript } from '../../lib/notation/convert.js';
import { evaluated } from './support.js';

const METHODS = 'm = "GET" / "POST" / "LOCK" / "M-SEARCH"';
const offered = (parser, typed) =>
  complete(parser, typed)
    .map(({ text }) => text)
    .sort();

test.each([
  ['ABNF', () => fromAbnf(METHODS), ['GET', 'LOCK', 'M-SEARCH', 'POST']],
  ['converted ABNF', () => evaluated(toTypeScript(METHODS, 'abnf')), ['GET', 'LOCK', 'M-SEARCH', 'POST']],
  ['Peggy', () => fromPeg('m = "select"i / "ask"i / "été"i / "όρος"i'), ['ask', 'select', 'été', 'όρος']],
  ['RegExps', () => alt(/select/i, /[aA][sS][kK]/, /sel.ct/i, /[ab]s/i, /\dx/i), ['ask', 'select']],
])('every word of %s that ignores case is offered, and is a keyword', (_, make, words) => {
  const parser = make();
  expect(offered(parser, '')).toEqual(words);
  for (const word of words) {
    expect(offered(parser, word.slice(0, 2).toUpperCase())).toEqual([word]);
    expect(tokens(parser, word).map(({ kind }) => kind)).toEqual(['keyword']);
    expect(tokens(seq('1 ', parser), `? ${word}`).at(-1).kind).toBe('keyword');
  }
});
