import { alt, lexer, seq, str } from 'sprig-peg';
import { describe, expect, test } from 'vitest';
import { Emitter } from '../../../lib/engine/emit/emitter.js';
import { TAIL, VALUE } from '../../../lib/engine/lower/modes.js';
import { Interpreter } from '../../../lib/engine/match/interpreter.js';
import { Run } from '../../../lib/engine/match/run.js';
import { Trie } from '../../../lib/engine/match/trie.js';
import { programOf } from '../../../lib/engine/program.js';
import { Source } from '../../../lib/text/source.js';
import { errorOf } from '../../support/errors.js';

const lex = lexer({ lineComment: '%' });
const wordsOf = (count) => Array.from({ length: count }, (_, index) => `w${1000 + index}`);
const rootOf = ({ node }) => programOf(node).root('matching', VALUE | TAIL);
const codeOf = (parser) => new Emitter(true).program(rootOf(parser));
const sourceOf = (parser) => codeOf(parser).source;

/** How many terminals the interpreter tries before it accepts `input`. */
function triesFor(parser, input) {
  let tries = 0;
  const watcher = { floor: Infinity, open() {}, close() {}, recalled() {}, tried: () => tries++ };
  expect(new Interpreter(new Run(new Source(input), 100), 0, 0, watcher).match(rootOf(parser))).toBe(input.length);
  return tries;
}

describe.each([
  ['exact words', (word) => seq('\\', str(word).as('symbol'))],
  ['words in any case', (word) => seq('\\', str(word, { ignoreCase: true }).as('symbol'))],
  ['keywords', (word) => seq(lex.symbol('\\'), lex.keyword(word).as('symbol'))],
])('a wide choice of %s after a common start', (_, option) => {
  const commands = (count) => alt(...wordsOf(count).map(option));

  test('tries one option', () => {
    expect(commands(300).parse('\\w1234')).toEqual({ symbol: 'w1234' });
    expect(triesFor(commands(300), '\\w1234')).toBe(triesFor(commands(300), '\\w1000'));
    const tries = codeOf(commands(300)).constants.filter((constant) => constant instanceof Trie);
    expect(tries.map((trie) => trie.candidates(new Run(new Source('w1234'), 100), 0))).toEqual([[234]]);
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
