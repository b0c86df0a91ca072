import * as s from 'sprig-peg';
import { alt, grammar, lexer, match, seq, str, word } from 'sprig-peg';
import { type CompleteOptions, complete } from 'sprig-peg/tools';
import { describe, expect, test } from 'vitest';

/** Each completion as `start:text`, and a label as `start:<name>`. */
const offered = (parser: s.Parser, text: string, options?: CompleteOptions): string[] =>
  complete(parser, text, options).map(({ start, text, display }) => `${start}:${text ?? `<${display}>`}`);

const lex = lexer({ lineComment: '#', blockComment: ['/*', '*/'], keywords: ['let', 'loop', 'true'] });
const language = grammar({
  program: (r) => lex.fully(r.statement.repeat()),
  statement: (r) =>
    alt(
      seq(lex.keyword('let'), lex.identifier, lex.symbol('='), r.value, lex.symbol(';')),
      seq(lex.keyword('loop'), lex.symbol('{'), r.statement.repeat(), lex.symbol('}')),
      seq(r.value, lex.symbol(';')),
    ),
  value: () => alt(lex.identifier, lex.keyword('true'), lex.decimal, lex.string),
});

describe('keywords, literals and labels', () => {
  test('words come before signs, and labels, which have no text, last', () => {
    expect(complete(seq(alt(s.integer(), '(', word('pi'))), '')).toEqual([
      { start: 0, text: 'pi', display: 'pi' },
      { start: 0, text: '(', display: '(' },
      { start: 0, display: 'integer' },
    ]);
  });

  test.each([
    ['', ['0:let', '0:loop', '0:true', '0:<identifier>', '0:<number>', '0:<string>']],
    ['l', ['0:let', '0:loop', '1:;']],
    ['let', ['0:let']],
    ['let ', ['4:<identifier>']],
    ['let x /* why */ ', ['16:=']],
    ['let x = tr', ['8:true', '10:;']],
    ['let x = 1', ['9:;']],
    ['let = ', []],
    ['let x # = ', []],
    ['let x /* ', []],
    ['let x = "l', ['10:"']],
  ])('after %j', (text, expected) => {
    expect(offered(language, text)).toEqual(expected);
  });

  test('nothing after the offset is read', () => {
    expect(offered(language, 'lo ) nonsense', { offset: 2 })).toEqual(['0:loop', '2:;']);
  });

  test('a finished word or sign still offers the longer ones', () => {
    expect(offered(seq(alt(word('in'), word('insert')), '!'), 'in')).toEqual(['0:in', '0:insert', '2:!']);
    expect(offered(alt('<', '<='), '<')).toEqual(['0:<=']);
  });

  test('case is ignored only where the grammar ignores it', () => {
    expect(offered(lexer({ ignoreCase: true }).keyword('SELECT'), 'seL')).toEqual(['0:SELECT']);
    expect(offered(lex.keyword('SELECT'), 'seL')).toEqual([]);
  });

  test('a label leaves whole signs, and hides those that only start it', () => {
    expect(offered(alt('+', '-').label('operator'), '')).toEqual(['0:+', '0:-', '0:<operator>']);
    expect(offered(seq('"', s.until('"'), '"').label('text').label('value'), '')).toEqual(['0:<value>']);
  });

  test('what could follow is offered where the text could also end', () => {
    expect(offered(seq('a', alt(s.eof, 'b')), 'a')).toEqual(['0:a', '1:b']);
    expect(offered(seq(match('[a-z]').present(), alt('go', '12')), '')).toEqual(['0:go']);
  });

  test('a back reference offers its text', () => {
    const element = seq('<', match(/\w+/).capture('tag'), '>', '</', s.backref('tag'), '>');
    expect(offered(element, '<table></ta')).toEqual(['9:table']);
  });

  test('dynamic atoms, left recursion and pipelines complete', () => {
    const doubled = seq(
      match(/\d/).capture('n'),
      s.dynamic(({ n }) => `x${n}${n}`),
    );
    expect(offered(doubled.pipe(String), '4x')).toEqual(['1:x44']);
    const sum = grammar({ sum: (r) => alt(seq(r.sum, ' plus ', 'one'), 'zero') });
    expect(offered(sum, 'zero plus one pl')).toEqual(['13: plus ']);
  });

  test('control characters are escaped for display only', () => {
    expect(complete(str('\u001b['), '')).toEqual([{ start: 0, text: '\u001b[', display: '\\u001b[' }]);
  });
});

describe('what is never offered', () => {
  test('hidden and excluded literals, and duplicates', () => {
    const parser = alt(str('secret').hide(), seq(s.absent('no'), 'go', '!'), seq('go', '?'));
    expect(offered(parser, '')).toEqual(['0:go']);
  });

  test('an option that an earlier one hides', () => {
    expect(offered(seq(alt('a', 'ab'), '!'), '')).toEqual(['0:a']);
  });

  test('words that are reserved, excepted or refused by where', () => {
    expect(offered(lex.identifier.suggest(['left', 'let', 'le ft']), 'le')).toEqual(['0:left']);
    expect(offered(alt('red', 'green').except('red'), '')).toEqual(['0:green']);
    expect(
      offered(
        alt('red', 'green').where((text) => text !== 'red', 'no'),
        '',
      ),
    ).toEqual(['0:green']);
  });

  test('a word that would run on from the one before', () => {
    const both = seq(lex.identifier, lex.keyword('and'));
    expect(offered(both, 'x')).toEqual([]);
    expect(offered(both, 'x ')).toEqual(['2:and']);
  });

  test('an operator that may not be chained', () => {
    const compare = s.precedence(match(/\d/), [{ left: '+' }, { none: '<' }]);
    expect(offered(compare, '1')).toEqual(['1:+', '1:<']);
    expect(offered(compare, '1<2')).toEqual(['3:+']);
  });
});

