import { anyOrder, dynamic, GrammarError, integer, lexer, match, seq, spanOf, str, take } from 'sprig-peg';
import { describe, expect, test } from 'vitest';
import { collect, cut } from '../support/chunks.js';
import { caught, errorOf } from '../support/errors.js';

const lex = lexer();
const option = (name) => seq(lex.symbol('--'), lex.keyword(name), lex.integer.as(name));
const options = anyOrder(option('width'), option('height'), option('depth').maybe());

describe('anyOrder', () => {
  test('gives the keys in the order of the grammar, each with its own place', () => {
    const tree = options.parse('--depth 3 --height 2 --width 1', { spans: true });
    expect(JSON.stringify(tree)).toBe('{"width":"1","height":"2","depth":"3"}');
    expect([
      spanOf(tree)?.start.offset,
      spanOf(tree, 'width')?.start.offset,
      spanOf(tree, 'depth')?.start.offset,
    ]).toEqual([0, 29, 8]);
  });

  test('yields what a seq would', () => {
    expect(anyOrder('a', 'b', 'c').parse('cab')).toBe('abc');
    expect(anyOrder(str('a').many(), str('b').many()).parse('bba')).toEqual(['a', 'b', 'b']);
    expect(anyOrder(str('g').maybe().as('g'), str('i').maybe().as('i')).parse('i')).toEqual({ g: null, i: 'i' });
    expect(anyOrder(integer().pipe(Number), 'x').parse('x7')).toBe(7);
    expect(caught(GrammarError, () => anyOrder(str('a').as('k'), str('b').as('k')).parse('ab')).message).toContain(
      'twice',
    );
  });

  test('lets only a part that can match nothing be missing', () => {
    expect(options.parse('--height 2 --width 1')).toEqual({ width: '1', height: '2' });
    expect(errorOf(anyOrder('a', 'b', str('c').maybe()), 'b')).toMatchObject({ offset: 1, expected: ['"a"', '"c"'] });
  });

  test.each([
    ['--width 1 --width 22 --height 2', 10],
    ['--width 1 --height 2 --width 22', 21],
  ])('says that a part is repeated in %j', (input, offset) => {
    expect(errorOf(options, input)).toMatchObject({
      offset,
      reasons: ['"--width 22" repeats a part that may be given only once'],
    });
  });

  test('leaves a repeated part to what follows', async () => {
    const pair = anyOrder(str('a').as('a'), str('b').as('b'));
    expect(pair.many().parse('abba')).toHaveLength(2);
    expect(errorOf(pair.many(), 'abb')).toMatchObject({ offset: 3, reasons: [] });
    expect(await collect(pair.stream(cut('abba', 1)))).toHaveLength(2);
  });

  test('recovers inside a part', () => {
    const part = (name) => seq(name, seq(integer(), ';').recover(';').as(name));
    expect(anyOrder(part('a'), part('b')).parseWithRecovery('b?;a?;').data).toEqual({
      a: { error: '?;' },
      b: { error: '?;' },
    });
  });
});

describe('the context of a parse', () => {
  const known = match(/\w+/).where(
    (text, { context }) => context.includes(text),
    (_, { context }) => `use ${context}`,
  );

  test('reaches where, also while an error is explained or recovered from', async () => {
    const context = ['a', 'b'];
    const line = seq(known.as('name'), ';');
    expect([known.test('a', { context }), known.test('c', { context })]).toEqual([true, false]);
    expect(errorOf(known, 'c', { context }).reasons).toEqual(['use a,b']);
    expect(line.recover(known.present()).many().parseWithRecovery('c;a;', { context }).data).toEqual([
      { error: 'c;' },
      { name: 'a' },
    ]);
    expect(await collect(line.stream(['a', ';b;'], { context }))).toHaveLength(2);
    expect([...line.scan('c; b;', { context })]).toHaveLength(1);
  });

  test('reaches dynamic', () => {
    expect(
      dynamic((_, { context }) => take(context))
        .many()
        .parse('abcd', { context: 2 }),
    ).toEqual(['ab', 'cd']);
  });

  test('comes with the captures in where', () => {
    const greater = seq(
      integer().capture('low'),
      '-',
      integer().where((text, { captures }) => +text > +captures.low, 'too low'),
    );
    expect([greater.test('2-10'), greater.test('10-2')]).toEqual([true, false]);
  });
});
