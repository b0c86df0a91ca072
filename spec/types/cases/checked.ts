// What `transform().for(parser)` binds and gives. checked-misuse.ts has what it refuses.
import {
  alt,
  any,
  anyOrder,
  backtracking,
  block,
  each,
  grammar,
  integer,
  lexer,
  node,
  nodes,
  optional,
  type Parser,
  precedence,
  rest,
  type Span,
  seq,
  sequence,
  simple,
  str,
  subtree,
  type Transform,
  text,
  transform,
  word,
} from 'sprig-peg';
import { z } from 'zod';
import { tree, value } from './assert.js';

type Int = { type: 'int'; value: number };
type Expr = Int | { type: 'negate'; operand: Expr } | { type: 'binary'; op: '+' | '-' | '*'; left: Expr; right: Expr };
type Statement = { type: 'let'; name: string; init: Expr } | { type: 'loop'; times: Expr | null; body: Statement[] };

const lex = lexer({ keywords: ['let', 'loop'] });
export const language = grammar(
  {
    program: (r) => lex.fully(block(r.statement)),
    statement: (r) =>
      alt(
        seq(lex.keyword('let'), lex.identifier.as('name'), lex.symbol('='), r.sum.as('init')),
        seq(lex.keyword('loop'), r.sum.as('times').maybe(), block(r.statement).as('body')),
      ),
    sum: (r) => precedence(r.operand, [{ prefix: lex.symbol('-') }, { left: '*' }, { left: lex.token(r.sign) }]),
    sign: () => alt('+', '-'),
    operand: (r) => alt(lex.integer.as('int'), r.sum.between('(', ')')),
  },
  { root: 'program' },
);

export const expressions = transform<Expr | Statement>()
  .for(language)
  .rule({ int: text() }, ({ int }): Expr => ({ type: 'int', value: Number(int) }))
  .rule({ op: '-', right: node() }, ({ right }): Expr => {
    value(right).is<Expr | Statement>(); // The rule for binary operations is still to come.
    return right.type === 'int' ? { type: 'negate', operand: right } : { type: 'int', value: 0 };
  })
  .rule({ left: node<Expr>(), op: text(), right: node<Expr>() }, (fields): Expr => {
    value(fields).is<{ left: Expr; op: '+' | '-' | '*'; right: Expr }>();
    return { type: 'binary', ...fields };
  });

export const toAst = expressions
  .rule({ name: text(), init: node() }, ({ name, init }, ctx): Statement => {
    value(name).is<string>();
    value(init).is<Expr>();
    value([ctx.span, ctx.spanOf('init')]).is<Span[]>();
    value([ctx.text, ctx.input]).is<string[]>();
    return { type: 'let', name, init };
  })
  .rule({ times: optional(node(), null), body: nodes<Statement>() }, (fields): Statement => {
    value(fields).is<{ times: Expr | null; body: Statement[] }>();
    return { type: 'loop', ...fields };
  })
  .exhaustive();

// The result is that of the root's rules, for the grammar, a part of it, its tree or a chain.
tree(language.pipe(toAst)).is<Statement[]>();
tree(language.rules.sum.pipe(toAst)).is<Expr>();
tree(language.rules.sum.sepBy(',').pipe(toAst)).is<Expr[]>();
value(toAst.apply(language.parse('', { spans: true }))).is<Statement[]>();
tree(language.pipe(toAst.pipe((statements: Statement[]) => statements.length))).is<number>();
export const plain: Transform<Expr | Statement> = toAst;
// A tree that it was not checked against gives any `Node`, and a missing rule leaves records in the type.
tree(any.as('other').pipe(toAst)).is<Expr | Statement>();
// @ts-expect-error statements have no rule
language.pipe(expressions).parse('') satisfies (Expr | Statement)[];

// A result needs no annotation, and each rule sees only what earlier ones left.
const signs = seq(alt('+', '-', '!').as('sign'), integer().as('n'));
const signed = transform()
  .for(signs)
  .rule({ sign: '!', n: z.coerce.number() }, ({ n }) => n === 0)
  .rule({ sign: text(), n: text() }, ({ sign, n }) => {
    value(sign).is<'+' | '-'>();
    return Number(sign + n);
  });
