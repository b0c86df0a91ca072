import { gzipSync } from 'node:zlib';
import * as s from 'sprig-peg';
import { alt, grammar, lexer, match, seq, str } from 'sprig-peg';
import { toModule } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { jsonGrammar } from '../../examples/json.js';
import { compiled, load, outcome } from './support.js';

const lex = lexer({ lineComment: '#', blockComment: ['(*', '*)'], nestedComments: true, keywords: ['if'] });
const sums = grammar({
  top: (r) => lex.fully(r.sum),
  sum: (r) => s.precedence(r.operand, [{ prefix: lex.symbol('-') }, { left: lex.symbol('+') }, { none: '<' }]),
  operand: (r) =>
    alt(
      seq(lex.identifier.suggest(() => ['x']).as('name'), lex.string.as('note').maybe()),
      r.sum.between(lex.symbol('('), lex.symbol(')')),
    ),
});

const cases: [string, s.Parser, string[]][] = [
  ['a lexer and precedence', sums, ['-a + (b "\\n" (* (* *) *)) # c', 'a<b<c', 'if', 'a + (* b', '漢字 + +']],
  ['left recursion', grammar({ l: (r) => alt(seq(r.l.as('l'), '-', s.any.as('r')), s.any) }), ['1-2-3', '1-']],
  [
    'backtracking that only a memo makes possible',
    grammar({ a: (r) => alt(seq('(', r.a, ')', 'x'), seq('(', r.a, ')', 'y'), 'z') }),
    [`${'('.repeat(60)}z${')y'.repeat(60)}`, `${'('.repeat(60)}z`],
  ],
  ['captures', seq(match(/\w+/).capture('c'), '|', s.backref('c').as('again')), ['ab|ab', 'ab|ac']],
  [
    'blocks',
    grammar({ b: (r) => s.block(seq(match(/\w/).as('head'), r.b.as('body').maybe())) }),
    ['a\n  b\n  c\nd\n', 'a\n  b\n c'],
  ],
  ['many', s.any.many({ max: 2 }), ['ab', 'abc']],
  ['anyOrder', s.anyOrder(str('a').as('a'), str('b').as('b').maybe(), 'c'), ['cba', 'aca', 'ac', 'b']],
  ['backtracking', s.backtracking(seq(match('[a-z]').repeat().as('stem'), 'ing')), ['singing', 'singer']],
  [
    'left recursion under backtracking',
    s.backtracking(seq(grammar({ l: (r) => alt(seq(r.l.as('l'), s.any.as('r')), s.any) }), '!')),
    ['abc!', 'abc'],
  ],
  [
    'left recursion under backtracking, and block comments',
    grammar({
      e: (r) => s.backtracking(alt(seq(r.e.as('l'), lex.symbol('+'), lex.integer.as('r')), lex.integer)),
    }),
    ['1 + 2', '1 +', '1 (* a (* b *) *) + 2 + 3', '1 (* a'],
  ],
  ['hints', jsonGrammar, ['[1]', '[ture', '{"a": [1 2', '["\\u12', '[1e']],
  ['bounds', s.integer({ max: 2n ** 64n }), ['18446744073709551616', '18446744073709551617']],
];

test.each(cases)('gives the same trees and errors with %s', (_, parser, inputs) => {
  const parse = compiled(parser);
  for (const input of inputs) expect(outcome(() => parse(input))).toEqual(outcome(() => parser.parse(input)));
  expect(inputs.map((input) => parser.test(input)).slice(0, 2)).toEqual([true, false]);
});

test('holds only the pieces of the engine that its grammar reaches', () => {
  const [json, rich] = [toModule(jsonGrammar), toModule(sums)];
  expect(gzipSync(json).length).toBeLessThan(17_000);
  for (const words of ['non-associative', 'is a keyword']) expect(json).not.toContain(words);
  expect(rich).toContain('non-associative');
  expect(rich).not.toContain('out of range');
});

