import { alt, grammar, longest, match, seq, str } from 'sprig-peg';
import { describe, expect, test } from 'vitest';
import { EagerMemo, tuned } from '../support/tuned.js';

/** Every attempt at a bracket or a digit is a step. */
function counted(makeGrammar) {
  let steps = 0;
  const step = (pattern) => match(pattern).where(() => ++steps < 1e6, 'too many steps');
  const parser = makeGrammar(step);
  return (input, valid) => {
    steps = 0;
    expect(parser.safeParse(input).success).toBe(valid);
    return steps;
  };
}

const levels = (choose) => (step) =>
  grammar({
    a: (r) => choose(seq(r.b.as('l'), '+', r.a.as('r')), seq(r.b.as('l'), '-', r.a.as('r')), r.b),
    b: (r) => choose(seq(r.c.as('l'), '*', r.b.as('r')), r.c),
    c: (r) => choose(seq(r.d.as('l'), '^', r.c.as('r')), r.d),
    d: (r) => alt(step('[0-9]'), seq(step('[(]'), r.a.as('inner'), step('[)]'))),
  });

describe.each([
  ['alt', levels(alt)],
  ['longest', levels(longest)],
  [
    'lookahead',
    (step) => grammar({ a: (r) => alt(step('[0-9]'), seq(step('[(]'), r.a.present(), r.a.as('inner'), step('[)]'))) }),
  ],
  [
    'left recursion',
    (step) =>
      grammar({
        a: (r) => alt(seq(r.a, '+', r.b), seq(r.b, '!'), r.b),
        b: (r) => alt(step('[0-9]'), seq(step('[(]'), r.a, step('[)]'))),
      }),
  ],
])('options with a shared prefix, by %s', (_, makeGrammar) => {
  const stepsFor = counted(makeGrammar);

  test.each([
    ['valid', (depth) => `${'('.repeat(depth)}1${')'.repeat(depth)}`, true],
    ['wrong inside', (depth) => `${'('.repeat(depth)}?${')'.repeat(depth)}`, false],
    ['unclosed', (depth) => `${'('.repeat(depth)}1${')'.repeat(depth - 1)}`, false],
  ])('take linear steps under 200 brackets: %s', (_, nest, valid) => {
    const [half, full] = [100, 200].map((depth) => stepsFor(nest(depth), valid));
    expect(full).toBeLessThan(half * 2.3);
    expect(full).toBeLessThan(200 * 40);
  });
});

test('shared atoms need no rule to be memoised', () => {
  const stepsFor = counted((step) => {
    let level = step('[0-9]').as('digit');
    for (let count = 0; count < 40; count++) level = alt(seq(level.as('l'), '+'), seq(level, '-'), level);
    return level;
  });
  expect(stepsFor('1', true)).toBeLessThan(1000);
});

test.each([
  ['to the right', (same, next, operator) => alt(seq(next, operator, same), next)],
  ['to the left', (same, next, operator) => alt(seq(same, operator, next), next)],
])('levels that associate %s take few steps inside one left recursion', (_, level) => {
  const stepsFor = counted((step) => {
    const levels = [...'=|^&<>+-*/%@~#$'].map((operator, n) => [
      `k${n}`,
      (r) => level(r[`k${n}`], r[`k${n + 1}`], operator),
    ]);
    return grammar({ ...Object.fromEntries(levels), k15: (r) => alt(seq(r.k0, '()'), step('[0-9]')) });
  });
  expect(stepsFor('1|2', true)).toBeLessThan(500);
  expect(stepsFor(`1${'|2*3'.repeat(50)}`, true)).toBeLessThan(5000);
  expect(stepsFor('1|2*?', false)).toBeLessThan(2000);
});

test('what is memoised inside nested is there for the next try', () => {
  const stepsFor = counted((step) =>
    grammar({
      sum: (r) => alt(seq(r.term, '+'), r.term),
      term: (r) => alt(seq(step('[(]'), match(/.*(?=\)$)/).nested(r.sum), ')'), step('[0-9]')),
    }),
  );
  expect(stepsFor(`${'('.repeat(100)}1${')'.repeat(100)}`, true)).toBeLessThan(1000);
});

test('a flat file of records never consults the memo', () => {
  const file = grammar({
    file: (r) => seq(r.value.as('record'), '\n').repeat(),
    value: (r) => alt(match(/\w+/), r.value.sepBy(',').between('[', ']')),
  });
  const input = '[a,[b,c],[]]\n'.repeat(1000);
  expect(file.parse(input)).toHaveLength(1000);
  expect(tuned(file).runOn(input).memo).toBeUndefined();
});

test('a rule that the next option calls again is recalled, even if it spans all of a long input', () => {
  let names = 0;
  const name = match(/\w+/).where(() => ++names > 0, 'never');
  const script = grammar({
    assignment: (r) => alt(seq(r.operand, '=', r.assignment), r.sum),
    sum: (r) => seq(r.operand, seq('+', r.sum).maybe()),
    operand: (r) => alt(name, r.assignment.sepBy(';').between('(', ')')),
  });
  expect(seq(script, '.').test(`(${Array(8000).fill('a+b').join(';')};x=y;${'z'.repeat(9000)}).`)).toBe(true);
  expect(names).toBeLessThan(16_003 + 50);
});

describe('a memo that grows with the input', () => {
  // Each option reads the same list in its own way, so only the memo can save the repeats.
  const listsOf = (step) => {
    const { rules } = grammar({
      list: (r) => alt(step, seq('(', r.list, r.list, ')')),
      pair: (r) => alt(...[...'!?#%'].map((end) => seq(str(end).absent(), r.list, r.list, end))),
    });
    return rules.pair.repeat();
  };

  test('drops the entries that lie far behind', () => {
    const { memo } = tuned(listsOf(match('[a-z]')), { Memo: EagerMemo }).runOn('ab%'.repeat(30_000));
    expect(memo.repeats).toBeGreaterThan(40_000);
    expect(memo.size).toBeLessThan(25_000);
  });

  test('gives the same value when the parse comes back to them', () => {
    const lists = listsOf(match('[a-z]').as('letter').as('leaf').many({ min: 1, max: 1 }));
    const input = '(ab)c%'.repeat(8000);
    const twice = alt(seq(lists, ';'), seq(str(';').absent(), lists, '.'));
    expect(
      tuned(twice, { Memo: EagerMemo })
        .parse(`${input}.`)
        .map(({ leaf }) => leaf.letter)
        .join(''),
    ).toBe('abc'.repeat(8000));
  });
});