tree(signs.pipe(signed.exhaustive())).is<number | boolean>();
transform()
  .for(signs)
  .rule({ sign: '!', n: text() }, () => 0)
  .rule({ sign: '+', n: /1/ }, () => 0)
  .rule({ sign: '+', n: text() }, () => 0, { when: ({ n }, { span }) => n.length > span.end.offset })
  .rule({ sign: '+', n: text() }, () => 0)
  .rule({ sign: '-', n: text() }, () => 0)
  .exhaustive();

// Literals are kept only where they are certain.
const caseless = lexer({ ignoreCase: true });
const texts = seq(
  alt(str('a'), word('b'), lex.symbol('c'), lex.keyword('d'), any.replaceWith('e')).as('exact'),
  seq('=', str('=').absent()).label('equals').between('(', ')').as('guarded'),
  alt(...[str('a'), str('b'), alt('b', 'c')]).as('listed'),
  str('a').maybe().as('maybe'),
  str('a', { ignoreCase: true }).as('cased'),
  caseless.keyword('a').as('keyword'),
  alt('a', /b/).as('open'),
  seq('a', 'b').as('joined'),
  str('a').repeat().as('repeated'),
  lex.token(str('a').maybe()).as('blank'),
);
const wide = { cased: text(), keyword: text(), open: text(), joined: text(), repeated: text(), blank: text() };
transform()
  .for(texts)
  .rule({ exact: text(), guarded: text(), listed: text(), maybe: optional(text()), ...wide }, (fields) => {
    const { exact, guarded, listed, maybe, ...others } = fields;
    value(exact).is<'a' | 'b' | 'c' | 'd' | 'e'>();
    value(guarded).is<'='>();
    value(listed).is<'a' | 'b' | 'c'>();
    value(maybe).is<'a' | undefined>();
    value(others).is<Record<keyof typeof wide, string>>();
  })
  .exhaustive();
tree(str('a').as('k')).is<{ k: string }>();

// Nested patterns, lists, `subtree` and `rest` cover the records that they read.
const int = integer().as('int');
const pair = seq(any.as('key'), int.as('value'));
const call = seq(any.as('name'), pair.sepBy(',').as('pairs'), alt(any.as('a'), int.many().as('b')).as('tail'));
const calls = transform<number | string>()
  .for(call)
  .rule({ int: text() }, ({ int }) => Number(int));
calls
  .rule({ name: simple(), pairs: each({ key: text(), value: node() }), tail: { a: text() } }, (fields) => {
    value(fields).is<{ name: string; pairs: { key: string; value: number }[]; a: string }>();
    return 0;
  })
  .rule({ name: text(), pairs: subtree(), tail: { b: sequence('all') } }, (fields) => {
    value(fields).is<{ name: string; pairs: { key: string; value: number }[]; all: number[] }>();
    return 0;
  })
  .exhaustive();
calls
  .rule({ pairs: [{ key: text('only'), value: 1 }], ...rest() }, ({ only }) => only)
  .rule({ name: text(), ...rest('others') }, ({ others }) => {
    value(others.tail).is<{ a: string } | { b: number[] }>();
    return 0;
  })
  .exhaustive();

// A pattern may look into what a rule returned, and `text()` takes a string from one.
const boxed = seq(int.as('boxed'), any.as('id').as('name'));
transform()
  .for(boxed)
  .rule({ int: text() }, ({ int }): Int => ({ type: 'int', value: Number(int) }))
  .rule({ id: text() }, ({ id }) => id)
  .rule({ boxed: { type: 'int', value: simple() }, name: text() }, (fields) =>
    value(fields).is<{ value: number; name: string }>(),
  )
  .rule({ boxed: node(), name: text() }, (fields) => value(fields).is<{ boxed: Int; name: string }>())
  .exhaustive();

// Optional keys that come together need no rule for one without the other.
const range = seq(any.as('from'), seq(any.as('op'), any.as('to')).maybe(), alt(any.as('a'), any.as('b')).maybe());
transform()
  .for(range)
  .rule({ from: text(), a: optional(text()) }, () => 0)
  .rule({ from: text(), b: text() }, () => 0)
  .rule({ from: text(), op: text(), to: text(), ...rest() }, () => 0)
  .exhaustive();

