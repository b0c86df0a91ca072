import { alt, backtracking, GrammarError, integer, seq } from 'sprig-peg';
import { fromAbnf, fromPeg } from 'sprig-peg/notation';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { caught, errorOf } from '../support/errors.js';

const PASTED = `
      route   = stop *( ">" stop )   ; a comment with "quotes" and x = y

                [ "@" hour ]
   stop    = 1*ALPHA



Example & Sample             Informational                      [Page 7]
\f
RFC 9999                     Routes: a=b                      April 2001


           / "#" 1*DIGIT
   hour    = DIGIT / %x30-31 DIGIT / "2" %x30-33
`;

test.each(['\n', '\r\n'])('a paste is read with its indentation and page breaks, with %j line ends', (end) => {
  const route = fromAbnf(PASTED.replaceAll('\n', end));
  expect(route.parse('ab>#12@23')).toBe('ab>#12@23');
  expect(route.test('ab@24')).toBe(false);
});

test.each([
  ['"a" / "ab"', 'ab', true],
  ['*ALPHA "z"', 'abz', true],
  ['["a"] "a"', 'a', true],
  ['*( *SP ) "a"', '  a', true],
  ['s "+" "a" / "a"', 'a+a+a', true],
  ['2*3"a"', 'aaaa', false],
  ['2"a" *1"b" 0<anything>', 'aa', true],
  ['"Ask"', 'aSK', true],
  ['"k" / "s"', '\u212a', false],
  ['"k" / "s"', 'ſ', false],
  ['%s"aB" %i"c"', 'aBC', true],
  ['%s"aB"', 'ab', false],
  ['%d97.98 %b1100011 %X64', 'abcd', true],
  ['%x61', 'A', false],
  ['%x80-10FFFF', '😀', true],
  ['"\\" ";" "."', '\\;.', true],
  ['hexdig <BIT> CRLF LWSP DQUOTE VCHAR', 'f1\r\n \r\n\t"~', true],
])('%s on %j', (elements, input, verdict) => {
  expect(fromAbnf(`s = ${elements}`).test(input)).toBe(verdict);
});

test("HTTP's lists have commas, optional white space and empty elements that do not count", () => {
  const takes = (count, input) => fromAbnf(`s = ${count}token\ntoken = 1*ALPHA`).test(input);
  for (const input of ['foo,bar', 'foo ,bar,', 'foo , ,bar,\tcharlie', ', foo']) expect(takes('1#', input)).toBe(true);
  for (const input of ['', ',', ',  ,', 'foo bar', ' foo']) expect(takes('1#', input)).toBe(false);
  expect(['', ',', 'a'].map((input) => takes('#', input))).toEqual([true, true, true]);
  expect(['a,', 'a,,b', 'a,b,c', 'a,b,c,d'].map((input) => takes('2#3', input))).toEqual([false, true, true, false]);
  const list = 's = "TE:" #( coding [";q"] )\ncoding = 1*ALPHA';
  expect(fromAbnf(list, { keep: ['coding'] }).parse('TE:a;q, b')).toStrictEqual({ coding: ['a', 'b'] });
  expect(
    fromAbnf(list, { nodes: ['coding'] })
      .parse('TE:a;q, b')
      .map(({ text }) => text),
  ).toEqual(['a', 'b']);
  expect(fromAbnf(list).parse('TE:a;q, b')).toBe('TE:a;q, b');
});

describe('names', () => {
  test('ignore case everywhere, and a key is spelt as in keep', () => {
    const route = fromAbnf(PASTED, { root: 'ROUTE', keep: ['Hour'] });
    expect(route.parse('a@7')).toStrictEqual({ Hour: '7' });
    expect(route.rules.STOP.parse('ab')).toBe('ab');
    expect(route.extend({ HOUR: (r, base) => alt(base, r.Stop) }).parse('a@noon')).toStrictEqual({ Hour: 'noon' });
  });

  test('=/ adds options, to a core rule too', () => {
    const parser = fromAbnf('s = "a"\nt = DIGIT\nS =/ t / "b"\ndigit =/ "x"');
    expect(['a', 'b', '1', 'x', 'c'].map((input) => parser.test(input))).toEqual([true, true, true, true, false]);
  });

  test("a rule of a core rule's name replaces that one alone", () => {
    expect(fromAbnf('s = digit HEXDIG\ndigit = "x"').test('x1')).toBe(true);
  });
});

