import {
  alt,
  any,
  backref,
  backtracking,
  chars,
  dynamic,
  eof,
  grammar,
  lexer,
  match,
  ParseError,
  present,
  seq,
  str,
  text,
  transform,
  until,
} from 'sprig-peg';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../support/errors.js';

const digits = match('[0-9]').repeat(1);

describe('a parse error', () => {
  test.each([
    [eof, '', 'anything but end of input'],
    [alt(chars.newline, eof), '\n', 'anything but line break or end of input'],
    [chars.digit, '1', 'anything but digit'],
    [digits.label('a number'), '1', 'anything but a number'],
    [any, '1', 'end of input'],
  ])('puts absent(%s) into words', (atom, input, words) => {
    expect(errorOf(atom.absent(), input).expected).toEqual([words]);
  });

  const list = grammar({
    list: (r) => r.item.sepBy(',').between('[', ']'),
    item: (r) => alt(digits.label('number'), r.list),
  });

  test('is at the furthest failure, with all that was expected there', () => {
    const error = errorOf(list, '[1,[2,x]]', { source: 'a.txt' });
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({
      offset: 6,
      line: 1,
      column: 7,
      expected: ['"["', 'number'],
      found: 'x',
      reasons: [],
    });
    expect(error.message).toMatch(/^a\.txt:1:7: /);
  });

  test('shows the path of rules', () => {
    expect(errorOf(list, '[1,?').causeTree().split('\n')).toEqual([
      'list at 1:1',
      '  item at 1:4',
      '    expected number at 1:4',
      '    expected [0-9] at 1:4',
      '    list at 1:4',
      '      expected "[" at 1:4',
    ]);
  });

  test('takes a label only where its atom fails at its start', () => {
    const pair = seq('a', 'b').label('pair');
    expect([errorOf(pair, 'x').expected, errorOf(pair, 'ax').expected]).toEqual([['pair'], ['"b"']]);
  });

  test('leaves out what is hidden, and adds what is explained', () => {
    const parser = seq(str(' ').repeat().hide(), str(';').explain('statements end in a semicolon'));
    expect(errorOf(parser, ' x')).toMatchObject({ expected: ['";"'], reasons: ['statements end in a semicolon'] });
  });

  test('ignores what a lookahead saw further on', () => {
    expect(errorOf(seq(seq('a', 'b', 'c').absent(), 'x'), 'abd')).toMatchObject({ offset: 0, expected: ['"x"'] });
    expect(errorOf(seq(str('a').absent(), any), 'a').expected).toEqual(['anything but "a"']);
  });

  test('names the end of input on both sides', () => {
    expect(errorOf(str('a'), 'ab').expected).toEqual(['end of input']);
    expect(errorOf(seq('a', 'b'), 'a')).toMatchObject({ offset: 1, found: null });
  });
});

