import {
  alt,
  any,
  backref,
  backtracking,
  commit,
  eof,
  GrammarError,
  grammar,
  integer,
  LimitError,
  lexer,
  longest,
  match,
  oneOf,
  range,
  scope,
  seq,
  str,
} from 'sprig-peg';
import { complete, trace } from 'sprig-peg/tools';
import { describe, expect, test } from 'vitest';
import { Region } from '../../lib/engine/backtrack/region.js';
import { programOf } from '../../lib/engine/program.js';
import { collect, cut } from '../support/chunks.js';
import { caught, errorOf } from '../support/errors.js';

const hour = alt(/\d/, /[01]\d/, /2[0-3]/);
const time = backtracking(seq(hour.as('h'), ':', match(/\d\d/).as('m')));
const letters = range('a', 'z').repeat(1);

/** The names of the rules that need a search. */
const searchedRules = (atom) =>
  [...new Region(programOf(atom.node).analysis.root).searched].flatMap(({ node }) =>
    node.kind === 'rule' ? node.name : [],
  );

/** `atom`, and how often it has been tried. */
function counted(atom) {
  const counter = { tries: 0, atom: atom.where(() => ++counter.tries > 0, 'never') };
  return counter;
}

describe('a later failure', () => {
  test('sends a choice on to its next option', () => {
    expect(time.parse('12:30')).toEqual({ h: '12', m: '30' });
  });

  test('makes a repeat give back, as little as it can', () => {
    expect(backtracking(seq(letters.as('stem'), 'ing', letters.maybe().as('rest'))).parse('singing')).toEqual({
      stem: 'sing',
      rest: null,
    });
    expect(backtracking(seq(letters.sepBy(','), ',x')).parse('a,b,x')).toEqual(['a', 'b']);
  });

  test('reopens nothing from outside, but the end of the grammar does', () => {
    const ab = backtracking(seq(alt('a', 'ab'), str('x').maybe()));
    expect([seq(ab, 'c').test('abc'), ab.test('ab'), backtracking(seq(ab, 'c')).test('abc')]).toEqual([
      false,
      true,
      true,
    ]);
    expect(ab.parsePrefix('ab').end).toBe(1);
  });

  test('reopens a choice between optional white space and a blank that must be there', () => {
    const blanks = str(' ').repeat();
    expect(backtracking(seq(alt(seq(blanks, 'a'), seq(' ', 'ab')), ';')).test(' ab;')).toBe(true);
    expect(backtracking(seq(alt(seq(' ', 'a'), seq(blanks, 'ab')), ';')).test(' ab;')).toBe(true);
  });

  test('does not go into a RegExp, a number or a token', () => {
    const lex = lexer();
    for (const whole of [match(/\d+/), integer(), lex.token(range('0', '9').repeat(1))])
      expect(backtracking(seq(whole, '0')).test('10')).toBe(false);
  });

  test('gives where and capture each shorter text', () => {
    expect(backtracking(seq(letters.where((text) => text.length < 3, 'long').as('a'), letters)).parse('abcd')).toEqual({
      a: 'ab',
    });
    expect(backtracking(seq(letters.capture('w').as('w'), backref('w'))).parse('abcabc')).toEqual({ w: 'abc' });
  });

  test('runs only the stages of the winning parse', () => {
    const seen = [];
    const noted = letters.pipe((text) => seen.push(text));
    expect([backtracking(seq(noted, 'yz')).parse('wxyz'), seen]).toEqual([1, ['wx']]);
  });
});

test('a lookahead backtracks inside', () => {
  expect(backtracking(seq(seq(letters, 'z').present(), letters)).test('abz')).toBe(true);
  expect(backtracking(seq(seq(letters, 'z').absent(), letters)).test('abz')).toBe(false);
});

