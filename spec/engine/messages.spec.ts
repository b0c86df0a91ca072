import { alt, commit, fail, grammar, integer, lexer, match, precedence, rule, seq, str } from 'sprig-peg';
import { describe, expect, test } from 'vitest';
import { jsonGrammar } from '../../examples/json.js';
import { errorOf } from '../support/errors.js';

const wordsOf = (parser, input) =>
  errorOf(parser, input)
    .message.split('\n')[0]
    .replace(/^input:\d+:\d+: /, '');

const lex = lexer({ lineComment: '//', keywords: ['return', 'while', 'begin', 'end'] });
const { symbol, keyword, identifier } = lex;
const OPERATORS = '|| && == != <= >= << >> < > + - * / % ^'.split(' ');

const language = grammar({
  program: (r) => lex.fully(r.statement.recover(symbol(';')).many()),
  statement: (r) =>
    alt(
      seq(keyword('return'), r.expression, symbol(';')),
      seq(keyword('while'), symbol('('), r.expression, symbol(')'), r.statement),
      seq(symbol('{'), r.expression, symbol('}')),
      seq(r.expression, symbol(';')),
    ).text(),
  expression: (r) => seq(r.operation, seq(symbol('?'), r.expression, symbol(':'), r.expression).maybe()).text(),
  operation: (r) => precedence(r.operand, [{ left: alt(...OPERATORS.map((sign) => symbol(sign))) }]),
  operand: (r) =>
    alt(
      seq(identifier, r.expression.sepBy(symbol(',')).between(symbol('('), symbol(')')).maybe()),
      r.expression.between(symbol('('), symbol(')')),
    ).text(),
});

describe('the expected items in a message', () => {
  test('start with the closer, and sum up the operators', () => {
    expect(wordsOf(language, '{a;')).toMatch(/^expected "}", .* or 12 more operators, found ";"/);
    const { expected } = errorOf(language, '{a;');
    expect(expected).toEqual([...OPERATORS, '(', '?', '}'].map((sign) => `"${sign}"`).sort());
  });

  test('keep a required sign among the operators', () => {
    expect(wordsOf(language, 'a ? b c')).toContain('":"');
  });

  test('name the bracket wherever one is deleted', () => {
    const program = 'while (f(a, (b + c) * d) < g()) return h((x)); { k(y ? (z) : w) }';
    expect(language.test(program)).toBe(true);
    for (const { index } of program.matchAll(/\)/g))
      expect(wordsOf(language, program.slice(0, index) + program.slice(index + 1))).toMatch(/^expected "\)"/);
  });

  test('put any closer and separator first, then labels, then keywords', () => {
    const item = seq('x', alt('+', 'as', integer()).maybe());
    expect(wordsOf(item.sepBy('|').between('<', '>'), '<x!')).toMatch(/^expected ">", "\|", integer, "as" or "\+",/);
  });
});

