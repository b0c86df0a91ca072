import { alt, commit, grammar, lexer, match, precedence, scope, seq, simple, spanOf, transform } from 'sprig-peg';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../support/errors.js';

const digit = match('[0-9]');
const bracket = (...parts) => `(${parts.join('')})`;
const show = transform()
  .rule({ left: simple(), op: simple(), right: simple() }, ({ left, op, right }) => bracket(left, op, right))
  .rule({ op: simple(), right: simple() }, ({ op, right }) => bracket(op, right))
  .rule({ left: simple(), op: simple() }, ({ left, op }) => bracket(left, op));
const count = transform()
  .rule({ left: simple(), op: simple(), right: simple() }, ({ left, right }) => Number(left) + Number(right))
  .rule({ op: simple(), right: simple() }, ({ right }) => Number(right) + 1);
const binary = (left, op, right) => seq(left.as('left'), match(op).as('op'), right.as('right'));

describe('left recursion', () => {
  const direct = grammar({
    sum: (r) => alt(binary(r.sum, '[+-]', r.product), r.product),
    product: (r) => alt(binary(r.product, '[*]', r.atom), r.atom),
    atom: (r) => alt(digit, r.sum.between('(', ')')),
  });
  const baseFirst = grammar({ top: (r) => seq(r.sum, ';'), sum: (r) => alt(digit, binary(r.sum, '-', digit)) });
  const indirect = grammar({ sum: (r) => alt(r.minus, digit), minus: (r) => binary(r.sum, '-', digit) });
  const bothSides = grammar({ e: (r) => alt(binary(r.e, '-', r.e), digit) });

  test.each([
    ['directly', direct, '1-2*3*(4-5)-6', '((1-((2*3)*(4-5)))-6)'],
    ['with the base case first', baseFirst, '1-2-3;', '((1-2)-3)'],
    ['through another rule', indirect, '1-2-3', '((1-2)-3)'],
    ['entered half-way round', indirect.rules.minus, '1-2-3', '((1-2)-3)'],
    ['on both sides', bothSides, '1-2-3-4', '(((1-2)-3)-4)'],
  ])('associates to the left %s', (_, parser, input, shown) => {
    expect(parser.pipe(show).parse(input)).toBe(shown);
  });

  describe.each([
    ['recover', (atom) => atom.recover(';')],
    ['where', (atom) => atom.where(() => true, 'never')],
    ['scope', scope],
    ['capture', (atom) => atom.capture('c')],
    ['a token', lexer().token],
    ['space after it', (atom) => seq(atom, match(/ */).ignore())],
    ['space around it', (atom) => seq(match(' ').repeat(1).maybe().ignore(), atom, match(' ').repeat().ignore())],
  ])('is the same with %s', (_, wrap) => {
    test.each([
      ['on the right operand', (e) => alt(binary(e, '-', wrap(e)), digit)],
      ['on the option', (e) => alt(digit, wrap(binary(e, '-', e)))],
      ['on the choice', (e) => wrap(alt(digit, binary(e, '-', e)))],
      ['on a choice within the choice', (e) => alt(wrap(alt(digit, binary(e, '-', digit))), binary(e, '[+]', digit))],
    ])('%s', (_, define) => {
      expect(
        grammar({ e: (r) => define(r.e) })
          .pipe(show)
          .parse('1-2-3-4'),
      ).toBe('(((1-2)-3)-4)');
    });
  });

  test.each([
    ['at the end', (left, op, right) => seq(left, seq(op, right))],
    ['at the start', (left, op, right) => seq(seq(left, op), right)],
    ['in a choice', (left, op, right) => seq(left, alt(seq(match('[+]').as('op'), right), seq(op, right)))],
  ])('associates to the left with parts grouped %s', (_, group) => {
    const parser = grammar({ e: (r) => alt(group(r.e.as('left'), match('-').as('op'), r.e.as('right')), digit) });
    expect(parser.pipe(show).parse('1-2-3-4')).toBe('(((1-2)-3)-4)');
  });

  test.each([
    ['that ends in it', (r) => seq(match('!').as('op'), r.e.as('right')), '1+!2-3', '(1+(!(2-3)))'],
    ['that may end in it', (r) => alt(seq(match('!').as('op'), r.e.as('right')), digit), '1+!2-3', '(1+(!(2-3)))'],
    ['that stands for it', (r) => r.e, '1+2+3', '(1+(2+3))'],
  ])('lets another rule %s reach as far as it can', (_, operand, input, shown) => {
    const parser = grammar({ e: (r) => alt(binary(r.e, '-', digit), binary(r.e, '[+]', r.operand), digit), operand });
    expect(parser.pipe(show).parse(input)).toBe(shown);
  });

  test('associates to the left with a committed operand, or space at the end', () => {
    const committed = grammar({ e: (r) => alt(binary(r.e, '-', commit(r.e)), digit) });
    const spaced = grammar({ e: (r) => alt(seq(r.e.as('left'), match('-').as('op'), r.e.as('right'), / */), digit) });
    for (const parser of [committed, spaced]) expect(parser.pipe(show).parse('1-2-3')).toBe('((1-2)-3)');
  });

  test('leaves a choice ordered where it is also the start of another option', () => {
    const parser = (wrap) =>
      grammar({
        top: (r) => seq(r.e, '!'),
        e: (r) => {
          const start = wrap(alt(seq(r.e, ''), 'a'));
          return alt(seq(start, 'b'), start);
        },
      });
    for (const wrap of [(same) => same, scope]) expect(parser(wrap).parse('abb!')).toBe('abb!');
  });

  test('works for rules that recurse through each other, from any of them', () => {
    const lua = grammar({
      prefix: (r) => alt(r.name, r.call, r.index),
      call: (r) => seq(r.prefix.as('call'), '()'),
      index: (r) => seq(r.prefix.as('index'), '[]'),
      name: () => match('[a-z]'),
    });
    const tree = { call: { index: { call: 'f' } } };
    expect(lua.parse('f()[]()')).toEqual(tree);
    expect(lua.rules.call.parse('f()[]()')).toEqual(tree);
    expect(lua.rules.call.test('f()[]')).toBe(false);
  });

  test('works behind a part that can match nothing, and for lists and text', () => {
    expect(grammar({ a: (r) => alt(seq(match(/ */), r.a, 'x'), 'y') }).parse('yxx')).toBe('yxx');
    const list = grammar({ list: (r) => alt(seq(r.list, ',', digit.as('n')), digit.as('n').repeat(1, 1)) });
    expect(list.parse('1,2,3')).toEqual([{ n: '1' }, { n: '2' }, { n: '3' }]);
  });

  test('grows from a single character inside a repeat', () => {
    const sums = grammar({ all: (r) => r.sum.repeat(), sum: (r) => alt(digit, seq(r.sum, '+', digit)) });
    expect([sums.parse('1+23'), sums.test('1+23')]).toEqual(['1+23', true]);
  });

  test('lets a final alt go on', () => {
    expect(grammar({ s: (r) => alt(seq(r.s, '+', r.n), r.n), n: () => alt('a', 'ab') }).parse('a+ab')).toBe('a+ab');
  });

  test('reports the real mistake', () => {
    expect(errorOf(direct, '1+2*')).toMatchObject({ offset: 4, expected: ['"("', '[0-9]'] });
  });

  test('takes a chain of 100,000 operands', () => {
    expect(direct.pipe(count).parse(Array(100_000).fill(1).join('+'))).toBe(100_000);
  });
});

