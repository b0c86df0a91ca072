import {
  alt,
  any,
  backref,
  block,
  chars,
  dynamic,
  endOfLine,
  grammar,
  lexer,
  match,
  nextLine,
  remainder,
  scope,
  seq,
  spanOf,
  str,
  take,
  until,
} from 'sprig-peg';
import { describe, expect, test, vi } from 'vitest';
import { errorOf } from '../support/errors.js';

const name = match(/[a-z]+/);

describe('captures', () => {
  test.each([20, 400])('a length of %i digits in the input is a failure to match', (digits) => {
    const counted = seq(
      match(/\d+/).capture('size'),
      ':',
      dynamic(({ size }) => take(Number(size))),
    );
    expect(errorOf(counted, `${'9'.repeat(digits)}:a`)).toMatchObject({ name: 'ParseError', offset: digits + 2 });
  });

  const xml = grammar({
    element: (r) =>
      scope(seq('<', name.capture('tag').as('tag'), '>', r.element.repeat().as('kids'), '</', backref('tag'), '>')),
  });

  test('match tags', () => {
    expect(xml.parse('<a><b></b></a>')).toEqual({ tag: 'a', kids: [{ tag: 'b', kids: [] }] });
    expect(errorOf(xml, '<a><b></b></b>')).toMatchObject({ offset: 12, expected: ['"a"'] });
  });

  test('end a heredoc', () => {
    const end = seq(chars.newline, backref('marker'), endOfLine);
    const heredoc = seq('<<', name.capture('marker'), chars.newline, until(end).as('body'), end);
    expect(heredoc.parse('<<end\nx\nending\nend')).toEqual({ body: 'x\nending' });
  });

  test('delimit a regex literal', () => {
    const escaped = seq(str('\\').ignore(), backref('quote'));
    const literal = seq('m', any.capture('quote'), alt(escaped, any).repeatUntil(backref('quote')).as('source'));
    expect(literal.parse('m|a/\\|b|')).toEqual({ source: 'a/|b' });
  });

  test('are undone by backtracking', () => {
    const parser = seq(any.capture('c'), alt(seq(any.capture('c'), '!'), any), backref('c'));
    expect([parser.test('aba'), parser.test('abb'), parser.test('ab!b')]).toEqual([true, false, true]);
  });

  test('are respected by memoising', () => {
    const { rules } = grammar({
      top: (r) =>
        alt(
          ...['a', 'a', 'a', 'a', 'a', 'ab'].map((text) =>
            seq(seq(str(text).capture('c')).present(), 'ab', r.rest, '?'),
          ),
          r.last,
        ),
      last: (r) => seq('a', str('b').capture('c'), r.rest),
      rest: (r) => alt(seq('(', r.rest, ')'), backref('c')),
    });
    const wrapped = (text) => `ab${'('.repeat(40)}${text}${')'.repeat(40)}`;
    expect(rules.top.test(wrapped('b'))).toBe(true);
    expect(rules.top.test(wrapped('a'))).toBe(false);
  });

  test('refuse a backref to nothing', () => {
    expect(() => backref('tag').parse('')).toThrow(/Add \.capture\("tag"\)/);
  });

  test('reach a dynamic, which compiles nothing however many atoms it makes', () => {
    const sized = seq(
      chars.digit.capture('n'),
      dynamic(({ n }) => take(Number(n)).as(`of${n}`)),
    ).repeat();
    expect(sized.parse('1a2bc')).toEqual([{ of1: 'a' }, { of2: 'bc' }]);
    const compile = vi.spyOn(globalThis, 'Function');
    expect(sized.parse('3abc4abcd'.repeat(500))).toHaveLength(1000);
    expect(compile).not.toHaveBeenCalled();
    compile.mockRestore();
  });
});

