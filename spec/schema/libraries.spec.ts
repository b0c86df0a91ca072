import { type } from 'arktype';
import { GrammarError, integer, match, seq, transform } from 'sprig-peg';
import * as v from 'valibot';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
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

describe('a bare path', () => {
  const bare = (vendor, path, more) => ({
    ...more,
    '~standard': { version: 1, vendor, validate: () => ({ issues: [{ message: 'no', path }] }) },
  });
  const flagBig = (list, ctx) => {
    for (const [index, n] of list.entries()) if (n > 5) ctx.addIssue({ code: 'custom', path: [index] });
  };
  const Small = z3.array(z3.number().max(5));

  it('of an unknown library is followed through keys, and not into a list', () => {
    expect(blamed(seq('x', rows.as('rows')).pipe(bare('own', ['rows', 1, { key: 'size' }])), 'xa=1,a=1')).toEqual([
      [1, 8],
    ]);
  });

  it.each([
    ['a plain list', Small, [4, 5]],
    ['a list that is changed last', Small.transform(positive), [4, 5]],
    ['a refined list', z3.array(z3.number().transform(Math.abs)).superRefine(flagBig), [4, 5]],
    ['a filter and a pipe', z3.array(z3.number()).transform(positive).pipe(Small), [0, 5]],
    ['a filter and a refinement', z3.lazy(() => z3.any().transform(positive).superRefine(flagBig)), [0, 5]],
    ['preprocess', z3.preprocess(positive, Small), [0, 5]],
  ])('of zod 3 under %s', (_, schema, span) => {
    expect(blamed(numbers.pipe(schema), '0,1,9')).toEqual([span]);
  });

  it('of Effect is followed into a list unless a transformation takes more than a plain value', () => {
    const from = (_tag) => ({ ast: { rest: [{ from: { _tag }, transformation: { _tag: 'FinalTransformation' } }] } });
    expect(blamed(numbers.pipe(bare('effect', [1], from('StringKeyword'))), '0,1,9')).toEqual([[2, 3]]);
    expect(blamed(numbers.pipe(bare('effect', [1], from('TupleType'))), '0,1,9')).toEqual([[0, 5]]);
  });

  it.each([
    ['a refinement', z.array(z.number()).transform(positive).superRefine(flagBig), [0, 5]],
    ['a transform', z.array(z.number()).transform(positive).transform(flagBig), [0, 5]],
    [
      'an outer refinement',
      z
        .lazy(() => z.array(z.number()).transform(positive))
        .superRefine((_, ctx) => ctx.addIssue({ code: 'too_big', maximum: 5, path: [1] })),
      [0, 5],
    ],
    ["the list's own check", z.array(z.number().max(5)).transform(positive).superRefine(flagBig), [4, 5]],
  ])('of zod 4 beside a filter, from %s', (_, schema, span) => {
    expect(blamed(numbers.pipe(schema), '0,1,9')).toEqual([span]);
  });
});

it("takes an issue's `data` for the value, where its `input` describes the check as in ArkType 2", () => {
  const validate = () => ({ issues: [{ message: 'no', path: [1, 'size'], data: '7', input: { code: 'max' } }] });
  expect(blamed(rows.pipe({ '~standard': { version: 1, vendor: 'arktype', validate } }), 'a=1,a=7')).toEqual([[6, 7]]);
});

it("places valibot's issues about a key at the key", () => {
  const entries = rows.pipe((list) => list.map(({ name, size }) => [name, size]));
  const Short = v.pipe(v.string(), v.length(1));
  expect(blamed(entries.pipe(Object.fromEntries).pipe(v.record(Short, v.string())), 'a=1,bb=2')).toEqual([[4, 6]]);
  expect(blamed(entries.pipe(Object.fromEntries).pipe(v.strictObject({ a: v.string() })), 'a=1,bb=2')).toEqual([
    [4, 6],
  ]);
  expect(blamed(entries.pipe((all) => new Map(all)).pipe(v.map(Short, v.string())), 'a=1,bb=2')).toEqual([[4, 6]]);
});

describe.each([
  ['zod 3', z3],
  ['zod 4', z],
])("a callback of %s's", (_, zod) => {
  const cause = new Error('no');
  const thrower = vi.fn(() => {
    throw cause;
  });

  it.each(['safeParse', 'safeParseAsync'])('that throws is a TransformError of %s, error maps too', async (call) => {
    for (const schema of [zod.any().transform(thrower), zod.number({ [zod === z ? 'error' : 'errorMap']: thrower })]) {
      thrower.mockClear();
      expect((await rows.pipe(schema)[call]('a=1')).error).toMatchObject({ name: 'TransformError', cause });
      expect(thrower).toHaveBeenCalledTimes(1);
    }
  });

  it('that is async needs parseAsync', async () => {
    for (const schema of [zod.string().transform(async (name) => name), zod.string().refine(async () => true)]) {
      expect(() => match('a').pipe(schema).parse('a')).toThrow(/only parseAsync/);
      expect(await match('a').pipe(schema).parseAsync('a')).toBe('a');
    }
  });
});

describe("a union's issue", () => {
  afterEach(() => z.config({ ...z.locales.en(), customError: undefined }));
  const options = [z.number(), z.object({ size: z.number() })];

  it('takes the words of the option that was meant, in any locale', () => {
    z.config(z.locales.de());
    expect(errorOf(rows.pipe(z.array(z.union(options))), 'a=12').message).toMatch(
      /^input:1:3: \[0\]: size: Ungültige Eingabe: erwartet/,
    );
  });

  it('keeps the message of a global customError, where that gives one', () => {
    z.config({
      customError: ({ code, input }) => (code === 'invalid_union' && input.name === 'a' ? 'mine' : undefined),
    });
    const { issues } = errorOf(rows.pipe(z.array(z.union(options))), 'a=1,b=2');
    expect(issues.map(({ message }) => message)).toEqual(['mine', expect.stringMatching(/^size: /)]);
  });

  it.each(['bad row', 'Invalid input'])("keeps its author's message %j", (message) => {
    expect(errorOf(rows.pipe(z.array(z.union(options, message))), 'a=12').issues[0].message).toBe(message);
  });
});