// `anyOrder` and `backtracking` give the records that `seq` and their argument would.
const flags = anyOrder(str('g').as('global').maybe(), int.many({ min: 1 }).as('sizes'));
const flagged = backtracking(seq(alt('a', 'ab').as('head'), flags.as('flags')));
const flagCount = transform<number>()
  .for(flagged)
  .rule({ int: text() }, ({ int }) => Number(int))
  .rule({ global: optional(text()), sizes: nodes() }, (fields) => {
    value(fields).is<{ global: 'g' | undefined; sizes: number[] }>();
    return fields.sizes.length;
  })
  .rule({ head: text(), flags: node() }, ({ head, flags }) => {
    value(head).is<'a' | 'ab'>();
    return flags;
  });
tree(flagged.pipe(flagCount.exhaustive())).is<number>();

// Records with the same keys are told apart by what they hold.
const twins = seq(any.as('v').as('first'), int.as('v').as('second'));
transform()
  .for(twins)
  .rule({ int: text() }, () => 1n)
  .rule({ v: text() }, () => new Date())
  .rule({ v: node() }, ({ v }) => [v])
  .rule({ first: node(), second: node() }, (fields) => value(fields).is<{ first: Date; second: bigint[] }>())
  .exhaustive();

// `{ error }` needs no rule. If it has one, that counts wherever `recover` may leave it.
const lines = seq(int.recover(';').sepBy(';').as('lines'), int.as('last'));
const counted = transform<number | Error | unknown[]>()
  .for(lines)
  .rule({ int: text() }, ({ int }) => Number(int));
tree(lines.pipe(counted.rule({ lines: nodes<number>(), last: node() }, ({ lines }) => lines).exhaustive())).is<
  number[]
>();
counted
  .rule({ error: text() }, ({ error }) => new Error(error))
  .rule({ lines: nodes(), last: node() }, (fields) => [value(fields).is<{ lines: (number | Error)[]; last: number }>()])
  .exhaustive();

// Pipelines, as atoms and as what is transformed
const day = integer().pipe((digits) => new Date(digits));
const period = seq(day.as('from'), day.many().as('more'));
const periods = transform()
  .for(period)
  .rule({ from: node(), more: nodes() }, ({ from, more }) => [from, ...more]);
tree(period.pipe(periods.exhaustive())).is<Date[]>();
const measured = any.pipe((letter) => [{ size: letter.length, at: new Date() }]);
const sizes = transform()
  .for(measured)
  .rule({ size: simple(), at: node() }, ({ size, at }) => size + at.getTime());
tree(measured.pipe(sizes.exhaustive())).is<number[]>();

// Under `parseAsync`, the node above gets what an async handler resolves to.
const fetched = transform<number>()
  .for(pair)
  .rule({ int: text() }, async ({ int }) => Number(int))
  .rule({ key: text(), value: node() }, (fields) => fields.value + 1);
value(pair.pipe(fetched.exhaustive()).parseAsync('')).is<Promise<number>>();

// A context is required from then on, and checked.
const scale = transform<number, { scale: number }>()
  .for(int)
  .rule({ int: text() }, ({ int }, { context }) => Number(int) * context.scale)
  .exhaustive();
export const scaled = int.pipe(scale).pipe((n, { context }) => n / context.scale);
const context = { scale: 2 };
value(scaled.parse('', { context })).is<number>();
value(int.pipe(scale.pipe(z.int())).parse('', { context })).is<number>();
scaled.records('', { header: any.pipe(() => context) });
tree(scaled).is<number>();
export const forTools: Parser = scaled;

// The parser may be given as a type alone, and so may a module that exports `parse`.
const byType = transform<number>()
  .for<typeof int>()
  .rule({ int: text() }, ({ int }, { span }) => Number(int) + span.start.line)
  .exhaustive();
tree(int.pipe(byType)).is<number>();
value(byType.apply(int.parse(''))).is<number>();
declare const compiled: { parse(input: string, options?: { spans?: boolean }): { int: string }[] };
const byModule = transform<number>()
  .for<typeof compiled>()
  .rule({ int: text() }, ({ int }) => Number(int))
  .exhaustive();
value(byModule.apply(compiled.parse(''))).is<number[]>();
