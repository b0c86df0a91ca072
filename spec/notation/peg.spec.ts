import { alt, decimal, GrammarError, grammar, integer, lexer, match, rule, scope, seq, str, word } from 'sprig-peg';
import { fromPeg } from 'sprig-peg/notation';
import { describe, expect, test } from 'vitest';
import { caught, errorOf } from '../support/errors.js';

const PAIR = '\npair = k:[a-z] "=" v:[0-9]\n_ = " "*';
const [a1, b2] = [
  { k: 'a', v: '1' },
  { k: 'b', v: '2' },
];

describe('trees', () => {
  test.each([
    ['no label gives text', 's = "a" [0-9]+', 'a12', 'a12'],
    ['labels make a record', 's = a:"x" "-" b:$[0-9]+ c:"!"?', 'x-12', { a: 'x', b: '12', c: null }],
    ['a labelled repeat keeps each item', 's = d:[0-9]+ e:("a" "b")*', '12ab', { d: ['1', '2'], e: ['ab'] }],
    ['so does one under ? or /', 's = d:([0-9]+)? e:("a"+ / "b")', '12aa', { d: ['1', '2'], e: ['a', 'a'] }],
    ['a rule without a label adds nothing to a record', `s = pair k:"!" pair${PAIR}`, 'a=1!b=2', { k: '!' }],
    ['the one part that captures passes through filler', `s = _ "(" pair ")" _${PAIR}`, ' (a=1)', a1],
    ['several such parts make a list', `s = pair (_ "," pair)*${PAIR}`, 'a=1 ,b=2', [a1, b2]],
    ['of one item too', `s = pair ("," pair)*${PAIR}`, 'a=1', [a1]],
    [
      'an operator is not dropped',
      `s = tail:(_ [+-] pair)*${PAIR}`,
      '+a=1 -b=2',
      {
        tail: [
          ['', '+', a1],
          [' ', '-', b2],
        ],
      },
    ],
    ['labels in groups join the record', 's = a:"x" (":" b:"y")? ("?" c:"z")?', 'x?z', { a: 'x', c: 'z' }],
    ['a label beside a list', 's = a:"x" ("," b:[yz])*', 'x,y,z', { a: 'x', b: ['y', 'z'] }],
    ['a label used twice', 's = (k:"a") (k:"b"+)', 'abb', { k: ['a', ['b', 'b']] }],
    ['a label used twice beside another', 's = n:"!" (k:"a") (k:"b"+)', '!abb', { n: '!', k: ['a', ['b', 'b']] }],
    [
      'two labels in one loop',
      's = n:"!" (k:[a-z] v:[0-9]*)*',
      '!a12b',
      { n: '!', k: ['a', 'b'], v: [['1', '2'], []] },
    ],
    ['@ plucks', 's = "(" @$[a-z]+ ")" / "-" @[0-9]+ / @"=" " "*', '-12', ['1', '2']],
    ['@ between others', `s = pair @"!" pair${PAIR}`, 'a=1!b=2', '!'],
    ['several @ make a list', 's = @[a-z] "," @n:[0-9]', 'a,1', ['a', '1']],
    ['a count with a separator', 's = [a-z]|2..3, "," " "*|', 'a, b', ['a', 'b']],
    ['a count with no bound', 's = a:"x"|..| b:"y"| .. , ","|', 'xxy,y', { a: ['x', 'x'], b: ['y', 'y'] }],
    ['$ hides captures', `s = $pair${PAIR}`, 'a=1', 'a=1'],
  ])('%s', (_, text, input, tree) => {
    expect(fromPeg(text).parse(input)).toStrictEqual(tree);
  });

  test('under keep, labels and kept rules reach up to the root', () => {
    const parser = fromPeg('s = item|1.., ","| end\nitem = word / n:[0-9]+\nword = [a-z]+\nend = @"." "."', {
      keep: ['word'],
    });
    expect(parser.parse('ab,12,c..')).toStrictEqual({ word: ['ab', 'c'], n: ['1', '2'] });
  });
});

describe("Peggy's meaning", () => {
  test('a last choice does not go on when input is left over, from any rule or in an extension', () => {
    const parser = fromPeg('s = "-" t\nt = "a" / "ab"');
    expect([parser.test('-a'), parser.test('-ab'), parser.rules.t.test('ab')]).toEqual([true, false, false]);
    expect(parser.extend({ t: (_, base) => alt(base, 'c') }, { root: 't' }).test('ab')).toBe(false);
    expect(parser.parsePrefix('-ab')).toEqual({ data: '-a', end: 2 });
  });

  test.each([
    ['. .', '😀', true],
    ['.', '😀', false],
    ['[^a]', '😀', false],
    ['[^a]u', '😀', true],
    ['[😀-😎]', '😃', true],
    ['[\\p{Lu}]', 'Ж', true],
    ['[\\d]', 'd', true],
    ['"s"i', 'ſ', false],
    ['"sk"i', 'S\u212a', true],
    ['"é"i', 'É', true],
    ['"σ"i', 'ς', false],
    ['"\\x41\\u{1F600}\\0\\q\\\n"', 'A😀\0q', true],
  ])('%s on %j', (expression, input, verdict) => {
    expect(fromPeg(`s = ${expression}`).test(input)).toBe(verdict);
  });

  test('a display name hides what is inside its rule', () => {
    expect(errorOf(fromPeg('s "date" = [0-9] "-" [0-9]'), '1-x').expected).toEqual(['date']);
  });
});

