import { alt, lexer, seq, str } from 'sprig-peg';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Emitter } from '../../../lib/engine/emit/emitter.js';
import { TAIL, VALUE } from '../../../lib/engine/lower/modes.js';
import { Trie } from '../../../lib/engine/match/trie.js';
import { programOf } from '../../../lib/engine/program.js';
import { errorOf } from '../../support/errors.js';

afterEach(() => vi.restoreAllMocks());

const lex = lexer({ lineComment: '%' });
const wordsOf = (count) => Array.from({ length: count }, (_, index) => `w${1000 + index}`);
const sourceOf = ({ node }) => new Emitter(true).program(programOf(node).root('matching', VALUE | TAIL)).source;

describe.each([
  ['exact words', (word) => seq('\\', str(word).as('symbol'))],
  ['words in any case', (word) => seq('\\', str(word, { ignoreCase: true }).as('symbol'))],
  ['keywords', (word) => seq(lex.symbol('\\'), lex.keyword(word).as('symbol'))],
])('a wide choice of %s after a common start', (_, option) => {
  const commands = (count) => alt(...wordsOf(count).map(option));

  test('tries one option', () => {
    const found = vi.spyOn(Trie.prototype, 'candidates');
    expect(commands(300).parse('\\w1234')).toEqual({ symbol: 'w1234' });
    expect(found.mock.results.map(({ value }) => value)).toEqual([[234]]);
  });

  test('has as much code for 300 options as for 30', () => {
    expect(sourceOf(commands(300))).toHaveLength(sourceOf(commands(30)).length);
  });

  test('expects every word after the start', () => {
    expect(errorOf(commands(30), '\\x')).toMatchObject({ offset: 1, expected: wordsOf(30).map((word) => `"${word}"`) });
  });
});

test('options that share their code keep their own keys and values', () => {
  const choice = alt(...wordsOf(30).map((word) => str(word).replaceWith(`${word}!`).as(word)));
  expect(choice.repeat().parse('w1029w1003')).toEqual([{ w1029: 'w1029!' }, { w1003: 'w1003!' }]);
});

test.each([
  ['привет', 'ПРИВЕТ'],
  ['σας', 'ΣΑΣ'],
  ['straße', 'STRAẞE'],
  ['kelvins', '\u212aELVINſ'],
  ['𐐨a', '𐐀A'],
])('%s is found in any case among many words', (word, input) => {
  const words = [...wordsOf(30), `${word}1`, `${word}2`];
  expect(alt(...words.map((text) => str(text, { ignoreCase: true }))).parse(`${input}2`)).toBe(`${input}2`);
});
