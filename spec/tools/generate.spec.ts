import {
  absent,
  alt,
  any,
  anyOrder,
  backref,
  backtracking,
  block,
  chars,
  commit,
  dynamic,
  endOfLine,
  eof,
  fail,
  GrammarError,
  grammar,
  integer,
  lexer,
  longest,
  match,
  maybe,
  precedence,
  present,
  range,
  repeat,
  scope,
  seq,
  str,
  take,
  text,
  transform,
  until,
  word,
} from 'sprig-peg';
import { fromAbnf, fromPeg } from 'sprig-peg/notation';
import { generate } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { caught } from '../support/errors.js';

const name = match(/[a-z]+/);
const lex = lexer({ lineComment: '//', blockComment: ['/*', '*/'], nestedComments: true, keywords: ['let', 'a', 'b'] });
const line = lexer({ space: ' ', lineComment: '#' });
const lists = grammar({ list: (r) => alt(integer(), r.list).sepBy(',').between('[', ']') });
const octet = match(/\d{1,3}/).where((digits) => Number(digits) < 256, 'too large');

// Each grammar comes with what some of its inputs must look like.
test.each([
  ['a RegExp', match(/(?:0x[\da-f]{2,4}|\d+?)(?:px|em)?/i), /^0X/, /^\d+$/, /em$/i],
  ['groups and back references', match(/(?<q>['"])(\w)\2+\k<q>/), /^'/, /^"/],
  ['a RegExp that looks around', match(/(?=.*\d)(?!0)\w{4}(?<![a-m])\b/), /\d/],
  ['classes beyond ASCII', seq(match(/\p{Script=Thai}+/u), range('𐐀', '𐐧'), /[\u4e00-\u9fff]/), /\p{Script=Thai}/u],
  ['a class of strings', match(/[\q{ab|cd}x]\p{RGI_Emoji}\d/v), /^ab/, /^x/],
  ['any character', any.repeat(1), /[^\0-\x7f]/, /[a-z]/],
  ['either case', seq(str('select', { ignoreCase: true }), integer()), /^SELECT/, /^select/],
  ['recursion', lists, /\[\[\[/, /\d,\d/],
  ['left recursion', grammar({ e: (r) => alt(integer(), seq(r.e, '-', r.e), seq(r.e, '!')) }), /-.*-/, /!/],
  ['a lookahead that decides what follows', seq(present('begin:'), /[a-z]+:/, name), /^begin:/],
  ['a lookahead that forbids', seq(absent(/[a-x]/), name), /^y/, /^z/],
  ['until', seq('<!--', until('-->'), '-->'), /^<!--.+-->$/s],
  ['line ends', seq(name, endOfLine, maybe('\n')).repeat(1), /\n./],
  ['words', seq(word('to'), repeat(' '), name), /^to /],
  [
    'tokens',
    lex.fully(seq(lex.keyword('let'), lex.identifier, lex.identifier, lex.string).repeat(1)),
    /\/\*|\/\//,
    /\\/,
  ],
  ['ranges', seq(integer({ min: 1990, max: 1999 }), integer({ sign: true, min: -9, max: -1 })), /^1990/, /-9$/],
  ['a huge range in hex', integer({ base: 16, min: 2n ** 70n, max: 2n ** 71n }), /^[4-7][\da-f]{17}$/],
  ['where', octet.sepBy('.', { min: 4, max: 4 }), /\d{3}/],
  ['a where that throws', match(/[\d"]{1,4}/).where((json) => JSON.parse(json) !== 0, 'zero'), /^\d+$/],
  [
    'captures',
    grammar({ tag: (r) => scope(seq('<', name.capture('n'), '>', r.tag.repeat(), '</', backref('n'), '>')) }),
    /><[a-z]/,
  ],
  [
    'dynamic',
    seq(
      integer().capture('n'),
      ':',
      dynamic(({ n }) => take(Number(n))),
    ),
    /^[1-9]/,
  ],
  [
    'blocks',
    grammar({
      top: (r) => block(r.entry),
      entry: (r) => seq(line.identifier, seq(line.symbol(':'), block(r.entry)).maybe()),
    }),
    /\n([ \t]+)\S.*\n\1[ \t]+\S/,
  ],
  ['nested', seq(until(';').nested(seq(integer().sepBy(','), eof)), ';'), /\d,\d/],
  [
    'precedence',
    precedence(integer(), [{ postfix: '!' }, { prefix: '-' }, { left: '+' }, { none: '<' }]),
    /!/,
    /-/,
    /\+.*</,
  ],
  ['many', seq(name, ';').many({ min: 2, max: 3 }), /^(?:\w+;){2}$/, /^(?:\w+;){3}$/],
  ['any order', anyOrder('a', seq('b', integer()), maybe('c')), /^ab\d+$/, /^cb/, /ca$/],
  ['a repeat that gives back', backtracking(seq(chars.letter.repeat(1), 'ing')), /^.{2,}ing$/u],
  ['an option that is tried again', backtracking(seq(alt('a', 'ab'), integer())), /^a\d/, /^ab\d/],
  ['pipelines as atoms', integer().pipe(Number).sepBy(',').label('numbers', { opaque: true }), /\d,\d/],
  ['a grammar in ABNF', fromAbnf('host = 1*(*ALPHA ".") 1*ALPHA ALPHA [":" *DIGIT DIGIT]\n'), /\..*\./, /:\d\d/],
  ['a grammar in PEG', fromPeg('sum = left:int ("+" sum)?\nint "integer" = $[0-9]+'), /\+.*\+/],
  ['longest, commit and fail', seq(longest('a', 'ab'), alt(seq('(', commit(name), ')'), fail('no'))), /^ab/, /^a\(/],
  [
    'as many of each of three letters',
    grammar({
      top: (r) => seq(present(seq(r.ab, 'c')), repeat('a', 1), r.bc),
      ab: (r) => seq('a', r.ab.maybe(), 'b'),
      bc: (r) => seq('b', r.bc.maybe(), 'c'),
    }),
    /^aaabbbccc$/,
  ],
])('gives accepted, varied inputs for %s', (_, parser, ...features) => {
  const inputs = generate(parser, { count: 60 });
  expect(inputs).toHaveLength(60);
  expect(inputs.filter((input) => !parser.test(input))).toEqual([]);
  expect(new Set(inputs).size).toBeGreaterThan(3);
  for (const feature of features) expect(inputs).toContainEqual(expect.stringMatching(feature));
});

test('follows the seed, and a larger count only adds inputs', () => {
  const inputs = generate(lists, { seed: 7 });
  expect(inputs).toHaveLength(10);
  expect(generate(lists, { seed: 7, count: 20 }).slice(0, 10)).toEqual(inputs);
  expect(generate(lists, { seed: 7 + 2 ** 32 })).not.toEqual(inputs);
  expect(generate(lists)).toEqual(generate(lists, { seed: 1 }));
  expect(generate(lists, { count: 0 })).toEqual([]);
});

test('repeats an input only when it has no new one', () => {
  const inputs = generate(alt('a', 'ab', 'c'), { count: 30 });
  expect(inputs.slice(0, 3).sort()).toEqual(['a', 'ab', 'c']);
  expect(inputs).toHaveLength(30);
});

test('writes long inputs where the grammar needs them', () => {
  expect(generate(chars.digit.repeat(20_000), { count: 1 })[0]).toMatch(/^\d{20000,}$/);
});

test('uses suggested words, if the atom matches them', () => {
  const colour = name.where((text) => text === 'magenta', 'unknown').suggest(['magenta', 'teal']);
  expect(generate(colour, { count: 2 })).toEqual(['magenta', 'magenta']);
});

test("tries the words of a refusal's message", () => {
  const colour = name.where((text) => text === 'magenta' || text === 'yellow', 'must be magenta or yellow');
  expect(generate(colour, { count: 2 }).sort()).toEqual(['magenta', 'yellow']);
});

test('sets the captures inside a suggested text', () => {
  const pair = seq(name, match('[,;]').capture('gap'), name).where((text) => text === 'left;right', 'no');
  expect(generate(seq(pair.suggest(['left;right']), '=', backref('gap')), { count: 1 })).toEqual(['left;right=;']);
});

test('shows its context to where, dynamic and the stages', () => {
  const context = { sign: '%', longest: 2, least: 7 };
  const short = name.where((word, parse) => word.length <= parse.context.longest, 'too long');
  const large = integer().pipe((digits, ctx) => (Number(digits) >= ctx.context.least ? digits : ctx.fail('small')));
  const parser = seq(
    short,
    dynamic((_, parse) => str(parse.context.sign)),
    large,
  );
  for (const input of generate(parser, { context })) {
    expect(input).toMatch(/^[a-z]{1,2}%\d+$/);
    expect(parser.safeParse(input, { context }).success).toBe(true);
  }
});

test('shows the captures to where', () => {
  const other = chars.digit.where((digit, { captures }) => digit > captures.first, 'not larger');
  for (const [first, second] of generate(seq(chars.digit.capture('first'), other))) expect(second > first).toBe(true);
});

test('copes with a choice of 3,000 commands', () => {
  const words = Array.from({ length: 3000 }, (_, index) => `w${index.toString(36)}_`);
  const commands = alt(...words.map((each) => seq('\\', str(each, { ignoreCase: true }).as('symbol')))).many({
    min: 1,
  });
  const inputs = generate(commands, { count: 5 });
  expect(new Set(inputs).size).toBe(5);
  expect(inputs.filter((input) => !commands.test(input, { engine: 'interpreted' }))).toEqual([]);
});

test('prefers inputs that every stage accepts', () => {
  const odd = transform().rule({ n: text() }, ({ n }, ctx) => (Number(n) % 2 ? Number(n) : ctx.fail('even')));
  const pipeline = integer().as('n').pipe(odd).pipe(z.number().max(500));
  expect(generate(pipeline).filter((input) => !pipeline.safeParse(input).success)).toEqual([]);
});

test('falls back on the grammar where no input passes the stages', () => {
  expect(generate(name.pipe(z.never()), { count: 3 }).map((input) => name.test(input))).toEqual([true, true, true]);
});

test.each([
  [seq(any.repeat(), 'x'), /accepts nothing/],
  [name.where(() => false, 'never'), /where\(\)/],
  [seq('a', fail('no')), /leads to a fail/],
  [match('[]'), /found no input/],
  [take(1e9), /too long/],
  [match(/a{1000000000}/), /found no input/],
  [
    dynamic(function again() {
      return seq('a', dynamic(again));
    }),
    /found no input/,
  ],
])('says so when it finds no input for %s', (parser, message) => {
  expect(caught(GrammarError, () => generate(parser)).message).toMatch(message);
});

test('throws the error of a grammar that cannot run', () => {
  expect(() => generate(maybe('a').repeat())).toThrow(/can match nothing/);
});

test('refuses wrong arguments', () => {
  expect(() => generate('a')).toThrow(/must be an atom or a pipeline/);
  expect(() => generate(name, { count: -1 })).toThrow(/count must be a whole number/);
  expect(() => generate(name, { seed: 0.5 })).toThrow(/seed must be a whole number/);
  expect(() => generate(name, { sead: 1 })).toThrow(/did you mean "seed"/);
});