describe('block', () => {
  const outline = grammar({
    top: (r) => block(r.entry),
    entry: (r) => seq(name.as('n'), seq(':', r.top.as('under')).maybe()),
  });
  const tree = [{ n: 'a', under: [{ n: 'b', under: [{ n: 'c' }] }] }, { n: 'd' }];

  test.each([
    ['leaves several levels at once', 'a:\n  b:\n    c\nd\n'],
    ['needs no last line break', 'a:\n b:\n  c\nd'],
    ['skips blank lines', '\n \na:\n\n  b:\n\t\n    c  \n \nd\n\n '],
    ['reads CRLF', 'a:\r\n\tb:\r\n\r\n\t\tc\r\nd\r\n'],
    ['may be indented as a whole', '\ufeff a:\n  b:\n   c\n d'],
  ])('%s', (_, input) => {
    expect(outline.parse(input)).toEqual(tree);
  });

  test.each([
    ['a:\n    b\n  c', 3, /dedent matches no open level/],
    ['a:\n\tb\n    c', 3, /mixes tabs and spaces/],
    [' a:\n\t\tb', 2, /mixes tabs and spaces/],
    ['a\n  b', 2, /unexpected indentation/],
    ['a:\nb', 2, /expected an indented line/],
    ['a b', 1, /expected line break/],
  ])('says what is wrong with %j', (input, line, words) => {
    const error = errorOf(outline, input);
    expect(error.line).toBe(line);
    expect(error.message).toMatch(words);
  });

  test.each([/[ \t]/, /\s/])('treats a comment line as blank, with a lexer whose space is %s', (space) => {
    const lex = lexer({ space, lineComment: '#' });
    const lines = grammar({
      top: (r) => block(seq(lex.identifier.as('n'), seq(lex.symbol(':'), r.top.as('under')).maybe())),
    });
    expect(lines.parse('# top\na: # why\n      # deep\n  b :\n# shallow\n    c\nd # end\n# last')).toEqual(tree);
  });
});

describe('in a block', () => {
  const lines = grammar({
    top: (r) => block(r.line),
    line: (r) =>
      alt(seq('if:', r.top.as('yes'), nextLine(seq('else:', r.top.as('no'))).maybe()), name.as('n')).recover(endOfLine),
  });

  test('nextLine goes to the block of its own level', () => {
    expect(lines.parse('if:\n if:\n  a\nelse:\n b')).toEqual([{ yes: [{ yes: [{ n: 'a' }] }], no: [{ n: 'b' }] }]);
  });

  test('recovery makes one error of a run of stray lines, and keeps the rest', () => {
    const { data, errors } = lines.parseWithRecovery('if:\n  a\n b\n    c\n  d\n?\n e\nf g\nh');
    expect(errors.map(({ line, reasons }) => [line, reasons.length])).toEqual([
      [3, 1],
      [6, 0],
      [7, 1],
      [8, 0],
    ]);
    expect(data).toEqual([
      { yes: [{ n: 'a' }, { error: 'b\n    c' }, { n: 'd' }] },
      ...[{ error: '?' }, { error: 'e' }, { n: 'f' }, { error: 'g' }, { n: 'h' }],
    ]);
  });

  test.each([
    ['do\n  1\n', 3, ['"end"']],
    ['do\n  1\nend\ndo\n  2', 5, ['"end"']],
    ['do\n  do\n    1\nend', 4, ['"end" indented by 2']],
  ])('a line that nextLine misses in %j is what was expected', (input, line, expected) => {
    const program = grammar({
      lines: (r) => block(alt(seq('do', r.lines.as('body'), nextLine(seq('end', / */))), match('[0-9]').as('n'))),
    });
    expect(errorOf(program, input)).toMatchObject({ line, expected: expect.arrayContaining(expected), reasons: [] });
  });

  test.each([
    [seq(str('async ').maybe(), 'def'), ['"async " or "def"']],
    [alt(str('od').hide(), 'end'), ['"end"']],
    [dynamic(() => 'end'), ['another line']],
  ])('nextLine(%s) names what it may start with', (clause, expected) => {
    expect(errorOf(block(seq('do', nextLine(clause))), 'do\n').expected).toEqual(expected);
  });

  test("a bad line hears nothing of other levels' clauses or indentation", () => {
    expect(errorOf(lines, 'if:\n if:\n  a\n?').expected.join()).not.toContain('indented');
    expect(errorOf(lines, 'if:\n a\n ?')).toMatchObject({ line: 3, reasons: [] });
  });

  test('recovery from a missing clause leaves the next line of an outer block alone', () => {
    const program = grammar({
      lines: (r) => block(r.line.recover(endOfLine)),
      line: (r) =>
        alt(seq('try', r.lines.as('try'), nextLine('end')), seq('def', r.lines.as('def')), match('[0-9]').as('n')),
    });
    const { data, errors } = program.parseWithRecovery('def\n  try\n    1\ndef\n  2');
    expect(data).toEqual([{ def: [{ error: 'try\n    1' }] }, { def: [{ n: '2' }] }]);
    expect(errors).toMatchObject([{ line: 4, expected: ['"end" indented by 2'] }]);
  });

  test('a line outside every block is a bad dedent only if nothing else may stand there', () => {
    const section = seq('begin', block(name), '\nend');
    expect(errorOf(seq('begin', block(name), '\n', 'end'), 'begin\n  a\nedn')).toMatchObject({
      expected: ['"end"'],
      reasons: [],
    });
    expect(errorOf(section, 'begin\n  a\n b')).toMatchObject({ line: 3, reasons: [expect.stringMatching(/dedent/)] });
  });

  test('the span of the list starts at its first item', () => {
    const tree = seq(name.as('name'), block(name).as('under')).parse('a\n\n  b\n  c\n', { spans: true });
    expect(spanOf(tree, 'under')).toMatchObject({ start: { line: 3, column: 3 }, end: { line: 4, column: 4 } });
  });

  test('a comment of a nested language is a line like any other', () => {
    const query = seq('`', until('`').nested(lexer({ lineComment: '--' }).identifier), '`');
    expect(block(alt(query, seq('--', name))).parse('`a`\n--all\n`b`')).toEqual(['`a`', '--all', '`b`']);
  });

  test('1,500 levels parse', () => {
    expect(
      lines.test(
        `${Array.from({ length: 1500 }, (_, depth) => `${' '.repeat(depth)}if:\n`).join('')}${' '.repeat(1500)}a`,
      ),
    ).toBe(true);
  });
});

