import { type } from 'arktype';
import { GrammarError, integer, match, seq, transform } from 'sprig-peg';
import * as v from 'valibot';
import { afterEach, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { errorOf } from '../support/errors.js';

const rows = seq(match(/[a-z]+/).as('name'), '=', integer().as('size')).sepBy(',');
const numbers = integer()
  .sepBy(',')
  .pipe((list) => list.map(Number));
const blamed = (pipeline, input) =>
  errorOf(pipeline, input).issues.map(({ span }) => [span.start.offset, span.end.offset]);
const positive = (list) => list.filter((n) => n > 0);

const ValibotSize = v.pipe(v.string(), v.transform(Number), v.maxValue(5));
const ArkSize = type('string.numeric.parse').to('number <= 5');

describe.each([
  {
    library: 'valibot',
    Size: ValibotSize,
    Rows: v.array(v.object({ name: v.string(), size: ValibotSize })),
    Missing: v.array(v.object({ colour: v.string() })),
    Filtered: v.pipe(v.array(v.number()), v.transform(positive), v.array(v.pipe(v.number(), v.maxValue(5)))),
  },
  {
    library: 'ArkType',
    Size: ArkSize,
    Rows: type({ name: 'string', size: ArkSize }).array(),
    Missing: type({ colour: 'string' }).array(),
    Filtered: type('number[]').pipe(positive).to('(number <= 5)[]'),
  },
])('a schema of $library', ({ Size, Rows, Missing, Filtered }) => {
  it('is a stage, whose output has places', async () => {
    expect(rows.pipe(Rows).parse('a=1')).toEqual([{ name: 'a', size: 1 }]);
    expect(await rows.pipe(Rows).parseAsync('a=1')).toEqual([{ name: 'a', size: 1 }]);
    expect(blamed(rows.pipe(Rows).pipe(z.array(z.object({ size: z.number().max(1) }))), 'a=1,b=2')).toEqual([[6, 7]]);
  });

  it('has its issues placed', () => {
    const error = errorOf(rows.pipe(Rows), 'a=7,b=1,a=7');
    expect(error).toMatchObject({
      name: 'ValidationError',
      message: expect.stringMatching(/^input:1:3: \[0\]\.size: /),
    });
    expect(blamed(rows.pipe(Rows), 'a=7,b=1,a=7')).toEqual([
      [2, 3],
      [10, 11],
    ]);
    expect(blamed(rows.pipe(Missing), 'a=7,b=1')).toEqual([
      [0, 3],
      [4, 7],
    ]);
  });

  it('does not blame the item that had the index, where it filters a list', () => {
    expect(blamed(numbers.pipe(Filtered), '0,1,9')).toEqual([[0, 5]]);
    for (const [from, to] of blamed(numbers.pipe(Filtered), '0,9,9')) expect([from, to]).toEqual([0, 5]);
  });

  it('converts a capture in a pattern', () => {
    const sizes = rows.pipe(transform().rule({ name: 'a', size: Size }, ({ size }) => size));
    expect(sizes.parse('a=1,a=2')).toEqual([1, 2]);
    expect(blamed(sizes, 'a=1,a=7')).toEqual([[6, 7]]);
  });
});

it('awaits an async Standard Schema under parseAsync, and only there', async () => {
  const Known = v.pipeAsync(
    v.string(),
    v.checkAsync(async (name) => name === 'a', 'unknown'),
  );
  const parser = seq(' ', match(/\w/).as('name')).pipe(v.objectAsync({ name: Known }));
  expect((await parser.safeParseAsync(' b')).error.message).toMatch(/^input:1:2: name: unknown/);
  expect(() => parser.parse(' a')).toThrow(GrammarError);
});

it('takes the bare path of any other Standard Schema at its word', () => {
  const validate = () => ({ issues: [{ message: 'no', path: [1, { key: 'size' }] }] });
  expect(blamed(rows.pipe({ '~standard': { version: 1, vendor: 'own', validate } }), 'a=1,a=1')).toEqual([[6, 7]]);
});

describe("a union's issue", () => {
  afterEach(() => z.config(z.locales.en()));
  const options = [z.number(), z.object({ size: z.number() })];

  it('takes the words of the option that was meant, in any locale', () => {
    z.config(z.locales.de());
    expect(errorOf(rows.pipe(z.array(z.union(options))), 'a=12').message).toMatch(
      /^input:1:3: \[0\]: size: Ungültige Eingabe: erwartet/,
    );
  });

  it.each(['bad row', 'Invalid input'])("keeps its author's message %j", (message) => {
    expect(errorOf(rows.pipe(z.array(z.union(options, message))), 'a=12').issues[0].message).toBe(message);
  });
});