describe('code', () => {
  test('actions and initializers are never run', () => {
    const code = '{ globalThis.ran = { "}{": 1 } }';
    expect(fromPeg(`{${code}}\n${code}\ns = a:"x" ${code};`).parse('x')).toEqual({ a: 'x' });
    expect(globalThis.ran).toBeUndefined();
  });

  test.each(['!{ return no; }', '"a"|{ return 2; }|', 'n:"a" "a"|n|'])('%s is refused by rule and line', (code) => {
    const text = `s = t\nt = ${code} "b"?`;
    expect(caught(GrammarError, () => fromPeg(text))).toMatchObject({ rule: 't', line: 2 });
    expect(fromPeg(text, { predicates: 'ignore' }).test(code.includes('"a"') ? 'aab' : 'b')).toBe(true);
  });

  test('imported rules are supplied through the options', () => {
    const text = 'import * as lib from "./lib.js";\nimport { sign } from "./sign.js"\ns = sign n:lib.number';
    expect(caught(GrammarError, () => fromPeg(text)).message).toMatch(/"sign".*"lib.number"/);
    expect(fromPeg(text, { rules: { sign: '-', 'lib.number': integer().pipe(Number) } }).parse('-4')).toEqual({ n: 4 });
  });

  test('names that mean something to JavaScript are only names', () => {
    const parser = fromPeg('__proto__ = __proto__:constructor then:then\nconstructor = "a"\nthen = "b"');
    expect(Object.entries(parser.parse('ab'))).toEqual([
      ['__proto__', 'a'],
      ['then', 'b'],
    ]);
    expect(Object.keys(parser.rules)).toEqual(['__proto__', 'constructor', 'then']);
  });
});

test.each([
  ['s = "a"\nt = ("b"', 2, 9, '")"'],
  ['s = "a\nt = "b"', 1, 7, '"\\""'],
  ['s = item\niten = "a"', 1, 5, 'did you mean "iten"'],
  ['s = "a"\n\ns = "b"', 3, 1, 'line 1'],
  ['s = "a"\nt = [z-a]', 2, 6, 'range'],
  ['s = [\\p{Nope}]', 1, 5, 'pattern'],
  ['s = "a"|3..2|', 1, 5, 'at least 3'],
  ['s = "a"\nt = ("b"?)*', 2, 1, 'can match nothing'],
  ['s = "a"\nt = "b" t', 2, 1, 'no way out'],
  ['// nothing', 1, 11, 'no rule'],
])('the mistake in %j has its place', (text, line, column, words) => {
  const error = caught(GrammarError, () => fromPeg(text, { source: 'g.peggy' }));
  expect(error).toMatchObject({ line, column, source: 'g.peggy' });
  expect(error.message).toMatch(new RegExp(`^g.peggy:${line}:${column}: .*\\n.*\\n.*\\^$`));
  expect(error.message).toContain(words);
});

test.each([{ root: 'x' }, { keep: ['x'] }, { keep: 's' }, { predicates: 'run' }, { rules: [] }, { start: 's' }])(
  'the options %j are refused',
  (options) => {
    expect(() => fromPeg('s = "a"', options)).toThrow(GrammarError);
  },
);

describe('what String(parser) prints', () => {
  test.each([
    [seq(/[^a]/, /./, match('.+'), / a /), '/[^a]/ /./ /.+/su /\\x20a\\x20/'],
    [match('\\\\.'), '/\\\\./su'],
    [seq(match('[a-z]+'), /[\w-.]/, match('a/\n')), '/[a-z]+/ /[\\w-.]/ /a\\/\\n/'],
    [
      seq(integer({ sign: true, base: 16, max: 2n ** 64n }), decimal({ sign: true })),
      '<integer sign base=16 max=18446744073709551616> <number sign>',
    ],
    [scope(word('if').capture('a b').as('`')), 'scope(`\\``:capture(`a b`, word("if")))'],
    [
      seq(
        rule('x', () => 'a'),
        rule('x', () => 'b'),
      ),
      'x x-2\nx <- "a"\nx-2 <- "b"',
    ],
  ])('is exact, and is read back: %s', (parser, text) => {
    expect(String(parser)).toBe(text);
    expect(String(fromPeg(text)).replace('start <- ', '')).toBe(text);
  });

  test("keeps Sprig's meaning of a last choice and of a character", () => {
    const parser = fromPeg(String(grammar({ s: () => seq(match('.').as('c'), alt('a', 'ab')) })));
    expect(parser.parse('😀ab')).toEqual({ c: '😀' });
  });

  test('names what the notation cannot say', () => {
    const text = String(
      seq(
        lexer().identifier,
        str('a').where(() => true, 'no'),
      ),
    );
    expect(caught(GrammarError, () => fromPeg(text)).message).toContain('where');
    expect(caught(GrammarError, () => fromPeg(text, { predicates: 'ignore' })).message).toContain('<identifier>');
    expect(fromPeg(text, { predicates: 'ignore', rules: { identifier: '_' } }).test('_a')).toBe(true);
  });

  test("Ford's spelling is read too", () => {
    expect(fromPeg("# digits\nS ← D ('+'/'-'/'*') D\nD <- [0-9]").test('1-2')).toBe(true);
  });
});