describe('precedence', () => {
  const expression = precedence(digit, [
    { postfix: '!' },
    { right: '^' },
    { prefix: '-' },
    { left: '&' },
    { left: match('[+-]') },
    { none: match('[<=]') },
    { prefix: '~' },
    { left: '&&' },
  ]);

  test.each([
    ['1', '1'],
    ['1-2-3', '((1-2)-3)'],
    ['1^2^3', '(1^(2^3))'],
    ['-1^2!!', '(-(1^((2!)!)))'],
    ['1^-2+3', '((1^(-2))+3)'],
    ['1&2&&3', '((1&2)&&3)'],
    ['~1<2&&3<4', '((~(1<2))&&(3<4))'],
    ['---1', '(-(-(-1)))'],
  ])('reads %s', (input, shown) => {
    expect(expression.pipe(show).parse(input)).toBe(shown);
  });

  test('says when a non-associative operator is chained', () => {
    const error = errorOf(expression, '1<2+3=4');
    expect(error.offset).toBe(5);
    expect(error.message).toContain('non-associative');
  });

  test('gives each operator its own tree, and each record its span', () => {
    const lex = lexer();
    const { rules } = grammar({
      e: (r) =>
        precedence(alt(lex.identifier, r.e.between(lex.symbol('('), lex.symbol(')'))), [
          { postfix: r.e.sepBy(lex.symbol(',')).between(lex.symbol('('), lex.symbol(')')).as('args') },
          { right: seq(lex.symbol('?'), r.e.as('yes'), lex.symbol(':')) },
        ]),
    });
    const tree = rules.e.parse('(f) (x) ? y : z ', { spans: true });
    expect(tree).toEqual({ left: { left: 'f', op: { args: ['x'] } }, op: { yes: 'y' }, right: 'z' });
    expect([tree, tree.left].map((node) => [spanOf(node).start.offset, spanOf(node).end.offset])).toEqual([
      [0, 15],
      [0, 7],
    ]);
  });

  test.each([
    ['left', Array(100_000).fill(1).join('+')],
    ['right', Array(100_000).fill(1).join('^')],
    ['prefix', `${'-'.repeat(99_999)}1`],
  ])('takes a %s chain of 100,000', (_, input) => {
    expect(expression.pipe(count).parse(input)).toBe(100_000);
  });
});
