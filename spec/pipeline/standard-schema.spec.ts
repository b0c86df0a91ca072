import { GrammarError, integer, match, rule, seq, simple, text, transform } from 'sprig-peg';
import { expect, it } from 'vitest';
import { z } from 'zod';

const validate = (parser, ...args) => parser['~standard'].validate(...args);
const time = seq(integer().as('hour'), ':', integer().as('minute'));

it('gives the value, or an issue with its place in the string', () => {
  expect(time['~standard']).toMatchObject({ version: 1, vendor: 'sprig-peg' });
  expect(validate(time, '9:30')).toEqual({ value: { hour: '9', minute: '30' } });
  expect(validate(time, '9.30')).toEqual({
    issues: [
      {
        message: expect.stringMatching(/^expected .*":".*, found "\." \(at column 2\)$/),
        offset: 1,
        line: 1,
        column: 2,
      },
    ],
  });
});

it.each([undefined, null, 930, new Uint8Array([57, 58, 48])])('has an issue for %s, which is no string', (value) => {
  expect(validate(time, value)).toEqual({ issues: [{ message: 'expected a string' }] });
});

it("has an issue for each of a schema's, and for each report", () => {
  const Small = z.coerce.number().max(23, 'too late');
  const messages = (parser, input) => validate(parser, input).issues.map(({ message }) => message);
  expect(messages(time.pipe(z.object({ hour: Small, minute: Small })), '24:30')).toEqual([
    'hour: too late (at column 1)',
    'minute: too late (at column 4)',
  ]);
  const reporting = time
    .sepBy('\n')
    .pipe(transform().rule({ hour: text(), minute: text() }, (_, ctx) => ctx.report('no')));
  expect(messages(reporting, '1:2\n3:4')).toEqual(['no (at column 1)', 'no (at line 2, column 1)']);
});

it.each([
  [
    'a function',
    integer()
      .pipe(async (n) => +n)
      .pipe((n) => n + 1),
  ],
  ['a function that gives a promise', integer().pipe((n) => Promise.resolve(+n + 1))],
  ['a schema', integer().pipe(z.string().transform(async (n) => +n + 1))],
  [
    'a pipeline inside',
    integer()
      .pipe(async (n) => +n)
      .as('n')
      .pipe(({ n }) => n + 1),
  ],
])('gives a promise if %s is async', async (_, parser) => {
  await expect(validate(parser, '1')).resolves.toEqual({ value: 2 });
  expect((await validate(parser, 'x')).issues).toHaveLength(1);
});

it("takes the options of parse, and throws the grammar's own mistakes", () => {
  const scaled = integer().pipe((n, { context }) => n * context);
  expect(validate(scaled, '2', { libraryOptions: { context: 3 } })).toEqual({ value: 6 });
  expect(() =>
    validate(
      rule('a', () => undefined),
      '',
    ),
  ).toThrow(GrammarError);
});

it("checks another parser's text, as a stage or in a pattern", () => {
  const quoted = match(/[^"]*/).between('"', '"');
  expect(quoted.pipe(time).parse('"9:30"')).toEqual({ hour: '9', minute: '30' });
  const hours = seq('at ', quoted.as('at')).pipe(transform().rule({ at: simple('at', time) }, ({ at }) => at.hour));
  expect(hours.parse('at "9:30"')).toBe('9');
  expect(hours.safeParse('at "9"').error).toMatchObject({ name: 'ValidationError', column: 4 });
});
