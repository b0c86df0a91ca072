import {
  alt,
  block,
  grammar,
  integer,
  lexer,
  match,
  node,
  nodes,
  oneOf,
  rewrite,
  seq,
  spanOf,
  text,
  transform,
} from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { errorOf } from '../support/errors.js';

/** The text of each issue's span. */
const blamed = (pipeline, input) =>
  errorOf(pipeline, input).issues.map(({ span }) => input.slice(span.start.offset, span.end.offset));

const startsOf = (pipeline, input) => errorOf(pipeline, input).issues.map(({ span }) => span.start.offset);

const settings = seq(match(/[\w-]+/).as('key'), '=', integer().as('value'))
  .sepBy('\n')
  .pipe(transform().rule({ key: text(), value: text() }, ({ key, value }) => [key, Number(value)]));
const numbers = integer().sepBy(',');
const table = match(/[^,\n]*/)
  .sepBy(',')
  .sepBy('\n');

describe('an equal number is no evidence', () => {
  const dateWith = (year, month, day) => seq(integer().as(year), '-', integer().as(month), '-', integer().as(day));
  const Day = z.object({ month: z.number().max(11) });

  it('for a computed field', () => {
    const rules = transform().rule({ y: text(), m: text(), d: text() }, ({ y, m, d }) => ({
      year: +y,
      month: m - 1,
      day: +d,
    }));
    expect(blamed(dateWith('y', 'm', 'd').pipe(rules).pipe(Day), '2024-13-12')).toEqual(['2024-13-12']);
  });

  it("against a field's own name", () => {
    const shifted = dateWith('year', 'month', 'day').pipe(({ month, day }) => ({ month: month - 1, day: +day }));
    expect(blamed(shifted.pipe(Day), '2024-13-12')).toEqual(['13']);
  });

  it('for a default', () => {
    const config = settings.pipe((pairs) => ({ port: 0, ...Object.fromEntries(pairs) }));
    const checked = config.pipe(z.object({ port: z.number().min(1) }));
    expect(blamed(checked, 'retries=3\ndebug=0')).toEqual(['retries=3\ndebug=0']);
    expect(startsOf(checked, 'debug=0\nport=0')).toEqual([13]);
  });

  it('for a scaled and renamed field', () => {
    const scaled = settings.pipe(Object.fromEntries).pipe((o) => ({ timeoutMs: o.timeout * 1000 }));
    const input = 'timeout=5\nbuffer=5000';
    expect(blamed(scaled.pipe(z.object({ timeoutMs: z.number().max(3000) })), input)).toEqual([input]);
  });

  const Small = z.array(z.number().max(5));
  const positive = (list) => list.filter((n) => n > 0);
  it.each([
    ['a codec', z.codec(z.array(z.number()), Small, { decode: positive, encode: (list) => list })],
    ['overwrite', z.array(z.number()).overwrite(positive).pipe(Small)],
    ['preprocess', z.preprocess(positive, Small)],
  ])('for an item of a list that %s filters', (_, schema) => {
    expect(blamed(numbers.pipe((list) => list.map(Number)).pipe(schema), '0,1,9')).toEqual(['0,1,9']);
  });
});

describe('a name is evidence', () => {
  it('whatever its case, "_" and "-"', () => {
    const renamed = settings.pipe((pairs) => ({ maxSize: pairs[1][1] * 2 }));
    expect(blamed(renamed.pipe(z.object({ maxSize: z.number().max(5) })), 'min=1\nMAX-size=7')).toEqual(['7']);
  });

  it('in a header, though an ignored column holds the same text', () => {
    const picked = table.pipe(([header, ...rows]) => rows.map((row) => ({ size: row[header.indexOf('Size')] })));
    expect(startsOf(picked.pipe(z.array(z.object({ size: z.coerce.number() }))), 'note,Size\nx,x')).toEqual([12]);
  });

  it.each([Object.fromEntries, (pairs) => Object.fromEntries(pairs.toReversed())])(
    'unless two different texts under it give the value: case %#',
    (toObject) => {
      const loose = table.pipe((rows) => rows.map(([key, value]) => [key, Number(value)])).pipe(toObject);
      expect(blamed(loose.pipe(z.object({ a: z.number() })), 'a,x\na,y')).toEqual(['a,x\na,y']);
    },
  );

  it('unless the value is that of another field', () => {
    const swapped = seq(integer().as('a'), ',', integer().as('b')).pipe(({ a, b }) => ({ a: +b, b: +a }));
    expect(blamed(swapped.pipe(z.object({ a: z.number().max(5) })), '1,7')).toEqual(['1,7']);
  });
});