test('grows linearly with a wide choice', () => {
  const symbols = (count: number) =>
    alt(...Array.from({ length: count }, (_, index) => seq('\\', str(`w${index}x`).as('symbol')))).many();
  const [small, medium, large] = [100, 200, 400].map((count) => toModule(symbols(count)));
  expect(large.length - medium.length).toBeLessThan(2.2 * (medium.length - small.length));
  for (const input of ['\\w399x\\w7x', '\\w7x\\w400x'])
    expect(outcome(() => load(large)(input))).toEqual(outcome(() => symbols(400).parse(input)));
});

test('grows linearly with optional fields', () => {
  const fields = (count: number) =>
    seq(...Array.from({ length: count }, (_, key) => seq(`k${key}=`, s.integer().as(`k${key}`), ' ').maybe()), '\n');
  const [small, medium, large] = [25, 50, 100].map((count) => toModule(fields(count)));
  expect(large.length - medium.length).toBeLessThan(2.5 * (medium.length - small.length));
  expect(large.length).toBeLessThan(200_000);
  expect(load(large)('k3=1 k40=2 k99=3 \n')).toEqual({ k3: '1', k40: '2', k99: '3' });
});

test('draws the caret as the library does, whatever the width of the characters before it', () => {
  const parser = match(/[^!]*/u);
  const parse = compiled(parser);
  for (let start = 0xa0; start < 0x40000; start += start < 0x3400 ? 25 : 499) {
    const input = `${String.fromCodePoint(...Array.from({ length: 25 }, (_, index) => start + index))}!`;
    expect(outcome(() => parse(input))).toEqual(outcome(() => parser.parse(input)));
  }
});

test('is the same whatever the grammar has parsed', () => {
  const before = toModule(sums);
  sums.safeParse('-a "note" + (');
  expect(toModule(sums)).toBe(before);
});

test('takes bytes and options, and survives deep input', () => {
  const parse = compiled(sums);
  const deep = (depth: number): string => `${'('.repeat(depth)}a${')'.repeat(depth)}`;
  expect(parse(Uint8Array.of(0xe9), { encoding: 'latin1' })).toEqual({ name: 'é' });
  expect(() => parse('+', { source: 'f.txt' })).toThrow(/^f\.txt:1:1: /);
  expect(() => parse('+')).toThrow(s.ParseError);
  expect(() => parse(deep(9), { maxDepth: 5 })).toThrow(s.LimitError);
  expect(parse(deep(50_000), { maxDepth: 1e6 })).toEqual({ name: 'a' });
  expect(() => parse('a', { engine: 'compiled' })).toThrow(/no option "engine"/);
});

test.each(['\'"`\\', '*/ throw 1; /*', '</script><!--', '\u2028\n\ud800', '__proto__', '$', 'kind', '$&$`'])(
  'keeps %j as data',
  (text) => {
    const parser = s.rule(text, () =>
      seq(str(text).as(text).label(text), str('!').replaceWith(text).explain(text).as('b')),
    );
    const source = toModule(parser);
    expect(source).not.toMatch(/<\/script|<!--/);
    const parse = load(Buffer.from(source).toString());
    for (const input of [`${text}!`, text, '?']) {
      expect(outcome(() => parse(input))).toEqual(outcome(() => parser.parse(input)));
    }
  },
);

test('refuses where, dynamic and a pipeline inside the grammar by the name of their rule', () => {
  const atoms = { where: s.any.where(() => true, 'no'), dynamic: s.dynamic(() => 'a'), pipeline: s.any.pipe(Number) };
  for (const [name, atom] of Object.entries(atoms)) {
    const parser = grammar({ top: (r) => seq('a', r.culprit), culprit: () => atom });
    const message = expect.stringMatching(new RegExp(`"culprit".*${name}`));
    expect(() => toModule(parser)).toThrow(expect.objectContaining({ name: 'GrammarError', rule: 'culprit', message }));
  }
});

test("gives a pipeline's tree, and says so", () => {
  const source = toModule(s.integer().pipe(Number));
  expect(load(source)('12')).toBe('12');
  expect(source).toContain("before the pipeline's stages");
});

test('shows a where that lies in no rule by itself, not by the grammar around it', () => {
  const even = match(/\d+/).where((digits) => Number(digits) % 2 === 0, 'must be even');
  expect(() => toModule(seq('n=', even))).toThrow('in where(/\\d+/): where calls a function');
});
