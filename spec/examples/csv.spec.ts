import { readFileSync } from 'node:fs';
import { check } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import products, { csv, header, row, skip } from '../../examples/csv.js';
import { collect, cut, drain, ENCODINGS } from '../support/chunks.js';

const sample = readFileSync(new URL('../../examples/samples/sample.csv', import.meta.url), 'utf8');
const HEADER = 'sku,name,price,quantity,added,in_stock\n';

const PRODUCTS = [
  { sku: '0042', name: 'Trowel', price: 12.5, quantity: 140, added: '2024-03-18', inStock: true },
  { sku: 'B-17', name: 'Pots, clay (set of 3)', price: 8, quantity: 1200, added: '2024-01-02', inStock: true },
  { sku: 'B-18', name: 'Stake, 36" bamboo', price: 0.75, quantity: 0, added: '2023-11-30', inStock: false },
  { sku: 'C-03', name: 'Seed mix\nfor shade', price: 3.2, quantity: 65, added: '2024-02-29', inStock: true },
  { sku: 'D-90', name: 'Serre à châssis', price: 1249.99, quantity: 2, added: '2024-05-07', inStock: false },
];

const pairs = csv(z.object({ a: z.string(), b: z.string() }));

const WAYS = {
  whole: async (input, parsers = { file: products, row, header, skip }) => parsers.file.parse(input),
  streamed: (input, parsers = { file: products, row, header, skip }) =>
    collect(parsers.row.stream(cut(input, 3), { header: parsers.header, skip: parsers.skip })),
};

