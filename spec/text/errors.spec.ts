import { describe, expect, it } from 'vitest';
import {
  combineReports,
  type Diagnosis,
  GrammarError,
  LimitError,
  ParseError,
  SprigError,
  TransformError,
} from '../../lib/text/errors.js';
import { nearest } from '../../lib/text/nearest.js';
import { escapeControls, quote } from '../../lib/text/quote.js';
import { Source } from '../../lib/text/source.js';

/** An error at the `‸` in `marked`. */
function errorAt(marked: string, failure: Partial<Diagnosis> = {}, name?: string): ParseError {
  const offset = marked.indexOf('‸');
  const text = marked.replace('‸', '');
  const [found = null] = text.slice(offset);
  const whole = { expected: ['"]"'], found, reasons: [], causeTree: () => 'tree', ...failure };
  return new ParseError({ source: new Source(text, name), offset }, whole);
}

const words = (error: Error): string => error.message.split('\n')[0].replace(/^.*?:\d+:\d+: /, '');
const frame = (marked: string): string[] =>
  errorAt(marked)
    .message.split('\n')
    .slice(1)
    .map((row) => row.slice(row.indexOf('|') + 2));

describe('ParseError', () => {
  it('gives the place, the words and the line', () => {
    const error = errorAt('[\r\n 1 ‸trux\r\n]', { expected: ['","', '"]"'] }, 'a.json');
    expect(error.message).toBe('a.json:2:4: expected "," or "]", found "trux"\n  2 |  1 trux\n    |    ^');
    expect(error).toMatchObject({ name: 'ParseError', offset: 6, line: 2, column: 4, source: 'a.json', found: 't' });
    expect(error.causeTree()).toBe('tree');
    expect(error.stack).toMatch(/^ParseError: a\.json:2:4/);
  });

  it.each([
    ['a‸', 'end of input'],
    ['a‸\r\n', 'line break'],
    ['‸12.5, 3', '"12.5"'],
    ['‸größe ', '"größe"'],
    ['‸😀😀', '"😀"'],
    ['‸\u00a0', '"\\u00a0"'],
  ])('says what it found in %j', (marked, found) => {
    expect(words(errorAt(marked))).toBe(`expected "]", found ${found}`);
  });

  it('leads with reasons, and copes with nothing expected', () => {
    expect(words(errorAt('‸x', { reasons: ['too big'] }))).toBe('too big; expected "]", found "x"');
    expect(words(errorAt('‸x', { reasons: ['too big'], expected: [] }))).toBe('too big');
    expect(errorAt('‸x', { expected: [] }).message).toMatch(/^input:1:1: unexpected "x"/);
  });

  it('cuts a long expected list in the message only', () => {
    const error = errorAt('‸!', { expected: [...'abcdefghijkl'] });
    expect(words(error)).toBe('expected a, b, c, d, e, f, g or 5 more, found "!"');
    expect(error.expected).toHaveLength(12);
  });
});

describe('the code frame', () => {
  it.each([
    ['\ta\t‸b', '\t \t^'],
    ['日本‸x', '    ^'],
    ['e\u0301‸x', ' ^'],
    ['👩‍💻👍🏽‸x', '    ^'],
    ['\x1b‸x', '      ^'],
    ['\ufeffa‸x', ' ^'],
  ])('puts the caret under the character in %j', (marked, caret) => {
    expect(frame(marked)[1]).toBe(caret);
  });

  it('shows a window of a long line, and splits no surrogate pair', () => {
    const [line, caret] = frame(`${'a'.repeat(5000)}‸X${'b'.repeat(5000)}`);
    expect(line).toMatch(/^…a{60}Xb{39}…$/);
    expect(caret.indexOf('^')).toBe(line.indexOf('X'));
    expect(frame(`${'😀'.repeat(99)}a‸X${'😀'.repeat(99)}`)[0]).toMatch(/^…😀+aX😀+…$/u);
  });

  it('escapes controls and bidi characters everywhere', () => {
    const { message } = errorAt('\u202e‸\x1b[2J\x9b', { reasons: ['bad \x07'] }, 'a\x1b');
    expect(message.replaceAll('\n', '')).toMatch(/^[ -~]+$/);
    expect(message).toContain('\\u202e\\u001b[2J\\u009b');
  });
});

describe('instanceof', () => {
  it('tells the kinds apart, in another loaded copy too', async () => {
    const copy = await import('../../lib/text/errors.ts?copy');
    expect(copy.LimitError).not.toBe(LimitError);
    const error = new copy.LimitError('deep', 'maxDepth');
    expect([LimitError, SprigError, Error, GrammarError].map((type) => error instanceof type)).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect([new Error('x'), null, 'x'].some((value: unknown) => value instanceof SprigError)).toBe(false);
  });

  it("works as usual for a user's subclass", () => {
    class Mine extends TransformError {}
    expect(new Mine('x') instanceof Mine && new Mine('x') instanceof TransformError).toBe(true);
    expect(new TransformError('x') instanceof Mine).toBe(false);
  });
});

describe('wording', () => {
  it('quotes briefly and unambiguously', () => {
    expect(quote('a"\\\n')).toBe('"a\\"\\\\\\n"');
    expect(quote('x'.repeat(100))).toBe(`"${'x'.repeat(40)}…"`);
    expect(escapeControls('é😀\ud800\u2028')).toBe('é😀\\ud800\\u2028');
  });

  it('suggests only a near word', () => {
    const names = ['value', 'values', 'sum'];
    expect(['vaule', 'SUM', 'smu', 'product'].map((word) => nearest(word, names))).toEqual([
      'value',
      'sum',
      'sum',
      undefined,
    ]);
  });
});

describe('reports', () => {
  const source = new Source('one\ntwo\nthree');
  const report = (words: string, offset: number, end?: number) => new TransformError(words, { source, offset, end });

  it('gives a lone error its span, and itself as its errors', () => {
    const error = report('bad', 4, 7);
    expect(error.span).toEqual(source.span(4, 7));
    expect(error.errors).toHaveLength(1);
    expect(error.errors[0]).toBe(error);
    expect(JSON.parse(JSON.stringify(error))).not.toHaveProperty('errors');
    expect(combineReports([error])).toBe(error);
    expect(report('bad', 4).span).toEqual(source.span(4, 4));
    expect(new TransformError('nowhere').span).toBeUndefined();
  });

  it('combines them in the order of the input, at the place of the first', () => {
    const [nowhere, late, early] = [new TransformError('nowhere'), report('late', 8), report('early', 4, 7)];
    const error = combineReports([nowhere, late, early]);
    expect(error).toBeInstanceOf(TransformError);
    expect(error).toMatchObject({ name: 'TransformError', line: 2, column: 1, span: early.span });
    expect(error.errors).toEqual([early, late, nowhere]);
    expect(error.message).toBe(`${early.message}\n${late.message}\nnowhere`);
  });

  it('shows ten and counts the rest', () => {
    const error = combineReports(Array.from({ length: 25 }, () => report('bad', 0)));
    expect(error.errors).toHaveLength(25);
    expect(error.message.match(/bad/g)).toHaveLength(10);
    expect(error.message).toMatch(/and 15 more$/);
  });
});
