import { describe, expect, it } from 'vitest';
import language, { core, syntax } from '../../examples/language.js';
import { refusal, sample } from './refusal.js';

const lines = (...parts: string[]): string => parts.join('\n');

describe('examples/language.ts', () => {
  it.each(['\n', '\r\n'])('runs the sample with lines that end in %j', (end) => {
    expect(language.parse(sample('sample.lang').replaceAll('\n', end))).toEqual(['fib: [1, 5, 55]', '86401 seconds']);
  });

  it.each(['', '\n', '  # nothing\n\n'])('runs the empty program %j', (text) =>
    expect(language.parse(text)).toEqual([]),
  );

  it.each([
    ['1 + 2 * 3 - -4 % 3', '8'],
    ['false ? 1 : false ? 2 : 3', '3'],
    ['true ? false ? 1 : 2 : 3', '2'],
    ['-[[1, 2], [len]][1][0]("abc")', '-3'],
    ['not 1 > 2 and 2 >= 2 or 1 / 0 == 1', 'true'],
    ['false and 1 / 0 == 1', 'false'],
    ['[1, ["a"]] == [1] + [["a"],], [1] != [2], 1 == "1"', 'true true false'],
    ['\'a\\t\' + "#b"[1], print', 'a\tb <print>'],
  ])('evaluates %s', (text, printed) => expect(language.parse(`print(${text})`)).toEqual([printed]));

  it('lets functions call each other, and keeps a block’s names inside it', () => {
    const program = lines(
      'let iffy = even(7)',
      'def even(n):',
      '  if n == 0:',
      '    return true',
      '  # a comment between the branches',
      '  else:',
      '    return odd(n - 1)',
      'def odd(n):',
      '  return n != 0 and even(n - 1)',
      'if true:',
      '  let iffy = 1',
      'print(iffy)',
    );
    expect(language.parse(program)).toEqual(['false']);
  });

  it('has free layout inside brackets, and only there', () => {
    expect(language.parse('let xs = [\n  1, # one\n(2\n + 3),\n]\nprint(\nxs[\n1]\n)\n(4)\n')).toEqual(['5']);
    expect(language.test('let x = (1) +\n2')).toBe(false);
  });

  it('removes sugar and folds constants', () => {
    expect(syntax.parse('x += a or b')).toMatchObject([{ type: 'update', value: { type: 'logical' } }]);
    expect(core.parse('x += a or b')).toEqual(syntax.parse('x = x + (a ? true : b)'));
    expect(core.parse('f(60 * 60 + -1, 1 < 2, 1 / 0, x * (1 + 1))')).toEqual(
      syntax.parse('f(3599, true, 1 / 0, x * 2)'),
    );
  });

  it.each([
    ['let x = 1\nx += 1 * 2 + x + y', '2:18', 'y is not defined'],
    ['def unused():\n  return true and y', '2:19', 'y is not defined'],
    ['if true:\n  let y = 1\ny = 2', '3:1', 'y is not defined'],
    ['let a = 1\nlet a = 1', '2:5', 'a is already defined'],
    ['def f(a, b, a):\n  return a', '1:13', 'a is already defined'],
    ['if true:\n  return 1', '2:3', 'outside any function'],
    ['print(x)\nlet x = 1', '1:7', 'before its let'],
    ['print(1)\nprint(1 / 0)', '2:7', 'division by zero'],
    ['print([1][2 * 3])', '1:11', 'no index 6'],
    ['while 1:\n  1', '1:7', 'expected true or false'],
    ['let f = 1\nf()', '2:1', 'expected a function'],
    ['print(len())', '1:7', 'takes 1 argument, not 0'],
  ])('reports %j at %s', (text, place, words) => {
    expect(refusal(language, text)).toBe(`TransformError ${place}`);
    expect(() => language.parse(text)).toThrow(words);
  });

  it('reports all the mistakes in names at once, and each unknown name once in a block', () => {
    const { error } = language.safeParse(lines('a += b', 'let c = a', 'def c():', '  return 1', 'return c'));
    expect(error.errors.map(({ line, column }) => `${line}:${column}`)).toEqual(['1:1', '1:6', '3:5', '5:1']);
  });

  it("keeps a block's names from its test and from the other branch", () => {
    const { error } = language.safeParse(lines('if a:', '  let a = 1', '  let b = 1', 'else:', '  b'));
    expect(error.errors.map(({ line }) => line)).toEqual([1, 5]);
  });

  it.each([
    ['1 < 2 < 3', 'ParseError 1:7'],
    ['1\nelse:\n  2', 'ParseError 2:1'],
    ['let if = 1', 'ParseError 1:5'],
    ['if true:\n1', 'ParseError 2:1'],
    ['if true:\n    1\n  2', 'ParseError 3:3'],
    ['print(1e999)', 'ValidationError 1:7'],
    [`let ${'x'.repeat(101)} = 1`, 'ValidationError 1:5'],
  ])('refuses %j', (text, error) => expect(refusal(language, text)).toBe(error));

  it('recovers from every syntax error, and gives what it can', () => {
    const program = lines(
      'print(1)',
      'let x =',
      'print(x)',
      'def f(:',
      '  return 1 +',
      'while 1 1:',
      '  print("a)',
      'f()',
    );
    const { data, errors } = syntax.parseWithRecovery(program);
    expect(errors.map(({ line }) => line)).toEqual([2, 4, 5, 6, 7]);
    expect(data?.map(({ type }) => type)).toEqual(['do', 'invalid', 'do', 'invalid', 'while', 'do']);
    expect(language.parseWithRecovery(program)).toMatchObject({ data: ['1'], errors: { length: 5 } });
  });

  it('recovers from a mistyped header and from stray indentation', () => {
    const { errors } = language.parseWithRecovery(
      lines('dfe f():', '  return 1', '  return 2', 'let = 1', 'if true:', '  1', '    2', '  3 3'),
    );
    expect(errors.map(({ line }) => line)).toEqual([1, 2, 4, 7, 8]);
  });

  it.each([
    ['recursion', 'def f():\n  return f()\nf()', 'levels deep'],
    ['a loop', 'while true:\n  1', 'steps'],
    ['a doubling string', 'let s = "a"\nwhile true:\n  s += s', 'steps'],
    ['a doubling list', 'let s = [1]\nwhile true:\n  s += s', 'steps'],
    ['a shared list', `let s = []\n${'s = [s, s]\n'.repeat(60)}s == s`, 'steps'],
    ['a printed list', `let s = []\n${'s = [s, s]\n'.repeat(60)}print(s)`, 'steps'],
    ['a deep list', 'let s = []\nlet n = 0\nwhile n < 20000:\n  s = [s]\n  n += 1\nprint(s)', 'levels deep'],
    ['brackets', '('.repeat(100_000), 'the input nests'],
    ['operators', `${'-'.repeat(10_000)}1`, 'too deeply'],
  ])('stops %s at a limit', (_, text, words) => expect(language.safeParse(text).error?.message).toContain(words));
});
