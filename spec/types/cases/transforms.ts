import {
  alt,
  any,
  each,
  grammar,
  lexer,
  node,
  nodes,
  optional,
  precedence,
  rest,
  type Span,
  seq,
  sequence,
  simple,
  subtree,
  type Transform,
  type Tree,
  text,
  transform,
} from 'sprig-peg';
import { z } from 'zod';
import * as mini from 'zod/mini';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;

/** `value(x).is<T>()` compiles only if `x` has just the type `T`. */
declare function value<A>(actual: A): { is<B>(...mismatch: Same<A, B> extends true ? [] : [actual: A]): number };

type Expr = { type: 'int'; value: number } | { type: 'binary'; op: '+' | '-' | '*' | '/'; left: Expr; right: Expr };
declare const Expr: z.ZodType<Expr>;

const lex = lexer();
const arithmetic = grammar(
  {
    program: (r) => lex.fully(r.sum),
    sum: (r) => precedence(r.operand, [{ left: lex.token(/[*/]/) }, { left: lex.token(/[+-]/) }]),
    operand: (r) => alt(lex.token(/\d+/).as('int'), seq(lex.symbol('('), r.sum, lex.symbol(')'))),
  },
  { root: 'program' },
);

export const toAst = transform<Expr>()
  .rule({ int: text('digits') }, ({ digits }) => ({ type: 'int', value: Number(digits) }))
  .rule({ left: node(), op: z.enum(['+', '-', '*', '/']), right: node() }, (n) => ({ type: 'binary', ...n }));

export const checked = arithmetic.pipe(toAst).pipe(Expr);
value(checked.parse('')).is<Expr>();
value(arithmetic.pipe(toAst).parse('')).is<Expr>();
value(toAst.apply(arithmetic.parse(''))).is<Expr>();
value(arithmetic.sepBy(',').pipe(toAst).parse('')).is<Expr[]>();
value(arithmetic.as('main').pipe(toAst).parse('')).is<{ main: Expr }>();

// Bindings
const numbers = transform<number>();
numbers.rule({ a: simple(), b: sequence('c'), d: subtree(), e: nodes(), f: 'x', g: /x/ }, (bound) =>
  value(bound).is<{ a: string | null | number; c: (string | null | number)[]; d: unknown; e: number[] }>(),
);
numbers.rule({ a: [text('x'), { y: node<1 | 2>() }], b: node<3, 'z'>('z'), ...rest('more') }, (bound) =>
  value(bound).is<{ x: string; y: 1 | 2; z: 3; more: Record<string, unknown> }>(),
);
numbers.rule({ a: each('all', { k: text(), v: node() }), b: each(mini.boolean()), c: simple('n', z.date()) }, (bound) =>
  value(bound).is<{ all: { k: string; v: number }[]; b: boolean[]; n: Date }>(),
);
numbers.rule({ a: optional(text()), b: optional(nodes(), []), c: optional({ d: z.number() }, 'none') }, (bound) =>
  value(bound).is<{ a: string | undefined; b: number[]; d: number | 'none' }>(),
);
numbers.rule(
  { a: optional(each(text()), []), b: optional(each(text()), ['x']) },
  ({ a, b }) => a.push('y') + b.push('y'),
);
numbers.rule(
  { a: optional(z.record(z.string(), z.number()), {}), b: optional(z.tuple([z.number(), z.number()]), [0, 0]) },
  (bound) => value(bound).is<{ a: Record<string, number>; b: [number, number] }>(),
);
numbers.rule({ a: node<1>('x'), b: text() }, ({ x, b }) => value(x).is<1>() + value(b).is<string>());
numbers.rule({ n: z.number() }, (_, { span }) => value(span).is<Span | undefined>(), { when: ({ n }) => n > 0 });

