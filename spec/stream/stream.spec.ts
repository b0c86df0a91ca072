import { Readable } from 'node:stream';
import {
  alt,
  backref,
  chars,
  eof,
  GrammarError,
  grammar,
  lexer,
  match,
  seq,
  spanOf,
  startOfInput,
  str,
  text,
  transform,
  until,
} from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { collect, cut, drain, ENCODINGS } from '../support/chunks.js';

const lineEnd = alt(chars.newline, eof).ignore();
const number = seq(match(/\d+/), lineEnd);
const small = number.pipe(z.coerce.number().max(99));

async function withBad(parser, chunks, options = {}) {
  const bad = [];
  const values = await collect(parser.stream(chunks, { ...options, onError: (record) => bad.push(record) }));
  return { values, bad, texts: bad.map((record) => record.text) };
}

describe('stream reads', () => {
  const pieces = ['1', '2\r', '', '\n3'];
  const bytes = () => pieces.map((piece) => Buffer.from(piece));

  it.each([
    ['an array of strings', () => pieces],
    ['a generator of bytes', () => bytes().values()],
    [
      'an async generator',
      async function* () {
        yield* pieces;
      },
    ],
    ['a Node stream', () => Readable.from(bytes(), { objectMode: false })],
    ['a web stream', () => new Blob(pieces).stream()],
    ['one string', () => pieces.join('')],
    ['one buffer', () => Buffer.concat(bytes())],
    ['one ArrayBuffer', () => new Blob(pieces).arrayBuffer()],
  ])('%s', async (name, open) => {
    const source = name === 'one ArrayBuffer' ? await open() : open();
    expect(await collect(small.stream(source))).toEqual([12, 3]);
  });

  it('nothing from an empty input', async () => {
    for (const chunks of [[], [''], ['\ufeff']]) expect(await collect(number.stream(chunks))).toEqual([]);
  });

  it.each(Object.keys(ENCODINGS))('%s a byte at a time', async (name) => {
    const chunks = cut(ENCODINGS[name]('é€\r\n😀'), 1);
    expect(await collect(seq(until(chars.newline), lineEnd).stream(chunks))).toEqual(['é€', '😀']);
  });

  it('a named encoding', async () => {
    expect(await collect(chars.letter.stream([Uint8Array.of(0xe9, 0x8a)], { encoding: 'windows-1252' }))).toEqual([
      'é',
      'Š',
    ]);
  });

  it('a buffer that the source fills again', async () => {
    function* reusing() {
      const buffer = new Uint8Array(1);
      for (const byte of Buffer.from('é€')) yield buffer.fill(byte);
    }
    expect(await collect(match('.').stream(reusing()))).toEqual(['é', '€']);
  });

  it('records in order for calls that do not wait for each other', async () => {
    const records = number.stream(cut('1\n22\n3', 1));
    const results = await Promise.all([1, 2, 3, 4, 5].map(() => records.next()));
    expect(results.map(({ done, value }) => done || value)).toEqual(['1', '22', '3', true, true]);
  });

  it.each([
    [() => number.stream(5), /stream's input must be/],
    [() => number.stream([], { onErorr() {} }), /did you mean "onError"/],
    [() => number.stream([], { onError: true }), /onError must be a function/],
    [() => number.stream([], { maxRecordLength: -1 }), /maxRecordLength must be/],
    [() => number.stream([], { signal: new AbortController() }), /signal must be an AbortSignal/],
    [() => number.stream([], { skip: small }), /the option skip/],
  ])('no wrong argument: %s', (call, message) => {
    expect(call).toThrow(GrammarError);
    expect(call).toThrow(message);
  });
});

describe('positions in a stream', () => {
  const long = '12\r\n'.repeat(3000);

  it('count from its start, in spans and in errors', async () => {
    const { values, error } = await drain(
      match(/\d+/)
        .as('n')
        .between('', lineEnd)
        .stream(cut(`${long}3x`, 99), { spans: true, source: 'big.txt' }),
    );
    expect(values).toHaveLength(3000);
    expect(spanOf(values[2999], 'n').start).toEqual({ offset: 11996, line: 3000, column: 1 });
    expect(error).toMatchObject({ name: 'ParseError', offset: 12001, line: 3001, column: 2, found: 'x' });
    expect(error.message).toMatch(/^big\.txt:3001:2: /);
  });

  it('do so for handlers and schemas too', async () => {
    const lines = transform().rule({ n: text() }, (_, { span }) => span.start.line);
    const { values, error } = await drain(number.as('n').pipe(lines).pipe(z.number().max(2999)).stream(cut(long, 99)));
    expect(values.at(-1)).toBe(2999);
    expect(error).toMatchObject({ name: 'ValidationError', offset: 11996, line: 3000, column: 1 });
  });

  it('keep counting columns along one long line', async () => {
    const { error } = await drain(str('ab').stream(cut(`${'ab'.repeat(5000)}c`, 33)));
    expect(error).toMatchObject({ line: 1, column: 10001 });
  });

  it('have one start of input, and 1,024 characters to look back at', async () => {
    const first = alt(seq(startOfInput, 'a').replaceWith('first'), match(/(?<=a{1024})a/).replaceWith('late'), 'a');
    expect(await collect(first.stream(cut('a'.repeat(4000), 7)))).toEqual([
      'first',
      ...Array(1023).fill('a'),
      ...Array(2976).fill('late'),
    ]);
  });
});

describe('a bad record', () => {
  it.each([
    ['does not match', '1\n2\nx\n4\n', 'ParseError'],
    ['is refused by a stage', '1\n2\n300\n4\n', 'ValidationError'],
    ['has invalid bytes', Buffer.from('1\n2\n\xff\n4\n', 'latin1'), 'ParseError'],
    ['ends in half a character', Buffer.from('1\n2\n\xc3', 'latin1'), 'ParseError'],
  ])('that %s is thrown after those before it', async (_, input, name) => {
    expect(await drain(small.stream([input]))).toMatchObject({ values: [1, 2], error: { name, line: 3, column: 1 } });
  });

  it('goes to onError with its text, span and error, and reading goes on', async () => {
    const { values, bad } = await withBad(small, cut('1\n2x\r\n300\n\n4\n?', 1));
    expect(values).toEqual([1, 4]);
    expect(
      bad.map(({ text, span, error }) => [text, span.start.offset, span.end.offset, error.name, error.line]),
    ).toEqual([
      ['2x\r\n', 2, 6, 'ParseError', 2],
      ['300\n', 6, 10, 'ValidationError', 3],
      ['\n', 10, 11, 'ParseError', 4],
      ['?', 13, 14, 'ParseError', 6],
    ]);
  });

  it('reaches through the next resync, which may be a lookahead', async () => {
    const item = match(/\d+/).between('<', '>');
    expect(await withBad(item, cut('<1><x\n><2>', 1), { resync: '>' })).toMatchObject({
      values: ['1', '2'],
      texts: ['<x\n>'],
    });
    expect(await withBad(item, cut('<1<2>', 1), { resync: str('<').present() })).toMatchObject({
      values: ['2'],
      texts: ['<1'],
    });
  });

  it('may be one that nests too deeply', async () => {
    const nest = grammar({ list: (r) => seq('[', r.list.maybe(), ']') });
    const { values, bad } = await withBad(seq(nest, lineEnd), ['[]\n[[[[[[]]]]]]\n[[]]'], { maxDepth: 3 });
    expect(values).toEqual(['[]', '[[]]']);
    expect(bad).toMatchObject([{ text: '[[[[[[]]]]]]\n', error: { name: 'LimitError', option: 'maxDepth' } }]);
  });

  it('is not one that nests too deeply only while an earlier option waits for text', async () => {
    const nest = grammar({ list: (r) => seq('[', r.list.maybe()) });
    const record = alt(str('[[[[[\n!').as('long'), str('[[[[[').nested(nest));
    expect(await withBad(record, ['[[[[[\n', '!'], { maxDepth: 3 })).toMatchObject({
      values: [{ long: '[[[[[\n!' }],
      bad: [],
    });
  });

  it('may be one that reads nothing', async () => {
    expect(await drain(match(/a*/).stream(['aab']))).toMatchObject({
      values: ['aa'],
      error: { name: 'ParseError', column: 3 },
    });
  });

  it('waits for an async onHeader and onError, and ends if one rejects', async () => {
    const events = [];
    const later = async (event) => {
      await new Promise((resolve) => setTimeout(resolve));
      if (event === 'z\n') throw new Error(event);
      events.push(event);
    };
    const options = { header: 'h\n', onHeader: later, onError: ({ text }) => later(text) };
    const { error } = await drain(number.pipe((n) => events.push(n)).stream(['h\n1\nx\ny\n2\nz\n3'], options));
    expect([events, error]).toEqual([['h\n', '1', 'x\n', 'y\n', '2'], new Error('z\n')]);
  });

  it('can be aborted while it waits for onError', async () => {
    const controller = new AbortController();
    const onError = () => new Promise(() => setTimeout(() => controller.abort('stop')));
    const { signal } = controller;
    expect(await drain(small.stream(['1\nx\n2'], { onError, signal }))).toEqual({ values: [1], error: 'stop' });
  });

  it('ends the stream if onError throws', async () => {
    const onError = ({ text }) => {
      throw new Error(text);
    };
    expect(await drain(small.stream(['1\nx\n2'], { onError }))).toEqual({ values: [1], error: new Error('x\n') });
  });

  it("is never the grammar's own mistake", async () => {
    await expect(withBad(seq(str('a').as('k'), str('b').as('k').maybe()), ['ab'])).rejects.toThrow(GrammarError);
  });
});

describe('a header', () => {
  it('is read once, after what is skipped, and given to onHeader', async () => {
    const headers = [];
    const options = { header: small, skip: chars.newline, onHeader: (value) => headers.push(value) };
    expect(await collect(number.stream(cut('\n1\n\n2\n3\n\n', 1), options))).toEqual(['2', '3']);
    expect(headers).toEqual([1]);
  });

  it('is the context of the records, unless one is given', async () => {
    const scaled = small.pipe((value, { context }) => value * context);
    expect(await collect(scaled.stream(['10\n2\n3'], { header: small }))).toEqual([20, 30]);
    expect(await collect(scaled.stream(['10\n2\n3'], { header: small, context: 2 }))).toEqual([4, 6]);
  });

  it('is the only place outside a record that a backref can refer to', async () => {
    const item = seq(match(/\w/), backref('end').ignore());
    expect(await collect(item.stream([';a;'], { header: match('.').capture('end') }))).toEqual(['a']);
    expect(() => item.stream(['a;'])).toThrow(GrammarError);
    expect(() => item.parse('a;')).toThrow(GrammarError);
  });

  it('lends them its captures, which they cannot change for each other', async () => {
    const item = seq(match(/\w/), backref('end').ignore(), str('').capture('end'));
    expect(await collect(item.stream(cut(';a;b;', 1), { header: match('.').capture('end') }))).toEqual(['a', 'b']);
  });

  it.each(['', 'x\n1\n', '100\n1\n'])('that is missing or bad is thrown, even with onError: %j', async (input) => {
    await expect(withBad(number, [input], { header: small })).rejects.toMatchObject({ line: 1, column: 1 });
  });
});

describe('a long record', () => {
  it.each([1, 100])('is a LimitError at its start, in chunks of %i', async (size) => {
    const chunks = cut('12\n1234\n12345\n1\n', size);
    expect(await drain(number.stream(chunks, { maxRecordLength: 5, onError() {} }))).toMatchObject({
      values: ['12', '1234'],
      error: { name: 'LimitError', option: 'maxRecordLength', line: 3, column: 1 },
    });
  });

  it.each([1, 100])('is one too if it fails beyond the limit, in chunks of %i', async (size) => {
    const { error } = await drain(number.stream(cut('1234567x\n', size), { maxRecordLength: 5 }));
    expect(error).toMatchObject({ name: 'LimitError', offset: 0 });
  });

  it.each([
    ['a record', '1', {}],
    ['a bad record', 'x', { maxRecordLength: 2 ** 18, onError() {} }],
  ])('is refused as soon as %s without end passes the limit', async (_, character, options) => {
    let sent = 0;
    function* endless() {
      for (;;) {
        sent += 2 ** 16;
        yield character.repeat(2 ** 16);
      }
    }
    await expect(number.stream(endless(), options).next()).rejects.toMatchObject({ option: 'maxRecordLength' });
    expect(sent).toBe((options.maxRecordLength ?? 2 ** 24) + 2 ** 16);
  });

  it('costs linear work in small chunks', async () => {
    async function work(length) {
      let steps = 0;
      const step = match(/a{100}/).where(() => ++steps > 0, 'never');
      const [record] = await collect(seq(step.repeat(1), ';').stream(cut(`${'a'.repeat(length)};`, 50)));
      expect(record).toHaveLength(length + 1);
      return steps * 100;
    }
    expect((await work(2_000_000)) - (await work(1_000_000))).toBeLessThan(6 * 1_000_000);
  });

  it('may be a token whose space runs over many chunks', async () => {
    expect(await collect(lexer().integer.stream(cut(`1${' '.repeat(50_000)}2`, 10)))).toEqual(['1', '2']);
  });
});