describe('the order of a list is evidence', () => {
  const Small = z.array(z.number().max(5));

  it('if every item was plainly converted', () => {
    expect(startsOf(numbers.pipe((list) => list.map(Number)).pipe(Small), '7,1,7')).toEqual([0, 4]);
  });

  it('also if it was converted in place', () => {
    const convert = (list) => Object.assign(list, list.map(Number));
    expect(startsOf(numbers.pipe(convert).pipe(Small), '7,1,7')).toEqual([0, 4]);
  });

  it("not once a stage has sorted it, or zod's copy of it, in place", () => {
    const sort = (list) => list.sort();
    expect(blamed(numbers.pipe(z.array(z.coerce.number())).pipe(sort).pipe(Small), '7,1,2')).toEqual(['7,1,2']);
    expect(blamed(numbers.pipe(sort).pipe(z.array(z.enum(['1', '2']))), '7,1,2')).toEqual(['7']);
  });

  it('not once a stage that has asked for a place has sorted it', () => {
    const sort = (list, { spanOf }) => spanOf(list, 0) && list.sort();
    const One = z.tuple([z.any(), z.literal('1'), z.any()]);
    expect(blamed(numbers.pipe(sort).pipe(One), '7,7,1')).toEqual(['7,7,1']);
  });

  it('not for a sorted column that happens to equal another', () => {
    const sorted = table.pipe((rows) => rows.map(([, b]) => Number(b)).sort());
    expect(blamed(sorted.pipe(Small), '2,7\n7,2')).toEqual(['2,7\n7,2']);
  });

  it('not for sorted copies of rows that look as if two columns had been swapped', () => {
    const pairs = seq(integer().as('a'), ',', integer().as('b')).sepBy('\n');
    const sorted = pairs.pipe((rows) => rows.map(({ a, b }) => ({ a: +a, b: +b })).sort((x, y) => x.a - y.a));
    expect(blamed(sorted.pipe(z.array(z.object({ a: z.number().max(5) }))), '7,2\n2,7')).toEqual(['7,2\n2,7']);
  });

  it.each([1, 2])('not for a row that a filter dropped, though copies times %i make up the length', (factor) => {
    const doubled = table.pipe((list) =>
      list.filter(([, n]) => n > 1).flatMap(([id, n]) => [0, 1].map(() => ({ id, n: n * factor }))),
    );
    expect(blamed(doubled.pipe(z.array(z.object({ n: z.number().max(5) }))), 'a,1\na,7')).toEqual([
      'a,1\na,7',
      'a,1\na,7',
    ]);
  });

  it('not for swapped copies that a later stage sorts into the likeness of the earlier list', () => {
    const swapped = table.pipe((rows) => rows.map(([a, b]) => [b, a])).pipe((rows) => rows.sort());
    expect(blamed(swapped.pipe(z.array(z.tuple([z.literal('2'), z.any()]))), '2,7\n7,2')).toEqual(['2,7\n7,2']);
  });

  it('not for rows that are alike but for a computed field', () => {
    const rows = table.pipe((list) => list.toSorted().map(([id, n]) => ({ id, n: n * 2 })));
    expect(blamed(rows.pipe(z.array(z.object({ n: z.number().max(5) }))), 'a,7\na,1')).toEqual(['a,7\na,1']);
  });
});