test('a commit ends the parse only if its atom has no match at all', () => {
  const parser = backtracking(alt(seq('!', commit(seq(letters, 'z')), 'zz'), any.repeat().as('other')));
  expect([parser.parse('!azzz'), parser.parse('!az'), parser.test('!ab')]).toEqual(['!azzz', { other: '!az' }, false]);
});

test('a loop may have a body that can match nothing', () => {
  const loop = alt(str(' ').repeat(), 'x').many();
  expect(backtracking(loop).parse('  x')).toEqual(['  ', 'x']);
  expect(caught(GrammarError, () => loop.parse('')).message).toContain('can match nothing');
});

describe('left recursion', () => {
  const digit = range('0', '9');
  const difference = backtracking(grammar({ e: (r) => alt(digit, seq(r.e.as('l'), '-', r.e.as('r'))) }));

  test('grows as far as it can, and associates to the left', () => {
    expect(difference.parsePrefix('1-2-3;')).toEqual({ data: { l: { l: '1', r: '2' }, r: '3' }, end: 5 });
  });

  test('gives back', () => {
    expect(backtracking(seq(difference.as('e'), '-3')).parse('1-2-3')).toEqual({ e: { l: '1', r: '2' } });
  });

  test.each([
    ['nothing', (group) => group],
    ['hide', (group) => group.hide()],
    ['label', (group) => group.label('it')],
    ['recover', (group) => group.recover(',')],
    ['capture', (group) => group.capture('c')],
    ['scope', (group) => scope(group)],
    ['where', (group) => group.where(() => true, 'never')],
    ['commit', (group) => commit(group)],
  ])('keeps the order of its other options, with %s around a group of them', (_, wrap) => {
    const list = backtracking(grammar({ e: (r) => alt('ab', wrap(alt('a', seq(r.e, '+')))) }));
    expect(['ab;', 'ab++;', 'a+;'].map((input) => list.parsePrefix(input).data)).toEqual(['ab', 'ab++', 'a+']);
  });

  test('through an atom that matches in one way is plain PEG', () => {
    const words = grammar({ w: (r) => longest(backtracking(seq(r.w.as('w'), ' ', letters, 's')), digit) });
    expect(backtracking(words).parse('1 as bs')).toEqual({ w: { w: '1' } });
  });

  test('takes a chain far longer than maxDepth', () => {
    const list = grammar({
      list: (r) => alt(seq(r.list, ',', digit.as('d').many({ min: 1 })), digit.as('d').many({ min: 1 })),
    });
    expect(backtracking(list).parse(`1${',2'.repeat(7000)}`)).toHaveLength(7001);
  });
});

