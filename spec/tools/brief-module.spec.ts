import * as s from 'sprig-peg';
import { alt, grammar, lexer, match, seq, str } from 'sprig-peg';
import { fromAbnf } from 'sprig-peg/notation';
import { toModule } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { jsonGrammar } from '../../examples/json.js';
import { briefOutcome, load } from './support.js';

const brief = (parser: s.Parser) => load(toModule(parser, { errors: 'brief' }));
const json = brief(jsonGrammar);
const lex = lexer({ lineComment: '#', blockComment: ['(*', '*)'], keywords: ['if'] });
const letters = `[${Array.from({ length: 60 }, (_, index) => `\\u${(0x4e00 + 3 * index).toString(16).toUpperCase()}`).join('')}]`;

const cases: [string, s.Parser, string[]][] = [
  [
    'JSON',
    jsonGrammar,
    ['{"é😀": [1, null]}', '[ture', '\ufeff[1 2]', '[\r\n1,\r2,\n"\\u12', `${' '.repeat(30_000)}["é",]`],
  ],
  [
    'a lexer and precedence',
    lex.fully(s.precedence(alt(lex.identifier.as('name'), lex.string.as('text')), [{ none: lex.symbol('<') }])),
    ['a < "\\n" # c', 'a<b<c', 'if', 'a < (* b', '"a'],
  ],
  [
    'backtracking that only a memo makes possible',
    grammar({ a: (r) => alt(seq('(', r.a, ')', 'x'), seq('(', r.a, ')', 'y'), 'z') }),
    [`${'('.repeat(60)}z${')y'.repeat(60)}`, `${'('.repeat(60)}z`],
  ],
  [
    'left recursion under backtracking, and block comments',
    grammar({ e: (r) => s.backtracking(alt(seq(r.e.as('l'), lex.symbol('+'), lex.integer.as('r')), lex.integer)) }),
    ['1 (* a *) + 2 + 3', '1 +', '1 (* a'],
  ],
  [
    'blocks',
    grammar({ b: (r) => s.block(seq(match(/\w/).as('head'), r.b.as('body').maybe())) }),
    ['a\n  b\n  c\nd\n', 'a\n  b\n c', ' a\nb'],
  ],
  ['ABNF', fromAbnf('list = item *("," item)\nitem = "K" 1*2DIGIT\n', { nodes: true }), ['k1,K22', 'k1,k', 'k123']],
  ['a long class', match(letters).repeat(1), ['\u4e00\u4eb1', '\u4e00\u4e01']],
  ['half of a pair', seq(match(/[^a]/), match(/[^😀]/u), 'a'), ['😀a', '😀b']],
];

test.each(cases)('gives the same trees, places and expected lists with %s', (_, parser, inputs) => {
  const parse = brief(parser);
  for (const input of inputs) expect(briefOutcome(() => parse(input))).toEqual(briefOutcome(() => parser.parse(input)));
  expect(inputs.map((input) => parser.test(input)).slice(0, 2)).toEqual([true, false]);
});

test("words its errors on one line, and they count as the library's", () => {
  expect(() => json('[1\n 2]', { source: 'a.json' })).toThrow(/^a\.json:2:2: expected "," or "]"$/);
  expect(() => json('[')).toThrow(s.ParseError);
  expect(() => brief(s.integer({ max: 9 }))('10')).toThrow(/^input:1:1: "10" is out of range: it must be at most 9$/);
  expect(() => json(Uint8Array.of(49))).toThrow('the input must be a string');
});

test('ends deep input in a LimitError, and places a mistake as deep as it can parse', () => {
  const limit = (option: string) => expect.objectContaining({ name: 'LimitError', option });
  expect(() => json('[[[[1]]]]', { maxDepth: 3 })).toThrow(limit('maxDepth'));
  expect(() => json('['.repeat(1e6), { maxDepth: Infinity })).toThrow(limit('--stack-size'));
  expect(() => json('['.repeat(1e6))).toThrow(s.LimitError);
  expect(() => json(`${'['.repeat(2000)}x`)).toThrow(expect.objectContaining({ name: 'ParseError', offset: 2000 }));
  expect(json('[]')).toEqual({ array: [] });
});

test('bounds a backtracking search', () => {
  const parse = brief(s.backtracking(grammar({ a: (r) => alt(seq('a', r.a, r.a), '') })));
  const error = { name: 'LimitError', option: 'maxSearchMemory', line: 1 };
  expect(() => parse(`${'a'.repeat(400)}b`, { maxSearchMemory: 1 })).toThrow(expect.objectContaining(error));
});

test('tells of a key that a record gets twice', () => {
  const twice = grammar({ top: (r) => seq(r.part, r.part), part: () => alt(str('a').as('k'), str('b').many(), 'c') });
  const error = expect.objectContaining({ name: 'GrammarError', rule: 'top' });
  expect(() => twice.parse('aa')).toThrow(error);
  expect(() => brief(twice)('aa')).toThrow(error);
});

test.each(['\'"`\\', '*/ throw 1; /*', '</script><!--', '\u2028\n\ud800', '__proto__', '=k[0]', '$&$`', '_1', '~'])(
  'keeps %j as data',
  (piece) => {
    for (const text of [piece, piece.repeat(70)]) {
      const parser = seq(str(text).as(text).label(text), str('!').replaceWith(text).explain(text).as('b'));
      const source = toModule(parser, { errors: 'brief' });
      expect(source).not.toMatch(/<\/script|<!--/);
      const parse = load(Buffer.from(source).toString());
      for (const input of [`${text}!`, text, '?'])
        expect(briefOutcome(() => parse(input))).toEqual(briefOutcome(() => parser.parse(input)));
    }
  },
);

test('refuses another kind of errors, and what no module can carry', () => {
  expect(() => toModule(s.any, { errors: 'short' })).toThrow('must be "full" or "brief"');
  expect(() => brief(s.any.where(() => true, 'no'))).toThrow(/where calls a function/);
});