test('each rule, and each extension, means alone what the specification says', () => {
  const route = fromAbnf(PASTED);
  expect(seq(route.rules.hour, '!').parsePrefix('1!').data).toBe('1!');
  expect(route.rules.hour.test('23')).toBe(true);
  expect(route.extend({ timed: (r) => seq(r.hour, 'h') }, { root: 'timed' }).test('23h')).toBe(true);
});

describe('keep', () => {
  const LETTERS = '\na = "a"\nb = "b"\nc = "c"';
  test.each([
    ['s = a [b]', 'a', { a: 'a' }],
    ['s = a / "x"', 'x', {}],
    ['s = "x"', 'x', {}],
    ['s = a *("," a) b', 'a,Ab', { a: ['a', 'A'], b: 'b' }],
    ['s = [a *("," a)]', '', { a: [] }],
    ['s = t "!"\nt = [a a]', '!', { a: [] }],
    ['s = [a a b]', '', { a: [] }],
    ['s = b [a a]', 'b', { a: [], b: 'b' }],
    ['s = a / a a', 'a', { a: ['a'] }],
    ['s = *a / "x"', 'x', { a: [] }],
    ['s = *(a / b) [c]', 'abAc', { a: ['a', 'A'], b: ['b'], c: 'c' }],
    ['s = t b t\nt = a', 'abA', { a: ['a', 'A'], b: 'b' }],
    ['s = a [s]', 'aAa', { a: ['a', 'A', 'a'] }],
  ])('%j on %j', (rules, input, tree) => {
    expect(fromAbnf(rules + LETTERS, { keep: ['a', 'b', 'c'] }).parse(input)).toStrictEqual(tree);
  });

  test('a kept rule holds the kept rules in it, or the text of an option with none', () => {
    const parser = fromAbnf('item = "(" *item ")" / ALPHA', { keep: ['item'] });
    expect(parser.parse('(a()b)')).toStrictEqual({ item: { item: ['a', { item: [] }, 'b'] } });
  });

  test.each([
    ['left', 'list = item / list "," item'],
    ['right', 'list = item ["," list]'],
    ['mutual', 'list = item more\nmore = ["," list]'],
  ])('a list by %s recursion is gathered once, however long it is', (_, rules) => {
    const items = Array.from({ length: 15_000 }, (_, index) => `${index}`);
    const parser = fromAbnf(`s = "(" list ")"\n${rules}\nitem = 1*DIGIT`, { keep: ['item'] });
    expect(parser.parse(`(${items})`, { maxDepth: 50_000, engine: 'interpreted' })).toStrictEqual({ item: items });
    expect(parser.rules.list.parse('1,2')).toStrictEqual({ item: ['1', '2'] });
    const extended = parser.extend({ s: (r) => r.list.as('all') });
    expect(extended.parse('1,2')).toStrictEqual({ all: { item: ['1', '2'] } });
    const schema = z.object({ item: z.array(z.string().max(1)) });
    expect(errorOf(parser.pipe(schema), '(1,2,33,4)').column).toBe(6);
  });

  test("a schema's issue lands on its text, in a gathered list too", () => {
    const schema = z.object({ a: z.array(z.string().max(1)) });
    const parser = fromAbnf('s = *(a / b)\na = 1*ALPHA\nb = DIGIT', { keep: ['a', 'b'] }).pipe(schema);
    expect(errorOf(parser, 'x1yy2').column).toBe(3);
  });
});

describe('what the text leaves open', () => {
  const OPEN = 's = host ":" port <any note>\nhost = <host, see elsewhere>\nunused = gone';

  test('is named, with its place', () => {
    const error = caught(GrammarError, () => fromAbnf(OPEN));
    expect(error).toMatchObject({ line: 1, column: 14 });
    expect(error.message).toMatch(/"port".*<any note> and <host, see elsewhere>\n/);
  });

  test('is supplied by the name of the rule or by the prose', () => {
    const rules = { HOST: fromAbnf(PASTED).rules.stop, port: integer().pipe(Number), '<any note>': /!*/, s: 'ignored' };
    const parser = fromAbnf(OPEN, { rules, keep: ['host', 'port'] });
    expect(parser.parse('ab:80!')).toStrictEqual({ host: 'ab', port: 80 });
    expect(fromAbnf(OPEN, { rules }).parse('ab:80!')).toBe('ab:80!');
    expect(caught(GrammarError, () => parser.rules.unused.test(''))).toMatchObject({ line: 3, column: 10 });
    expect(parser.extend({ gone: () => 'x' }).rules.unused.test('x')).toBe(true);
  });
});

