// The tree rules for a pipeline that stands where an atom can.
import { alt, block, dynamic, GrammarError, grammar, integer, precedence, seq, str } from 'sprig-peg';
import { expect, test } from 'vitest';
import { caught } from '../support/errors.js';

const number = integer().pipe(Number);
const pair = seq(number.as('a'), ':', number.as('b')).pipe(({ a, b }) => [a, b]);

test.each([
  ['captured', seq(number.as('from'), '..', pair.as('to')), '1..2:3', { from: 1, to: [2, 3] }],
  ['the whole, with the text beside it dropped', seq('(', number, ')'), '(7)', 7],
  ['between', pair.between('<', '>'), '<1:2>', [1, 2]],
  [
    'an item of a repeat, kept whole',
    seq(pair, ';').repeat(),
    '1:2;3:4;',
    [
      [1, 2],
      [3, 4],
    ],
  ],
  ['an item of a repeat that drops its text', alt(number, ' ').repeat(), '1 2', [1, 2]],
  ['an item of many', number.label('count').between('', ';').many(), '1;2;', [1, 2]],
  ['an item of sepBy', number.sepBy(','), '1,2', [1, 2]],
  ['an item of a block', block(number), '1\n2', [1, 2]],
  ['an operand', precedence(number, [{ left: str('+').pipe(() => 'add') }]), '1+2', { left: 1, op: 'add', right: 2 }],
  ['absent', seq('(', number.maybe(), ')'), '()', null],
  ['absent in a list', seq(number.maybe(), ';').repeat(), '1;;2;', [1, null, 2]],
  ['one option of several', seq('(', alt(number, 'x'), ')').many(), '(1)(x)', [1, '(x)']],
  [
    'chosen by dynamic',
    seq(
      '#',
      dynamic(() => number),
    ),
    '#1',
    1,
  ],
])('%s', (_, parser, input, tree) => {
  expect(parser.parse(input)).toEqual(tree);
});

test('it may be left recursive', () => {
  const difference = grammar({
    e: (r) =>
      alt(
        seq(r.e.as('l'), '-', number.as('r')).pipe(({ l, r }) => l - r),
        number,
      ),
  });
  expect(difference.parse('9-2-3')).toBe(4);
});

test.each([
  ['a record', seq(number, ' ', integer().as('k'))],
  ['a list', seq(integer().sepBy(',', { max: 1 }), ' ', number)],
  ['another', seq(number, ' ', number.maybe())],
  [
    'a record, once dynamic has chosen it',
    seq(
      dynamic(() => number),
      ' ',
      integer().as('k'),
    ),
  ],
  [
    'a list, once dynamic has chosen it',
    seq(
      integer().many({ max: 1 }),
      ' ',
      dynamic(() => number),
    ),
  ],
])('a seq cannot merge it with %s', (_, parser) => {
  expect(caught(GrammarError, () => parser.parse('1 2')).message).toContain('Capture it with .as()');
});

test('no stage runs where its value is not wanted', () => {
  const never = integer().pipe(() => expect.unreachable());
  expect(seq(seq(never).present(), seq(never, ' ', never).text(), ' ', seq(never).ignore()).parse('1 2 3')).toBe(
    '1 2 ',
  );
  expect(alt(seq(never, '!'), '1').parse('1')).toBe('1');
  expect(seq(never).test('1')).toBe(true);
});

test('beside a recovered error it stays apart', () => {
  expect(seq(number, seq(' ', 'x;').recover(';')).parseWithRecovery('1 y;').data).toEqual([1, { error: ' y;' }]);
  expect(seq(number, ';').recover(';').repeat().parseWithRecovery('1;x;3;').data).toEqual([1, { error: 'x;' }, 3]);
});
