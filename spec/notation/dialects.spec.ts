import { GrammarError } from 'sprig-peg';
import { fromAbnf, fromEbnf, fromPeg } from 'sprig-peg/notation';
import { describe, expect, test } from 'vitest';
import { toTypeScript } from '../../lib/notation/convert.js';
import { detectNotation } from '../../lib/notation/detect.js';
import { caught } from '../support/errors.js';
import { evaluated } from './support.js';

test.each([
  ['iso', '(* a (* nested *) note *) signed number = [ "-" ], digit, { digit };\ndigit = "1" | \'2\';'],
  ['iso', 'n = (/ "-" /), d, (: d :). d = "1" / "2" ! "1".'],
  ['iso', 'n = ( "-" | ), { any\n digit - "3" }-; any digit = "1" | "2" | "3";'],
  ['wirth', 'Number = [ "-" ] Digit { Digit } .\nDigit = "1" | "2" .'],
  ['wirth', '// Go\nint_lit = [ `-` ] digit { digit } . /* ends */\ndigit = "1" … "2" .'],
  ['wirth', 'n = "-"? digit+ ; (* with suffixes *)\ndigit = [1-2] ;'],
  ['wirth', "n ::= [ '-' ] d { d }\nd ::= '1' | #x32"],
  ['bnf', '<number> ::= <digits> | -<digits>\n<digits> ::= <a digit> | <digits><a digit>\n<a digit> ::= 1|2'],
  ['bnf', '; note\n<n> ::= <sign> <d>+\n<sign> ::= "-" | ""\n<d> ::= [1-2]'],
  ['bnf', "<n> ::= [ '-' ] <d> { <d> } ;\n<d> ::= 1 | 2 ;"],
  ['bnf', '<n> ::= <s> <d> <more>\n<s> ::= - | ε\n<more> ::= <d> <more> |\n<d> ::= 1 | 2'],
  ['bnf', '<n> ::= "-"? <d>+ ; signed\n<x> ::= "x"; <d> ::= "1" | "2";'],
  ['w3c', "# it's a number, {signed}\nn ::= #x2D? [12]+ // no more;"],
  ['w3c', "n ::= [-]? [12]+ /* { a, b }; */ ( ';' [,.{] )?"],
])('%s: %j is told and read, and converts', (dialect, text) => {
  const converted = evaluated(toTypeScript(text, 'ebnf'));
  for (const parser of [fromEbnf(text), fromEbnf(text, { dialect }), converted]) {
    const taken = ['1', '-12', '212', '', '-', '--1', '3', '1 2'].filter((input) => parser.test(input));
    expect(taken).toEqual(['1', '-12', '212']);
  }
});

test.each([
  ['s = 3 * "a", "b";', 'aaab', 'aab'],
  ['s = "\\n", "b";', '\\nb', '\nb'],
  ['s = "\\n" "\\\\" "\\"" .', '\n\\"', 'n\\"'],
  ['s = """" "\\" `\\n` "\\d" .', '"\\\\n\\d', '\\\\n\\d'],
  ['s = "a" | "b" | ... | "e" .', 'c', 'f'],
  ['s = "a" | "b" | ... | "c" .', 'c', 'd'],
  ['s = "a".."c" e .\ne = .', 'b', 'd'],
  ['<s> ::= 0 | 1 | ... | 9', '5', '...'],
  ['<s> ::= ( <s> ) | <s> * <s> | < | <=', '(<*<=)', '(<'],
  ['<s> ::= " <t> "\n<t> ::= a', '"a"', 'a'],
])('%j takes %j and not %j', (text, valid, invalid) => {
  expect([valid, invalid].map((input) => fromEbnf(text).test(input))).toEqual([true, false]);
});

test.each([
  ['s = "a", ? any digit ?;', 'any digit'],
  ['s = "a" digit .\ndigit = /* any digit */ .', 'digit'],
])('the prose in %j is to be supplied', (text, key) => {
  expect(caught(GrammarError, () => fromEbnf(text)).message).toContain('<any digit> is described in words');
  expect(fromEbnf(text, { rules: { [key]: /\d/ } }).test('a1')).toBe(true);
});