describe("the opener's place", () => {
  const n = integer();
  const clause = rule('clause', () => seq(identifier, keyword('then'), identifier));
  const opened = (opener, column) => `"${opener}" was opened at line 1, column ${column}`;
  const [open, close] = [rule('open', () => seq('(', / */)), rule('close', () => seq(')', / */))];

  test.each([
    ['between', n.between('(', ')'), '(1', '"(" was opened at line 1, column 1'],
    ['between any texts', seq(' ', n.between('$', '%')), ' $1', '"$" was opened at line 1, column 2'],
    ['the middle of a seq', seq('if', '(', n, ')', n), 'if(1 2', '"(" was opened at line 1, column 3'],
    ['tokens', language, 'a;\n  f( // (\n b;', '"(" was opened at line 2, column 4'],
    ['rules', seq(open, n, close), '( 1;', '"(" was opened at line 1, column 1'],
    ['space before', seq(seq(/ */, '['), n, ']'), '  [1;', '"[" was opened at line 1, column 3'],
    ['RegExps', seq(/\(\s*/, n, match('[)]')), '( 1;', '"(" was opened at line 1, column 1'],
    ['a labelled closer', seq('(', n, str(')').label('bracket')), '(1;', '"(" was opened at line 1, column 1'],
    ['a closer with a fail', seq('(', n, alt(')', fail('oh'))), '(1;', '"(" was opened at line 1, column 1'],
    ['a commit', seq('(', commit(seq(n, ')'))), '(1;', '"(" was opened at line 1, column 1'],
    [
      'halves',
      seq(
        rule('head', () => seq(/[a-z()]+=/, '(')),
        rule('tail', () => seq(n, ')')),
      ),
      '(f)=(1;',
      '"(" was opened at line 1, column 5',
    ],
    [
      'keywords',
      seq(keyword('begin'), identifier, keyword('end')),
      'begin a b',
      '"begin" was opened at line 1, column 1',
    ],
    ['a closer that recovers', seq('[', seq('(', n, str(')').recover(';')), ']'), '[(1', opened('(', 2)],
    ['an opener that recovers', seq(str('(').recover(';'), n, ')'), '(1', opened('(', 1)],
    ['a clause with a word of its own', seq(keyword('if'), clause, keyword('end')), 'if a then b', opened('if', 1)],
    [
      'a statement that starts with a word',
      seq(keyword('begin'), seq(keyword('print'), identifier), keyword('end')),
      'begin print a',
      opened('begin', 1),
    ],
    [
      'a choice of words',
      seq(alt(keyword('if'), keyword('for')), clause, keyword('end')),
      'for a then b',
      opened('for', 1),
    ],
    ['a choice of signs', seq('(', seq(alt('(', '$('), n, ')'), ')'), '($(1', opened('$(', 2)],
    ['an opener after an optional part', seq(seq(n.maybe(), '('), n, ')'), '1(2', opened('(', 2)],
    ['an opener before a comment', seq(seq(identifier, symbol('(')), n, ')'), 'f( // (\n1', opened('(', 2)],
    ['quotes', jsonGrammar, '[1, "ab', '"\\"" was opened at line 1, column 5'],
    ['the innermost that is open', jsonGrammar, '[[1], [[2], 3 4', '"[" was opened at line 1, column 7'],
    ['the end of the input', jsonGrammar, '{"a": [1,', '"[" was opened at line 1, column 7'],
  ])('is given for %s', (_, parser, input, hint) => {
    expect(wordsOf(parser, input).split('; ').at(-1)).toBe(hint);
  });

  test.each([
    [jsonGrammar, '[1, ?]'],
    [jsonGrammar, '[1] 2'],
    [language, 'while (a) b'],
    [n.between('"', '"'), 'x'],
    [n.between('let', ';'), 'let1'],
    [seq('(', seq(seq('f', '(', n, ':'), n, ')'), ')'), '(f(1:2'],
  ])('is left out where no closer is missing, or its opener cannot be found (%#)', (parser, input) => {
    expect(wordsOf(parser, input)).not.toContain('opened');
  });

  test('is given for each recovered error', () => {
    const { errors } = language.parseWithRecovery('f(a;\nb;\n (c;');
    expect(errors.map(({ message }) => /opened at (.*)/.exec(message)[1])).toEqual([
      'line 1, column 2',
      'line 3, column 2',
    ]);
  });
});

describe('did you mean', () => {
  test.each([
    [jsonGrammar, '[ture]', 'did you mean "true"?'],
    [jsonGrammar, 'NULL', 'did you mean "null"?'],
    [seq('a ', alt(seq('and', ' b'), seq('; ', 'end'))), 'a end b', 'did you mean "and"?'],
    [alt('on', 'off'), 'of', 'did you mean "off"?'],
    [language, 'a; retrun x;', 'did you mean "return" instead of "retrun"?'],
    [language, 'a;\nwhiel (x) y;', 'did you mean "while" instead of "whiel"?'],
  ])('offers a keyword (%#)', (parser, input, hint) => {
    expect(wordsOf(parser, input).split('; ').at(-1)).toBe(hint);
  });

  test.each([
    [jsonGrammar, '[maybe]'],
    [seq('a ', alt(seq('and', ' b'), seq('; ', 'end'))), 'a end'],
    [jsonGrammar, '{ture: 1}'],
    [language, 'a + retrun x;'],
    [alt(str('secret').hide(), 'x'), 'secert'],
  ])('offers none that would not help (%#)', (parser, input) => {
    expect(wordsOf(parser, input)).not.toContain('did you mean');
  });

  test('offers one for each recovered error', () => {
    const { errors } = language.parseWithRecovery('retrun a;\nb;\nretunr c;');
    expect(errors.map(({ message }) => /instead of "(\w+)"/.exec(message)[1])).toEqual(['retrun', 'retunr']);
  });
});

describe('an opaque label', () => {
  const version = seq(integer(), '.', integer()).label('version', { opaque: true });

  test('fails as a whole, at its start', () => {
    const error = errorOf(seq('v', version), 'v1.x');
    expect(error).toMatchObject({ offset: 1, expected: ['version'], incomplete: false });
    expect(error.causeTree()).toBe('expected version at 1:2');
  });

  test('hides what could have made its match longer', () => {
    expect(errorOf(seq(version, ';'), '1.2!').expected).toEqual(['";"']);
  });

  test('is incomplete where its inside is', () => {
    expect(errorOf(version, '1.')).toMatchObject({ offset: 0, incomplete: true });
  });
});

describe('incomplete', () => {
  const heredoc = seq('<', match(/a+b/), '>');
  const checked = match(/\d+/).where((digits) => digits.length > 2, 'too short');
  const custom = lexer({ identifier: /[a-z]+/, keywords: ['and'] });

  test.each([
    [jsonGrammar, '', true],
    [jsonGrammar, '[tru', true],
    [jsonGrammar, '[1e', true],
    [jsonGrammar, '["a\ud83d', true],
    [jsonGrammar, '[1 2', false],
    [jsonGrammar, '[1]]', false],
    [jsonGrammar, '[trux', false],
    [lex.string, '"abc', true],
    [lex.string, '"abc\nd', false],
    [heredoc, '<aa', true],
    [heredoc, '<aac', false],
    [checked, '1', true],
    [checked, '1x', false],
    [seq('a', fail('never')), 'a', false],
    [seq(custom.integer, custom.keyword('and')), '1 an', true],
    [seq(custom.integer, custom.keyword('and')), '1 apple', false],
  ])('is right for case %#', (parser, input, incomplete) => {
    expect(errorOf(parser, input).incomplete).toBe(incomplete);
  });
});
