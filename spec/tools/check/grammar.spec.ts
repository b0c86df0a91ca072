import {
  absent,
  alt,
  any,
  backref,
  block,
  chars,
  dynamic,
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
  repeat,
  rest,
  seq,
  str,
  text,
  transform,
  until,
  word,
} from 'sprig-peg';
import { check } from 'sprig-peg/tools';
import { describe, expect, test } from 'vitest';
import { silentOn, sole } from './support.js';

const lex = lexer({ lineComment: '#', blockComment: ['/*', '*/'], nestedComments: true, keywords: ['if'] });
const name = match(/[a-z]+/);
const digits = match(/\d+/);

test('refuses what is not a parser', () => {
  expect(() => check({})).toThrow(/must be an atom or a pipeline/);
});

describe('grammar-error', () => {
  test.each([
    ['an empty loop', { top: () => maybe('a').repeat() }, /can match nothing/],
    ['a missing rule', { top: (r) => r.tpo }, /did you mean "top"/],
    ['a key given twice', { top: () => seq(name.as('k'), digits.as('k')) }, /twice/],
    ['a misspelt back reference', { top: () => seq(name.capture('tag'), backref('tga')) }, /^backref\("tga"\)/],
    ['endless recursion', { top: (r) => seq('a', r.top) }, /no way out/],
  ])('reports %s', (_, rules, message) => {
    const finding = sole(grammar(rules), 'grammar-error');
    expect(finding).toMatchObject({ severity: 'error', rule: 'top', message: expect.stringMatching(message) });
  });
});

test("allows for a stream's record that refers to its header's capture", () => {
  expect(check(name.sepBy(backref('delimiter')))).toEqual([]);
});

describe('missing-capture', () => {
  test.each([
    ['a closing tag', seq('<', name, '></', backref('tag'), '>'), /Add .capture\("tag"\) before it/],
    ['one of several options', alt(digits, seq(name, ':', any.repeatUntil(backref('tag')))), /before it/],
    ['as in place of capture', seq(name.as('tag'), maybe(backref('tag'))), /only names a key/],
  ])('reports %s', (_, body, message) => {
    const finding = sole(grammar({ top: () => seq(body, ';') }), 'missing-capture');
    expect(finding).toMatchObject({ severity: 'warning', rule: 'top', message: expect.stringMatching(message) });
  });

  test('is silent once a header or a dynamic may capture', () => {
    const record = seq(name, backref('gap'), digits);
    expect(check(seq(match(/[,;]/).capture('gap'), record))).toEqual([]);
    expect(
      check(
        seq(
          dynamic(() => match(/[,;]/).capture('gap')),
          record,
        ),
      ),
    ).toEqual([]);
  });
});

describe('misplaced-anchor', () => {
  test.each([
    ['an item', match(/^\d+$/).sepBy(',')],
    ['a token', seq(lex.symbol('='), lex.token(/^\d+/).as('n'))],
    ['an end before more', seq(/\d+$/, ';')],
    ['a repeat', match(/^a/).repeat()],
  ])('reports %s', (_, parser) => {
    expect(sole(parser, 'misplaced-anchor').message).toContain('remove its anchors');
  });

  test.each([
    ['the ends of the input', seq(maybe('+'), /^a/, /b$/, maybe('c'))],
    ['the ends of lines', match(/^a$/m).sepBy('\n')],
    ['one option', seq(/(?:^|,)a/, /,|$/).repeat()],
  ])('is silent on %s', (_, parser) => expect(check(parser)).toEqual([]));
});

describe('missing-flag', () => {
  test.each([
    ['\\p{L}+', '\\p{L} is only the letter "p"'],
    ['[_\\P{Script=Greek}]', '\\P{Script=Greek} is only'],
    ['a\\u{1f331}', '\\u{1f331} is only'],
    ['[a😀]', 'half of "😀"'],
  ])('reports /%s/', (source, message) => {
    expect(sole(match(new RegExp(source)), 'missing-flag').message).toContain(message);
  });

  silentOn({
    'the u flag': match(/\p{L}+/u),
    'the v flag': match(/\p{L}+/v),
    'a pattern in a string': match('\\p{L}+'),
    'an escaped backslash': match(/\\p{2}\\u{4}/),
    'a character outside a class': match(/😀[a-z]/),
  });
});

