// What `rewrite` narrows nodes to, and what it gives. rewrite-misuse.ts has what it refuses.
import { any, type Parser, type Rewrite, type RewriteContext, rewrite } from 'sprig-peg';
import { z } from 'zod';
import { tree, value } from './assert.js';

export type Int = { type: 'int'; value: number };
export type Variable = { type: 'variable'; name: string; hint?: 'local' | 'global' };
export type Expr =
  | Int
  | Variable
  | { type: 'binary'; op: '+' | '*'; left: Expr; right: Expr }
  | { type: 'and' | 'or'; left: Expr; right: Expr }
  | { type: 'call'; args: Expr[] };
export type Statement =
  | { type: 'function'; parameters: string[]; body: Statement[] }
  | { type: 'assign'; target: Variable; value: Expr | null }
  | { type: 'pass' };
export type Node = Expr | Statement;

export type CoreExpr =
  | Int
  | Variable
  | { type: 'binary'; op: '+'; left: CoreExpr; right: CoreExpr }
  | { type: 'choose'; options: CoreExpr[] }
  | { type: 'call'; args: CoreExpr[] };
export type CoreStatement =
  | { type: 'function'; parameters: string[]; body: CoreStatement[] }
  | { type: 'assign'; target: Variable; value: CoreExpr | null };
export type Core = CoreExpr | CoreStatement;

declare const expr: Expr;
declare const program: Parser<Statement[]>;

// A handler gets the node, narrowed.
export const fold = rewrite<Node>()
  .rule({ type: 'binary', op: '+', left: { type: 'int' }, right: { type: 'int' } }, (sum) => {
    value(sum).is<{ type: 'binary'; op: '+'; left: Int; right: Int }>();
    return { type: 'int', value: sum.left.value + sum.right.value };
  })
  .rule({ type: 'or' }, ({ type }) => value(type).is<'or'>())
  .rule({ name: /^_/, hint: 'local' }, ({ hint }) => value(hint).is<'local'>())
  .rule({ args: [{ type: 'int', value: 0 }] }, ({ args: [zero] }) => zero)
  .rule({ value: null }, (_, ctx) => ctx.remove(), { when: ({ target }) => target.name === '_' })
  .rule({ type: 'pass' }, async () => ({ type: 'function', parameters: [], body: [] }))
  .rule({}, (node) => value(node).is<Node>());

// The result has the outline of the input.
value(fold.apply(expr)).is<Expr>();
value(fold.apply({ main: [expr], at: new Date() })).is<{ main: Expr[]; at: Date }>();
fold.apply({ type: 'binary', op: '+', left: expr, right: { type: 'int', value: 1 } }) satisfies Expr;
tree(program.pipe(fold.exhaustive())).is<Statement[]>();
tree(program.pipe(fold.pipe(fold).pipe(z.string()))).is<string>();
tree(any.pipe(() => expr).pipe(fold)).is<Expr>();
export const annotated: Rewrite<Node> = fold;
program.pipe(annotated).parse('') satisfies Node[];

// Scopes and contexts
export const resolve = rewrite<Node, Node, { globals: string[] }>()
  .scope(({ globals }) => new Set(globals))
  .enter({ type: 'function' }, (f, ctx) => new Set([...ctx.scope, ...f.parameters]))
  .enter({ type: 'call' }, (_, ctx) => ctx.skip(), { when: ({ args }, { scope }) => args.length > scope.size })
  .rule({ type: 'variable' }, (v, ctx) => {
    value(v).is<Variable>();
    value(ctx.parent).is<Node | undefined>();
    if (!ctx.scope.has(v.name)) ctx.report(`${v.name} is not defined`, ctx.spanOf('name'));
  });
value(program.pipe(resolve).parse('', { context: { globals: [] } })).is<Statement[]>();
value(resolve.apply(expr, { globals: [] })).is<Expr>();

// With two types, children are of the second.
export const lowering = rewrite<Node, Core>()
  .enter({ type: 'and' }, ({ left }) => value(left).is<Expr>())
  .rule({ type: 'and' }, ({ left, right }) => {
    value(left).is<CoreExpr>();
    return { type: 'choose', options: [left, right] };
  })
  .rule({ type: 'or' }, ({ left }) => left)
  .rule({ op: '*' }, ({ left, right }) => ({ type: 'call', args: [left, right] }))
  .rule({ type: 'assign' }, (assign) => value(assign).is<Extract<CoreStatement, { type: 'assign' }>>());
const lower = lowering.rule({ type: 'pass' }, (_, ctx) => ctx.remove()).exhaustive();
tree(program.pipe(lower)).is<CoreStatement[]>();
value(lower.apply(expr)).is<CoreExpr>();
tree(program.pipe(lowering)).is<(Node | Core)[]>();

// `leave` and `replaceWith` count as rules do, and what `leave` keeps goes on to the rules.
const spread = lowering.leave({ type: 'pass' }, (_, { replaceWith }) =>
  replaceWith(
    { type: 'function', parameters: [], body: [] },
    { type: 'assign', target: { type: 'variable', name: 'a' }, value: null },
  ),
);
tree(program.pipe(spread.exhaustive())).is<CoreStatement[]>();
tree(
  program.pipe(
    lowering
      .leave({}, () => {})
      .rule({ type: 'pass' }, (_, ctx) => ctx.replaceWith())
      .exhaustive(),
  ),
).is<CoreStatement[]>();
resolve.leave({ type: 'function' }, (_, { scope, key }) => {
  value(scope).is<Set<string>>();
  value(key).is<'left' | 'right' | 'args' | 'parameters' | 'body' | 'target' | 'value' | undefined>();
});
type Branching = Int | { type: 'if'; clauses: { test: Branching }[] };
rewrite<Branching>().enter({}, (_, { key }) => value(key).is<'clauses' | 'test' | undefined>());
fold.rule({ type: 'int' }, (_, ctx: RewriteContext<unknown, unknown, unknown, 'value'>) => ctx.remove());

// A pass may add to a kind, or make something else of the whole tree.
type Sum = Int | { type: 'add'; left: Sum; right: Sum };
type Typed = (Int & { bits: number }) | { type: 'add'; left: Typed; right: Typed };
declare const sum: Sum;
const sized = rewrite<Sum, Typed>().rule({ type: 'int' }, (int) => ({ ...int, bits: 32 }));
value(sized.exhaustive().apply(sum)).is<Typed>();
const total = rewrite<Sum, number>()
  .rule({ type: 'int' }, (int) => int.value)
  .rule({ type: 'add' }, ({ left, right }) => left + right);
value(total.exhaustive().apply([sum])).is<number[]>();

// A literal argument is a node whatever is expected of the result, and what only looks like one may be replaced.
export const lowered: CoreExpr = lower.apply({ type: 'or', left: { type: 'int', value: 1 }, right: expr });
const loose = { type: 'int', value: 1 };
// @ts-expect-error it may have become a number
total.apply(loose).value;