describe('suggest', () => {
  const name = match(/[a-z]+/i);

  test('filters by what was typed, in any case, and counts only accepted words towards max', () => {
    expect(offered(name.suggest(['a1', 'Apple', 'pear', 'apricot', 'ash'], { max: 2 }), 'a')).toEqual([
      '0:Apple',
      '0:apricot',
    ]);
  });

  test('a higher level adds words', () => {
    const parser = name.suggest(['common']).suggest(['rare'], { level: 2 });
    expect(offered(parser, '', { level: 1 })).toEqual(['0:common']);
    expect(offered(parser, '', { level: 2 })).toEqual(['0:common', '0:rare']);
  });

  test('a function gets what has been typed of its atom, even if that does not match yet', () => {
    const seen: string[] = [];
    const address = match(/\w+@\w+\.\w+/).suggest((typed) => {
      seen.push(typed);
      return [`${typed}example.org`];
    });
    expect(offered(seq('to ', address), 'to me@')).toEqual(['3:me@example.org']);
    expect(seen).toEqual(['me@']);
  });

  test('works inside an unclosed string, and not after a finished token', () => {
    const file = lex.string.suggest(['"my notes"']);
    expect(offered(file, '"my n')).toEqual(['0:"my notes"', '5:"']);
    expect(
      offered(
        lex.identifier.suggest(() => expect.unreachable()),
        'a ',
      ),
    ).toEqual([]);
  });

  test('an endless function ends', () => {
    function* endless(): Generator<string> {
      for (;;) yield 'x';
    }
    expect(offered(name.suggest(endless), 'y')).toEqual([]);
  });
});

describe('long texts', () => {
  test.each(['', 'l', 'let x = tr', 'let x # '])('give what short ones give, after %j', (tail) => {
    const head = `loop { loop { ${'let a = "b"; /* c */ 1;\n'.repeat(60)}`;
    const short = 'loop { loop { ';
    const shift = head.length - short.length;
    const expected = complete(language, short + tail).map((one) => ({ ...one, start: one.start + shift }));
    expect(complete(language, head + tail)).toEqual(expected);
  });

  test('offer the keyword that starts each line of an indented program', () => {
    const spaced = lexer({ space: ' ', keywords: ['when', 'stop'] });
    const nested = grammar({
      lines: (r) => s.block(alt(seq(spaced.keyword('when'), spaced.identifier, r.lines), spaced.keyword('stop'))),
    });
    const text = 'when a\n  when b\n    stop\n\n  stop\n'.repeat(25);
    for (const { 0: keyword, index } of text.matchAll(/when|stop/g)) {
      expect(offered(nested, text, { offset: index + 2 })).toEqual([`${index}:${keyword}`]);
    }
  });

  test('are not read again for each candidate', () => {
    let reads = 0;
    const first = str('first ').where(() => ++reads > 0, 'never');
    const words = Array.from({ length: 50 }, (_, n) => `w${n};`);
    expect(complete(seq(first, alt(...words).repeat()), `first ${'w1;'.repeat(500)}`)).toHaveLength(50);
    expect(reads).toBeLessThan(4);
  });

  test('keep captures, left recursion and a long suggested atom', () => {
    const filler = '.'.repeat(2000);
    const fenced = seq(match(/\w+/).capture('end'), str('.').repeat(), s.backref('end'));
    expect(offered(fenced, `END${filler}E`)).toEqual(['2003:END']);
    const dots = grammar({ dots: (r) => alt(seq(r.dots, alt('.', 'stop')), '.') });
    expect(offered(dots, `${filler}s`)).toEqual(['2000:stop']);
    const long = seq(str('.').repeat(), match('x')).suggest((typed) => [`${typed}x`]);
    expect(offered(long, filler)).toContain(`0:${filler}x`);
  });
});

test('bad arguments are named', () => {
  expect(() => complete(language, 'a', { offset: 2 })).toThrow(/offset must be at most the text's length \(1\)/);
  expect(() => complete(language, 'a', { ofset: 1 } as never)).toThrow(/did you mean "offset"/);
  expect(() => complete({} as never, '')).toThrow(/an atom or a pipeline/);
  expect(() =>
    complete(
      s.any.suggest(() => 'word'),
      '',
    ),
  ).toThrow(/a list of words/);
});

describe('at the start of a line of a block', () => {
  const lines = grammar({
    lines: (r) => s.block(alt(seq(word('if'), r.lines, s.nextLine(seq(word('else'), r.lines)).maybe()), word('go'))),
  });

  test.each([
    ['go\n', ['3:if', '3:go']],
    ['if\n  go\n  ', ['10:if', '10:go']],
    ['if\n  go\n', ['8:else', '8:if', '8:go']],
    ['if\n  go\n ', []],
  ])('%j offers what its level allows', (text, words) => {
    expect(offered(lines, text)).toEqual(words);
  });
});
