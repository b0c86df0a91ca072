// The AST as it is written, and the core that is left once the sugar is gone.
import { z } from 'zod';

export const UnaryOp = z.enum(['-', 'not']);
export const BinaryOp = z.enum(['*', '/', '%', '+', '-', '==', '!=', '<=', '>=', '<', '>']);
export const LogicalOp = z.enum(['and', 'or']);
export type BinaryOp = z.infer<typeof BinaryOp>;

export type Variable = { type: 'variable'; name: string };

/** Text that `parseWithRecovery` skipped. */
export type Invalid = { type: 'invalid'; text: string };

export type Expr<Sugar extends boolean = false> =
  | Variable
  | Invalid
  | { type: 'literal'; value: number | string | boolean }
  | { type: 'list'; items: Expr<Sugar>[] }
  | { type: 'unary'; op: z.infer<typeof UnaryOp>; operand: Expr<Sugar> }
  | { type: 'binary'; op: BinaryOp; left: Expr<Sugar>; right: Expr<Sugar> }
  | { type: 'conditional'; test: Expr<Sugar>; yes: Expr<Sugar>; no: Expr<Sugar> }
  | { type: 'call'; callee: Expr<Sugar>; args: Expr<Sugar>[] }
  | { type: 'index'; target: Expr<Sugar>; index: Expr<Sugar> }
  | (Sugar extends true
      ? { type: 'logical'; op: z.infer<typeof LogicalOp>; left: Expr<Sugar>; right: Expr<Sugar> }
      : never);

export type Statement<Sugar extends boolean = false> =
  | Invalid
  | { type: 'def'; name: string; parameters: string[]; body: Block<Sugar> }
  | { type: 'let'; name: string; value: Expr<Sugar> }
  | { type: 'assign'; target: Variable; value: Expr<Sugar> }
  | { type: 'if'; test: Expr<Sugar>; body: Block<Sugar>; otherwise: Block<Sugar> }
  | { type: 'while'; test: Expr<Sugar>; body: Block<Sugar> }
  | { type: 'return'; value: Expr<Sugar> }
  | { type: 'do'; value: Expr<Sugar> }
  | (Sugar extends true ? { type: 'update'; op: BinaryOp; target: Variable; value: Expr<Sugar> } : never);

/** Statements that share their names. */
export type Block<Sugar extends boolean = false> = { type: 'block'; statements: Statement<Sugar>[] };

export type Node<Sugar extends boolean = false> = Expr<Sugar> | Statement<Sugar> | Block<Sugar>;

const kind = <Type extends string, Fields extends z.ZodRawShape>(type: Type, fields: Fields) =>
  z.object({ type: z.literal(type), ...fields });

export const Name = z.string().max(100, 'a name may have at most 100 characters');
const Variable = kind('variable', { name: Name });
const Invalid = kind('invalid', { text: z.string() });

const expressions = <E>(expr: z.ZodType<E>) =>
  [
    Variable,
    Invalid,
    kind('literal', { value: z.union([z.number(), z.string(), z.boolean()]) }),
    kind('list', { items: z.array(expr) }),
    kind('unary', { op: UnaryOp, operand: expr }),
    kind('binary', { op: BinaryOp, left: expr, right: expr }),
    kind('conditional', { test: expr, yes: expr, no: expr }),
    kind('call', { callee: expr, args: z.array(expr) }),
    kind('index', { target: expr, index: expr }),
  ] as const;

const statements = <E, S>(expr: z.ZodType<E>, list: z.ZodType<S[]>) => {
  const body = kind('block', { statements: list });
  return [
    Invalid,
    kind('def', { name: Name, parameters: z.array(Name), body }),
    kind('let', { name: Name, value: expr }),
    kind('assign', { target: Variable, value: expr }),
    kind('if', { test: expr, body, otherwise: body }),
    kind('while', { test: expr, body }),
    kind('return', { value: expr }),
    kind('do', { value: expr }),
  ] as const;
};

const Expr: z.ZodType<Expr<true>> = z.lazy(() =>
  z.discriminatedUnion('type', [...expressions(Expr), kind('logical', { op: LogicalOp, left: Expr, right: Expr })]),
);

export const Program: z.ZodType<Statement<true>[]> = z.lazy(() => {
  const update = kind('update', { op: BinaryOp, target: Variable, value: Expr });
  return z.array(z.discriminatedUnion('type', [...statements(Expr, Program), update]));
});

const CoreExpr: z.ZodType<Expr> = z.lazy(() => z.discriminatedUnion('type', expressions(CoreExpr)));

export const CoreProgram: z.ZodType<Statement[]> = z.lazy(() =>
  z.array(z.discriminatedUnion('type', statements(CoreExpr, CoreProgram))),
);
