import * as s from 'sprig-peg';
import { node, nodes, rewrite, spanOf, text, transform } from 'sprig-peg';
import { toModule } from 'sprig-peg/tools';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { load } from '../tools/support.js';

const lex = s.lexer();
const settings = s.grammar({
  file: (r) => lex.fully(r.entry.many().as('entries')),
  entry: (r) => s.seq(lex.identifier.as('name'), lex.symbol('='), r.value.as('value'), lex.symbol(';')),
  value: (r) =>
    s.alt(
      lex.integer.as('int'),
      lex.keyword('on').as('on'),
      r.value.between(lex.symbol('('), lex.symbol(')')).as('in'),
    ),
});

const ON = { type: 'on' };
const toAst = transform()
  .for<typeof settings>()
  .rule({ int: text() }, ({ int }, ctx) => ({ type: 'int', int: Number(int), twice: 2 * Number(int), text: ctx.text }))
  .rule({ on: text() }, () => ON)
  .rule({ in: node() }, (bound) => bound.in)
  .rule({ name: text(), value: node() }, ({ name, value }, ctx) =>
    ctx.locate({ type: 'entry', id: name, value }, ctx.span, { id: ctx.spanOf('name') }),
  )
  .rule({ entries: nodes() }, ({ entries }) => entries);

const INPUT = 'a = 1;\nbb = (( 22 ));\nc = on; d = on;';
const shown = (span) => span && INPUT.slice(span.start.offset, span.end.offset);

describe.each(['full', 'brief'] as const)('the tree of a module with %s errors', (errors) => {
  const parse = load(toModule(settings, { errors }));
  const tree = () => parse(INPUT, { spans: true, source: 'a.conf' });

  test('has places only if it was asked for them, and they stay out of its data', () => {
    expect(spanOf(parse(INPUT))).toBeUndefined();
    expect(() => toAst.apply(parse(INPUT))).toThrow(/spans: true/);
    expect(tree()).toStrictEqual(settings.parse(INPUT));
    expect(spanOf(tree().entries[1], 'name')).toEqual({
      start: { offset: 7, line: 2, column: 1 },
      end: { offset: 9, line: 2, column: 3 },
    });
    expect(spanOf(tree(), 'constructor')).toBeUndefined();
  });

  test("gives a transform's results the library's places", () => {
    const places = ([, entry, third]) =>
      [spanOf(entry), spanOf(entry, 'id'), spanOf(entry.value), spanOf(entry.value, 'int'), spanOf(third.value)].map(
        shown,
      );
    const ast = toAst.apply(tree());
    expect(ast[1].value.text).toBe('22');
    expect(places(ast)).toEqual(['bb = (( 22 ));', 'bb', '22', '22', undefined]);
    expect(places(ast)).toEqual(places(toAst.apply(settings.parse(INPUT, { spans: true }))));
  });

  test('keeps them through later stages, and through a second apply', () => {
    const negate = rewrite().rule({ type: 'int' }, (int) => ({ ...int, type: 'negative' }));
    const seen = rewrite().rule({ type: 'negative' }, (_, ctx) => ({ type: 'seen', text: ctx.text }));
    const once = toAst.pipe(negate).pipe((entries) => entries.toReversed());
    expect(shown(spanOf(once.apply(tree())[2].value))).toBe('22');
    expect(seen.apply(negate.apply(toAst.apply(tree())))[1].value.text).toBe('22');
    expect(shown(spanOf(toAst.apply([tree().entries[0]])))).toBeUndefined();
    expect(toAst.apply([tree().entries[1]])[0].value.text).toBe('22');
  });

  test('places reports and issues, with a frame if its own errors have one', () => {
    const small = toAst.pipe(z.array(z.object({ value: z.object({ int: z.number().max(9).optional() }) })));
    expect(() => small.apply(tree())).toThrow(expect.objectContaining({ line: 2, column: 9, source: 'a.conf' }));
    const refusing = transform().rule({ int: '22' }, (_, ctx) => ctx.fail('no'));
    const frame = errors === 'full' ? '\n  2 | bb = (( 22 ));\n    |         ^' : '';
    expect(() => refusing.apply(tree())).toThrow(expect.objectContaining({ message: `a.conf:2:9: no${frame}` }));
  });

  test('gives the place of what holds it to a value that it has no evidence for', () => {
    const swapped = transform().rule({ name: text(), value: s.subtree() }, ({ name }) => ({ name: 'z', value: name }));
    const [entry] = swapped.apply(tree()).entries;
    expect([spanOf(entry, 'name'), spanOf(entry, 'value')].map(shown)).toEqual(['a = 1;', 'a = 1;']);
  });
});