describe('hidden-option', () => {
  test.each([
    ['a prefix', seq(alt('<', '<='), digits)],
    ['a symbol', lex.fully(seq(alt(lex.symbol('='), lex.symbol('==')), lex.integer))],
    ['a whole number before a decimal', seq(alt(digits, /\d+\.\d+/), ';')],
    ['tokens of both', lex.fully(alt(lex.integer.as('int'), lex.token(/\d+\.\d+/).as('float')))],
    ['a name before a call', lex.fully(alt(lex.identifier.as('a'), seq(lex.identifier.as('f'), lex.symbol('('))))],
    ['an option that always matches', seq(alt(maybe('a'), 'b'), ';')],
    ['either case', seq(alt(str('in', { ignoreCase: true }), str('INTO', { ignoreCase: true })), ';')],
    ['letters beyond ASCII', seq(alt('é', 'ét'), ';')],
    ['a choice under a repeat', alt('a', 'ab').repeat()],
    ['a postfix operator before an infix', precedence(digits, [{ postfix: '!' }, { left: '!=' }])],
  ])('reports %s, with an input that is refused', (_, parser) => {
    expect(parser.test(sole(parser, 'hidden-option').example)).toBe(false);
  });

  test.each([
    ['digits before hex digits', seq(alt(/\d+/, /[\dA-F]+/), ';'), /^\d+[A-F];$/],
    ['a version before a name', seq(alt(/\d+\.\d+/, /[a-z\d.]+/), '/'), /^\d\.\d.+\/$/],
    ['a word before a name', seq(alt(str('true').as('bool'), name.as('name')), ';'), /^true[a-z]+;$/],
    ['tokens', lex.fully(alt(lex.integer, lex.token(/\w+/))), /^\d+[a-z]/i],
  ])('reports an option that loses only some texts: %s', (_, parser, input) => {
    const { example, message } = sole(parser, 'hidden-option');
    expect(message).toMatch(/matches its start.*longest\(\)/);
    expect(example).toMatch(input);
    expect(parser.test(example)).toBe(false);
  });

  test('gives one finding for a choice, however many options it hides', () => {
    const words = Array.from({ length: 113 }, (_, index) => `w${index}`);
    const { message } = sole(seq(alt(...words, ...words.map((each) => `${each}x`)), ';'), 'hidden-option');
    expect(message).toMatch(/The same goes for \d{3} more/);
  });

  test('gives one finding for a choice that is part of several others', () => {
    const less = alt('<', '<=');
    sole(seq(alt(less, 'a'), alt(less, 'b'), alt('c', less), ';'), 'hidden-option');
  });

  test('names the rule and both options', () => {
    const parser = grammar({ test: (r) => seq(r.op, digits), op: () => alt('<', '>', '<=') });
    expect(sole(parser, 'hidden-option')).toMatchObject({
      severity: 'warning',
      rule: 'op',
      message: expect.stringMatching(/"<=" can never match.*"<" matches/),
      example: expect.stringMatching(/^<=\d+$/),
    });
  });

  test('reports a keyword that a name takes first, although no input is refused', () => {
    const parser = lex.fully(alt(lex.identifier.as('name'), lex.keyword('true').as('bool')).repeat());
    expect(sole(parser, 'hidden-option')).not.toHaveProperty('example');
  });

  test('reports a repeated option even at the end of the grammar', () => {
    sole(alt('a', 'b', 'a'), 'hidden-option');
    sole(longest('a', 'a'), 'hidden-option');
  });

  test('reports a choice that works at the end of the grammar but not in brackets', () => {
    const sums = grammar({
      sum: (r) => alt(r.term, seq(r.term, '+', r.sum)),
      term: (r) => alt(digits, seq('(', r.sum, ')')),
    });
    const { example, message } = sole(sums, 'hidden-option');
    expect(sums.test('1+2')).toBe(true);
    expect(message).toMatch(/only at the very end/);
    expect(example).toMatch(/^\(.*\+.*\)/);
  });

  silentOn({
    'a zero that rules out leading zeros': seq(alt('0', digits), ';'),
    'text after a closing quote': seq(alt(/"[^"]*"/, /[^;]+/), ';'),
    'an escape before any character': seq('"', alt(seq('\\', any), any.except('"')).repeat(), '"'),
    'a longer text that what follows reads': seq(alt(digits, /[\dA-F]+/), /\w*/, ';'),
    'the longer option first': seq(alt('<=', '<'), digits),
    'the choice that ends the grammar': seq('x', alt('a', 'ab').as('k')),
    'the choice that ends a nested grammar': seq(until(';').nested(alt('a', 'ab')), ';'),
    longest: seq(longest('<', '<='), digits),
    'a guarded prefix': seq(alt(seq('<', absent('=')), '<='), digits),
    'a RegExp that looks ahead': seq(alt(/<(?!=)/, '<='), digits),
    'whole words': seq(alt(word('in'), word('into')), ';'),
    keywords: lex.fully(alt(lex.keyword('in'), lex.keyword('into'))),
    'a reserved word after a name': lex.fully(alt(lex.identifier, lex.keyword('if'))),
    where: seq(
      alt(
        digits.where((text) => text.length < 3, 'short'),
        digits,
      ),
      ';',
    ),
    ranges: seq(alt(integer({ max: 9 }), integer({ max: 99 })), ';'),
    'one case before both': seq(alt('a', str('a', { ignoreCase: true })), ';'),
    'a choice in a lookahead': seq(until(alt('<', '<=')), '<'),
    'a last resort': seq(alt(name, fail('a name, please')), ';'),
    'left-recursive options in any order': grammar({
      top: (r) => seq(r.sum, eof),
      sum: (r) => alt(digits, seq(r.sum, '+', digits), seq(r.sum, '-', digits)),
    }),
    'operators that start alike': precedence(digits, [{ prefix: '-' }, { left: '*' }, { right: '**' }, { left: '-' }]),
  });
});

describe('greedy-repeat', () => {
  test.each([
    ['any before a quote', seq('"', any.repeat(), '"')],
    ['a last digit', seq(chars.digit.repeat(1), chars.digit)],
    ['optional space before required space', seq('a', repeat(' ', 1).maybe(), repeat(' ', 1), 'b')],
    ['a RegExp before a word', seq(name.as('stem'), 'ing')],
    ['the same item again', seq(seq(name, ';').repeat(), seq(name, ';'))],
    ['an until for another end', seq(until(','), ';')],
    ["a lexer's space before a line break", seq(lex.identifier, '\n').repeat(1)],
    ['a loop in a rule', grammar({ top: (r) => seq(r.body, 'end'), body: () => seq('{', chars.letter.repeat()) })],
  ])('reports %s, with an input that is refused', (_, parser) => {
    const { severity, example } = sole(parser, 'greedy-repeat');
    expect(severity).toBe('error');
    expect(parser.test(example)).toBe(false);
  });

  test('warns of an optional part that takes what must follow', () => {
    expect(sole(seq(maybe('a'), 'a'), 'greedy-repeat')).toMatchObject({ severity: 'warning', example: 'a' });
  });

  test('warns of a list that takes the item after it', () => {
    const parser = seq(name.sepBy(','), ',', 'x');
    const { severity, example } = sole(parser, 'greedy-repeat');
    expect([severity, parser.test(',x'), parser.test(example)]).toEqual(['warning', true, false]);
    expect(example).toMatch(/^[a-z]+,x$/);
  });

  test.each([
    ['a documentation comment', lex.token(seq('/**', until('*/'), '*/'))],
    ['one written as a RegExp', lex.token(/\/\*\*[^*]*\*\//)],
    ['a symbol that starts a line comment', lex.symbol('#!')],
  ])('warns of a token that the lexer skips: %s', (_, token) => {
    const parser = lex.fully(seq(token.as('doc').maybe(), lex.identifier.as('name')).many());
    const { message, example } = sole(parser, 'greedy-repeat');
    expect(message).toContain('as space or a comment');
    expect(JSON.stringify(parser.safeParse(example).data ?? null)).not.toContain('doc');
  });

  test('gives one finding for a loop that makes the same mistake in several rules', () => {
    const line = (key) => () => seq(lex.keyword(key).as(key), '\n');
    sole(grammar({ top: (r) => alt(r.a, r.b, r.c), a: line('a'), b: line('b'), c: line('c') }), 'greedy-repeat');
  });

  test('warns of an item that takes its separator', () => {
    expect(sole(match(/.+/).sepBy(','), 'greedy-repeat').severity).toBe('warning');
  });

  silentOn({
    except: seq('"', any.except('"').repeat(), '"'),
    until: seq('/*', until('*/'), '*/'),
    'a follower that only may start alike': seq(chars.digit.repeat(), /\w/),
    'an item without its separator': seq(seq(name, ',').repeat(), name),
    'a comment that has no use before a bracket': seq('[', seq('#', /.*/).maybe(), ']'),
    'a token that only may start as a comment does': lex.fully(lex.token(/[#a]b/).many()),
    'a token that the comment leaves alone': ((own) => own.fully(own.token(/\/\*\*[^*]*\*\//).many()))(
      lexer({ blockComment: [seq('/*', absent('*')), '*/'] }),
    ),
    'a fixed count': seq(chars.digit.repeat(2, 2), chars.digit),
    'space twice': seq(repeat(' '), repeat(' '), maybe(' '), 'a'),
    'a lazy RegExp': seq(/a+?/, 'a'),
    'a lookahead after a loop': seq(name, absent('a'), present(';'), ';'),
    'a space that may be empty': seq(lexer({ space: / */ }).identifier, '\n'),
    'blocks and strings': block(seq(lexer({ space: ' ' }).string, ':')),
  });
});

describe('key-collision', () => {
  test.each([
    ['two optional captures', seq(name.as('k').maybe(), digits.as('k').maybe())],
    ['one atom twice', ((x) => seq(x, ':', x))(name.as('k').maybe())],
    ['one option of several', seq(alt(str('a').as('a'), str('b').as('k')), digits.as('k'))],
    ['an operation beside its own key', seq(precedence(digits.as('n'), [{ left: '+' }]), name.as('op'))],
  ])('reports %s, with an input that throws', (_, parser) => {
    const { example, severity } = sole(parser, 'key-collision');
    expect(severity).toBe('error');
    expect(() => parser.parse(example)).toThrow(GrammarError);
  });

  silentOn({
    'options with one key': alt(name.as('k'), digits.as('k')),
    'captures that a lookahead keeps apart': seq(seq(name.as('k'), eof).maybe(), digits.as('k').maybe()),
    'captures whose values are dropped': seq(name.as('k').maybe(), digits.as('k').maybe()).text(),
    'two recoveries': seq(name.recover(';'), digits.recover(';')),
  });
});

describe('record-in-list', () => {
  const call = seq(name.as('name'), seq(' ', name.as('arg')).repeat());

  test('reports a capture beside a capturing repeat', () => {
    const { example, message } = sole(call, 'record-in-list');
    expect(message).toMatch(/\{ name \}.*\.as\(\)/);
    expect(call.parse(example)[0]).toHaveProperty('name');
  });

  test('reports one after the list, and one beside sepBy', () => {
    sole(seq(seq(name.as('tag'), ' ').repeat(), digits.as('count')), 'record-in-list');
    sole(seq(name.as('name'), '(', digits.sepBy(','), ')'), 'record-in-list');
  });

  const item = alt(name.as('name'), digits.as('int'));
  silentOn({
    'a named list': seq(name.as('name'), seq(' ', name.as('arg')).repeat().as('args')),
    'the usual list': seq(item, seq(',', item).repeat()),
    'a first and the rest': seq(name.as('x'), seq(',', name.as('x')).repeat()),
    'a run of operations': seq(digits.as('left'), seq(match('[+-]').as('op'), digits.as('right')).repeat()),
    'an operand with suffixes': seq(item, seq('.', name.as('member')).repeat()),
    'a repeat of text': seq(name.as('name'), repeat(' ')),
  });
});

describe('unused-rule', () => {
  const rules = { top: (r) => r.used, used: () => digits, spare: (r) => seq('(', r.top, ')') };

  test('reports a rule that the root does not reach, in a pipeline too', () => {
    expect(sole(grammar(rules), 'unused-rule')).toMatchObject({ severity: 'warning', rule: 'spare' });
    sole(grammar(rules).pipe(Number), 'unused-rule');
  });

  test('reports a rule that an extension adds and forgets', () => {
    expect(sole(grammar({ top: () => digits }).extend({ extra: () => name }), 'unused-rule').rule).toBe('extra');
  });

  silentOn({
    'one rule of a grammar': grammar(rules).rules.used,
    'rules that an extension leaves behind': grammar(rules).extend({ top: () => name }),
    'a rule that a dynamic refers to': grammar({ top: (r) => dynamic(() => r.other), other: () => name }),
  });
});

describe('on large grammars', () => {
  test('finds the one hidden literal among 3,000', () => {
    const words = Array.from({ length: 3000 }, (_, index) => `w${index.toString(36)}_`);
    const { example } = sole(seq(alt(...words, `${words[1234]}x`), ';'), 'hidden-option');
    expect(example).toBe(`${words[1234]}x;`);
  });

  test('copes with a grammar of a billion shapes', () => {
    let parser = str('a').as('k');
    for (let level = 0; level < 30; level++) parser = alt(seq(parser, 'x'), seq(parser, str('y').as(`k${level}`)));
    expect(check(parser.pipe(transform().rule({ k: text(), ...rest() }, () => 0)))).toEqual([]);
  });

  test('finds the collision among 40 optional keys', () => {
    const fields = Array.from({ length: 40 }, (_, index) =>
      str(`${index};`)
        .as(`k${index % 39}`)
        .maybe(),
    );
    expect(sole(seq(...fields), 'key-collision').example).toMatch(/^0;.*39;$/);
  });
});
