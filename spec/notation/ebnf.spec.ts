import { GrammarError } from 'sprig-peg';
import { fromEbnf } from 'sprig-peg/notation';
import { expect, test } from 'vitest';
import { caught } from '../support/errors.js';
import { allTexts } from './support.js';

test('numbers, comments and constraints are read as a specification prints them', () => {
  const parser = fromEbnf(
    `[1]\u00a0 \tNote\t ::= \tMark+ ':' Bit [ WFC: No Repeats ]
                  | "none"     [VC: Is Allowed] /* a 'comment' */
     [1a] Bit ::= [01]
     Mark ::= [#x41-#x43x-z] | #x1F600`,
    { keep: ['Mark', 'Bit'] },
  );
  expect(parser.parse('B😀y:1')).toStrictEqual({ Mark: ['B', '😀', 'y'], Bit: '1' });
  expect(parser.parse('none')).toStrictEqual({ Mark: [] });
});

test.each([
  ["'a' | 'ab'", 'ab', true],
  ["[a-z]* 'z'", 'abz', true],
  ["'a'", 'A', false],
  ['[^a]', '😀', true],
  ["[-'#@\\]+", "-'#@\\", true],
  ['[a-]', '-', true],
  ["[a-z] - 'x'", 'x', false],
  ["[a-z]+ - 'if'", 'if', false],
  ["[a-z]+ - 'if'", 'iffy', true],
  ["'-' ([^-]+ - 'if')", '-\ufeffif', true],
  ["([a-z]+ - 'if') 'f'", 'if', true],
  ["([a-z] - 'ab') 'b'", 'ab', true],
  ["[a-z]+ - ([a-z]+ - 'if')", 'if', true],
])('%s on %j', (expression, input, verdict) => {
  expect(fromEbnf(`s ::= ${expression}`).test(input)).toBe(verdict);
});

test.each([['aab'], ['aba'], ['ab', 'bb'], ['a', 'aab']])('text without %s may end inside one', (...delimiters) => {
  const options = delimiters.map((text) => `'${text}'`).join(' | ');
  const parser = fromEbnf(`s ::= (c* - (c* (${options}) c*)) c  c ::= [ab]`);
  for (const input of allTexts(6)) {
    const verdict = input !== '' && !delimiters.some((text) => input.slice(0, -1).includes(text));
    expect(parser.test(input), input).toBe(verdict);
  }
});

test.each([
  ["s ::= 'a' |\nt ::= 'b'", 2, 1],
  ['s ::= [z-a]', 1, 8],
  ['s ::= S', 1, 7],
  ["s ::= 'a' /* open", 1, 11],
])('the mistake in %j has its place', (text, line, column) => {
  expect(caught(GrammarError, () => fromEbnf(text))).toMatchObject({ line, column });
});
