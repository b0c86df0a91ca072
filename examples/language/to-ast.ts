import { each, node, nodes, optional, simple, text, transform } from 'sprig-peg';
import { z } from 'zod';
import { type Block, type Expr, type Invalid, Name, type Statement } from './ast.js';
import { languageGrammar } from './grammar.js';

// Where a rule below is still to come, a binder states what it will get. `exhaustive` proves that.
const expr = node<Expr<true>>();
const exprs = nodes<Expr<true>>();
const body = node<Block<true>>();
// Numbers and names are checked where they are read: many issues deep in one AST are costly for zod to collect.
const Finite = z.coerce.number('this number is too large');
const UPDATES = { '+=': '+', '-=': '-', '*=': '*' } as const;

export const toAst = transform<Expr<true> | Statement<true> | Block<true> | Statement<true>[]>()
  .for(languageGrammar)
  // What `recover` leaves behind
  .rule({ error: text() }, ({ error }) => ({ type: 'invalid', text: error }))
  // Expressions
  .rule({ number: Finite }, ({ number }) => ({ type: 'literal', value: number }))
  .rule({ string: text() }, ({ string }) => ({ type: 'literal', value: string }))
  .rule({ boolean: text() }, ({ boolean }) => ({ type: 'literal', value: boolean === 'true' }))
  .rule({ variable: simple('name', Name) }, ({ name }) => ({ type: 'variable', name }))
  .rule({ list: exprs }, ({ list }) => ({ type: 'list', items: list }))
  .rule({ op: text(), right: expr }, ({ op, right }) => ({ type: 'unary', op, operand: right }))
  .rule({ left: expr, op: { args: exprs } }, ({ left, args }) => ({ type: 'call', callee: left, args }))
  .rule({ left: expr, op: { index: expr } }, ({ left, index }) => ({ type: 'index', target: left, index }))
  .rule({ left: expr, op: { yes: expr }, right: expr }, ({ left, yes, right }) => ({
    type: 'conditional',
    test: left,
    yes,
    no: right,
  }))
  .rule({ left: expr, op: text(), right: expr }, ({ left, op, right }) =>
    op === 'and' || op === 'or' ? { type: 'logical', op, left, right } : { type: 'binary', op, left, right },
  )
  // Statements
  .rule({ let: simple('name', Name), value: expr }, ({ name, value }) => ({ type: 'let', name, value }))
  .rule({ target: node(), op: '=', value: expr }, (fields) => ({ type: 'assign', ...fields }))
  .rule({ target: node(), op: text(), value: expr }, ({ target, op, value }) => ({
    type: 'update',
    op: UPDATES[op],
    target,
    value,
  }))
  .rule({ return: expr }, (fields) => ({ type: 'return', value: fields.return }))
  .rule({ do: expr }, (fields) => ({ type: 'do', value: fields.do }))
  .rule({ def: { name: Name, parameters: each(Name) }, body }, (fields) => ({ type: 'def', ...fields }))
  .rule({ def: node<Invalid>(), body }, ({ def }) => def)
  .rule({ if: expr, body, else: optional(body) }, (fields) => ({
    type: 'if',
    test: fields.if,
    body: fields.body,
    otherwise: fields.else ?? { type: 'block', statements: [] },
  }))
  .rule({ while: expr, body }, (fields) => ({ type: 'while', test: fields.while, body: fields.body }))
  .rule({ statements: nodes<Statement<true>>() }, ({ statements }) => ({ type: 'block', statements }))
  .rule({ program: optional(node()) }, ({ program }) => program?.statements ?? [])
  .exhaustive();
