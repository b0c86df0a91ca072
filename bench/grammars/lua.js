// Lua 5.1, with `goto`: text to an AST, and a zod schema of that AST.
import { z } from 'zod';
import * as sprig from '../support/sprig.js';

const { alt, backref, grammar, lexer, match, node, nodes, optional, precedence, seq, text, transform } = sprig;

const RESERVED =
  'and break do else elseif end false for function goto if in local nil not or repeat return then true until while';
const { keyword, symbol, identifier, token, fully } = lexer({
  lineComment: /--(?!\[=*\[)/,
  blockComment: [seq('--[', match(/=*/).capture('level'), '['), seq(']', backref('level'), ']')],
  keywords: RESERVED.split(' '),
});

const [comma, end] = [symbol(','), keyword('end')];
const equals = token(/=(?!=)/);
const dot = token(/\.(?!\.)/);
const string = token(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\[(=*)\[.*?\]\1\]/s).as('string');
const number = token(/0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i).as('number');
const oneOf = (...signs) => alt(...signs.map((sign) => symbol(sign)));
const some = (item) => item.sepBy(comma, { min: 1 });
const between = (open, item, close) => item.between(symbol(open), symbol(close));

const syntax = grammar({
  chunk: (r) => fully(r.block),
  block: (r) => seq(r.statement, symbol(';').maybe()).many().as('statements'),
  statement: (r) =>
    alt(
      seq(keyword('local'), keyword('function'), r.binding.as('define'), r.function.as('value')),
      seq(keyword('local'), some(r.binding).as('locals'), seq(equals, some(r.expression).as('values')).maybe()),
      seq(keyword('function'), r.path.as('define'), r.function.as('value')),
      seq(keyword('if'), r.clause.sepBy(keyword('elseif'), { min: 1 }).as('clauses'), r.otherwise.maybe(), end),
      seq(keyword('while'), r.expression.as('while'), r.body),
      seq(keyword('repeat'), r.block.as('body'), keyword('until'), r.expression.as('until')),
      seq(keyword('for'), some(r.binding).as('for'), alt(equals, keyword('in')), some(r.expression).as('in'), r.body),
      r.body,
      seq(keyword('return'), r.expression.sepBy(comma).as('return')),
      alt(keyword('break'), seq(keyword('goto'), identifier), between('::', identifier, '::')).as('jump'),
      seq(some(r.suffixed).as('targets'), equals, some(r.expression).as('values')),
      r.suffixed,
    ),
  body: (r) => seq(keyword('do'), r.block.as('body'), end),
  clause: (r) => seq(r.expression.as('test'), keyword('then'), r.block.as('body')),
  otherwise: (r) => seq(keyword('else'), r.block.as('otherwise')),
  binding: () => alt(identifier, symbol('...')).as('binding'),
  variable: () => identifier.as('variable'),
  path: (r) => precedence(r.variable, [{ postfix: seq(alt(dot, symbol(':')), identifier.as('member')) }]),
  function: (r) => seq(between('(', r.binding.sepBy(comma), ')').as('parameters'), r.block.as('body'), end),
  suffixed: (r) => precedence(alt(r.variable, between('(', r.expression, ')')), [{ postfix: r.suffix }]),
  suffix: (r) =>
    alt(
      seq(dot, identifier.as('member')),
      seq(seq(symbol(':'), identifier.as('method')).maybe(), r.arguments.as('args')),
      between('[', r.expression, ']').as('index'),
    ),
  arguments: (r) => alt(between('(', r.expression.sepBy(comma), ')'), alt(r.table, string).many({ min: 1, max: 1 })),
  table: (r) => between('{', r.field.sepBy(oneOf(',', ';'), { trailing: 'optional' }), '}').as('fields'),
  field: (r) =>
    seq(
      seq(alt(between('[', r.expression, ']'), identifier.as('name')).as('key'), equals).maybe(),
      r.expression.as('value'),
    ),
  operand: (r) =>
    alt(
      number,
      string,
      alt(keyword('nil'), keyword('true'), keyword('false'), symbol('...')).as('constant'),
      seq(keyword('function'), r.function),
      r.table,
      r.suffixed,
    ),
  expression: (r) =>
    precedence(r.operand, [
      { right: symbol('^') },
      { prefix: alt(keyword('not'), oneOf('#', '-')) },
      { left: oneOf('*', '/', '%') },
      { left: oneOf('+', '-') },
      { right: symbol('..') },
      { left: oneOf('<=', '>=', '==', '~=', '<', '>') },
      { left: keyword('and') },
      { left: keyword('or') },
    ]),
});

const toAst = transform()
  .rule({ binding: text() }, ({ binding }) => ({ type: 'binding', name: binding }))
  .rule({ variable: text() }, ({ variable }) => ({ type: 'variable', name: variable }))
  .rule({ number: text() }, ({ number }) => ({ type: 'number', value: Number(number) }))
  .rule({ string: text() }, ({ string }) => ({ type: 'string', text: string }))
  .rule({ name: text() }, ({ name }) => ({ type: 'string', text: name }))
  .rule({ constant: text() }, ({ constant }) => ({ type: 'constant', text: constant }))
  .rule({ jump: text() }, ({ jump }) => ({ type: 'jump', text: jump }))
  .rule({ statements: nodes() }, ({ statements }) => ({ type: 'block', items: statements }))
  .rule({ fields: nodes() }, ({ fields }) => ({ type: 'table', items: fields }))
  .rule({ return: nodes('items') }, ({ items }) => ({ type: 'return', items }))
  .rule({ key: optional(node(), null), value: node() }, ({ key, value }) => ({ type: 'field', key, value }))
  .rule({ parameters: nodes(), body: node() }, ({ parameters, body }) => ({ type: 'function', parameters, body }))
  .rule({ left: node(), op: text(), right: node() }, ({ left, op, right }) => ({ type: 'binary', op, left, right }))
  .rule({ op: text(), right: node() }, ({ op, right }) => ({ type: 'unary', op, operand: right }))
  .rule({ left: node(), op: { member: text() } }, ({ left, member }) => ({ type: 'member', of: left, name: member }))
  .rule({ left: node(), op: { index: node() } }, ({ left, index }) => ({ type: 'index', of: left, index }))
  .rule({ left: node(), op: { method: optional(text(), null), args: nodes() } }, ({ left, method, args }) => ({
    type: 'call',
    of: left,
    method,
    args,
  }))
  .rule({ define: node(), value: node() }, ({ define, value }) => ({ type: 'define', target: define, value }))
  .rule({ locals: nodes(), values: optional(nodes(), []) }, ({ locals, values }) => ({ type: 'local', locals, values }))
  .rule({ targets: nodes(), values: nodes() }, ({ targets, values }) => ({ type: 'assign', targets, values }))
  .rule({ test: node(), body: node() }, ({ test, body }) => ({ type: 'clause', test, body }))
  .rule({ while: node('test'), body: node() }, ({ test, body }) => ({ type: 'while', test, body }))
  .rule({ until: node('test'), body: node() }, ({ test, body }) => ({ type: 'repeat', test, body }))
  .rule({ for: nodes('locals'), in: nodes('values'), body: node() }, (fields) => ({ type: 'for', ...fields }))
  .rule({ clauses: nodes(), otherwise: optional(node(), null) }, (fields) => ({ type: 'if', ...fields }))
  .rule({ body: node() }, ({ body }) => ({ type: 'do', body }));

export const pipeline = syntax.pipe(toAst);

export function schema() {
  const one = z.lazy(() => Node);
  const many = z.array(one);
  const kind = (type, fields) => z.object({ type: z.literal(type), ...fields });
  const Node = z.discriminatedUnion('type', [
    kind(['binding', 'variable'], { name: z.string() }),
    kind('number', { value: z.number() }),
    kind(['string', 'constant', 'jump'], { text: z.string() }),
    kind(['block', 'table', 'return'], { items: many }),
    kind('field', { key: one.nullable(), value: one }),
    kind('function', { parameters: many, body: one }),
    kind('binary', { op: z.string(), left: one, right: one }),
    kind('unary', { op: z.string(), operand: one }),
    kind('member', { of: one, name: z.string() }),
    kind('index', { of: one, index: one }),
    kind('call', { of: one, method: z.string().nullable(), args: many }),
    kind('define', { target: one, value: one }),
    kind('local', { locals: many, values: many }),
    kind('assign', { targets: many, values: many }),
    kind(['clause', 'while', 'repeat'], { test: one, body: one }),
    kind('for', { locals: many, values: many, body: one }),
    kind('if', { clauses: many, otherwise: one.nullable() }),
    kind('do', { body: one }),
  ]);
  return Node;
}
