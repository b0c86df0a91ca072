import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { node, nodes, subtree, text, transform } from '../../lib/dsl/stages/index.js';
import { GrammarError, LimitError, TransformError, ValidationError } from '../../lib/text/errors.js';
import { caught } from '../support/errors.js';

const sum = transform<number>()
  .rule({ int: text() }, ({ int }) => Number(int))
  .rule({ left: node(), right: node() }, ({ left, right }) => left + right);

function nest(depth: number, wrap: (inner: unknown) => unknown): unknown {
  let tree: unknown = { int: '1' };
  for (let i = 0; i < depth; i++) tree = wrap(tree);
  return tree;
}

describe('apply', () => {
  it('visits each node once, leaves first and left to right', () => {
    const seen: unknown[] = [];
    transform()
      .rule(subtree('x'), ({ x }) => seen.push(JSON.stringify(x)))
      .apply({ a: ['p', null], b: 'q' });
    expect(seen).toEqual(['"p"', 'null', '[1,2]', '"q"', '{"a":3,"b":4}']);
  });

  it('does not rewrite what a rule returned, until the next stage', () => {
    const grow = transform().rule({ n: text() }, ({ n }) => ({ n: `${n}!` }));
    expect(grow.apply({ n: 'a' })).toEqual({ n: 'a!' });
    expect(grow.pipe(grow.pipe(grow)).apply({ n: 'a' })).toEqual({ n: 'a!!!' });
  });

  it('takes other objects as finished leaves, and looks inside them', () => {
    class Int {
      int = '1';
    }
    const leaf = new Int();
    expect((sum.apply([leaf]) as unknown[])[0]).toBe(leaf);
    const peek = transform().rule({ a: { int: text() }, b: node() }, ({ int }) => int);
    expect(peek.apply({ a: leaf, b: new Date() })).toBe('1');
  });

  it('keeps its input from handlers', () => {
    const tree = { list: [{ k: 'x' }] };
    transform()
      .rule({ list: subtree() }, ({ list }) => Object.assign((list as object[]).pop() as object, { k: 'y' }))
      .apply(tree);
    expect(tree).toEqual({ list: [{ k: 'x' }] });
  });

  it('leaves the transform that a rule was added to as it was', () => {
    const more = sum.rule({ zero: null }, () => 0);
    expect([sum.apply({ zero: null }), more.apply({ zero: null })]).toEqual([{ zero: null }, 0]);
  });

  it('puts the rules of an extension first', () => {
    const doubled = sum.extend(transform<number>().rule({ int: text() }, ({ int }) => 2 * Number(int)));
    expect(doubled.apply({ left: { int: '1' }, right: { int: '2' } })).toBe(6);
  });

  it('passes the context along a chain', () => {
    const chain = transform<number, { x: number }>()
      .rule('x', (_, { context }) => context.x)
      .pipe((n, { context }) => n * context.x);
    expect(chain.apply('x', { x: 3 })).toBe(9);
  });

  it('rewrites and compares trees 200,000 deep', () => {
    expect(sum.apply(nest(200_000, (left) => ({ left, right: { int: '1' } })))).toBe(200_001);
    const same = transform().rule({ a: subtree('x'), b: subtree('x') }, () => 'same');
    expect(same.apply({ a: nest(200_000, (x) => [x]), b: nest(200_000, (x) => [x]) })).toBe('same');
  });

  it('keeps an object that occurs twice one object, where a later stage changes something deep in it', () => {
    let calls = 0;
    const counting = transform().rule({ int: text() }, () => ++calls);
    const declaration = { size: { bounds: [{ int: '1' }] }, name: 'a' };
    const input = { first: { int: '0' }, all: [declaration], uses: [{ to: declaration }, { size: declaration.size }] };
    const { all, uses } = transform()
      .pipe(() => input)
      .pipe(counting)
      .apply(null);
    expect(all).toEqual([{ size: { bounds: [2] }, name: 'a' }]);
    expect(uses[0].to).toBe(all[0]);
    expect(uses[1].size).toBe(all[0].size);
    expect(calls).toBe(2);
  });

  it('rewrites a shared node once, and refuses a cycle', () => {
    expect(sum.apply(nest(50, (half) => ({ left: half, right: half })))).toBe(2 ** 50);
    const shared = [{ k: 'x' }];
    const finished = transform().rule({ b: nodes() }, () => 'wrong');
    expect(finished.apply([shared, { b: shared }])).toEqual([shared, { b: shared }]);
    const loop: unknown[] = [];
    loop.push({ again: loop });
    expect(() => sum.apply(loop)).toThrow(TransformError);
  });
});

describe('strict', () => {
  const strict = transform<unknown>({ strict: true }).extend(sum);

  it('names the innermost leftover and the nearest rule', () => {
    const { message } = caught(TransformError, () =>
      strict.apply({ outer: { left: { int: '1' }, rigth: { int: '2' } } }),
    );
    expect(message).toContain('"left" and "rigth"');
    expect(message).toContain('{ left: node, right: node }');
  });

  it('allows lists, text and records that a rule took whole', () => {
    const keep = strict.rule({ raw: subtree() }, ({ raw }) => raw);
    expect(keep.apply(['x', { raw: { k: 'y' } }])).toEqual(['x', { k: 'y' }]);
  });
});

describe('schemas as stages', () => {
  const through = (schema: z.ZodType | mini.ZodMiniType, value: unknown) => () => transform().pipe(schema).apply(value);

  it('reports issues without places for a tree that has none', () => {
    const error = caught(ValidationError, through(z.array(z.number()), [...'abcdefg']));
    expect(error.issues).toHaveLength(7);
    expect(error.issues[6]).toMatchObject({ code: 'invalid_type', path: [6], span: undefined });
    expect(error.message).toMatch(/^\[0\]: .*\n(.*\n){4}and 2 more$/);
  });

  it('turns an overflow of the stack into a LimitError', () => {
    const classic: z.ZodType = z.lazy(() => z.array(classic));
    const small: mini.ZodMiniType = mini.lazy(() => mini.array(small));
    for (const schema of [classic, small])
      expect(
        through(
          schema,
          nest(50_000, (x) => [x]),
        ),
      ).toThrow(LimitError);
  });

  it('refuses an async schema', () => {
    for (const schema of [z.string().refine(async () => true), mini.string().check(mini.refine(async () => true))]) {
      expect(caught(GrammarError, through(schema, 'x')).message).toContain('async');
    }
  });

  it('wraps what a refinement throws', () => {
    const error = caught(
      TransformError,
      through(
        z.string().transform((digits) => BigInt(digits)),
        'x',
      ),
    );
    expect(error.cause).toBeInstanceOf(SyntaxError);
  });

  it('refuses what is no stage', () => {
    for (const stage of [undefined, 'x', {}]) expect(() => sum.pipe(stage as never)).toThrow(GrammarError);
  });
});
