import { alt, seq, str } from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import {
  each,
  node,
  nodes,
  optional,
  type Pattern,
  rest,
  sequence,
  simple,
  subtree,
  text,
  transform,
} from '../../lib/dsl/stages/index.js';
import { GrammarError, ValidationError } from '../../lib/text/errors.js';

const base = transform()
  .rule({ int: text() }, ({ int }) => Number(int))
  .rule({ give: subtree() }, ({ give }) => give);
const one = { int: '1' };

/** The bindings that `pattern` gives for the root of `tree`, or `undefined`. */
function bindings(pattern: Pattern, tree: unknown): unknown {
  const result = base.rule({ root: pattern }, (bound) => ({ bound })).apply({ root: tree });
  return (result as { bound?: unknown }).bound;
}

describe('patterns', () => {
  it.each<[string, Pattern, unknown, unknown]>([
    ['exact keys', { a: text(), b: text('c') }, { b: 'y', a: 'x' }, { a: 'x', c: 'y' }],
    ['a key too many', { a: text() }, { a: 'x', b: 'y' }, undefined],
    ['a key too few', { a: text(), b: subtree() }, { a: 'x' }, undefined],
    ['an inherited key', { toString: subtree() } as Pattern, { give: {} }, undefined],
    ['rest', { a: text(), ...rest('more') }, { a: 'x', b: one }, { a: 'x', more: { b: 1 } }],
    ['unnamed rest', { a: 'x', ...rest() }, { a: 'x', b: 'y' }, {}],
    ['a list', [text('a'), node('b')], ['x', one], { a: 'x', b: 1 }],
    ['a longer list', [text('a')], ['x', 'y'], undefined],
    ['each', each('all', { k: text() }), [{ k: 'x' }, { k: 'y' }], { all: [{ k: 'x' }, { k: 'y' }] }],
    ['each of a bare schema', each(z.coerce.number()), ['1', '2'], { root: [1, 2] }],
    ['each with a misfit', each('all', { k: text() }), [{ k: 'x' }, 'y'], undefined],
    ['literals', ['x', 1, true, null], ['x', 1, true, null], {}],
    ['a literal of another type', 1, '1', undefined],
    ['a global RegExp', each('all', /a/g), ['a', 'a'], { all: [{}, {}] }],
    ['a RegExp on a number', /1/, 1, undefined],
    ['simple', [simple('a'), simple('b'), simple('c')], [null, 2, { give: [] }], { a: null, b: 2, c: [] }],
    ['simple on a record', simple(), { k: 'x' }, undefined],
    ['simple on a list', simple(), [], undefined],
    ['sequence', sequence(), ['x', one], { root: ['x', 1] }],
    ['sequence with a record', sequence(), [{ k: 'x' }], undefined],
    ['text on null', text(), null, undefined],
    ['node on finished text', node(), { give: 'x' }, { root: 'x' }],
    ['node on text', node(), 'x', undefined],
    ['nodes', nodes(), [one, { give: null }], { root: [1, null] }],
    ['nodes with text', nodes(), [one, 'x'], undefined],
    ['a finished list', nodes(), { give: [{ k: 'x' }] }, { root: [{ k: 'x' }] }],
    ['inside a finished value', { k: [node('a')] }, { give: { k: ['x'] } }, { a: 'x' }],
    ['a classic schema', z.coerce.number(), '2', { root: 2 }],
    ['a mini schema', simple('n', mini.coerce.number()), '2', { n: 2 }],
    ['a missing optional', { a: optional(text(), 'none'), b: optional(z.number()) }, {}, { a: 'none', b: undefined }],
    ['a null optional', optional({ k: text() }, 0), null, { k: 0 }],
    ['an optional that misfits', optional(text()), one, undefined],
    ['a null that a rule returned', optional(node(), 0), { give: null }, { root: null }],
    ['a name twice', [subtree('a'), subtree('a')], [{ k: [one] }, { k: [1] }], { a: { k: [1] } }],
    ['a name twice, unequal', [subtree('a'), subtree('a')], [{ k: [] }, { k: {} }], undefined],
  ])('%s', (_, pattern, tree, expected) => {
    expect(bindings(pattern, tree)).toStrictEqual(expected);
  });

  it('keeps __proto__ as data', () => {
    const tree = JSON.parse('{"__proto__":{"int":"1"}}');
    for (const result of [base.apply(tree), bindings({ ['__proto__']: node() }, tree)]) {
      expect(Object.entries(result as object)).toEqual([['__proto__', 1]]);
    }
    expect(JSON.stringify(bindings({ ...rest('r') }, tree))).toBe('{"r":{"__proto__":1}}');
  });

  it('converts only once the whole pattern has matched, and before `when`', () => {
    const big = transform().rule({ n: z.coerce.number(), unit: 'm' }, () => 'big', { when: ({ n }) => n === 10 });
    expect(big.apply({ n: 'x', unit: 's' })).toEqual({ n: 'x', unit: 's' });
    expect(
      big.apply([
        { n: '10', unit: 'm' },
        { n: '9', unit: 'm' },
      ]),
    ).toEqual(['big', { n: '9', unit: 'm' }]);
    expect(() => big.apply({ n: 'x', unit: 'm' })).toThrow(ValidationError);
  });

  it('gives each call its own copy of a fallback list', () => {
    const count = transform().rule({ a: optional(nodes(), []) }, ({ a }) => a.push(0 as never));
    expect(count.apply([{}, {}])).toEqual([1, 1]);
  });

  it.each([
    [text()],
    [[text()]],
    [{ a: text }],
    [{ a: undefined }],
    [{ a: new Date() }],
    [{ a: rest()['...'] }],
    [simple('a', 1 as never)],
  ])('refuses the malformed pattern %#', (pattern) =>
    expect(() => transform().rule(pattern as Pattern, () => 0)).toThrow(GrammarError),
  );
});

