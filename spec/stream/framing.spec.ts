// What stands around and between records: `separator`, `footer` and `frame`. Also `overlong` and `awaitStages`.
import {
  alt,
  backref,
  chars,
  dynamic,
  eof,
  integer,
  match,
  present,
  remainder,
  rule,
  seq,
  spanOf,
  str,
  take,
  until,
} from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { collect, cut, drain } from '../support/chunks.js';

/** Each value, each bad record as `!text`, and the error that ends the stream. It must not depend on the chunks. */
async function read(record, text, options, recovers = false) {
  const outcomes = [];
  for (const size of [text.length + 1, 1, 3]) {
    const events = [];
    const onError = recovers ? (bad) => events.push(`!${bad.text}`) : undefined;
    try {
      for await (const value of record.stream(cut(text, size), { ...options, onError })) events.push(value);
    } catch ({ name, offset, expected }) {
      events.push({ name, offset, expected });
    }
    outcomes.push(events);
  }
  expect(outcomes.slice(1)).toEqual([outcomes[0], outcomes[0]]);
  return outcomes[0];
}

const expecting = (offset, ...expected) => ({ name: 'ParseError', offset, expected });
const ARRAY = { header: '[', separator: ',', footer: ']', skip: /\s+/ };

describe('separator and footer', () => {
  it.each([
    ['[]', []],
    [' [ 1 ,\n2 ] \n', ['1', '2']],
    ['[1,2,', ['1', '2', expecting(5, 'integer')]],
    ['[1,2', ['1', '2', expecting(4, '","', '"]"')]],
    ['[', [expecting(1, '"]"', 'integer')]],
    ['', [expecting(0, '"["')]],
    ['[1,]', ['1', expecting(3, 'integer')]],
    ['[,1]', [expecting(1, '"]"', 'integer')]],
    ['[1 2]', ['1', expecting(3, '","', '"]"')]],
    ['[1] 2', ['1', expecting(4, 'end of input')]],
  ])('read %j', async (text, events) => {
    expect(await read(integer(), text, ARRAY)).toEqual(events);
  });

  it.each([
    ['[1,x,3]', ['1', '!x', '3']],
    ['[1,x]', ['1', '!x']],
    ['[1,,3]', ['1', '!', '3']],
    ['[1,]', ['1', '!']],
    ['[1 2,3]', ['1', '!2', '3']],
    ['[1,x', ['1', '!x', expecting(4, '","', '"]"')]],
    ['[1,', ['1', expecting(3, 'integer')]],
  ])('go on at the next of them after a bad record, but not after a cut, in %j', async (text, events) => {
    expect(await read(integer(), text, ARRAY, true)).toEqual(events);
  });

  it('go on after a resync, whether or not that takes the separator', async () => {
    const pair = seq('(', integer(), ',', integer(), ')');
    const text = '[(1,x),(3,4),(y,6)]';
    expect(await read(pair, text, { ...ARRAY, resync: ')' }, true)).toEqual(['!(1,x)', '(3,4)', '!(y,6)']);
    expect(await read(pair, text, { ...ARRAY, resync: present('(') }, true)).toEqual(['!(1,x),', '(3,4)', '!(y,6)']);
  });

  it('work alone', async () => {
    const event = seq('BEGIN:VEVENT\n', until('\n'), '\nEND:VEVENT\n').ignore().replaceWith('event');
    const calendar = { header: 'BEGIN:VCALENDAR\n', footer: 'END:VCALENDAR\n' };
    const text = 'BEGIN:VCALENDAR\nBEGIN:VEVENT\nx\nEND:VEVENT\n';
    expect(await read(event, `${text}END:VCALENDAR\n`, calendar)).toEqual(['event']);
    expect(await read(event, text, calendar, true)).toEqual([
      'event',
      expecting(text.length, '"BEGIN:VEVENT\\n"', '"END:VCALENDAR\\n"'),
    ]);
    expect(await read(integer(), '', { separator: ',' })).toEqual([]);
    expect(await read(integer(), '1,2', { separator: ',' })).toEqual(['1', '2']);
    expect(await read(integer(), '1,', { separator: ',' })).toEqual(['1', expecting(2, 'integer')]);
  });

  it('take the footer only where it ends the input, though a record or separator could read it', async () => {
    expect(await read(match(/\w+\n/), 'END\na\nEND\n', { footer: 'END\n' })).toEqual(['END\n', 'a\n']);
    const lines = { separator: chars.newline, footer: chars.newline.maybe() };
    for (const text of ['1\r\n2', '1\n2\r\n']) expect(await read(integer(), text, lines)).toEqual(['1', '2']);
  });

  it('allow a separator that skip could read, or that may be left out', async () => {
    expect(await read(integer(), '1\n\n 2', { separator: '\n', skip: /\s+/ })).toEqual(['1', '2']);
    expect(await read(integer(), '1 ,2 3', { separator: /,?/, skip: ' ' })).toEqual(['1', '2', '3']);
  });

  it("see the header's captures", async () => {
    const mark = backref('mark');
    const options = { header: take(1).capture('mark'), separator: mark, footer: seq(mark, mark) };
    expect(await read(integer(), '|1|2||', options)).toEqual(['1', '2']);
  });

  it('work in records', () => {
    expect([...integer().records('[1, 2]', ARRAY)]).toEqual(['1', '2']);
    expect(() => [...integer().records('[1, 2', ARRAY)]).toThrow('expected "," or "]"');
  });
});