describe('work', () => {
  test('is polynomial where there are exponentially many parses', () => {
    const a = counted(str('a'));
    expect(backtracking(seq(grammar({ s: (r) => alt(seq(a.atom, r.s, r.s), '') }), 'b')).test('a'.repeat(60))).toBe(
      false,
    );
    expect(a.tries).toBeLessThan(200);
  });

  test('is not exponential in the number of rules either', () => {
    const rules = (define) =>
      grammar(Object.fromEntries(Array.from({ length: 30 }, (_, index) => [index, (r) => define(r, index)])));
    const allLeftRecursive = rules((r) => alt(...Object.values(r).map((other) => seq(other, 'x')), 'a'));
    const doubling = rules((r, index) => (index === 29 ? alt('', 'a') : seq(r[index + 1], r[index + 1])));
    expect(['axxx', 'axxy'].map((input) => backtracking(allLeftRecursive).test(input))).toEqual([true, false]);
    expect(['aaa', 'aab'].map((input) => backtracking(doubling).test(input))).toEqual([true, false]);
  });

  test('is linear for a loop within a loop', () => {
    const a = counted(str('a'));
    expect(backtracking(seq(a.atom.repeat(1).repeat(1), 'b')).test('a'.repeat(5000))).toBe(false);
    expect(a.tries).toBeLessThan(15_000);
  });

  test('takes no room on the stack of the host', () => {
    expect(backtracking(seq(letters.as('a'), 'z')).parse(`${'a'.repeat(50_000)}z`).a).toHaveLength(50_000);
    const nested = backtracking(grammar({ n: (r) => alt(seq('(', r.n, ')'), seq(letters, 'z')) }));
    const input = `${'('.repeat(20_000)}az${')'.repeat(20_000)}`;
    expect(nested.test(input, { maxDepth: Infinity })).toBe(true);
    expect(errorOf(nested, input)).toBeInstanceOf(LimitError);
  });

  test('needs no search where white space stands on both sides of every sign', () => {
    const sign = (r, text) => seq(r.ws, text, r.ws);
    const lists = grammar({
      text: (r) => seq(r.ws, r.value, r.ws),
      value: (r) => alt('nil', 'nan', r.list, r.number),
      list: (r) => seq(sign(r, '['), seq(r.value, seq(sign(r, ','), r.value).repeat()).maybe(), sign(r, ']')),
      number: () => seq(str('-').maybe(), range('0', '9').repeat(1)),
      ws: () => oneOf(' \n').repeat(),
    });
    expect(searchedRules(backtracking(lists))).toEqual([]);
    expect(backtracking(lists).test(' [ [ ] , nan , -1 ] ')).toBe(true);
    const withOpenEnd = lists.extend({ text: (r, base) => seq(base, r.word, 's'), word: () => seq('#', letters) });
    expect(searchedRules(backtracking(withOpenEnd)).sort()).toEqual(['text', 'word']);
  });
});

describe('with the rest of the library', () => {
  test('an error is at the furthest failure, and knows labels and brackets', () => {
    expect(errorOf(time, '12:x')).toMatchObject({ offset: 3, expected: ['/\\d\\d/'] });
    const call = backtracking(seq('f', '(', seq(letters, 's').label('plural'), ')'));
    expect(errorOf(call, 'f(1').expected).toEqual(['plural']);
    expect(errorOf(call, 'f(as;').expected).toContain('")"');
    expect(errorOf(call, 'f(as').incomplete).toBe(true);
  });

  test('scan and stream', async () => {
    expect([...time.scan('at 9:15 or 12:30')].map(({ data }) => data.h)).toEqual(['9', '12']);
    const line = backtracking(seq(letters.as('stem'), 's', '\n'));
    expect(await collect(line.stream(cut('cats\nbosss\n', 1)))).toEqual([{ stem: 'cat' }, { stem: 'boss' }]);
  });

  test('recovery inside it and around it', () => {
    const plural = seq(letters.as('stem'), 's;');
    for (const parser of [
      backtracking(seq(plural.recover(';').many(), eof)),
      backtracking(plural).recover(';').many(),
    ]) {
      const { data, errors } = parser.parseWithRecovery('as;1;bs;2;3;cs;');
      expect(data).toEqual([
        { stem: 'a' },
        { error: '1;' },
        { stem: 'b' },
        { error: '2;' },
        { error: '3;' },
        { stem: 'c' },
      ]);
      expect(errors.map(({ offset }) => offset)).toEqual([3, 8, 10]);
    }
  });

  test('trace and complete', () => {
    const parser = backtracking(grammar({ top: (r) => seq(r.hour, alt(':am', ':pm')), hour: () => hour }));
    expect(String(trace(parser, '12:pm'))).toContain('hour');
    expect(complete(parser, '12:p').map(({ text }) => text)).toEqual([':pm']);
  });
});

test('gives the reason of a choice that an option of no text would get through', () => {
  const lines = seq(alt('\n', '\r'), 'a').repeat(2, 3).between(',', 'ab').between(',', 'ab');
  const parser = backtracking(alt(str('').maybe(), lines, str('é').many({ max: 2 })).explain('why'));
  expect(parser.safeParse(',,aaaabab').error.reasons).toEqual(['why']);
});
