import {
  alt,
  grammar,
  match,
  node,
  nodes,
  optional,
  rest,
  type Span,
  seq,
  spanOf,
  subtree,
  TransformError,
  text,
  transform,
  ValidationError,
} from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { caught } from '../support/errors.js';

/** Checks that the issues start at the `‸` marks in `marked`, and that there are no others. */
function expectIssues(pipeline: { parse(input: string): unknown }, marked: string): ValidationError {
  const marks = [...marked.matchAll(/‸/g)].map(({ index }, nth) => index - nth);
  const error = caught(ValidationError, () => pipeline.parse(marked.replaceAll('‸', '')));
  expect(error.issues.map(({ span }) => span?.start.offset as number).sort((a, b) => a - b)).toEqual(marks);
  return error;
}

/** The same input, with one mark at its start. */
const atStart = (marked: string): string => `‸${marked.replaceAll('‸', '')}`;

const range = (span: Span | undefined): string | undefined => span && `${span.start.offset}-${span.end.offset}`;

const string = seq('"', match(/[^"]*/).as('string'), '"');
const json = grammar(
  {
    value: (r) =>
      alt(
        string,
        match(/\d+|true|null/).as('word'),
        seq('[', r.value.sepBy(',').as('items'), ']'),
        seq('{', r.pair.sepBy(',').as('pairs'), '}'),
      ),
    pair: (r) => seq(string.as('key'), ':', r.value.as('value')),
  },
  { root: 'value' },
).pipe(
  transform()
    .rule({ string: text() }, (bound) => bound.string)
    .rule({ word: text() }, ({ word }) => JSON.parse(word))
    .rule({ items: nodes() }, ({ items }) => items)
    .rule({ key: node(), value: node() }, ({ key, value }) => [key, value])
    .rule({ pairs: nodes<[string, unknown]>() }, ({ pairs }) => Object.fromEntries(pairs)),
);

const table = match(/[^,\n]*/)
  .sepBy(',')
  .sepBy('\n');
const pair = seq(match(/\w+/).as('a'), ',', match(/\w+/).as('b'));
const pairs = pair.sepBy('\n');
const int = match(/\d+/).as('int');
const sums = grammar({ sum: (r) => alt(seq(r.sum.as('left'), '+', int.as('right')), int) }, { root: 'sum' });
const toAst = transform()
  .rule({ int: text() }, (bound) => ({ type: 'int', value: Number(bound.int) }))
  .rule({ left: node(), right: node() }, (sides) => ({ type: 'add', ...sides }));

describe('a handler', () => {
  it('knows its span, its captures and the context', () => {
    const spans = transform().rule(
      { a: text(), b: text('second'), c: optional(text()) },
      (_, { span, spanOf, context }) => [range(span), range(spanOf('second')), spanOf('c'), context],
    );
    expect(pair.pipe(spans).parse('ab,cd', { context: 7 })).toEqual(['0-5', '3-5', undefined, 7]);
  });

  it('knows the span of a capture inside a finished value', () => {
    const inner = transform()
      .rule({ a: text(), b: text() }, ({ a, b }) => ({ first: a, second: b }))
      .rule({ pair: { second: text(), ...rest() } }, (_, ctx) => range(ctx.spanOf('second')));
    expect(pair.as('pair').pipe(inner).parse('ab,cd')).toBe('3-5');
  });

  it('fails at its node or at a span, and what it throws is the cause', () => {
    const cause = new Error('no');
    const picky = seq('\n', pair)
      .as('p')
      .pipe(
        transform().rule({ a: text(), b: text() }, ({ a }, { fail, spanOf }) => {
          if (a === 'throw') throw cause;
          return fail('bad', a === 'b' ? spanOf('b') : undefined);
        }),
      );
    const errorFor = (input: string) => caught(TransformError, () => picky.parse(input));
    expect(errorFor('\nb,x')).toMatchObject({ line: 2, column: 3, message: expect.stringContaining('2:3: bad') });
    expect(errorFor('\nthrow,x').cause).toBe(cause);
    expect(errorFor('\na,x').cause).toBeUndefined();
  });

  it('may call the same parser again', () => {
    const countdown: { parse(input: string): unknown } = int.pipe(
      transform().rule({ int: z.coerce.number() }, (bound, ctx) => [
        bound.int > 9 ? countdown.parse('9') : null,
        range(ctx.span),
      ]),
    );
    expect(countdown.parse('100')).toEqual([[null, '0-1'], '0-3']);
  });

  it('has spans under apply for a tree parsed with them, or for parts of one', () => {
    const where = transform().rule({ int: text() }, (_, { span }) => range(span));
    const tree = sums.parse('1+22', { spans: true });
    expect(where.apply(tree)).toEqual({ left: '0-1', right: '2-4' });
    expect(where.apply({ wrapped: [tree] })).toEqual({ wrapped: [{ left: '0-1', right: '2-4' }] });
    expect(where.apply(sums.parse('1'))).toBeUndefined();
  });
});

describe('an issue', () => {
  it('of a schema in a pattern is at the capture', () => {
    expectIssues(pair.pipe(transform().rule({ a: text(), b: z.enum(['y']) }, () => 0)), 'x,‸x');
  });

  it('goes to the value in JSON, among equal values and keys', () => {
    const Server = z.strictObject({ host: z.string(), port: z.number(), tags: z.array(z.string()).max(3).optional() });
    const config = json.pipe(z.object({ servers: z.array(Server) }));
    expectIssues(config, '{"servers":[{"host":"port","port":‸"port"},{"port":1,"host":‸1,"tags":["1",‸1,‸null]}]}');
    expectIssues(config, '{"servers":[{"port":"x","host":"x","port":‸"x"},‸{"host":"x"}]}');
    expectIssues(config, '{"servers":[{"host":"x","port":1,‸"prot":{"a":1}}]}');
    expectIssues(config, '{"servers":[{"host":"x","port":1,"tags":‸["a","a","a","a"]}]}');
    expectIssues(
      json.pipe(mini.record(mini.string().check(mini.length(1)), mini.number())),
      '{"a":1,‸"bb":1,"c":‸true}',
    );
  });

  it('of a union is that of the option that was meant', () => {
    const Call = z.object({ type: z.literal('call'), name: z.enum(['count', 'max']) });
    const Not = z.object({
      type: z.literal('not'),
      get of() {
        return Term;
      },
    });
    const Term: z.ZodType = z.union([z.number(), Call, Not, z.object({ column: z.string() })]);
    const where = json.pipe(z.object({ where: Term }));
    const { issues, message } = expectIssues(where, '{"where":{"type":"not","of":{"type":"call","name":‸"foo"}}}');
    expect(issues).toMatchObject([{ code: 'invalid_union', path: ['where'] }]);
    expect(message).toMatch(/where: of\.name: .*"count"/);
    expectIssues(where, '{"where":{"column":‸1}}');
    expectIssues(where, '{"where":‸{"type":"other"}}');
    expectIssues(where, '{"where":‸true}');
  });

  it('tells a copy of a list from a copy in another order', () => {
    const Rows = z.array(z.object({ at: z.object({ n: z.number().max(5) }) }));
    const marked = '[{"at":{"n":‸7}},{"at":{"n":1}},{"at":{"n":2}}]';
    expectIssues(json.pipe((rows) => structuredClone(rows)).pipe(Rows), marked);
    expectIssues(json.pipe((rows) => structuredClone(rows as unknown[]).reverse()).pipe(Rows), atStart(marked));
  });

  it('is listed with its place', () => {
    const { message } = caught(ValidationError, () =>
      json.pipe(z.array(z.string())).parse('[1,2]', { source: 'a.json' }),
    );
    expect(message).toMatch(/^a\.json:1:2: \[0\]: .*\n.*\[1,2\]\n.* \^\na\.json:1:4: \[1\]: /);
  });

  it('survives schemas that copy and convert, and functions that clone or sort', () => {
    const Item = z.object({ id: z.coerce.number(), on: z.string().transform((word) => word === 'yes') });
    const Checked = z.array(z.object({ id: z.number().max(5), on: z.literal(true) }));
    const items = json.pipe(z.array(Item));
    const marked = '[{"id":‸"7","on":"yes"},{"id":"2","on":‸"no"},{"id":‸"7","on":"yes"}]';
    expectIssues(items.pipe(Checked), marked);
    expectIssues(items.pipe((value) => structuredClone(value)).pipe(Checked), marked);
    expectIssues(items.pipe((list) => list.sort((a, b) => a.id - b.id)).pipe(Checked), marked);
    expectIssues(items.pipe((list) => list.toReversed().map((item) => ({ ...item }))).pipe(Checked), marked);
  });

  it('follows a renamed text, and takes the enclosing node for a renamed number or a swap', () => {
    const renamed = pair.pipe(transform().rule({ a: text(), b: text() }, ({ a, b }) => ({ name: a, age: Number(b) })));
    const Person = z.object({ name: z.string().min(3), age: z.number().max(150) });
    expect(range(expectIssues(renamed.pipe(Person), '‸al,20').issues[0].span)).toBe('0-2');
    expect(range(expectIssues(renamed.pipe(Person), '‸ann,200').issues[0].span)).toBe('0-7');
    expect(range(expectIssues(renamed.pipe(Person), '‸ann,old').issues[0].span)).toBe('0-7');
    expect(range(expectIssues(renamed.pipe(Person), '‸200,200').issues[0].span)).toBe('0-7');
    const swapped = pair.pipe(transform().rule({ a: text(), b: text() }, ({ a, b }) => ({ a: b, b: a })));
    expectIssues(swapped.pipe(z.object({ a: z.literal('x') })), '‸x,y');
  });

  it('goes through rewrites of an AST', () => {
    const flatten = transform()
      .rule({ type: 'int', value: subtree() }, ({ value }) => [{ n: value }])
      .rule({ type: 'add', left: nodes(), right: nodes() }, ({ left, right }) => [...left, ...right]);
    const Small = z.array(z.object({ n: z.number().max(9) }));
    expectIssues(sums.pipe(toAst).pipe(flatten).pipe(Small), '1+‸10+1+‸10');
  });

  it('goes to the cell of a row that a function made into an object', () => {
    const objects = table.pipe(([header, ...rows]) =>
      rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]]))),
    );
    const Rows = z.array(z.object({ name: z.string().min(1), age: z.coerce.number() }));
    expectIssues(objects.pipe(Rows), 'name,age\nann,1\nx,‸x\nx,‸x\n‸,2\nage,‸name');
    const typed = table.pipe((rows) => rows.slice(1).map(([id, n, day]) => ({ id, n: Number(n), day: new Date(day) })));
    const Typed = z.array(z.object({ n: z.number().max(5), day: z.date() }));
    expectIssues(typed.pipe(Typed), 'id,n,day\na,‸7,2020-01-01\nb,‸7,‸never');
  });

  it('finds its row among many that repeat', () => {
    const objects = table.pipe((rows) => rows.slice(1).map(([a, b]) => ({ a, b })));
    const filler = 'x,y\ny,x\n'.repeat(10_000);
    expectIssues(objects.pipe(z.array(z.object({ b: z.enum(['x', 'y']) }))), `a,b\n${filler}x,‸z\n${filler}x,‸z`);
  });

  it.each([
    ['texts', (value) => value, z.coerce.number()],
    ['numbers', Number, z.number()],
    ['dates', (value) => new Date(+value), z.date()],
    ['objects', (value) => ({ value }), z.object({ value: z.coerce.number() })],
  ])('goes to its own entry among those that were grouped by key, as %s', (_, convert, Item) => {
    const grouped = pairs.pipe((list) => {
      const groups = {};
      for (const { a, b } of list) groups[a] = [...(groups[a] ?? []), convert(b)];
      return groups;
    });
    const checked = grouped.pipe(z.record(z.string(), z.array(Item)));
    expectIssues(checked, 'x,‸oops\ny,2\nx,3');
    expectIssues(checked, 'x,‸oops\nx,1\ny,‸oops');
    expectIssues(checked, `${'x,1\ny,1\n'.repeat(30)}x,‸oops\ny,‸oops\nx,1`);
  });

  it('goes to the last entry for a key where that one wins', () => {
    const lists = json.pipe(z.object({ a: z.array(z.number().max(3)) }));
    expectIssues(lists, '{"a":[1,2],"a":[3,‸4]}');
    const split = pairs.pipe((list) => Object.fromEntries(list.map(({ a, b }) => [a, b.split('_')])));
    expectIssues(split.pipe(z.record(z.string(), z.array(z.coerce.number()))), 'y,3\n‸x,1_2\nx,no_4');
  });

  it('goes into a Map, and through a Set', () => {
    const Item = z.object({ b: z.coerce.number() });
    const byKey = pairs.pipe((list) => new Map(list.map((item) => [item.a, item])));
    expectIssues(byKey.pipe(z.map(z.string(), Item)), 'x,1\ny,‸no');
    expectIssues(byKey.pipe((map) => [...map.values()]).pipe(z.array(Item)), 'x,1\ny,‸no');
    const values = pairs.pipe((list) => new Map(list.map(({ a, b }) => [a, b])));
    expectIssues(values.pipe(z.map(z.string(), z.coerce.number())), 'x,1\ny,‸no\nz,‸no');
    expectIssues(values.pipe(z.map(z.string().max(1), z.string())), 'x,1\n‸yy,2');
    const unique = pairs.pipe((list) => new Set(list)).pipe((set) => [...set]);
    expectIssues(unique.pipe(z.array(Item)), 'x,1\ny,‸no');
  });

  describe('under a schema that pipes a list', () => {
    const Row = z.object({ b: z.coerce.number() });
    const rest = (list) => list.slice(1);
    const titled = (Rows) => seq('title\n', pairs.as('rows')).pipe(z.object({ rows: Rows.optional() }));

    it('follows a text that moved, and otherwise takes the list', () => {
      const Digits = z.object({ b: z.string().regex(/\d/) });
      expectIssues(titled(z.preprocess(rest, z.array(Digits))), 'title\nh,1\nx,2\ny,‸no');
      expectIssues(titled(z.array(z.any()).transform(rest).pipe(z.array(Digits))), 'title\nh,1\nx,2\ny,‸no');
      expectIssues(titled(z.preprocess(rest, z.array(Digits))), 'title\n‸h,no\nx,2\ny,no');
      expectIssues(titled(z.preprocess(rest, z.array(Row))), 'title\n‸h,1\nx,2\ny,no');
      expectIssues(titled(z.array(Row).transform(rest)), 'title\nh,1\nx,2\ny,‸no');
    });

    it.each([
      [Row, '‸x,1\ny,no'],
      [z.object({ b: z.coerce.date() }), '‸x,2020\ny,no'],
      [z.union([z.object({ a: z.literal('x') }), z.object({ c: z.string() })]), 'x,1\n‸y,2'],
      [z.looseObject({}).refine(({ a }) => a === 'x'), 'x,1\n‸y,2'],
    ])('takes the list for a converted value, and an item that its text singles out: case %#', (Item, marked) => {
      expectIssues(titled(z.preprocess((list) => list, z.array(Item))), `title\n${marked}`);
    });
  });

  it('stays at a value that a schema converted into the likeness of another, or of its key', () => {
    const Less = z.array(z.object({ b: z.string().transform((b) => `${b - 1}`) }));
    expectIssues(pairs.pipe(Less.pipe(z.array(z.object({ b: z.enum(['1', '3']) })))), 'x,4\ny,2\nz,‸5');
    expectIssues(json.pipe(z.object({ debug: z.string().toLowerCase().max(3) })), '{"debug":‸"DEBUG"}');
  });

  it('may lie under a key that objects inherit, and have fields of its own', () => {
    const record = pairs.pipe((list) => Object.fromEntries(list.map(({ a, b }) => [a, [b]])));
    expectIssues(record.pipe(z.object({}).catchall(z.array(z.coerce.number()))), 'constructor,‸x');
    const Own = z.any().superRefine((_, ctx) => ctx.addIssue({ code: 'custom', errors: ['short'], issues: 3 }));
    expect(expectIssues(pair.pipe(Own), '‸a,b').issues).toMatchObject([{ errors: ['short'], issues: 3 }]);
  });

  it('is as zod gives it, with a span', () => {
    const Term = z.object({ a: z.union([z.number(), z.map(z.string(), z.number())]) });
    const { issues } = caught(ValidationError, () => json.pipe(Term).parse('{"a":true}'));
    expect(issues.map(({ span, ...issue }) => issue)).toEqual(Term.safeParse({ a: true }).error.issues);
  });

  it('says when no rule matched a record', () => {
    const Ast = z.object({ type: z.string() });
    const half = transform().rule({ int: text() }, () => ({}));
    expect(expectIssues(sums.pipe(half).pipe(Ast), '‸1+2').message).toMatch(/no rule matched.*"left" and "right"/);
    expect(expectIssues(sums.pipe(half).pipe(transform()).pipe(Ast), '‸1').message).not.toContain('no rule');
    expect(expectIssues(sums.pipe(Ast), '‸1').message).not.toContain('no rule');
  });
});

