import { alt, chars, eof, integer, lexer, match, rewrite, seq, TransformError, text, transform } from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { caught } from '../support/errors.js';

const lex = lexer({ keywords: ['say'] });
const say = seq(lex.keyword('say'), lex.identifier.as('name'), lex.symbol(';'));
const program = lex.fully(say.recover(lex.symbol(';')).many());
const places = (errors) => errors.map(({ line, column }) => `${line}:${column}`);

const STAGES = {
  transform: (verb) =>
    transform().rule({ name: text() }, ({ name }, ctx) => {
      ctx[verb](`${name} is not defined`, ctx.spanOf('name'));
      return { name };
    }),
  rewrite: (verb) =>
    rewrite().rule({ name: /./ }, ({ name }, ctx) => ctx[verb](`${name} is not defined`, ctx.spanOf('name'))),
  // It goes backwards, and the errors still come in the order of the input.
  function: (verb) => (list, ctx) => {
    for (const item of list.toReversed()) {
      if (item.name) ctx[verb](`${item.name} is not defined`, ctx.spanOf(item, 'name'));
    }
    return list;
  },
};

describe.each(Object.entries(STAGES))('a %s', (_, stage) => {
  it('reports every error, each with its frame, and stops the stages after it', () => {
    const parser = program.pipe(stage('report')).pipe(() => expect.fail('it ran'));
    const error = caught(TransformError, () => parser.parse('say a;\nsay b;'));
    expect(places([error, ...error.errors])).toEqual(['1:5', '1:5', '2:5']);
    expect(error.errors[1].message).toBe('input:2:5: b is not defined\n  2 | say b;\n    |     ^');
    expect(error.message).toContain(error.errors[1].message);
  });

  it('goes on with the data under recovery, with its errors among those of the syntax', () => {
    const parser = program.pipe(stage('report')).pipe((list) => list.length);
    const { data, errors } = parser.parseWithRecovery('say a;\nsay 1;\nsay b;');
    expect([data, places(errors)]).toEqual([3, ['1:5', '2:5', '3:5']]);
  });

  it('warns', () => {
    const warnings = [];
    const parser = program.pipe(stage('warn'));
    expect(parser.parse('say a;\nsay bb;', { onWarning: (warning) => warnings.push(warning) })).toHaveLength(2);
    expect(places(warnings)).toEqual(['1:5', '2:5']);
    expect(warnings[1]).toMatchObject({ message: 'bb is not defined', span: { end: { column: 7 } } });
    expect(parser.parse('say a;')).toHaveLength(1);
  });
});

it('keeps the reports and warnings of a stage that then fails', () => {
  const warnings = [];
  const parser = program.pipe((list, { report, warn, fail, spanOf }) => {
    warn('hm');
    report('first', spanOf(list[0]));
    fail('second', spanOf(list[1]));
  });
  const { error } = parser.safeParse('say a; say b;', { onWarning: ({ message }) => warnings.push(message) });
  expect([places(error.errors), warnings]).toEqual([['1:1', '1:8'], ['hm']]);
});

describe('a record that fails its schema', () => {
  const Row = z.object({ n: z.coerce.number().max(9) });
  const lineEnd = alt(chars.newline, eof);
  const row = seq(integer().as('n'), lineEnd);

  it('is left out of a list under recovery, and reported with the other errors', () => {
    const rules = transform().rule({ error: text() }, () => ({ n: 0 }));
    const file = row.recover(chars.newline).many().pipe(rules).pipe(z.array(Row));
    const { data, errors } = file.parseWithRecovery('1\n10\nx\n2\n');
    expect([data, places(errors)]).toEqual([
      [{ n: 1 }, { n: 0 }, { n: 2 }],
      ['3:1', '2:1'],
    ]);
    expect(row.many().pipe(z.array(Row).min(2)).parseWithRecovery('1\n10\n').data).toBeUndefined();
  });

  it('goes to onError under `records`, which yields the good ones', () => {
    const bad = [];
    const onError = ({ text, error }) => bad.push([text, error.name, error.line]);
    expect([...row.pipe(Row).records('1\n10\n\nx\n2', { onError, skip: chars.newline })]).toEqual([{ n: 1 }, { n: 2 }]);
    expect(bad).toEqual([
      ['10\n', 'ValidationError', 2],
      ['x\n', 'ParseError', 4],
    ]);
  });

  it('is thrown by `records` after the good ones before it, if there is no onError', () => {
    const records = row.pipe(Row).records(new TextEncoder().encode('1\n10\n2'));
    expect(records.next().value).toEqual({ n: 1 });
    expect(() => records.next()).toThrow(/^input:2:1: n: Too big/);
  });
});

it('gives `records` a header, and takes no signal', () => {
  const amount = seq(integer(), ';').pipe((text, { context }) => context + text);
  expect([...amount.records('$1;2;', { header: match(/\$/), onHeader: async () => {} })]).toEqual(['$1;', '$2;']);
  expect(() => amount.records('', { signal: AbortSignal.abort() })).toThrow(/no option "signal"/);
});
