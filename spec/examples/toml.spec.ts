import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import toml, { DateTime } from '../../examples/toml.js';
import { refusal, sample } from './refusal.js';

const settings = {
  title: 'Café Météo',
  installed: new DateTime('2024-02-29T07:30:00+01:00'),
  serial: 9007199254740993n,
  server: {
    port: 8080,
    log: { path: 'C:\\logs\\station' },
    retry: { attempts: 3, backoff: 1.5 },
    banner: 'Rain or shine,\nevery day.',
  },
  sensors: [
    { name: 'wind', readings: [new DateTime('06:00:00'), new DateTime('18:00:00')] },
    { name: 'rain', mask: 10 },
  ],
};

describe('examples/toml.ts', () => {
  it('reads the sample, also as Windows saves it', () => {
    expect(toml.parse(sample('sample.toml'))).toStrictEqual(settings);
    const saved = `\ufeff${sample('sample.toml').replaceAll('\n', '\r\n')}`;
    expect(toml.parse(Buffer.from(saved, 'utf16le'))).toStrictEqual(settings);
  });

  it.each(['dir = "C:\\Users\\a"', 'dir = "C:\\Windows"'])('explains the backslash in %s', (input) => {
    expect(() => toml.parse(input)).toThrow(/a backslash starts an escape.*single quotes/);
  });

  it.each<[string, unknown]>([
    ['-0', 0],
    ['+1_000', 1000],
    ['0xdead_BEEF', 0xdeadbeef],
    ['0o017', 15],
    ['9007199254740991', Number.MAX_SAFE_INTEGER],
    ['9007199254740992', 2n ** 53n],
    ['-9223372036854775808', -(2n ** 63n)],
    ['0x7fffffffffffffff', 2n ** 63n - 1n],
    ['-0.0', -0],
    ['1_0.2_5e-0_1', 1.025],
    ['-inf', -Infinity],
    ['+nan', Number.NaN],
    [String.raw`"\b\t\n\f\r\"\\n\u00e9\U0001F331"`, '\b\t\n\f\r"\\né🌱'],
    ['"\t\u0085#"', '\t\u0085#'],
    [String.raw`'\n"'`, '\\n"'],
    ['""', ''],
    ['""""""', ''],
    ['""""a"" """""', '"a"" ""'],
    ['"""a\\""""', 'a"'],
    ['"""\r\n\r\na\\r\\n"""', '\na\r\n'],
    ['"""a \\ \t\r\n\n  b\\\\\n c"""', 'a b\\\n c'],
    ["'''\n'a\\\n'''''", "'a\\\n''"],
    ['[ # one\n 1 # two\n , [], "a",\n]', [1, [], 'a']],
    ['{ a.b = 1, a.c = [\n{}] }', { a: { b: 1, c: [{}] } }],
  ])('reads the value %j', (text, value) => expect(toml.parse(`v = ${text} # end`)).toStrictEqual({ v: value }));

  it.each([
    ['2000-02-29 23:59:60.123456z', 'offset-date-time', '2000-02-29T23:59:60.123456Z'],
    ['0001-01-01t00:00:00-23:59', 'offset-date-time', '0001-01-01T00:00:00-23:59'],
    ['2024-12-31T12:00:00', 'local-date-time', '2024-12-31T12:00:00'],
    ['2024-02-29 ', 'local-date', '2024-02-29'],
    ['00:00:00.5', 'local-time', '00:00:00.5'],
  ])('reads the date or time %j', (written, kind, text) => {
    const { v } = toml.parse(`v = ${written}`);
    expect(v).toMatchObject({ kind });
    expect([String(v), JSON.stringify(v)]).toEqual([text, `"${text}"`]);
  });

  it.each([
    ['', {}],
    ['\n # only a comment', {}],
    [`1.2 = 3\n"a.b" . 'c' = 4\n"" = 5\ntrue = false`, { 1: { 2: 3 }, 'a.b': { c: 4 }, '': 5, true: false }],
    ['[a.b]\n[ a ]\nc = 1', { a: { b: {}, c: 1 } }],
    ['a.b.c = 1\n[a.b.d]', { a: { b: { c: 1, d: {} } } }],
    ['[[a]]\n[a.b]\n[[a.c]]\n[[a]]\n[a.b]', { a: [{ b: {}, c: [{}] }, { b: {} }] }],
    ['[[a.b]]\n[a]\n[[a.b]]', { a: { b: [{}, {}] } }],
  ])('builds the tables of %j', (text, tables) => expect(toml.parse(text)).toStrictEqual(tables));

  it.each([
    ...['01', '1_', '1__0', '_1', '+0x1', '0X1', '0o8', '1.', '.1', '1._0', '1e', '01.0', 'Inf', 'True', '1 2', ''],
    ...['"\\e"', '"\\/"', '"\\x41"', '"\\ud83c\\udf31"', '"\\U00110000"', '"\ud800"', '"a\nb"', '"\u007f"', "'\0'"],
    ...['"""a""""""', "'''a''''''", '"""a\\ b"""', '"""a\rb"""', "'''a\rb'''", '1\rb = 2', '1 # \u007f', '1 # \r'],
    ...['[,]', '[1,,]', '[1 2]', '{ a = 1, }', '{ a = 1\n}', '2024-1-01', '2024-01-01T10:00', '10:00:00Z'],
  ])('refuses the value %j', (text) => expect(refusal(toml, `v = ${text}`)).toMatch(/^ParseError 1:/));

  it.each(['[]', '[a.]', '[ [a]]', '[[a] ]', '[a] b = 1', 'é = 1', '"""a""" = 1', 'a\n= 1', '\fa = 1'])(
    'refuses the line %j',
    (text) => expect(refusal(toml, text)).toMatch(/^ParseError 1:/),
  );

  it.each([
    ...['2023-02-29', '1900-02-29', '2024-04-31', '2024-13-01', '2024-00-01', '2024-01-00'],
    ...['24:00:00', '00:60:00', '00:00:61', '2024-01-01T00:00:00+24:00', '2024-01-01T00:00:00-00:60'],
    ...['9223372036854775808', '-9223372036854775809', '0x8000000000000000'],
  ])('reports the impossible %s at its place', (text) => {
    expect(refusal(toml, `a = 1\nv = ${text}`)).toBe('TransformError 2:5');
  });

  it.each([
    ['a = 1\n"a" = 1', '2:1'],
    ['x = 1\nv = { a = 1, a = 1 }', '2:14'],
    ['a = 1\na.b = 1', '2:1'],
    ['[a]\n[b]\n[a]', '3:1'],
    ['[a.b]\n[a]\n[a]', '3:1'],
    ['[a.b]\n[a]\nb = 1', '3:1'],
    ['a.b = 1\n[a]', '2:1'],
    ['[a]\nb.c = 1\n[a.b]', '3:1'],
    ['[a.b]\n[a]\nb.c = 1', '3:1'],
    ['[[a.b]]\n[a]\nb.c = 1', '3:1'],
    ['a = {}\na.b = 1', '2:1'],
    ['a = { b = {} }\n[a.b.c]', '2:1'],
    ['v = { a = {}, a.b = 1 }', '1:15'],
    ['a = []\n[[a]]', '2:1'],
    ['a = [{}]\n[a.b]', '2:1'],
    ['[[a]]\n[a]', '2:1'],
    ['[a.b]\n[[a]]', '2:1'],
  ])('reports the redefinition in %j at %s', (text, place) => {
    expect(refusal(toml, text)).toBe(`TransformError ${place}`);
  });

  it('keeps the keys of Object.prototype as data', () => {
    const tables = toml.parse('constructor.prototype.x = 1\nv = { __proto__ = 2 }\n[__proto__]\nx = 3');
    expect(JSON.stringify(tables)).toBe(
      '{"constructor":{"prototype":{"x":1}},"v":{"__proto__":2},"__proto__":{"x":3}}',
    );
    expect('x' in {}).toBe(false);
  });

  it('reads 1,000 levels of brackets, and stops at a limit', () => {
    const nested = `${'['.repeat(1000)}${']'.repeat(1000)}`;
    expect(JSON.stringify(toml.parse(`v = ${nested}`).v)).toBe(nested);
    expect(refusal(toml, `v = ${'['.repeat(100_000)}`)).toMatch(/^LimitError/);
  });

  it.each([
    ['one of several equal values', '[t]\nn = 1\ns = 1', '3:5'],
    ['a value under a dotted key', 't.s = "x"\nt.n = "x"', '2:7'],
    ['a value in an inline table', 't = { n = 1, s = 1 }', '1:18'],
    ['an item in an array of tables', '[[rows]]\nv = [1]\n[[rows]]\nv = [1,\n  "1"]', '5:3'],
    ['the header of a table that lacks a key', 'x = 1\n[t]\nn = 1', '2:1'],
  ])('lets a schema point at %s', (_, text, place) => {
    const schema = z.object({
      t: z.object({ n: z.number(), s: z.string() }).optional(),
      rows: z.array(z.object({ v: z.array(z.number()) })).optional(),
    });
    expect(refusal(toml.pipe(schema), text)).toBe(`ValidationError ${place}`);
  });
});
