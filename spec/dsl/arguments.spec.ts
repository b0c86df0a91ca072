import * as sprig from 'sprig-peg';
import { describe, expect, it, vi } from 'vitest';
import { caught } from '../support/errors.js';

// As a user without types calls it.
// biome-ignore lint/suspicious/noExplicitAny: these calls are wrong on purpose
const untyped: any = sprig;
const { alt, anyOrder, backtracking, any, block, chars, decimal, dynamic, fail, grammar, integer, lexer, longest } =
  untyped;
const { match, maybe, noneOf, oneOf, precedence, range, repeat, rule, seq, str, take, until, word } = untyped;
const a = str('a');

const mistakeIn = (act: () => unknown) => caught(sprig.GrammarError, act);

describe('a bad argument', () => {
  it.each<[() => unknown, RegExp]>([
    [() => seq(a, undefined), /part 2 of seq .* not undefined; .*rule\(name/],
    [() => seq(a.maybe), /not a function; call it/],
    [() => seq([a, a]), /not an array; spread it/],
    [() => seq(a, sprig.text()), /part 2 of seq .* not an object; binders .* belong in a transform/],
    [() => alt(a, null), /option 2 of alt .* not null/],
    [() => seq(a.pipe(Number), a.as('k')).test(''), /cannot merge .* part 1.* Capture it/],
    [() => anyOrder(a, null), /part 2 of anyOrder/],
    [() => backtracking(), /backtracking's argument/],
    [() => a.label('a', { opaque: 1 }), /label's opaque/],
    [() => a.many({ min: 2, max: 1 }), /many's min/],
    [() => alt(), /at least one option.*fail/],
    [() => longest(), /longest needs at least one option/],
    [() => str(1), /str's text must be a string, not 1/],
    [() => str('a', { ignorecase: true }), /did you mean "ignoreCase"/],
    [() => str('a', { ignoreCase: 'yes' }), /true or false/],
    [() => str('a', 'i'), /options must be an object/],
    [() => match('('), /cannot compile.*use str/],
    [() => match(a), /string or a RegExp, not an atom/],
    [() => a.repeat(3, 2), /min must be at most its max \(2\), not 3/],
    [() => a.repeat(1.5), /whole number.*1\.5/],
    [() => a.repeat(Infinity), /min must be a whole number/],
    [() => a.repeat({ min: 1 }), /whole number.*an object/],
    [() => repeat('a', 0, -1), /max must be a whole number/],
    [() => maybe(), /maybe's argument/],
    [() => a.as(), /must be a string, not undefined/],
    [() => a.sepBy(), /sepBy's separator/],
    [() => a.sepBy(',', { trailing: true }), /"never", "optional" or "required"/],
    [() => a.sepBy(',', { least: 1 }), /no option "least"; use "min", "max" or "trailing"/],
    [() => a.between('('), /between's close/],
    [() => a.repeatUntil(';', { min: -1 }), /repeatUntil's min/],
    [() => a.where(/a/, 'why'), /must be a function/],
    [() => a.where(() => true), /where's message/],
    [() => a.label(''), /at least one character/],
    [() => a.suggest('word'), /array of strings/],
    [() => a.suggest([], { level: -1 }), /suggest's level/],
    [() => a.recover(), /recover's sync/],
    [() => oneOf(''), /at least one character/],
    [() => range('ab', 'z'), /one character, not "ab"/],
    [() => range('z', 'a'), /swap them/],
    [() => take(Number.NaN), /take's count/],
    [() => until(), /until's end/],
    [() => word(''), /word's text/],
    [() => fail(), /fail's message/],
    [() => block(), /block's item/],
    [() => integer({ base: 37 }), /from 2 to 36/],
    [() => integer({ min: 2n, max: 1 }), /at most its max/],
    [() => integer({ max: '9' }), /a number or a bigint/],
    [() => decimal({ signed: true }), /did you mean "sign"/],
    [() => precedence(a, { left: '+' }), /levels must be an array/],
    [() => precedence(a, ['+']), /level 1 of precedence must be an object/],
    [() => precedence(a, [{ left: '*' }, { lfet: '+' }]), /level 2 .* did you mean "left"/],
    [() => precedence(a, [{ left: '+', prefix: '-' }]), /exactly one of/],
    [() => precedence(a, [{ left: ['+', '-'] }]), /operator in level 1.*spread it/],
    [() => dynamic(a), /must be a function/],
    [() => dynamic(() => 1).parse('a'), /what dynamic's function returns/],
    [() => rule(() => a), /rule's name/],
    [() => rule('a', a), /function such as \(\) => atom, not an atom/],
    [() => grammar({}), /at least one rule/],
    [() => grammar(() => ({})), /rules must be an object/],
    [() => grammar({ value: () => a }, { root: 'valeu' }), /did you mean "value"/],
    [() => grammar({ value: () => a }, { start: 'value' }), /no option "start"; use "root"/],
    [() => lexer({ keyword: ['if'] }), /did you mean "keywords"/],
    [() => lexer({ keywords: 'if' }), /array of strings/],
    [() => lexer({ blockComment: '/*' }), /a pair/],
    [() => lexer({ lineComment: '' }), /at least one character/],
    [() => lexer({ nestedComments: true }), /needs a blockComment/],
    [() => lexer().symbol(/a/), /must be a string, not a RegExp/],
  ])('is explained: %s', (act, words) => {
    expect(mistakeIn(act).message).toMatch(words);
  });

  it.each<[() => unknown, RegExp]>([
    [() => grammar({ inner: a }), /function such as \(r\) => atom/],
    [() => rule('inner', () => {}).parse(''), /not undefined; look for a missing return/],
    [() => grammar({ outer: (r) => r.inner, inner: () => a.repeat(2, 1) }).safeParse(''), /repeat's min/],
    [() => grammar({ inner: (r) => r.valeu, value: () => a }).test(''), /no rule "valeu"; did you mean "value"/],
    [() => grammar({ inner: (r) => r.toString }).test(''), /no rule "toString"/],
    [() => grammar({ inner: () => a.several() }).test(''), /several is not a function/],
    [
      () =>
        grammar({ a: () => a })
          .extend({ inner: (_, base) => base.inner })
          .rules.inner.test(''),
      /base grammar/,
    ],
  ])('names its rule: %s', (act, words) => {
    const error = mistakeIn(act);
    expect(error.rule).toBe('inner');
    expect(error.message).toContain('"inner"');
    expect(error.message).toMatch(words);
  });
});

describe('what stands for an atom', () => {
  it('reads a RegExp without its state, and leaves that state alone', () => {
    const pattern = /b+/dgiy;
    pattern.lastIndex = 7;
    expect(seq('a', pattern, 'a', pattern).parse('abBab')).toBe('abBab');
    expect(pattern.lastIndex).toBe(7);
    expect(match(pattern).safeParse('x').error.expected).toEqual(['/b+/i']);
  });

  it('takes the characters of a class literally, by code point', () => {
    const special = '^]\\-[😀\n';
    expect(oneOf(special).repeat().parse(special)).toBe(special);
    expect([...'ac-b'].map((each) => oneOf('a-c').test(each))).toEqual([true, true, true, false]);
    expect([noneOf('😀').test('😁'), noneOf('😀').test('😀'), range('😀', '😂').test('😁')]).toEqual([
      true,
      false,
      true,
    ]);
    expect([chars.letter.test('é'), chars.digit.test('٣'), chars.alphanumeric.test('٣')]).toEqual([true, false, true]);
  });

  it('is not changed by changing the arguments afterwards', () => {
    const keywords = ['if'];
    const { identifier } = lexer({ keywords });
    keywords.push('x');
    expect(identifier.test('x')).toBe(true);
  });
});

describe('grammar', () => {
  it('runs each rule function at first use, once', () => {
    const define = vi.fn(() => a);
    const g = grammar({ pair: (r) => seq(r.one, r.one), one: define });
    expect(define).not.toHaveBeenCalled();
    expect([g.parse('aa'), g.rules.one.parse('a')]).toEqual(['aa', 'a']);
    expect(define).toHaveBeenCalledTimes(1);
  });

  it('keeps any rule name as data', async () => {
    const names = ['__proto__', 'constructor', 'then', 'text', 'node'];
    const g = grammar(Object.fromEntries(names.map((name, at) => [name, (r) => (at < 4 ? r[names[at + 1]] : a)])));
    expect(Object.keys(g.rules)).toEqual(names);
    expect(await g).toBe(g);
    const wider = g.extend({ node: (_, base) => seq(base.text(), base.then ?? 'b') });
    expect(wider.parse('ab')).toBe('ab');
  });

  it('gives an override what it replaces, as base and as base.name', () => {
    const lists = grammar({ item: (r) => alt('a', r.list), list: (r) => r.item.sepBy(',').between('[', ']') });
    for (const previous of [(base) => base, (base) => base.item]) {
      const wider = lists.extend({ item: (r, base) => alt(r.extra, previous(base)), extra: () => 'b' });
      expect(wider.parse('[a,[b]]')).toEqual(['a', ['b']]);
      expect(wider.extend({ item: (_, base) => alt('c', previous(base)) }).parse('[b,[c]]')).toEqual(['b', ['c']]);
    }
    expect(lists.test('[b]')).toBe(false);
    expect(lists.extend({ two: (_, base) => seq(base.item, base.item) }, { root: 'two' }).parse('aa')).toBe('aa');
  });
});

describe('lexer', () => {
  it.each([/[ \t]*/, match('[ \t]').repeat(), match('[ \t]').repeat(1), ' '])('takes %s as space', (space) => {
    const lex = lexer({ space, lineComment: '--', blockComment: ['--[', ']'] });
    expect(lex.fully(lex.integer.sepBy(lex.symbol(','))).parse(' 1 --[x] , 2 -- end')).toEqual(['1', '2']);
    expect(block(lex.token(any)).parse('a --x\n--y\nb')).toEqual(['a', 'b']);
  });

  it('splits text into the longest tokens that it knows so far', () => {
    const lex = lexer({ keywords: ['if'], lineComment: '#', ignoreCase: true });
    const split = (text: string): string[] => lex.tokenize(text).map((token) => `${token.kind} ${token.text}`);
    expect(split('<=')).toEqual(['symbol <', 'symbol =']);
    lex.symbol('<');
    lex.symbol('<=');
    expect(split(' IF iffy<=1 2.5 "a\\n" # no\n😀')).toEqual([
      'keyword IF',
      'identifier iffy',
      'symbol <=',
      'integer 1',
      'decimal 2.5',
      'string "a\\n"',
      'symbol 😀',
    ]);
    expect(lex.tokenize('\n ab  ')[0].span).toEqual({
      start: { offset: 2, line: 2, column: 2 },
      end: { offset: 4, line: 2, column: 4 },
    });
    expect(split(' ')).toEqual([]);
    expect(() => lex.tokenize('"\\q"')).toThrow(sprig.ParseError);
  });
});
