import { alt, commit, grammar, lexer, longest, match, seq, spanOf, str } from 'sprig-peg';
import { expect, test } from 'vitest';
import { VALUE, VOID } from '../../../lib/engine/lower/modes.js';
import { tuned } from '../../support/tuned.js';

test.each([
  ['captures', (next, op, same) => alt(seq(next.as('l'), op, same.as('r')), next.as('l'))],
  ['a bare last option', (next, op, same) => alt(seq(next.as('l'), op, same.as('r')), next)],
  ['a list', (next, op) => alt(seq(next.as('l'), seq(op, next.as('r')).repeat(1)), next)],
  ['an optional field', (next, op, same) => alt(seq(next.as('l'), op, same.as('r'), str('!').as('m').maybe()), next)],
  [
    'an option for each of many operators',
    (next, op, same) =>
      alt(
        ...[...'abcdefghijkl', op].map((name) => seq(next.as('l'), lexer().symbol(name).as('op'), same.as('r'))),
        next,
      ),
  ],
  ['a rule', (next, op, same) => alt(grammar({ binary: () => seq(next.as('l'), op, same.as('r')) }), next.as('l'))],
  [
    'a rule that is a choice',
    (next, op, same) =>
      alt(grammar({ some: () => alt(seq('~', same.as('r')), seq(next.as('l'), op, same.as('r'))) }), next),
  ],
])('a ladder with %s reads each operand once, without the memo', (_, level) => {
  let reads = 0;
  const digit = match('[0-9]').where(() => ++reads > 0, 'never');
  const ladder = grammar({
    top: (r) => seq(r.sum.as('all'), ';'),
    sum: (r) => level(r.product, '+', r.sum),
    product: (r) => level(r.power, '*', r.product),
    power: (r) => level(r.operand, '^', r.power),
    operand: (r) => alt(digit.as('digit'), seq('(', r.sum.as('inner'), ')')),
  });
  for (const mode of [VALUE, VOID]) expect(tuned(ladder).runOn('1+((2*3)^4+5)*6;', mode).memo).toBeUndefined();
  expect(reads).toBe(12);
});

test('the spans of an option start where the shared start does, and leave out its space', () => {
  const { keyword, identifier, symbol } = lexer();
  const start = [keyword('if'), identifier.as('test'), symbol(':'), identifier.as('yes')];
  const branch = alt(seq(...start, keyword('else'), identifier.as('no')), seq(...start));
  const [long, short] = branch.sepBy(symbol(';')).parse('if a: b else c ; if d: e  ', { spans: true });
  expect([long, short]).toEqual([
    { test: 'a', yes: 'b', no: 'c' },
    { test: 'd', yes: 'e' },
  ]);
  const spans = [spanOf(long), spanOf(short), spanOf(short, 'yes')];
  expect(spans.map(({ start, end }) => [start.offset, end.offset])).toEqual([
    [0, 14],
    [17, 24],
    [23, 24],
  ]);
});

test('an option does not overtake one that can match the same text', () => {
  const choice = alt(seq('a', 'b').as('first'), match(/a./).as('second'), seq('a', 'c').as('third'));
  expect(choice.parsePrefix('ac').data).toEqual({ second: 'ac' });
});

test('a commit after the shared start still ends the choice', () => {
  expect(seq(alt(seq('a', commit('b')), seq('a', 'c')), ';').test('ac;')).toBe(false);
});

test('a ladder that is the whole grammar reads its last operand once', () => {
  let reads = 0;
  let level = match('[0-9]')
    .where(() => ++reads > 0, 'never')
    .as('digit');
  for (const op of '^*+') level = alt(seq(level.as('l'), op, level.as('r')), level);
  expect(level.parse('1')).toEqual({ digit: '1' });
  expect(reads).toBe(1);
});

test('an item of a list has the span that it has in a choice with nothing to share', () => {
  const spansWith = (sum) => {
    const list = grammar({
      list: (r) => seq(r.sum, ';').repeat(),
      sum,
      operand: (r) => alt(match('[0-9]'), r.sum.between('(', ')')),
    }).parse('(1+2);3;(4)+5;', { spans: true });
    return list.map((_, index) => [spanOf(list, index).start.offset, spanOf(list, index).end.offset]);
  };
  const binary = (r) => seq(r.operand.as('l'), '+', r.sum.as('r'));
  const shared = spansWith((r) => alt(binary(r), r.operand));
  expect(shared).toHaveLength(2);
  expect(shared).toEqual(spansWith((r) => longest(binary(r), r.operand)));
});