describe('frame', () => {
  const lineEnd = alt(chars.newline, eof);
  const line = until(chars.newline).between('', lineEnd);
  const message = seq(integer().as('n'), ' ', remainder.as('text'));

  it.each([
    ['ignores the line break', { frame: line }],
    ['is a labelled rule', { frame: rule('line', () => line).label('line') }],
    ['leaves the break to skip', { frame: /.+/, skip: chars.newline }],
    ['leaves the break to the separator', { frame: /.+/, separator: chars.newline }],
  ])('keeps a greedy record to its line where it %s', async (_, options) => {
    expect(await read(message, '1 a\r\n2 b', options)).toEqual([
      { n: '1', text: 'a' },
      { n: '2', text: 'b' },
    ]);
  });

  it('gives the record all that it does not ignore', async () => {
    expect(await read(remainder, 'a\nb\n', { frame: /.*\n/ })).toEqual(['a\n', 'b\n']);
    const counted = seq(
      seq(integer().capture('size'), ' ').ignore(),
      dynamic(({ size }) => take(Number(size))),
    );
    expect(await read(remainder, '3 a\nb1 c', { frame: counted })).toEqual(['a\nb', 'c']);
  });

  it('must be matched whole, and is the bad record if it is not', async () => {
    expect(await read(integer(), '1\n2x\n3', { frame: line })).toEqual(['1', expecting(3, 'digit', 'end of input')]);
    const frame = until(';').between('', ';');
    expect(await read(integer(), '1;2\n2;;3;4', { frame }, true)).toEqual(['1', '!2\n2;', '!;', '3', '!4']);
  });

  it('leaves places as they are in the stream', () => {
    const [, second] = message.records('1 a\n2 b\n', { frame: line, spans: true });
    expect(spanOf(second)).toMatchObject({ start: { line: 2, column: 1 }, end: { line: 2, column: 4 } });
  });

  it("shows a where only the record's whole text", async () => {
    const seen = new Set();
    await read(
      remainder.where((text) => seen.add(text), ''),
      'abc\n',
      { frame: line },
    );
    expect([...seen]).toEqual(['abc']);
  });
});

describe("overlong: 'report'", () => {
  const cell = seq(match(/"[^"]*"|\w+/), str('\n').ignore());
  const options = { maxRecordLength: 8, overlong: 'report' };

  it('makes one bad record of a quote left open', async () => {
    const text = 'a\n"b\nc\nd\ne\nf\ng\n';
    expect(await read(cell, text, options, true)).toEqual(['a', '!"b\n', ...'cdefg']);
    const stopped = await drain(cell.stream(cut(text, 1), { maxRecordLength: 8, onError() {} }));
    expect(stopped).toMatchObject({ values: ['a'], error: { name: 'LimitError' } });
  });

  it('keeps only the start of a long line, and gives all of its span', async () => {
    const text = `a\n${'x'.repeat(5000)}\nb\n${'y'.repeat(9)}`;
    expect(await read(cell, text, options, true)).toEqual(['a', '!xxxxxxxx', 'b', '!yyyyyyyy']);
    const bad = [];
    await collect(cell.stream(cut(text, 7), { ...options, onError: (record) => bad.push(record) }));
    expect(bad[0]).toMatchObject({
      span: { start: { offset: 2 }, end: { offset: 5003, line: 3 } },
      error: { name: 'LimitError', option: 'maxRecordLength', line: 2 },
    });
  });

  it('goes on at a separator or the footer', async () => {
    const long = '1'.repeat(20);
    expect(await read(integer(), `[${long},2,${long}]`, { ...ARRAY, ...options }, true)).toEqual([
      '!11111111',
      '2',
      '!11111111',
    ]);
  });

  it('still throws without onError, and for a header', async () => {
    const limit = [{ name: 'LimitError', offset: 0, expected: undefined }];
    expect(await read(cell, '123456789\n', options)).toEqual(limit);
    expect(await read(cell, '123456789\n', { ...options, header: cell }, true)).toEqual(limit);
  });
});

describe('awaitStages', () => {
  const line = integer().between('', '\n');
  const small = line.pipe(async (digits) => Number(digits)).pipe(z.number().refine(async (n) => n < 10));

  it('awaits each stage, and places what it refuses', async () => {
    expect(await read(small, '1\n20\n3\n', { awaitStages: true }, true)).toEqual([1, '!20\n', 3]);
    expect(await read(small, '1\n20\n3\n', { awaitStages: true })).toMatchObject([
      1,
      { name: 'ValidationError', offset: 2 },
    ]);
  });

  it("awaits the header's, whose value is the context", async () => {
    const scaled = line.pipe((digits, { context }) => Number(digits) * context);
    expect(await read(scaled, '2\n3\n', { header: small, awaitStages: true })).toEqual([6]);
  });

  it('stops at an abort while a stage is pending', async () => {
    const controller = new AbortController();
    const stuck = line.pipe(() => new Promise(() => controller.abort('enough')));
    const records = stuck.stream('1\n', { awaitStages: true, signal: controller.signal });
    expect(await drain(records)).toEqual({ values: [], error: 'enough' });
  });
});

it.each([
  [{ overlong: 'skip' }, 'the option overlong must be "throw" or "report"'],
  [{ awaitStages: 1 }, 'the option awaitStages must be true or false'],
  [{ footer: integer().pipe(Number) }, 'the option footer must be an atom'],
  [{ frame: 3 }, 'the option frame must be'],
])('refuses the options %j', (options, message) => {
  expect(() => integer().stream('', options)).toThrow(message);
});
