import { GrammarError, integer, node, precedence, rewrite, spanOf, TransformError, text, transform } from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { caught, errorOf } from '../support/errors.js';

const int = (value) => ({ type: 'int', value });
const add = (left, right) => ({ type: 'binary', op: '+', left, right });
const variable = (name) => ({ type: 'variable', name });

const fold = rewrite().rule(
  { type: 'binary', op: '+', left: { type: 'int' }, right: { type: 'int' } },
  ({ left, right }) => int(left.value + right.value),
);

const ast = precedence(integer().as('int'), [{ left: '+' }, { left: '-' }]).pipe(
  transform()
    .rule({ int: text() }, (fields) => int(Number(fields.int)))
    .rule({ left: node(), op: text(), right: node() }, (fields) => ({ type: 'binary', ...fields })),
);

describe('rule', () => {
  it('runs leaves first, and the first that matches and whose `when` holds wins', () => {
    expect(fold.apply(add(add(int(1), int(2)), int(3)))).toEqual(int(6));
    const named = rewrite()
      .rule({ value: 1 }, () => 'never', { when: () => false })
      .rule({ type: 'int', value: 1 }, () => 'one')
      .rule({ value: 2 }, () => 'two')
      .rule({ type: 'int' }, () => 'many');
    expect(named.apply([1, 2, 3].map(int))).toEqual(['one', 'two', 'many']);
  });

  it('never changes its input, and gives back an untouched subtree itself', () => {
    const untouched = Object.freeze(add(variable('x'), int(1)));
    const input = Object.freeze({ body: Object.freeze([untouched, Object.freeze(add(int(1), int(2)))]), more: [] });
    const result = fold.apply(input);
    expect(result).toEqual({ body: [untouched, int(3)], more: [] });
    expect([result.body[0] === untouched, result.more === input.more]).toEqual([true, true]);
    expect(fold.apply(untouched)).toBe(untouched);
    expect(fold.apply('text')).toBe('text');
  });

  it('removes a node from its list, and only from a list', () => {
    const strip = rewrite().rule({ value: 0 }, (_, { remove }) => remove());
    expect(strip.apply([int(0), 'a', int(1), int(0)])).toEqual(['a', int(1)]);
    expect(() => strip.apply(add(int(0), int(1)))).toThrow(GrammarError);
  });

  it('goes through instances, and keeps their class', () => {
    class Box {
      inner = add(int(1), int(2));
    }
    const [box, date] = fold.apply([new Box(), new Date(0)]);
    expect([box instanceof Box, box.inner, date]).toEqual([true, int(3), new Date(0)]);
  });

  it('gives a replacement the place of the node that it replaces', () => {
    const Small = z.object({ right: z.object({ value: z.number().max(9) }) });
    const { start, end } = errorOf(ast.pipe(fold).pipe(Small), '10-4+6').issues[0].span;
    expect([start.offset, end.offset]).toEqual([3, 6]);
    const applied = fold.apply(ast.parse('10-4+6', { spans: true }));
    expect([applied.left, applied.right].map((each) => spanOf(each).start.offset)).toEqual([0, 3]);
  });

  it('tells the places of a node, of its keys and of other objects', () => {
    const where = rewrite().rule({ op: '-' }, ({ right }, ctx) => [ctx.text, ctx.spanOf('op'), ctx.spanOf(right)]);
    const [whole, ...spans] = ast.pipe(fold).pipe(where).parse('1+2-30');
    expect([whole, spans.map(({ start }) => start.offset)]).toEqual(['1+2-30', [3, 4]]);
  });
});

describe('enter', () => {
  const lambda = (parameters, body) => ({ type: 'function', parameters, body });

  it('gives a scope to all that is under a node, and to nothing else', () => {
    const free = rewrite()
      .scope((context) => new Set(context))
      .enter({ type: 'function' }, (f, ctx) => new Set([...ctx.scope, ...f.parameters]))
      .enter({ type: 'binary' }, () => {})
      .rule({ type: 'variable' }, ({ name }, ctx) => (ctx.scope.has(name) ? undefined : ctx.report(name)));
    const program = [
      lambda(['a'], add(variable('a'), lambda(['b'], ['a', 'b', 'c', 'd'].map(variable)))),
      variable('a'),
    ];
    const { errors } = caught(TransformError, () => free.apply(program, ['d']));
    expect(errors.map(({ message }) => message)).toEqual(['c', 'a']);
  });

  it("may skip a node's children, and the node's own rule still runs", () => {
    const outside = fold
      .enter({ type: 'function' }, (_, ctx) => ctx.skip())
      .rule({ type: 'function' }, ({ body }) => body);
    expect(outside.apply([lambda([], add(int(1), int(2))), add(int(1), int(2))])).toEqual([
      add(int(1), int(2)),
      int(3),
    ]);
  });

  it('tells the nearest node above, through lists', () => {
    const parents = [];
    const note = ({ type }, { parent }) => void parents.push(`${type} in ${parent?.type}`);
    rewrite()
      .enter({ type: 'function' }, note)
      .rule({ type: 'int' }, note)
      .apply([lambda([], [[int(1)]])]);
    expect(parents).toEqual(['function in undefined', 'int in function']);
  });
});

