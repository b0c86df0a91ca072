import { type Atom, type AtomLike, alt, grammar, lexer, match, precedence, type Refs, seq, str } from 'sprig-peg';
import { tree } from './assert.js';

const lex = lexer();
const int = match(/\d+/).as('int');
type Int = { int: string };
type Sum = Int | { left: Sum; op: string; right: Sum };

export const arithmetic = grammar(
  {
    program: (r) => lex.fully(r.sum),
    sum: (r) => precedence(r.operand, [{ left: lex.token(/[*/]/) }, { left: lex.token(/[+-]/) }]),
    operand: (r) => alt(lex.token(/\d+/).as('int'), seq(lex.symbol('('), r.sum, lex.symbol(')'))),
  },
  { root: 'program' },
);
tree(arithmetic).is<Sum>();
tree(arithmetic.rules.operand).is<Sum>();
export default arithmetic;

// Left recursion
export const leftRecursive = grammar({
  sum: (r) => alt(seq(r.sum.as('left'), str('+').as('op'), r.atom.as('right')), r.atom),
  atom: (r) => alt(int, r.sum.between('(', ')')),
});
tree(leftRecursive.rules.sum).is<Sum>();

// Recursion through lists and records
type Value = Int | { items: Value[] } | { members: { key: string; value: Value }[] };
export const json = grammar(
  {
    value: (r) => alt(int, r.array, r.object),
    array: (r) => r.value.sepBy(',').as('items').between('[', ']'),
    object: (r) => seq('{', r.member.sepBy(',').as('members'), '}'),
    member: (r) => seq(r.key.as('key'), ':', r.value.as('value')),
    key: () => /\w+/,
  },
  { root: 'value' },
);
tree(json).is<Value>();
tree(json.rules.key).is<string>();

type Nest = string | Nest[];
tree(grammar({ nest: (r) => alt('x', r.nest.sepBy(',').between('[', ']')) })).is<Nest>();

// Recursion outside any capture
tree(grammar({ parens: (r) => seq('(', r.parens.repeat(), ')') })).is<string>();
tree(grammar({ parens: (r) => seq('(', r.parens.maybe(), ')') })).is<string>();
tree(grammar({ group: (r) => alt(int, seq('(', r.group.repeat(), ')')) })).is<Int | Int[]>();
tree(grammar({ group: (r) => alt(int, seq('(', r.group.maybe(), ')')) })).is<{ int?: string }>();
tree(grammar({ ints: (r) => seq(int, seq(',', r.ints).maybe()) })).is<Int[]>();
tree(grammar({ wrapped: (r) => alt(seq('(', r.wrapped, ')'), str('x').ignore()) })).is<string | null>();
tree(grammar({ list: (r) => alt(seq(str('x').as('x'), r.list), int.repeat()) })).is<(Int | { x: string })[]>();

// Types cannot tell which rule is the first.
tree(grammar({ first: () => int, second: () => 'x' })).is<Int | string>();

// One grammar's rules in another, whose names are the same
export const outer = grammar(
  { value: (r) => seq(json.rules.member, r.key.as('extra')), key: () => json.sepBy(',') },
  { root: 'value' },
);
tree(outer).is<{ key: string; value: Value; extra: Value[] }>();

// Rules made by functions
export const listOf = <S>(item: Atom<S>) => item.sepBy(',').between('[', ']');
export const wrapped = <P extends AtomLike>(part: P) => seq('(', part, ')');
export const tagged = <Key extends string, S>(key: Key, atom: Atom<S>) =>
  alt(atom.as(key), atom.maybe().repeat().text());
export const apart = (r: Refs<'item'>) => listOf(r.item);
type Item = Int | Item[];
export const made = grammar({ item: (r) => alt(int, wrapped(listOf(r.item))), apart }, { root: 'apart' });
tree(made).is<Item[]>();
tree(listOf(json)).is<Value[]>();
tree(wrapped('x')).is<string>();
tree(tagged('k', int)).is<{ k: Int } | string>();

// extend
type Dated = Int | { date: string } | { items: Dated[] } | { members: { key: string; value: Dated }[] };
export const dated = json.extend({ value: (r, base) => alt(r.date, base), date: () => match(/@\d+/).as('date') });
tree(dated).is<Dated>();
tree(dated.rules.array).is<{ items: Dated[] }>();
tree(json.extend({ value: (_, base) => alt(str('@').as('date'), base.value) })).is<Dated>();
tree(json.extend({ keys: (_, base) => base.key.sepBy(',') }, { root: 'keys' })).is<string[]>();
tree(dated.extend({ date: (_, base) => base.text() }, { root: 'date' })).is<string>();
tree(json.extend({}, { root: 'key' })).is<string>();

// A later round finds items with fewer keys than the first did.
const tail = grammar({
  item: (r) => alt(r.list, int),
  list: (r) => alt(seq(str('h').as('head').repeat(1), seq(r.item, str('t').as('tail'))), 'c'),
});
export const tailAlone: ReturnType<typeof tail.rules.item.parse> = [{ head: 'h' }, { tail: 't' }];

// Names are data.
const odd = grammar({ constructor: (r) => r.text.as('k'), text: (r) => r.rules, rules: () => int });
tree(odd.rules.constructor).is<{ k: Int }>();
tree(odd.extend({ text: (_, base) => base.text() }).rules.constructor).is<{ k: string }>();

export const atoms: Atom[] = [json, dated, json.rules.key];