describe('lexer', () => {
  const lex = lexer({ lineComment: '//', blockComment: ['/*', '*/'], nestedComments: true, keywords: ['if'] });
  const words = lex.fully(
    alt(lex.keyword('if').as('keyword'), lex.identifier.as('name'), lex.string.as('text')).repeat(),
  );

  test('tells keywords from identifiers, beyond ASCII too', () => {
    expect(words.parse('if iffy ifé')).toEqual([{ keyword: 'if' }, { name: 'iffy' }, { name: 'ifé' }]);
    expect(errorOf(lex.identifier, 'if')).toMatchObject({
      offset: 0,
      expected: ['identifier'],
      reasons: ['"if" is a keyword'],
    });
    expect(errorOf(lex.keyword('if'), 'iffy')).toMatchObject({ offset: 0, expected: ['"if"'] });
  });

  test('follows its own identifier and ignoreCase', () => {
    const lisp = lexer({ identifier: /[a-z][a-z-]*/i, keywords: ['let'], ignoreCase: true });
    expect(seq(lisp.keyword('let'), remainder).test('let-it')).toBe(false);
    expect([lisp.keyword('let').parse('LET '), lisp.identifier.test('Let')]).toEqual(['LET', false]);
  });

  test.each([
    ['order by', 'order bye'],
    ['@if', '@iffy'],
  ])('ends the keyword %j at a word boundary, with its own identifier too', (word, longer) => {
    const keyword = seq(lexer({ identifier: /[a-z]+/ }).keyword(word), remainder);
    expect([keyword.test(`${word} x`), keyword.test(`${word}1`), keyword.test(longer)]).toEqual([true, true, false]);
  });

  test('keeps space and comments out of trees and expected sets', () => {
    const pair = lex.fully(seq(lex.integer, lex.symbol('+'), lex.decimal));
    expect(pair.parse(' 1 /* a /* b */ c */ + // d\n 2.5 ')).toBe('1+2.5');
    expect(errorOf(pair, '1 /**/ ?').expected).toEqual(['"+"']);
    expect(errorOf(pair, '1?').expected).toEqual(['"+"']);
  });

  test('reads the usual escapes', () => {
    expect(words.parse(String.raw`"a\n\"\\\u00e9\u{1F600}\x41" 'it\'s'`)).toEqual([
      { text: 'a\n"\\é😀A' },
      { text: "it's" },
    ]);
    expect(errorOf(words, '"a\\qb"')).toMatchObject({ offset: 3, expected: [expect.stringMatching(/^escape/)] });
  });

  test.each([
    ['a\n  /* b /* c */\n d', 'comment'],
    ['a\n  "b\n c"', 'string'],
    ['a\n  "b\\', 'string'],
  ])('says where %j was opened', (input, what) => {
    expect(errorOf(words, input)).toMatchObject({
      line: 2,
      column: 3,
      reasons: [`unclosed ${what}, opened at line 2, column 3`],
    });
  });

  test('tokenizes', () => {
    const tokens = lex.tokenize('if x1 "s" // c\n2.5;');
    expect(tokens.map(({ kind, text, span }) => [kind, text, span.start.offset, span.end.offset])).toEqual([
      ['keyword', 'if', 0, 2],
      ['identifier', 'x1', 3, 5],
      ['string', '"s"', 6, 9],
      ['decimal', '2.5', 15, 18],
      ['symbol', ';', 18, 19],
    ]);
  });
});