describe('where two readings differ, the error names both', () => {
  test.each([
    ['number ::= [ "-" ] digit+\ndigit ::= [0-9]', 12, { w3c: ' 1', wirth: '1' }],
    ['number ::= [sign] [0-9]+\nsign ::= "+" | "-"', 12, { w3c: 's1', wirth: '-1' }],
    ['<block> ::= { <item> }\n<item> ::= a', 13, { bnf: '{a}', wirth: 'aa' }],
    ['<list> ::= <item>+\n<item> ::= a', 18, { bnf: 'a+', wirth: 'aa' }],
  ])('%j', (text, column, readings) => {
    const error = caught(GrammarError, () => fromEbnf(text));
    expect(error).toMatchObject({ line: 1, column });
    const [[first, ours], [second, theirs]] = Object.entries(readings);
    expect(error.message).toMatch(new RegExp(`dialect: '${first}'.*dialect: '${second}'`));
    expect([ours, theirs].map((input) => fromEbnf(text, { dialect: first }).test(input))).toEqual([true, false]);
    expect([ours, theirs].map((input) => fromEbnf(text, { dialect: second }).test(input))).toEqual([false, true]);
  });

  test.each(['["\']', '[eE]', '[ 0-9 ]', '[^"a"]', "[-'()+,]", '[a-z]', '[ ]', "'x' [ VC: s ]"])(
    '%s is only a class',
    (part) => {
      expect(() => fromEbnf(`s ::= ${part}  a ::= 'a'  z ::= 'z'`)).not.toThrow();
    },
  );
});

test.each([
  ['s = "a", "b"\nt = "c";', 2, 1],
  ['s = [ "a" .', 1, 11],
  ['s = "z" … "a" .', 1, 5],
  ['s = "ab" … "c" .', 1, 5],
  ['s = "a", "b" - ;', 1, 10],
  ['<s> ::= <t> "a"', 1, 9],
  ['<s> ::= "a" | (<s>)', 1, 15],
])('the mistake in %j has its place', (text, line, column) => {
  expect(caught(GrammarError, () => fromEbnf(text))).toMatchObject({ line, column });
});

test('a dialect is one of four, and only EBNF has one', () => {
  expect(caught(GrammarError, () => fromEbnf('s = "a".', { dialect: 'go' })).message).toContain('"wirth"');
  expect(() => fromAbnf('s = "a"', { dialect: 'iso' })).toThrow(GrammarError);
});

test.each([
  ['ANTLR', "// sums\ngrammar Sum;\nsum : INT ('+' INT)* ;\nINT : [0-9]+ ;"],
  ['ANTLR', "sum\n  : INT ('+' INT)*\n  ;"],
  ['Lark', '?start: sum\nsum: NUMBER ("+" NUMBER)*\n%import common.NUMBER'],
  ['Lark', 'start: word+\nword: "a"  other'],
  ['pest', 'sum = { int ~ ("+" ~ int)* }\nint = @{ ASCII_DIGIT+ }'],
  ['Ohm', 'Sums {\n  Sum = Sum "+" int -- plus\n | int\n int = digit+\n}'],
  ['Yacc', "%token INT\n%%\nsum : sum '+' INT | INT ;"],
])('a grammar for %s is named, and is not read', (name, text) => {
  for (const from of [fromPeg, fromAbnf, fromEbnf]) {
    expect(caught(GrammarError, () => from(text)).message).toContain(
      `a grammar for ${name}, whose notation is not read`,
    );
  }
  expect(detectNotation(text).foreign).toBe(name);
});

test.each([
  ['abnf', 's = 1*DIGIT'],
  ['abnf', 's = ALPHA "x"'],
  ['abnf', 's = t *t\nt = "a"'],
  ['abnf', 's = t [t]\nt = "a"'],
  ['abnf', 's = 1*( "a" / '],
  ['peg', 's = a:[0-9]+ { return a }'],
  ['peg', 's <- "a" / "b"'],
  ['peg', 's = t* "b"\nt = [a-z] / "_"'],
  ['ebnf', "s ::= 'a' | 'b'"],
  ['ebnf', 's = "a", { "b" };'],
  ['ebnf', '<s> ::= a | b'],
])('%s is told from %j, whatever the notation so far', (notation, text) => {
  for (const current of ['peg', 'abnf', 'ebnf'])
    expect(detectNotation(text, current)).toMatchObject({ notation, foreign: undefined });
});

test('a text that two notations read stays in the current one, and a mistake names one that reads it', () => {
  expect(['peg', 'abnf'].map((current) => detectNotation('s = "a"', current).notation)).toEqual(['peg', 'abnf']);
  expect(caught(GrammarError, () => fromPeg('s = 1*DIGIT')).message).toContain('reads as ABNF, with fromAbnf');
});