describe.each(Object.keys(WAYS))('CSV, %s', (way) => {
  const read = WAYS[way];

  it.each(Object.keys(ENCODINGS))('reads the sample in %s', async (name) => {
    expect(await read(ENCODINGS[name](sample))).toEqual(PRODUCTS);
  });

  it.each([
    ['CRLF', 'a,b\r\n1,2\r\n'],
    ['CR', 'a,b\r1,2\r'],
    ['no final line break', 'a,b\n1,2'],
    ['semicolons', 'a;b\n1;2\n'],
    ['tabs', 'a\tb\n1\t2\n'],
    ["Excel's sep= line", 'sep=;\r\nx,y;a;b\r\n;1;2\r\n'],
    ['pipes', 'a|b\n1|2\n'],
    ['sep=|', 'sep=|\na|b\n1|2\n'],
    ['a sep= line in quotes', '"sep=;"\na;b\n1;2\n'],
    ['a sep= line in capitals, padded', 'SEP=;;\n\na;b\n1;2\n'],
    ['a comma in the first name', 'weight, kg;a;b\n1,5;1;2\n'],
    ['every other delimiter in the first name', 'x|y;z\tw,a,b\n|;,1,2\n'],
    ['a key within the first name', 'a, old;a;b\n0,5;1;2\n'],
    ['a line break and a quote in its names', '"x\n""y"", z";5" nail;"a";b\n0;0;1;2\n'],
    ['blank rows', '\n\na,b\n\n1,2\n \n\n  '],
    ['rows of empty cells', ';\na;b\n;\n1;2\n"";""\n;'],
    ['quotes everywhere', '"a","b"\n"1","2"'],
    ['space around cells', ' a , b \n1 ,\t"2" \n'],
    ['other columns, in another order and case', 'B,"x;y",A,\n2,z,1,\n'],
  ])('reads a file with %s', async (_, input) => {
    expect(await read(input, pairs)).toEqual([{ a: '1', b: '2' }]);
  });

  it.each([
    ['a;b\n1,5;x\ty', { a: '1,5', b: 'x\ty' }],
    ['a,b\n;,', { a: ';', b: '' }],
    ['a,b\n1|2,|', { a: '1|2', b: '|' }],
    ['a\tb\n\t2', { a: '', b: '2' }],
    ['a,b\n" 1\r\n\r\n,","""2"""', { a: ' 1\r\n\r\n,', b: '"2"' }],
    ['a,b\n5" nail,', { a: '5" nail', b: '' }],
  ])('keeps the cells of %j', async (input, cells) => {
    expect(await read(input, pairs)).toEqual([cells]);
  });

  it('reads one column, and a header alone', async () => {
    expect(await read('a\n1\n\n"2,3"\n', csv(z.object({ a: z.string() })))).toEqual([{ a: '1' }, { a: '2,3' }]);
    expect(await read('a,b', pairs)).toEqual([]);
  });

  it('takes a name with a comma for a key', async () => {
    const weights = csv(z.object({ 'weight, kg': z.string() }));
    for (const input of ['weight, kg;name\n1,5;ann', 'weight, kg\n1,5'])
      expect(await read(input, weights)).toEqual([{ 'weight, kg': '1,5' }]);
  });

  it('keeps a row "" in a file of one column', async () => {
    for (const start of ['', 'sep=;\n'])
      expect(await read(`${start}a\n""\n\n1\n""`, csv(z.object({ a: z.string() })))).toEqual([
        { a: '' },
        { a: '1' },
        { a: '' },
      ]);
    expect(await read('a,b\n""\n1,2', pairs)).toEqual([{ a: '1', b: '2' }]);
  });

  it('needs no column for a key that is optional or has a default', async () => {
    const parsers = csv(
      z.object({
        a: z.string(),
        b: z.string().optional(),
        c: z.stringbool().default(true),
        d: z.string().prefault('7').transform(Number),
        e: z.string().optional().nullable(),
      }),
    );
    expect(await read('a\n1', parsers)).toEqual([{ a: '1', c: true, d: 7 }]);
    expect(await read('c,a,b\nno,1,2', parsers)).toEqual([{ a: '1', b: '2', c: false, d: 7 }]);
    await expect(read('a\n1', csv(z.object({ a: z.string(), b: z.coerce.string() })))).rejects.toThrow(
      'no column for b',
    );
  });

  it.each([
    ['note,a,b\n1,1,1\nx,1,x\n', 3, 5],
    ['b,a,note\n1,1,1\nx,1,x\n', 3, 1],
    ['note,B,other,a\n,,,1\n', 2, 2],
    ['note,b,other,a\n"x",x,x,x\n', 2, 5],
  ])('places the bad cell of %j, though an ignored column has the same text', async (input, line, column) => {
    const parsers = csv(z.object({ a: z.string(), b: z.literal('1') }));
    await expect(read(input, parsers)).rejects.toMatchObject({ name: 'ValidationError', line, column });
  });

  it('reads a whole number that was exported as a float', async () => {
    const [{ quantity }] = await read(`${HEADER}1,x,1,140.0,2024-01-01,no`);
    expect(quantity).toBe(140);
  });

  it('reads a decimal comma', async () => {
    const [{ price }] = await read(`${HEADER.replaceAll(',', ';')}1;x;12,5;1;2024-01-01;TRUE`);
    expect(price).toBe(12.5);
  });

  it.each([
    ['', /^input:1:1: the file is empty/],
    ['Stock, March\n\na,b\n1,2\n', /^input:1:1: the first row must name the columns \(a, b\); if it is a title/],
    ['\nStock\n"a";"b"\n1;2\n', /^input:2:1: the first row must name the columns/],
    ['sep=;\nStock\na;b\n', /^input:2:1: the first row must name the columns/],
    ['sep=:\na:b\n', /^input:1:5: the delimiter must be a comma/],
    ['a,"b\n1,2\n', /^input:1:3: this quote is never closed/],
    ['a,"b"x\n1,2\n', /^input:1:6: text follows a closing quote/],
    ['a,c\n1,2\n', /^input:1:1: the header has no column for b/],
    ['a,b,A\n1,2,3\n', /^input:1:5: the header has two columns for a/],
    ['a,b\n"1\n",2\n3\n', /^input:4:1: this row has 1 cell, but the header has 2/],
    ['a,b\n1,2\n1,2,3\n', /^input:3:1: this row has 3 cells, but the header has 2; put quotes/],
    ['a,b\n1,"2\n3,4\n', /^input:2:3: this quote is never closed/],
    ['a,b\n1,"say "hi""\n', /^input:2:9: text follows a closing quote/],
  ])('refuses %j', async (input, message) => {
    await expect(read(input, pairs)).rejects.toThrow(message);
  });

  it.each([
    ['1,x,,1,2024-01-01,no', 5, /price: expected an amount/],
    ['1,x,1.234,1,2024-01-01,no', 5, /price: expected an amount/],
    ['1,x,1,"1,200",2024-01-01,no', 7, /quantity: expected a whole number/],
    ['1,x,1,1,01/02/2024,no', 9, /added: expected a date/],
    ['1,x,1,1,2023-02-29,no', 9, /added: expected a date/],
    ['x,x,1,1,2024-01-01,x', 20, /inStock: expected yes/],
    ['x,1.5,1.5,1.5,2024-01-01,no', 11, /quantity: expected a whole number/],
  ])('reports the bad cell of %j at its own place', async (line, column, message) => {
    const good = '1,x,1,1,2024-01-01,no\n'.repeat(40);
    const result = read(`${HEADER}${good}${line}\n${good}`);
    await expect(result).rejects.toMatchObject({ name: 'ValidationError', line: 42, column });
    await expect(result).rejects.toThrow(message);
  });

  it('finds a bad cell among many like it, whatever the order of the columns', async () => {
    const keys = [...'abcdefghijklmnopqrst'];
    const wide = csv(z.object({ ...Object.fromEntries(keys.map((key) => [key, z.string()])), c: z.literal('1') }));
    const line = (c) => `${keys.toReversed().map((key) => (key === 'c' ? c : '0'))}\n`;
    const input = `${keys.toReversed()}\n${line(1).repeat(30)}${line(0)}${line(1)}`;
    await expect(read(input, wide)).rejects.toMatchObject({ line: 32, column: 35 });
  });
});

it('streams past bad CSV rows, and hands each over', async () => {
  const bad = [];
  const options = { header: pairs.header, skip: pairs.skip, onError: ({ text }) => bad.push(text) };
  const { values } = await drain(pairs.row.stream(['a,b\n1,2\n"3\n"\n4,"5"x\n6,7'], options));
  expect(values.map(({ a }) => a)).toEqual(['1', '6']);
  expect(bad).toEqual(['"3\n"\n', '4,"5"x\n']);
});

it('gives check nothing to say', () => {
  expect([products, header].flatMap((parser) => check(parser))).toEqual([]);
});