describe('identity is evidence', () => {
  it('not for a constant that rules return in several places', () => {
    const NIL = { type: 'nil' };
    const items = alt(match('nil').as('nil'), integer().as('n')).sepBy(',');
    const ast = items.pipe(transform().rule({ nil: text() }, () => NIL));
    const Typed = z.array(z.object({ type: z.undefined().optional() }));
    expect(startsOf(ast.pipe(Typed), 'nil,1,nil')).toEqual([0, 6]);
    expect(blamed(ast.pipe((list) => list.slice(1)).pipe(Typed), 'nil,1,nil')).toEqual(['nil,1,nil']);
  });

  it('and a list that rules add to has the place of the last of them', () => {
    const list = grammar({ list: (r) => alt(seq(r.list.as('head'), ',', integer().as('last')), integer().as('one')) });
    const grown = transform()
      .rule({ one: text() }, ({ one }) => [one * 2])
      .rule({ head: node(), last: text() }, ({ head, last }) => Object.assign(head, { [head.length]: last * 2 }));
    expect(blamed(list.pipe(grown).pipe(z.array(z.number().max(9))), '1,2,7')).toEqual(['1,2,7']);
  });

  it('for a field that a long chain of rules has copied', () => {
    const chain = grammar({ e: (r) => alt(seq(r.e.as('left'), '+', integer().as('n')), integer().as('first')) });
    const copied = transform()
      .rule({ first: text() }, ({ first }) => ({ first }))
      .rule({ left: node(), n: text() }, ({ left }) => ({ ...left }));
    expect(startsOf(chain.pipe(copied).pipe(z.object({ first: z.number() })), `7${'+1'.repeat(20_000)}`)).toEqual([0]);
  });
});

describe('a row that others were merged into', () => {
  const lines = seq(match(/\w+/).as('key'), '=', match(/\w+/).as('value')).sepBy('\n');
  const toRow = transform().rule({ key: text(), value: text() }, ({ key, value }) => ({ [key]: Number(value) }));
  const merge = (rows) => Object.assign(...rows);

  it.each([
    ['a function stage', lines.pipe(toRow).pipe(merge)],
    ['a rule', lines.as('rows').pipe(toRow.rule({ rows: nodes() }, ({ rows }) => merge(rows)))],
  ])('by %s is not blamed for their values', (_, merged) => {
    for (const input of ['a=80\na=oops', 'b=80\na=oops']) {
      expect(blamed(merged.pipe(z.object({ a: z.number() })), input)).toEqual([input]);
    }
  });

  it('keeps the places of its own values, as does a row whose neighbour was only dropped', () => {
    expect(
      blamed(
        lines
          .pipe(toRow)
          .pipe(merge)
          .pipe(z.object({ b: z.number() })),
        'b=no\na=1',
      ),
    ).toEqual(['no']);
    const scaled = lines.pipe(
      transform().rule({ key: text(), value: text() }, ({ key, value }) => ({ key, value: value * 2 })),
    );
    const last = scaled.pipe((rows) => rows.slice(1)).pipe(z.array(z.object({ value: z.number().max(5) })));
    expect(startsOf(last, 'a=7\nb=7')).toEqual([6]);
  });
});

it.each([
  ['a copy', (item) => ({ ...item })],
  ['some fields', ({ tags, n }) => ({ tags, n: Number(n) })],
  ['a deep copy', (item) => structuredClone(item)],
])('finds the line of %s of an item with a list, after flatMap and fromEntries', (_, make) => {
  const word = match(/\w+/);
  const item = seq(word.as('name'), ':', word.sepBy(',').as('tags'), ':', word.as('n'));
  const sections = seq('[', word.as('title'), ']\n', item.sepBy('\n').as('items')).sepBy('\n');
  const entries = (all) =>
    all.flatMap(({ title, items }) => items.map((each) => [`${title}.${each.name}`, make(each)]));
  const Small = z.record(
    z.string(),
    z.any().refine(({ n }) => n < 5),
  );
  for (const flat of [
    sections.pipe(entries).pipe(Object.fromEntries),
    sections.pipe((all) => Object.fromEntries(entries(all))),
  ]) {
    expect(blamed(flat.pipe(Small), '[s]\na:x,y:1\nb:x,z:9\n[t]\nc:y:2')).toEqual(['b:x,z:9']);
  }
});

