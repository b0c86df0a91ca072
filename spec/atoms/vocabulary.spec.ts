import {
  alt,
  any,
  block,
  chars,
  commit,
  decimal,
  endOfLine,
  fail,
  grammar,
  integer,
  lexer,
  longest,
  match,
  noneOf,
  oneOf,
  range,
  remainder,
  seq,
  spanOf,
  startOfInput,
  startOfLine,
  str,
  take,
  until,
  word,
} from 'sprig-peg';
import { expect, test } from 'vitest';
import { errorOf } from '../support/errors.js';

test.each([
  ['oneOf', oneOf(']^-😀'), [']', '^', '-', '😀'], ['a', '\ud83d', '']],
  ['noneOf', noneOf('a😀'), ['b', '😁', '\n'], ['a', '😀', '']],
  ['range', range('😀', '😂'), ['😁'], ['😃', 'a']],
  ['take', take(2), ['😀é', 'ab'], ['😀', 'abc']],
  ['ignoreCase', str('Ék', { ignoreCase: true }), ['éK', 'É\u212a'], ['ek', 'é']],
  ['a RegExp keeps its flags', match(/a.b/i), ['A-B'], ['a\nb']],
  ['a string pattern has s and u', match('a.b'), ['a\nb', 'a😀b'], ['A-b']],
  ['a RegExp backtracks', match(/a*ab/), ['aab'], ['b']],
  ['newline', chars.newline, ['\n', '\r\n', '\r'], ['\n\r']],
  ['letter', chars.letter.repeat(1), ['éЖ𐐀'], ['1']],
  ['word', seq(any.repeat(1, 1), word('né'), remainder), [' né!', '-né'], [' néé', 'éné', '𐐀né']],
  ['integer', integer({ sign: true, min: -5, max: 255 }), ['-5', '+0255'], ['-6', '256', '']],
  ['a large bound', integer({ base: 16, max: 2n ** 64n - 1n }), ['ffffFFFFffffFFFF'], ['10000000000000000']],
  ['decimal', decimal({ sign: true }), ['1', '-1.5e+3'], ['1.', '.5']],
  ['until', seq(until('*/'), '*/'), ['a*b*/', '*/'], ['a*/*/']],
  ['except', any.except('a'), ['b'], ['a']],
  ['line anchors', seq(startOfInput, 'a', endOfLine, any, startOfLine, remainder), ['a\nb', 'a\r'], ['a b', 'a\r\n']],
  ['a repeat gives nothing back', seq(str('a').repeat(), 'a').maybe(), [''], ['aa']],
  ['sepBy never trails', str('a').sepBy(',', { min: 1, max: 2 }).text(), ['a', 'a,a'], ['', 'a,', 'a,a,a']],
  ['sepBy may trail', str('a').sepBy(',', { trailing: 'optional' }).text(), ['', 'a', 'a,'], [',']],
  ['sepBy must trail', str('a').sepBy(',', { trailing: 'required' }).text(), ['', 'a,'], ['a']],
])('%s', (_, parser, accepted, refused) => {
  for (const input of accepted) expect(parser.parse(input) ?? '').toBe(input);
  for (const input of refused) expect(parser.test(input), input).toBe(false);
});

test('between and repeatUntil leave their delimiters out', () => {
  expect(any.between('(', ')').parse('(x)')).toBe('x');
  expect(alt(str('\\n').replaceWith('\n'), any).repeatUntil('"').parse('a\\nb"')).toBe('a\nb');
});

test('longest takes the longest, and the first on a tie', () => {
  const token = longest(str('if').as('keyword'), match(/\w+/).as('name'));
  expect(seq(token, ';').parse('if;')).toEqual({ keyword: 'if' });
  expect(seq(token, ';').parse('iffy;')).toEqual({ name: 'iffy' });
});

test("a capture's span takes in the text beside a longest, whatever its length", () => {
  const parser = seq('x', longest(match(/b+/).as('b'), match(/c+/).as('c'))).as('all');
  for (let input = 'xb'; input.length <= 12; input += 'b') {
    const { start, end } = spanOf(parser.parse(input, { spans: true }), 'all');
    expect([start.offset, end.offset]).toEqual([0, input.length]);
  }
});

test('a failed commit ends the parse, unless a lookahead contains it', () => {
  const committed = seq('a', commit('b'));
  expect(errorOf(alt(committed, 'ac'), 'ac').expected).toEqual(['"b"']);
  expect(seq(committed.maybe(), remainder).test('ac')).toBe(false);
  expect(seq(committed.absent(), remainder).parse('ac')).toBe('ac');
});

test('fail, where and a range give their reasons at the start of the text', () => {
  expect(errorOf(alt('a', fail('no good')), 'b').reasons).toEqual(['no good']);
  const even = integer().where(
    (text) => Number(text) % 2 === 0,
    (text) => `${text} is odd`,
  );
  expect(errorOf(seq('n=', even), 'n=123')).toMatchObject({ offset: 2, reasons: ['123 is odd'], expected: [] });
  expect(errorOf(seq('n=', integer({ max: 255 })), 'n=300').message).toMatch(/1:3: "300" is out of range.*255/);
});

test('nested parses just the text matched, with the positions of the whole', () => {
  const field = seq(take(3).nested(seq(startOfInput, match(/\d+/).as('n'), match(/ */))), remainder.as('rest'));
  expect(field.parse('12345')).toEqual({ n: '123', rest: '45' });
  expect(errorOf(seq('..', field), '..1x345').offset).toBe(3);
  expect(errorOf(until('"').nested(integer()).between('"', '"'), '"1x"')).toMatchObject({ offset: 2, found: 'x' });
});

test('a wide choice keeps its order when one literal is a prefix of another', () => {
  const filler = Array.from({ length: 3000 }, (_, index) => `w${index}.`);
  const first = (...words) => seq(alt(...filler, ...words).as('word'), remainder).parse('abc').word;
  expect([first('a', 'ab'), first('ab', 'a'), first('abcd', 'a', 'abc')]).toEqual(['a', 'ab', 'a']);
  expect(
    filler
      .map((text) => str(text))
      .reduce((all, next) => alt(all, next))
      .parse('w2999.'),
  ).toBe('w2999.');
  expect(errorOf(alt(...filler), '?').expected).toHaveLength(3000);
});

test('grammars compose', () => {
  const listOf = (item) => item.sepBy(',').between('[', ']');
  const base = grammar({ list: (r) => listOf(r.item), item: () => integer() });
  const wider = base.extend({ item: (r, inherited) => alt(inherited, r.list) });
  expect(wider.parse('[1,[2]]')).toEqual(['1', ['2']]);
  expect(base.test('[1,[2]]')).toBe(false);
  expect(grammar({ call: () => seq('f', wider.rules.list.as('args')) }).parse('f[[]]')).toEqual({ args: [[]] });
});

test('an atom prints as PEG', () => {
  const sum = grammar({
    sum: (r) => seq(r.digit.as('n'), seq(alt('+', '-'), r.digit).repeat()),
    digit: () => match('[0-9]'),
  });
  expect(String(sum)).toBe('sum <- n:digit (("+" / "-") digit)*\ndigit <- [0-9]');
  expect(String(block(seq(lexer().string, integer())))).toBe(
    '<indent> <string> <integer> (<same indent> <string> <integer>)*',
  );
});