it('sequence takes a list of texts and results, also while the value is being built', () => {
  const list = alt('a', str('b').as('letter')).many();
  const letters = transform().rule({ letter: text() }, () => ({ made: true }));
  const once = letters.rule({ all: sequence() }, () => 'fired');
  expect(list.as('all').pipe(once).parse('ab')).toBe('fired');
  const twice = letters.rule({ all: sequence('same'), again: sequence('same') }, () => 'fired');
  expect(seq(list.as('all'), ';', list.as('again')).pipe(twice).parse('ab;ab')).toBe('fired');
});

describe('hidden rules', () => {
  const add = (first: Pattern, second: Pattern) => () =>
    transform()
      .rule({ k: first }, () => 1)
      .rule({ k: second }, () => 2);

  it.each<[Pattern, Pattern]>([
    [text(), text('other')],
    [text(), '+'],
    [simple(), node()],
    [z.number(), { a: text() }],
    [/a/, 'cat'],
    [sequence(), nodes()],
    [nodes(), []],
    [each(simple()), [text('a'), 1]],
    [optional(text()), null],
    [
      { a: text(), ...rest() },
      { a: 'x', b: node() },
    ],
    [{ a: text(), b: optional(text()) }, { a: text() }],
  ])('refuses case %#, and accepts it with `when`', (first, second) => {
    expect(add(first, second)).toThrow(/can never fire/);
    expect(() =>
      transform()
        .rule({ k: first }, () => 1, { when: () => true })
        .rule({ k: second }, () => 2),
    ).not.toThrow();
  });

  it.each<[Pattern, Pattern]>([
    ['+', text()],
    [node(), text()],
    [text(), node()],
    [simple(), { a: text() }],
    [nodes(), sequence()],
    [subtree(), optional(text())],
    [
      [text('a'), text('a')],
      [text('a'), text('b')],
    ],
    [{ a: text() }, { a: text(), ...rest() }],
    [{ a: optional(text()), ...rest() }, { ...rest() }],
  ])('accepts case %#', (first, second) => {
    expect(add(first, second)).not.toThrow();
  });
});