it('rewrites an AST 100,000 levels deep', () => {
  expect(ast.pipe(fold).parse(`${'1+'.repeat(100_000)}1`)).toEqual(int(100_001));
});

it('refuses an AST with a cycle, and says where it closes', () => {
  const loop = add(int(1), { type: 'block', body: [] });
  loop.right.body.push(loop);
  expect(caught(TransformError, () => fold.apply(loop)).message).toMatch(/contains itself, at right\.body\.0$/);
});

it.each([
  [() => rewrite().rule('int', () => {}), /is a record/],
  [() => rewrite().rule({ value: z.number() }, () => {}), /cannot hold a schema/],
  [() => rewrite().scope(new Set()), /takes a function/],
  [() => fold.rule({ type: 'int' }, () => {}).rule({ type: 'int', value: 1 }, () => {}), /can never fire/],
])('refuses the mistake %s', (make, message) => {
  expect(caught(GrammarError, make).message).toMatch(message);
});

describe.each(['parse', 'parseAsync'])('under %s', (call) => {
  const through = (value, pass) =>
    integer()
      .pipe(() => value)
      .pipe(pass)
      [call]('1');

  it('ctx.key is the key of the parent, through any lists', async () => {
    const keys = [];
    const note = (node, { key }) => void keys.push(`${node.value} ${key}`);
    await through(
      [int(0), { '': int(1), rows: [[int(2)]] }],
      rewrite().enter({ type: 'int' }, note).rule({ type: 'int' }, note),
    );
    expect(keys).toEqual(['0 undefined', '0 undefined', '1 ', '1 ', '2 rows', '2 rows']);
  });

  it("leave has the node's own scope and new children, and what it keeps goes on to the rules", async () => {
    const seen = [];
    const pass = fold
      .scope(() => 'outer')
      .enter({ type: 'let' }, ({ name }) => name)
      .leave({ name: 'b' }, () => 'gone')
      .leave({ type: 'let' }, ({ body }, { scope }) => void seen.push(['leave', scope, body]))
      .rule({ type: 'let' }, ({ name }, { scope }) => void seen.push([name, scope]));
    const lets = [...'ab'].map((name) => ({ type: 'let', name, body: add(int(1), int(2)) }));
    expect(await through(lets, pass)).toEqual([{ ...lets[0], body: int(3) }, 'gone']);
    expect(seen).toEqual([
      ['leave', 'a', int(3)],
      ['a', 'outer'],
    ]);
  });

  it('replaceWith puts any number of nodes in a list, and runs no rule on them', async () => {
    const pass = fold.rule({ type: 'many' }, ({ items }, { replaceWith }) =>
      replaceWith(...items, add(int(0), int(0))),
    );
    const list = [{ type: 'many', items: [int(1), [int(2)]] }, 'a', add(int(1), int(2))];
    expect(await through(list, pass)).toEqual([int(1), [int(2)], add(int(0), int(0)), 'a', int(3)]);
    await expect(async () => through({ one: list[0] }, pass)).rejects.toThrow(/replaceWith .* this one is in none/);
  });
});

it('gives the new nodes of replaceWith the place of the old one, and lets the others keep theirs', () => {
  const split = rewrite().rule({ op: '+' }, (sum, ctx) => ctx.replaceWith(sum.right, { type: 'plus' }, sum));
  const list = ast.sepBy(';').pipe(split).parse('1;20+3;4', { spans: true });
  expect(list.map((each) => `${spanOf(each).start.offset}-${spanOf(each).end.offset}`)).toEqual([
    '0-1',
    '5-6',
    '2-6',
    '2-6',
    '7-8',
  ]);
  expect(spanOf(list, 4).start.offset).toBe(7);
});

it('answers ctx.spanOf for the node that a handler gets, after its children were rewritten', () => {
  const spans = fold.rule({ op: '-' }, (minus, ctx) => [
    ctx.spanOf(minus).end.offset,
    ctx.spanOf(minus, 'op').start.offset,
  ]);
  expect(ast.pipe(spans).parse('1+2-3')).toEqual([5, 3]);
});