it.each([
  ['keeps', (body) => body],
  ['drops', () => []],
])('does not place a constant at an inner node that has it too, which the rule %s', (_, pick) => {
  const boxes = grammar({ box: (r) => seq(match(/\w/).as('name'), '{', r.box.many().as('body'), '}') });
  const typed = transform().rule({ name: text(), body: nodes() }, ({ name, body }) => ({
    type: 'box',
    name,
    body: pick(body),
  }));
  expect(blamed(boxes.pipe(typed).pipe(z.object({ type: z.never() })), 'a{b{}}')).toEqual(['a{b{}}']);
});

it('gives every node of a long input its span, through copies, and none of them to a shared constant', () => {
  const NIL = { type: 'nil' };
  const input = Array.from({ length: 200 }, (_, n) => n).join(',');
  const seen = [];
  const toNil = (node, ctx) => {
    // To ask about a stranger has the trail indexed, while the constant has been returned only once.
    if (node.n === '10') for (let times = 0; times < 100; times++) ctx.spanOf({});
    return node.n === '10' ? { ...node } : NIL;
  };
  const asking = integer()
    .as('n')
    .sepBy(',')
    .pipe(z.array(z.looseObject({})))
    .pipe(rewrite().rule({ n: /0$/ }, toNil))
    .pipe((list) => list.toReversed())
    .pipe(rewrite().enter({}, ({ n }, ctx) => void seen.push([n, ctx.text])));
  asking.parse(input);
  expect(seen).toHaveLength(200);
  for (const [n, found] of seen) expect(found).toBe(n ?? input);
});

it('lets a handler declare a place', () => {
  const rules = transform().rule({ a: text(), b: text() }, ({ b }, { locate, span, spanOf }) =>
    locate({ double: b * 2 }, span, { double: spanOf('b') }),
  );
  const doubled = seq(integer().as('a'), ',', integer().as('b')).pipe(rules);
  expect(blamed(doubled.pipe(z.object({ double: z.number().max(5) })), '14,7')).toEqual(['7']);
});

it("starts the record of a captured block on the block's own line", () => {
  const lex = lexer({ space: oneOf(' \t'), lineComment: '#' });
  const body = block(lex.identifier).as('body');
  const tree = seq(lex.identifier.as('name'), lex.symbol(':'), body.as('inner')).parse('f: # note\n\n  a\n  b', {
    spans: true,
  });
  expect(spanOf(tree.inner).start).toMatchObject({ line: 3, column: 3 });
});

it('keeps the spans of a result that the caller changes or freezes', () => {
  const rows = table.pipe((list) => list.map((row) => Object.freeze(row))).parse('a,b\nc,d', { spans: true });
  const last = rows.pop();
  expect([spanOf(last).start.line, spanOf(last, 1).start.column]).toEqual([2, 3]);
  expect(structuredClone(rows)).toStrictEqual([['a', 'b']]);
});

describe('a text under a new key', () => {
  const group = seq(match(/\w+/).as('group'), '(', match(/\w+/).as('member').sepBy(',').as('members'), ')');
  const members = transform().rule({ member: text('name') }, (member) => member);
  const nameAt = (rules, input) => spanOf(group.pipe(rules).parse(input, { spans: true }), 'name').start.offset;

  it('is placed at its capture, however many nodes under it hold the same', () => {
    const rules = members.rule({ group: text('name'), members: nodes() }, (fields) => fields);
    const input = `a(${Array(100).fill('a')})`;
    expect(spanOf(group.pipe(rules).parse(input, { spans: true }), 'name')).toMatchObject({ end: { offset: 1 } });
  });

  it('may come from a node that was not kept', () => {
    const rules = members.rule({ group: text(), members: nodes() }, ({ members }) => ({ name: members[0].name }));
    expect(nameAt(rules, 'a(a)')).toBe(2);
  });
});
