import { GrammarError, integer, match, node, precedence, rewrite, seq, text, transform } from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { caught } from '../support/errors.js';

const word = match(/\w+/);
const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value));
const sums = precedence(integer().as('int'), [{ left: '+' }]);

describe('parseAsync', () => {
  it('awaits each handler before the node above sees its result', async () => {
    const calls = [];
    const evaluate = transform()
      .rule({ int: text() }, async ({ int }, ctx) => {
        calls.push(`start ${int}`);
        await later();
        calls.push(`end ${ctx.text}`);
        return Number(int);
      })
      .rule({ left: node(), op: '+', right: node() }, ({ left, right }) => left + right);
    expect(await sums.pipe(evaluate).parseAsync('1+20')).toBe(21);
    expect(calls).toEqual(['start 1', 'end 1', 'start 20', 'end 20']);
  });

  it('awaits function stages, schemas, schemas in patterns, `when`, rewrites and pipelines that are atoms', async () => {
    const Doubled = z.string().transform((digits) => later(digits * 2));
    const rules = transform()
      .rule({ a: Doubled, b: node() }, () => 'wrong', { when: () => later(false) })
      .rule({ a: Doubled, b: node() }, (fields) => fields);
    const parser = seq(integer().as('a'), ',', integer().pipe(later).pipe(Number).as('b'))
      .pipe(rules)
      .pipe(rewrite().rule({ b: 3 }, (pair) => later({ ...pair, b: 4 })))
      .pipe(later)
      .pipe(z.object({ a: z.number(), b: z.number() }).refine(() => later(true)));
    expect(await parser.parseAsync('1,3')).toEqual({ a: 2, b: 4 });
  });

  it('places a failure after an await at its own node, once', async () => {
    const rules = transform().rule({ int: text() }, async ({ int }, ctx) => {
      await later();
      if (int === '2') ctx.fail('two');
      if (int === '3') throw new RangeError('three');
      return int;
    });
    const parser = sums.pipe(rules);
    const [two, three] = await Promise.all(['1+2+1', '1+1+3+1'].map((input) => parser.safeParseAsync(input)));
    expect(two.error.message).toMatch(/^input:1:3: two\n/);
    expect(three.error).toMatchObject({ name: 'TransformError', column: 5, cause: expect.any(RangeError) });
  });

  it('does not take a record with the key `then` for a promise', async () => {
    const rules = transform()
      .rule({ int: text() }, () => () => 'called')
      // biome-ignore lint/suspicious/noThenProperty: that is the case at hand
      .rule({ then: node() }, () => 'wrong', { when: () => later(false) });
    const [record] = await integer().as('int').as('then').many().pipe(rules).parseAsync('1');
    expect(record.then()).toBe('called');
  });

  it('places the issues of an async schema', async () => {
    const Known = z.array(z.string().refine((name) => later(name !== 'x'), 'unknown'));
    const { error } = await word.sepBy(',').pipe(Known).safeParseAsync('a,x');
    expect(error).toMatchObject({ name: 'ValidationError', column: 3 });
  });

  it('rejects for bad input and for a mistake in the call', async () => {
    await expect(word.parseAsync('!')).rejects.toMatchObject({ name: 'ParseError' });
    await expect(word.safeParseAsync('a', { spnas: true })).rejects.toThrow(GrammarError);
  });
});

describe('parse', () => {
  it.each([
    [word.pipe(async (text) => text).pipe(z.string())],
    [word.pipe((text) => ({ list: [later(text)] })).pipe(z.object({ list: z.array(z.object({ a: z.string() })) }))],
    [word.pipe(z.string().refine(async () => true))],
  ])('names parseAsync and safeParseAsync where a schema meets a promise: case %#', (parser) => {
    expect(caught(GrammarError, () => parser.safeParse('a')).message).toMatch(/parseAsync and safeParseAsync/);
  });

  it('gives a promise that no schema refuses as it is', async () => {
    expect(await word.pipe(later).parse('a')).toBe('a');
  });

  it("runs a schema's callback once, whether it is async or merely throws a TypeError", () => {
    let calls = 0;
    const through = (callback) => () =>
      word
        .as('a')
        .pipe(z.object({ a: z.string().transform((text) => ++calls && callback(text)) }))
        .parse('a');
    expect(through(later)).toThrow(GrammarError);
    expect(through((text) => text.missing.length)).toThrow(expect.objectContaining({ name: 'TransformError' }));
    expect(calls).toBe(2);
  });
});
