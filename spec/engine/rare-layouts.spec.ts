// Records whose combination of keys came too late for the grammar's tables.
import { alt, anyOrder, grammar, integer, optional, rest, seq, spanOf, text, transform } from 'sprig-peg';
import { toModule } from 'sprig-peg/tools';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { programOf } from '../../lib/engine/program.js';
import { dice } from '../support/random.js';

const KEYS = [...'abcdefghijklmnopqrstuvwxyz', '__proto__'];
const fields = KEYS.map((key) => seq(`${key}=`, integer().as(key), ' ').maybe());

const { below } = dice(1);
const rows = Array.from({ length: 900 }, (_, row) =>
  Object.fromEntries(KEYS.filter((key) => key === 'a' || below(2)).map((key) => [key, `${row}`])),
);
const lineOf = (row) =>
  `${Object.entries(row)
    .map(([key, value]) => `${key}=${value} `)
    .join('')}\n`;
const input = rows.map(lineOf).join('');
/** With the order of the keys. */
const entries = (list) => JSON.stringify(list);

describe.each([
  ['seq', seq(...fields, '\n')],
  ['anyOrder', seq(anyOrder(...fields), '\n')],
])('in a record made by %s', (how, record) => {
  const list = record.many();

  test('every row has its keys in order, and the tables stop growing', () => {
    expect(entries(list.parse(input))).toEqual(entries(rows));
    const { tables } = programOf(list.node);
    const { length } = tables.layouts;
    expect(tables.fromInput).toBe(5000);
    expect(list.parse('a=1 z=2 \nb=3 y=4 \n')).toEqual([
      { a: '1', z: '2' },
      { b: '3', y: '4' },
    ]);
    expect(tables.layouts).toHaveLength(length);
  });

  test('rules, spans and schemas find them', () => {
    const lastField = transform().rule({ a: text(), z: optional(text(), 'none'), ...rest('others') }, ({ z }) => z);
    list.parse(input);
    const late = rows.slice(-20).map(lineOf).join('');
    expect(list.pipe(lastField).parse(late)).toEqual(rows.slice(-20).map((row) => row.z ?? 'none'));
    expect(spanOf(list.parse(late, { spans: true })[19], 'a').start.line).toBe(20);
    const schema = z.array(z.object({ a: z.string().refine((value) => value !== '899') }));
    expect(list.pipe(schema).safeParse(late).error).toMatchObject({ line: 20, column: 3 });
  });

  test('a record keeps its places after later ones have been read', () => {
    const all = [...record.records(input, { spans: true })];
    expect(entries(all)).toEqual(entries(rows));
    expect(all.slice(-3).map((row) => spanOf(row, 'a').start.line)).toEqual([898, 899, 900]);
  });

  test('so does a module', async () => {
    const source = toModule(list, how === 'seq' ? { errors: 'brief' } : undefined);
    const { parse } = await import(`data:text/javascript,${encodeURIComponent(source)}`);
    expect(entries(parse(input))).toEqual(entries(rows));
  });
});

test('a memoised part is not reused after other keys', () => {
  const [early, late] = [fields.slice(0, 12), fields.slice(12)];
  const parser = grammar({
    list: (r) =>
      alt(
        seq(r.early, seq('#', integer().as('first')).maybe(), r.late, '!'),
        seq(r.early, seq('#', integer().as('second')).maybe(), r.late, '\n'),
      ).many(),
    early: () => seq(...early),
    late: () => seq(...late),
  });
  const marked = rows.map((row) => lineOf(row).replace(/(?<![^ ])(?=[m-z_\n])/, '#1')).join('');
  expect(parser.parse(marked).map((row) => Object.keys(row).sort())).toEqual(
    rows.map((row) => [...Object.keys(row), 'second'].sort()),
  );
});