// @ts-expect-error a handler must return a Node
numbers.rule({ int: text() }, ({ int }) => int);
// @ts-expect-error a named binder does not bind its key
numbers.rule({ int: text('digits') }, ({ int }) => Number(int));
// @ts-expect-error no such capture
numbers.rule({ int: text() }, (_, ctx) => ctx.fail('no', ctx.spanOf('itn')));
// @ts-expect-error a binder must be called
numbers.rule({ int: text }, () => 0);

// A result is a Node only if that is certain.
const ints = numbers.rule({ int: text() }, () => 0);
const operation = { left: node(), op: text(), right: node() };
const evaluate = ints.rule(operation, ({ left, right }) => left + right);
value(arithmetic.pipe(evaluate).parse('')).is<number>();
// @ts-expect-error no rule for operations
arithmetic.pipe(ints).parse('') satisfies number;
// @ts-expect-error no rule for the leaves
arithmetic.pipe(numbers.rule(operation, () => 0)).parse('') satisfies number;
const guarded = ints.rule(operation, () => 0, { when: () => true });
// @ts-expect-error `when` may not hold
arithmetic.pipe(guarded).parse('') satisfies number;
const plus = ints.rule({ left: node(), op: '+', right: node() }, () => 0);
// @ts-expect-error there may be other operators
arithmetic.pipe(plus).parse('') satisfies number;
const twice = ints.rule({ left: node('x'), op: text(), right: node('x') }, () => 0);
// @ts-expect-error the sides may differ
arithmetic.pipe(twice).parse('') satisfies number;
const wrappers = ints.rule({ a: node() }, () => 0);
value(any.as('int').as('a').as('a').as('a').as('a').as('a').pipe(wrappers).parse('')).is<number>();
// @ts-expect-error a record far down has no rule
any.as('other').as('a').as('a').as('a').as('a').as('a').pipe(wrappers).parse('') satisfies number;
// @ts-expect-error a key too many
seq(any.as('int'), any.as('more').maybe()).pipe(ints).parse('') satisfies number;
const both = ints.rule({ int: text(), more: text() }, () => 0);
value(seq(any.as('int'), any.as('more').maybe()).pipe(both).parse('')).is<number>();
const entries = seq(any.as('key'), arithmetic.as('value')).repeat().as('entries');
const total = evaluate.rule({ entries: each({ key: text(), value: node() }) }, () => 0);
value(entries.pipe(total).parse('')).is<number>();
value(alt(any.as('int'), 'x').pipe(ints).parse('')).is<number | string>();
value(any.pipe(numbers.rule(/x/, () => 0)).parse('')).is<number | string>();
value(ints.apply(0 as unknown)).is<unknown>();
// @ts-expect-error any tree at all
ints.apply(null as Tree) satisfies number;

const strict = transform<number>({ strict: true }).extend(plus);
value(arithmetic.pipe(strict).parse('')).is<number>();
value(strict.apply({ date: new Date() }.date)).is<Date | number>();

// Annotations, contexts and chains
export const annotated: Transform<number> = evaluate;
let growing = transform<number>();
for (const word of ['a', 'b']) growing = growing.rule({ word }, () => 0);
const loose = transform().rule({ int: text() }, ({ int }) => [int]);
value(arithmetic.pipe(loose).pipe(z.string()).parse('')).is<string>();

const scaled = transform<number, { scale: number }>().rule({ int: text() }, (_, { context }) => context.scale);
value(scaled.apply({ int: '1' }, { scale: 2 })).is<number>();
// @ts-expect-error the context is needed
scaled.apply({ int: '1' });

export const chain = evaluate.pipe((n) => n.toFixed()).pipe((digits) => digits.length > 1);
value(arithmetic.pipe(chain).parse('')).is<boolean>();
value(toAst.pipe(Expr).apply(null)).is<Expr>();
value(
  arithmetic
    .pipe(toAst)
    .pipe((ast, ctx) => ctx.locate([ast.type], ctx.spanOf(ast)))
    .parse(''),
).is<Expr['type'][]>();
// @ts-expect-error the stage takes another type
arithmetic.pipe(evaluate).pipe((digits: string) => digits);