describe('recovery', () => {
  const lex = lexer();
  const { symbol } = lex;
  const program = grammar({
    program: (r) => lex.fully(r.statement.repeat()),
    statement: (r) => alt(r.assignment, r.group).recover(alt(symbol(';'), symbol('}').present())),
    assignment: () => seq(lex.identifier.as('name'), symbol('='), lex.integer.as('value'), symbol(';')),
    group: (r) => r.statement.repeat().between(symbol('{'), symbol('}')).as('group'),
  });
  const offsets = ({ errors }) => errors.map(({ offset }) => offset);

  test('reports every error, with the partial tree', () => {
    const result = program.parseWithRecovery('a = ; b = 1; { ? ; c = 2 } d = 3;');
    expect(offsets(result)).toEqual([4, 15, 25]);
    expect(result.data).toEqual([
      { error: 'a = ;' },
      { name: 'b', value: '1' },
      { group: [{ error: '? ;' }, { error: 'c = 2 ' }] },
      { name: 'd', value: '3' },
    ]);
  });

  test('leaves valid input, and parse, as they are', () => {
    expect(program.parseWithRecovery('{ a = 1; }')).toEqual({ data: program.parse('{ a = 1; }'), errors: [] });
    expect(program.test('a = ;')).toBe(false);
  });

  test('matches valid input once', () => {
    const seen = [];
    const number = digits.where((text) => seen.push(text) > 0, '');
    expect(number.recover(';').parseWithRecovery('12')).toEqual({ data: '12', errors: [] });
    expect(seen).toEqual(['12']);
  });

  test.each([
    ['} a = 1;', [0]],
    ['a = 1; { { b = 2;', [17]],
    [';;;', [0, 1, 2]],
  ])('always advances: %s', (input, places) => {
    const result = program.parseWithRecovery(input);
    expect(offsets(result)).toEqual(places);
    expect(result.data).toBeDefined();
  });

  test('gives no data if no recover is around the error', () => {
    const result = seq('(', digits.recover(';'), ')').parseWithRecovery('1)');
    expect([result.data, offsets(result)]).toEqual([undefined, [0]]);
  });

  test('skips no further than the end of a nested text', () => {
    const rows = until('\n')
      .nested(digits.recover(present(',')).sepBy(','))
      .sepBy('\n');
    expect(rows.parseWithRecovery('1,x\n3,4\ny,6').data).toEqual([
      ['1', { error: 'x' }],
      ['3', '4'],
      [{ error: 'y' }, '6'],
    ]);
  });

  test('looks for a sync that refers to a capture', () => {
    const list = seq(any.capture('gap'), digits.recover(present(backref('gap'))).sepBy(backref('gap')));
    expect(list.parseWithRecovery(';1;x;3').data).toEqual(['1', { error: 'x' }, '3']);
  });

  test('works in an atom that a dynamic makes anew each time', () => {
    const list = dynamic(() => seq(digits.as('n'), ';').recover(';')).repeat();
    expect(list.parseWithRecovery('1;x;2;').data).toEqual([{ n: '1' }, { error: 'x;' }, { n: '2' }]);
  });

  test('splits neither a character nor a CRLF', () => {
    const item = seq(digits.as('n'), ';');
    expect(item.recover('').repeat().parseWithRecovery('🌱1;').data).toEqual([{ error: '🌱' }, { n: '1' }]);
    expect(item.recover('').repeat().parseWithRecovery('\r\n1;').data).toEqual([{ error: '\r\n' }, { n: '1' }]);
    expect(item.recover('\n').repeat().parseWithRecovery('x\r\n1;').data).toEqual([{ error: 'x\r\n' }, { n: '1' }]);
  });

  describe('passes over whole', () => {
    const lex = lexer({ lineComment: '//', blockComment: ['/*', '*/'], keywords: ['end'] });
    const settings = (value, end = lex.symbol(';')) =>
      lex.fully(seq(lex.identifier.as('name'), lex.symbol('='), value.ignore(), end.ignore()).recover(end).many());

    test.each([
      ['a string', settings(lex.string), '= "a;b";'],
      ['a string with a bad escape after the error', settings(lex.string), '= "\\q;b";'],
      ['the rest of a string with a bad escape', settings(lex.string), 'a = "\\q;b = \'\';";'],
      ['a line comment', settings(lex.string), 'a b // ; c = "";\n;'],
      ['a block comment', settings(lex.string), 'a b /* ; c = ""; */ ;'],
      ['a token in quotes', settings(alt(lex.token(/`[^`]*`/), lex.string)), '= `a;\nb`;'],
      ['an atom with the role of a string', settings(alt(match(/<[^>]*>/).role('string'), lex.string)), '= <a;b>;'],
      ['a name', settings(lex.string, lex.keyword('end')), '= append end'],
      ['a number', settings(alt(lex.decimal, lex.string), lex.symbol('.')), '= 1.5 .'],
    ])('%s', (_, parser, bad) => {
      const end = /end$|.$/.exec(bad)[0];
      const { data, errors } = parser.parseWithRecovery(`${bad} z = "" ${end}`);
      expect([data, errors.length]).toEqual([[{ error: bad }, { name: 'z' }], 1]);
    });

    test('but not a string that is left open, or what only another part of the grammar reads as a comment', () => {
      expect(settings(lex.string).parseWithRecovery('a = "b;\nz = "";').data).toEqual([
        { error: 'a = "b;' },
        { name: 'z' },
      ]);
      const both = seq(digits.recover(';').as('raw'), settings(lex.string).as('rest'));
      expect(both.parseWithRecovery('http://;z = "";').data).toEqual({
        raw: { error: 'http://;' },
        rest: [{ name: 'z' }],
      });
    });
  });

  const slot = digits.recover(present(alt(',', ']')));
  test.each([
    ['a maybe', slot.maybe(), null],
    ['a list', slot.sepBy(','), []],
    [
      'a list with a trailing separator',
      seq(digits, ',', slot.sepBy(',', { trailing: 'optional' }).as('more')),
      { more: [] },
      '1,',
    ],
    ['a choice', alt(slot, ''), ''],
    ['a bounded repeat', slot.many({ max: 2 }), []],
  ])('puts no error into %s before a missing closer', (_, optional, absent, text = '') => {
    const parser = seq('[', optional.as('slot'), str(']').recover(']').as('closer'));
    expect(parser.parseWithRecovery(`[${text}`).data).toEqual({ slot: absent, closer: { error: '' } });
  });

  test('keeps an error for each piece that is missing at one place', () => {
    const parser = seq('[', slot.as('slot'), str(']').recover(']').as('closer'));
    expect(parser.parseWithRecovery('[').data).toEqual({ slot: { error: '' }, closer: { error: '' } });
  });

  test('passes the partial tree through the stages', () => {
    const names = transform()
      .rule({ error: text() }, () => null)
      .rule({ name: text(), value: text() }, ({ name }) => name);
    expect(program.pipe(names).parseWithRecovery('a = 1; b; c = 2;').data).toEqual(['a', null, 'c']);
  });

  test.each([
    ['flat', '1;2x;', 1],
    ['in a group that then fails itself', '(1x;2x;3;)x;', 3],
  ])('does work in proportion to the input, however many errors there are: %s', (_, piece, errors) => {
    const stepsFor = (count) => {
      let steps = 0;
      const number = digits.where(() => ++steps > 0, '');
      const lines = grammar({
        lines: (r) =>
          seq(alt(number, r.lines.between('(', ')')), ';')
            .as('line')
            .recover(';')
            .repeat(),
      });
      expect(lines.parseWithRecovery(piece.repeat(count)).errors).toHaveLength(count * errors);
      return steps;
    };
    expect(stepsFor(400)).toBeLessThan(stepsFor(100) * 4.5);
  });
});

describe('ten times the errors take about ten times the work', () => {
  let steps = 0;
  const counted = (atom) => atom.where(() => ++steps > 0, '');
  const growthOf = (run, count) => {
    const [few, many] = [count, 10 * count].map((errors) => {
      steps = 0;
      expect(run(errors)).toBe(errors);
      return steps;
    });
    return many / few;
  };
  // The second digit is found only by giving one back.
  const searched = seq(counted(digits), chars.digit, ';').as('item').recover(';');
  const item = seq(counted(digits), ';').as('item').recover(';');
  const groups = grammar({ items: (r) => alt(searched, r.items.between('(', ')')).many() });

  test.each([
    ['inside backtracking', backtracking(searched.many()), '', ''],
    ['deep inside backtracking', backtracking(groups), '((', '))'],
    ['in a left-recursive list', grammar({ list: (r) => alt(seq(r.list.as('before'), item), item) }), '', ''],
    ['in a list that two options start with', alt(seq(item.many(), '!'), seq(item.many(), '?')), '', '?'],
  ])('%s', (_, parser, before, after) => {
    const run = (count) => parser.parseWithRecovery(before + '123;45x;'.repeat(count) + after).errors.length;
    expect(growthOf(run, 20)).toBeLessThan(13);
  });

  describe.each([false, true])('where each opens a block comment (nested: %s)', (nestedComments) => {
    // The closer is tried at every star.
    const lex = lexer({ blockComment: ['/*', seq(counted(str('*')), '/')], nestedComments });
    const line = seq(lex.identifier.as('name'), lex.symbol(';'));
    const textOf = (count) => 'a /* b * c;\n'.repeat(count);

    test('with recover', () => {
      const lines = line.recover(lex.symbol(';')).many();
      expect(growthOf((count) => lines.parseWithRecovery(textOf(count)).errors.length, 30)).toBeLessThan(15);
    });

    test('among records', () => {
      const run = (count) => {
        const lines = [];
        expect([
          ...line.records(textOf(count), { resync: '\n', onError: ({ error }) => void lines.push(error.line) }),
        ]).toEqual([]);
        expect(lines).toEqual(lines.map((_, index) => index + 1));
        return lines.length;
      };
      expect(growthOf(run, 30)).toBeLessThan(15);
    });
  });
});
