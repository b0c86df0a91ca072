// Inputs that could be read wrongly without any error.
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { alt, any, block, lexer, match, nextLine, remainder, seq, spanOf } from 'sprig-peg';
import { describe, expect, test } from 'vitest';
import { collect, cut, drain } from '../support/chunks.js';
import { errorOf } from '../support/errors.js';

describe('an octal escape', () => {
  test.each(['"\\033[0m"', '"\\1"', "'\\00'"])('in %s is refused with its cause', (input) => {
    expect(errorOf(lexer().string, input)).toMatchObject({ offset: 2, reasons: [expect.stringContaining('octal')] });
  });

  test('is not a lone \\0', () => {
    expect(lexer().string.parse('"\\0 \\08"')).toBe('\0 \x008');
  });

  test('is read when the lexer allows it', () => {
    const lex = lexer({ octalEscapes: true });
    expect(lex.string.parse('"\\033[0m\\7\\1011\\\\1"')).toBe('\x1b[0m\x07A1\\1');
    expect(lex.tokenize('"\\033"').map(({ kind }) => kind)).toEqual(['string']);
  });
});

describe('^ in a RegExp', () => {
  test.each([/^#!/, /^#!/m, /(?:x|^)[^^]!/, /(?<=^#)!|#/])('%s matches after a byte-order mark', (pattern) => {
    expect(match(pattern).repeat(1).parse('\ufeff#!')).toBe('#!');
  });

  test('does so in a stream', async () => {
    expect(await collect(match(/^ab/).stream(cut('\ufeffab', 1)))).toEqual(['ab']);
  });

  test('does not match after a later U+FEFF', () => {
    expect(seq('a\n\ufeff', /^b/m).test('a\n\ufeffb')).toBe(false);
  });
});

test.each([
  ['utf 8', /[a-z][a-z\d]*/, 'utf 80', false],
  ['utf 8', /[a-z][a-z\d]*/, 'utf 8x', false],
  ['utf 8', /[a-z][a-z\d]*/, 'utf 8;', true],
  ['utf8', /[a-z]+/, 'utf80', false],
  ['2d', /[a-z]+/, '2dx', false],
  ['end', /[a-z]+/, 'end1', true],
  ['end if', /[a-z-]+/, 'end if-x', false],
])('the keyword %j with the identifier %s, at the start of %j', (word, identifier, input, matches) => {
  expect(seq(lexer({ identifier }).keyword(word), remainder).test(input)).toBe(matches);
});

test('a RegExp from another realm is a RegExp', () => {
  const foreign = runInNewContext('/a+/i');
  expect(seq(foreign, ' ', match(foreign)).parse('aA A')).toBe('aA A');
});

describe('bytes', () => {
  const encoding = 'gb18030';
  const real = [0x84, 0x31, 0xa4, 0x37];

  test.each([1, 3, 99])('may spell U+FFFD in GB18030, in chunks of %i', async (size) => {
    const { values, error } = await drain(
      any.stream(cut(Uint8Array.of(97, ...real, 98, 0xff, 99), size), { encoding }),
    );
    expect([values, error.offset]).toEqual([['a', '\ufffd', 'b'], 3]);
  });

  test.each([
    [gzipSync('a,b\n'), 'compressed with gzip'],
    [Buffer.from('\xfd7zXZ\0\0\x04', 'latin1'), 'compressed with xz'],
    [Buffer.from('PK\x03\x04\x14\0\x08\xe9\xe9', 'latin1'), 'ZIP archive'],
    [Buffer.from('\x89PNG\r\n', 'latin1'), 'not text'],
    [Buffer.from('\x7fELF\x02\x01\x01\0\0\xb7', 'latin1'), 'not text'],
    [Buffer.from('\xfd7 caf\xe9', 'latin1'), 'windows-1252'],
  ])('that are no UTF-8 are explained, wherever the chunks end (%#)', async (bytes, words) => {
    const { reasons } = errorOf(remainder, bytes);
    expect(reasons).toEqual([expect.stringContaining(words)]);
    expect((await drain(any.stream(cut(bytes, 1)))).error.reasons).toEqual(reasons);
  });

  test('that end inside a character are incomplete', () => {
    expect(errorOf(remainder, Uint8Array.of(97, 0xc3)).incomplete).toBe(true);
    expect(errorOf(remainder, Uint8Array.of(97, 0xc3, 97)).incomplete).toBe(false);
  });
});

describe('a span does not start with skipped space', () => {
  const lex = lexer({ space: ' ', lineComment: '#' });
  const name = lex.identifier;
  test.each([
    ['a captured block', block(name).as('body')],
    ['a choice of one', alt(lex.integer, block(name)).as('body')],
    ['a seq that starts with one', seq(block(name).as('body'), lex.symbol(';').maybe())],
  ])('%s', (_, inner) => {
    const tree = seq(name, lex.symbol(':'), inner.as('inner')).parse('f: # note\n\n  a', { spans: true });
    expect(spanOf(tree.inner)?.start).toMatchObject({ line: 3, column: 3 });
  });

  test('a record that starts with nextLine', () => {
    const [tree] = block(seq(name, seq(nextLine(lex.keyword('else')), name.as('n')).as('e'))).parse('a\nelse b', {
      spans: true,
    });
    expect(spanOf(tree.e)?.start).toMatchObject({ line: 2, column: 1 });
  });
});
