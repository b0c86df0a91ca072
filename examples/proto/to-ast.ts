import { type CheckedContext, each, node, nodes, optional, text, transform } from 'sprig-peg';
import { type Comments, type Constant, type Entry, MapKey, type Member, type Node, SCALARS } from './ast.js';
import { protoGrammar } from './grammar.js';

const CONTROLS: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** An octal or `\x` escape stands for a byte, which becomes the character with that code. */
const unescaped = (piece: string): string =>
  piece.replace(/\\(?:([0-7]{1,3})|([xX][\da-fA-F]{1,2}|u.{4}|U.{8})|(.))/g, (_, octal, hex, letter) => {
    if (letter) return CONTROLS[letter] ?? letter;
    return String.fromCodePoint(octal ? Number.parseInt(octal, 8) : Number.parseInt(hex.slice(1), 16));
  });

function toInteger(digits: string): number {
  if (digits.startsWith('-')) return 0 - toInteger(digits.slice(1));
  return /^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
}

const commentsIn = ({ comments: { before, after } }: Pick<CheckedContext, 'comments'>): Comments => ({
  leading: before.map((comment) => comment.text),
  trailing: after.map((comment) => comment.text),
});

const referenceTo = (root: string, parts: string[]) => ({
  type: 'reference' as const,
  name: root + parts.join('.'),
  parts,
});

const name = text('name');
const root = optional(text(), '');
const parts = each('parts', text());
const numbered = { number: node(), options: optional(nodes(), []) };

export const toAst = transform<Node | string | number>()
  .for(protoGrammar)
  .rule({ integer: text() }, ({ integer }) => toInteger(integer))
  .rule({ pieces: each(text()) }, ({ pieces }) => pieces.map(unescaped).join(''))
  // Options. Constants hold each other, so two binders state what they will get, and `exhaustive` proves it.
  .rule({ numeral: text() }, ({ numeral }): Constant => ({ type: 'number', text: numeral }))
  .rule({ string: node() }, ({ string }): Constant => ({ type: 'string', text: string }))
  .rule({ word: text() }, ({ word }): Constant => ({ type: 'word', text: word }))
  .rule({ items: nodes<Constant>() }, ({ items }): Constant => ({ type: 'list', items }))
  .rule({ entries: nodes<Entry>() }, ({ entries }): Constant => ({ type: 'record', entries }))
  .rule({ entry: name, value: node() }, (entry) => ({ type: 'entry', ...entry }))
  .rule({ option: name, value: node() }, (option, ctx) => ({ type: 'option', ...option, comments: commentsIn(ctx) }))
  // Fields
  .rule({ root, typeName: parts }, ({ root, parts }) => {
    const reference = referenceTo(root, parts);
    return SCALARS.has(reference.name) ? { type: 'scalar', name: reference.name } : reference;
  })
  .rule({ root, reference: parts }, ({ root, parts }) => referenceTo(root, parts))
  .rule({ label: optional(text(), null), holds: node(), field: name, ...numbered }, (field, ctx) => ({
    type: 'field',
    ...field,
    comments: commentsIn(ctx),
  }))
  .rule({ key: MapKey, holds: node(), map: name, ...numbered }, (map, ctx) => ({
    type: 'map',
    ...map,
    comments: commentsIn(ctx),
  }))
  .rule({ oneof: name, body: nodes() }, (oneof, ctx) => ({ type: 'oneof', ...oneof, comments: commentsIn(ctx) }))
  .rule({ from: node(), to: 'max' }, ({ from }) => ({ type: 'range', from, to: 'max' }))
  .rule({ from: node(), to: optional(node()) }, ({ from, to = from }) => ({ type: 'range', from, to }))
  .rule({ ranges: optional(nodes(), []), names: optional(nodes(), []) }, (reserved, ctx) => ({
    type: 'reserved',
    ...reserved,
    comments: commentsIn(ctx),
  }))
  // Types
  .rule({ enumValue: name, ...numbered }, (value, ctx) => ({ type: 'enumValue', ...value, comments: commentsIn(ctx) }))
  .rule({ enum: name, body: nodes() }, (fields, ctx) => ({ type: 'enum', ...fields, comments: commentsIn(ctx) }))
  .rule({ extend: node('target'), body: nodes() }, (extend, ctx) => ({
    type: 'extend',
    ...extend,
    comments: commentsIn(ctx),
  }))
  .rule({ message: name, body: nodes<Member>() }, (message, ctx) => ({
    type: 'message',
    ...message,
    comments: commentsIn(ctx),
  }))
  // Services
  .rule({ stream: optional(text()), payload: node('holds') }, ({ stream, holds }) => ({
    type: 'payload',
    stream: stream !== undefined,
    holds,
  }))
  .rule({ rpc: name, request: node(), response: node(), body: optional(nodes('options'), []) }, (rpc, ctx) => ({
    type: 'rpc',
    ...rpc,
    comments: commentsIn(ctx),
  }))
  .rule({ service: name, body: nodes() }, (fields, ctx) => ({ type: 'service', ...fields, comments: commentsIn(ctx) }))
  // The file
  .rule({ modifier: optional(text(), null), import: node('path') }, (fields, ctx) => ({
    type: 'import',
    ...fields,
    comments: commentsIn(ctx),
  }))
  .rule({ package: name }, ({ name }, ctx) => ({ type: 'package', name, comments: commentsIn(ctx) }))
  .rule({ file: nodes('body') }, ({ body }) => ({ type: 'file', body }))
  .exhaustive();