test.each([
  ['s = "a" t = "b"', 1, 11],
  ['s = ("a"\nt = "b"', 2, 1],
  ['s = %xG', 1, 7],
  ['s = %x39-30', 1, 5],
  ['s = %x110000', 1, 5],
  ['s = 3*2"a"', 1, 5],
  ['s = "a"\nS = "b"', 2, 1],
  ['s =/ "a"', 1, 1],
])('the mistake in %j has its place', (text, line, column) => {
  expect(caught(GrammarError, () => fromAbnf(text))).toMatchObject({ line, column });
});

describe('as a part of something else, a grammar takes its longest match', () => {
  const ip = fromAbnf('ip = n "." n\nn = DIGIT / %x31-39 DIGIT / "1" 2DIGIT / "2" %x30-34 DIGIT / "25" %x30-35');

  test('under scan and parsePrefix', () => {
    expect([...ip.scan('to 192.254, 1.256')].map(({ data }) => data)).toEqual(['192.254', '1.25']);
    expect(ip.rules.n.parsePrefix('199 ').data).toBe('199');
  });

  test('in a seq or a list', () => {
    expect(seq(ip.as('ip'), ':', integer().as('port')).parse('1.254:80')).toEqual({ ip: '1.254', port: '80' });
    expect(ip.sepBy(',').parse('1.22,3.144')).toEqual(['1.22', '3.144']);
  });

  test('but still gives text back inside backtracking', () => {
    expect(seq(ip, '4!').test('1.254!')).toBe(false);
    expect(backtracking(seq(ip, '4!')).test('1.254!')).toBe(true);
  });

  test('also once it has been printed and read back', () => {
    expect(fromPeg(String(ip)).parsePrefix('1.254 ').data).toBe('1.254');
  });
});

describe('octets', () => {
  const LINE = 'line = [mark] *OCTET\nmark = %xEF.BB.BF';
  const WORD = `word = 1*(ALPHA / two / three / four)
    two = %xC2-DF tail
    three = %xE0 %xA0-BF tail / %xE1-EF 2tail
    four = %xF0-F4 3tail
    tail = %x80-BF`;

  test('say what to do where they meet other text, and only there', () => {
    const hint = 'read it with the option utf8: true';
    expect(errorOf(fromAbnf(LINE), 'a€').message).toContain(hint);
    expect(errorOf(fromAbnf(WORD), 'café x').message).toContain(hint);
    expect(errorOf(fromAbnf(WORD), 'a x').message).not.toContain(hint);
    expect(errorOf(fromAbnf('a = *%x20-7E'), '€').message).not.toContain(hint);
  });

  test('give the real text under utf8', () => {
    const line = fromAbnf('line = "1" [mark] text\ntext = *OCTET\nmark = %xEF.BB.BF', {
      utf8: true,
      keep: ['mark', 'text'],
    });
    expect(line.parse(Buffer.from('1é€😀'))).toEqual({ text: 'é€😀' });
    expect(line.parse('1\ufeffa')).toEqual({ mark: '\ufeff', text: 'a' });
    expect(fromAbnf(WORD, { utf8: true }).parse('aéक€😀')).toBe('aéक€😀');
  });

  test('stand for just the characters that start with them', () => {
    const edges = [0x7f, 0x80, 0xbf, 0xc0, 0x7ff, 0x800, 0xfff, 0x1000, 0xffff, 0x10000, 0x3ffff, 0x40000, 0x10ffff];
    for (const [low, high] of [
      [0x20, 0xbf],
      [0xc2, 0xc2],
      [0xc0, 0xdf],
      [0xe0, 0xe0],
      [0xe1, 0xf0],
      [0xf4, 0xff],
      [0xf8, 0xfb],
    ]) {
      const range = fromAbnf(`a = %d${low}-${high}`, { utf8: true });
      const starts = (code) => Buffer.from(String.fromCodePoint(code))[0];
      expect(edges.filter((code) => range.test(String.fromCodePoint(code)))).toEqual(
        edges.filter((code) => starts(code) >= low && starts(code) <= high),
      );
    }
    expect(fromAbnf('a = 1*%x80-BF', { utf8: true }).test('')).toBe(false);
  });
});
