import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { alt, chars, eof, match, seq } from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { cut, drain } from '../support/chunks.js';
import { cases } from '../support/random.js';

const lineEnd = alt(chars.newline, eof).ignore();
const line = seq(match(/[^\r\n]+/), lineEnd);
const bytes = (text) => Buffer.from(text, 'latin1');
const INVALID = /not valid UTF-8; if the input has another encoding/;

const inChunksOf = (size) => (parser, input, options) => parser.stream(cut(input, size), options);
const WAYS = {
  records: (parser, input, options) => parser.records(input, options),
  'stream, in one chunk': inChunksOf(Infinity),
  'stream, byte by byte': inChunksOf(1),
  'stream, in threes': inChunksOf(3),
};

describe.each(Object.keys(WAYS))('invalid bytes under onError: %s', (way) => {
  async function read(parser, input, options = {}) {
    const bad = [];
    const result = await drain(WAYS[way](parser, input, { ...options, onError: (record) => bad.push(record) }));
    const places = bad.map(({ text, error }) => [text, error.line, error.column]);
    return { ...result, places, errors: bad.map(({ error }) => error) };
  }

  it('cost only their record, which no stage sees', async () => {
    const seen = [];
    const watched = line.pipe((text) => seen.push(text) && text);
    const { values, places, errors, error } = await read(watched, bytes('a\ncaf\xe9\n\xff\xfe x\r\n\xc3\xa9\n'));
    expect([values, seen, error]).toEqual([['a', 'é'], ['a', 'é'], undefined]);
    expect(places).toEqual([
      ['caf\ufffd\n', 2, 4],
      ['\ufffd\ufffd x\r\n', 3, 1],
    ]);
    for (const each of errors)
      expect(each).toMatchObject({ name: 'ParseError', message: expect.stringMatching(INVALID), incomplete: false });
  });

  it('are the cause that is named where the record does not match either', async () => {
    const { values, places, errors } = await read(seq(/\d+/, lineEnd), bytes('1\xe9\nx\xe9\n3'));
    expect(values).toEqual(['3']);
    expect(places).toEqual([
      ['1\ufffd\n', 1, 2],
      ['x\ufffd\n', 2, 2],
    ]);
    for (const { message } of errors) expect(message).toMatch(INVALID);
  });

  it('take the whole of a record of several lines', async () => {
    const { values, places } = await read(seq(/"[^"]*"/, lineEnd), bytes('"a\n\xe9\nb"\n"c"'));
    expect([values, places]).toEqual([['"c"'], [['"a\n\ufffd\nb"\n', 2, 1]]]);
  });

  it('are reported in text that skip passes over', async () => {
    const { values, places } = await read(line, bytes('# \xe9\nhead\n# ok\na'), { skip: /#.*\n/, header: line });
    expect([values, places]).toEqual([['a'], [['# \ufffd\n', 1, 3]]]);
  });

  it('are incomplete where the input ends inside a character', async () => {
    const { values, errors } = await read(line, bytes('a\nb\xe2\x82'));
    expect([values, errors]).toMatchObject([['a'], [{ line: 2, column: 2, incomplete: true }]]);
  });

  it('keep their place far into the input', async () => {
    const { values, errors } = await read(line, bytes(`${'a good line\n'.repeat(300)}b\xe9\n`.repeat(2)));
    expect(values).toHaveLength(600);
    expect(errors.map(({ line, offset }) => [line, offset])).toEqual([
      [301, 3601],
      [602, 7204],
    ]);
  });

  it.each([
    ['utf-8', 'a\xe9\n\xef\xbf\xbd\n'],
    ['utf-16le', 'a\0\0\xd8\n\0\xfd\xff\n\0'],
    ['utf-16be', '\0a\xdc\0\0\n\xff\xfd\0\n'],
    ['gb18030', 'a\xff\n\x84\x31\xa4\x37\n'],
  ])('are told from a real U+FFFD in %s', async (encoding, input) => {
    const { values, places } = await read(line, bytes(input), { encoding });
    expect([values, places]).toEqual([['\ufffd'], [['a\ufffd\n', 1, 2]]]);
  });

  it('may start as the signature of a binary file does', async () => {
    const { values, places } = await read(line, bytes('(\xb5/s)\na'));
    expect([values, places]).toEqual([['a'], [['(\ufffd/s)\n', 1, 2]]]);
  });

  it.each([
    ['a header', bytes('h\xe9\na\n'), { header: line }, INVALID],
    ['a header that stops at them', bytes('h\xe9\na\n'), { header: seq('h', lineEnd) }, INVALID],
    ['gzip', gzipSync('a\nb\n'), {}, /compressed with gzip/],
    ['Zstandard', bytes('\x28\xb5\x2f\xfd\na\n'), {}, /compressed with Zstandard/],
    ['UTF-16 with no mark', Buffer.from('abc\ndef\n', 'utf16le'), {}, /looks like UTF-16/],
  ])('still end the stream in %s', async (_, input, options, message) => {
    const { values, places, error } = await read(line, input, options);
    expect([values, places]).toEqual([[], []]);
    expect(error.message).toMatch(message);
  });
});

it('reports half a character before a string', async () => {
  const bad = [];
  const chunks = [bytes('a\xc3'), '\nb\ufffd\n', 'c\n', bytes('\xe9\nd')];
  const { values } = await drain(line.stream(chunks, { onError: ({ error }) => bad.push(error.offset) }));
  expect([values, bad]).toEqual([
    ['b\ufffd', 'c', 'd'],
    [1, 8],
  ]);
});

it('delivers exactly the lines that are UTF-8 and hands over the others, wherever chunks are cut', async () => {
  const piece = fc.constantFrom(
    'a',
    '\xc3\xa9',
    '\xef\xbf\xbd',
    '\xf0\x9f\x8c\xb1',
    '\xe9',
    '\x80',
    '\xf0\x9f',
    '\xef\xbf',
  );
  const lines = fc.array(fc.array(piece, { maxLength: 3 }).map((pieces) => bytes(`>${pieces.join('')}\n`)));
  const property = fc.asyncProperty(lines, fc.integer({ min: 1, max: 9 }), async (written, size) => {
    const seen = [];
    const onError = ({ text }) => seen.push([false, text]);
    for await (const text of line.stream(cut(Buffer.concat(written), size), { onError }))
      seen.push([true, `${text}\n`]);
    expect(seen).toEqual(written.map((each) => [Buffer.from(String(each)).equals(each), String(each)]));
  });
  await fc.assert(property, cases(100));
});