it('looks into a schema without making its defaults, or needing its lazy parts', () => {
  let id = 0;
  const unready = z.lazy(() => expect.fail('not ready'));
  expect(pair.pipe(z.object({ id: z.number().default(() => ++id) })).parse('a,b')).toEqual({ id: 1 });
  expect(pair.pipe(z.object({ list: z.array(unready).default([]) })).parse('a,b')).toEqual({ list: [] });
});

describe('a function stage', () => {
  it('asks where its input came from, and fails there', () => {
    const check = json.pipe((value, { spanOf, fail }) => fail('unknown name', spanOf((value as unknown[])[1], 'use')));
    expect(caught(TransformError, () => check.parse('[1,{"use":"x"}]')).offset).toBe(10);
  });

  it('asks about what it has taken out of its input', () => {
    const items = pairs.pipe(transform().rule({ a: text(), b: text() }, ({ a, b }) => ({ a, rest: { b } })));
    const taken = (list, ctx) =>
      list.splice(0).map((item) => [ctx.spanOf(item), ctx.spanOf(item.rest, 'b')].map(range));
    const spans = [
      ['0-3', '2-3'],
      ['4-7', '6-7'],
    ];
    expect(items.pipe(taken).parse('x,1\ny,2')).toEqual(spans);
    expect(items.pipe((_, ctx) => ctx.spanOf({ a: 'x' })).parse('x,1')).toBeUndefined();
  });

  it('declares where what it builds came from', () => {
    const lengths = table.pipe((rows, { locate, spanOf }) =>
      rows.toReversed().map((row) => locate({ size: row[1].length, more: 0 }, spanOf(row), { size: spanOf(row, 1) })),
    );
    expectIssues(lengths.pipe(z.array(z.object({ size: z.number().max(1) }))), '2,b\nc,‸dd');
    expectIssues(lengths.pipe(z.array(z.object({ more: z.literal(1) }))), '‸a,b\n‸c,d');
  });

  it('may throw, and may return a cyclic value', () => {
    expect(caught(TransformError, () => int.pipe(() => BigInt('x')).parse('1')).cause).toBeInstanceOf(SyntaxError);
    const linked = pair.pipe((value) => Object.assign(value, { self: value }));
    expectIssues(linked.pipe(z.object({ self: z.object({ b: z.number() }) })), 'x,‸y');
  });
});

describe('spanOf', () => {
  it('answers for a tree, and for the result of a pipeline, only when asked to', () => {
    const rows = table.parse('a,bb\nc', { spans: true });
    expect([spanOf(rows[0], 1), spanOf(rows[1]), spanOf(rows, 5)].map(range)).toEqual(['2-4', '5-6', undefined]);
    const config = json.pipe(z.object({ list: z.array(z.number()) }));
    const result = config.parse('{"list":[1,22]}', { spans: true });
    expect([spanOf(result), spanOf(result, 'list'), spanOf(result.list, 1)].map(range)).toEqual([
      '0-15',
      '8-14',
      '11-13',
    ]);
    expect(spanOf(config.parse('{"list":[]}'))).toBeUndefined();
  });
});

it('places a strict leftover', () => {
  const strict = transform({ strict: true }).rule({ int: '1' }, () => 1);
  expect(caught(TransformError, () => sums.pipe(strict).parse('1+2')).offset).toBe(2);
  expect(
    caught(TransformError, () =>
      sums
        .pipe((tree) => tree)
        .pipe(strict)
        .parse('1+2'),
    ).offset,
  ).toBe(2);
});
