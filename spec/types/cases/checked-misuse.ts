// Each line that ends in a comment must be refused, with those words in the first two lines of the message.
import { type Atom, alt, any, each, grammar, node, nodes, optional, seq, subtree, text, transform } from 'sprig-peg';

const sum = grammar(
  {
    sum: (r) => alt(seq(r.sum.as('left'), alt('+', '-').as('op'), r.atom.as('right')), r.atom),
    atom: (r) => alt(any.as('int'), seq(any.as('name'), r.sum.sepBy(',').as('args'), any.many().as('flags').maybe())),
  },
  { root: 'sum' },
);
const none = transform<number | Date>().for(sum);
const ints = none.rule({ int: text() }, () => 0);
const calls = ints.rule({ name: text(), args: nodes(), flags: optional(each(text())) }, () => 0);
const sides = { left: node(), right: node() };
const zero = () => 0;

none.rule({ itn: text() }, zero); // no record of the tree has the key itn
none.rule({ itn: text() }, ({ itn }) => itn.length); // no record of the tree has the key itn
none.rule({ int: text(), sign: optional(text()) }, zero); // no record of the tree has the key sign
none.rule({ int: text(), op: optional(text()) }, zero); // the optional at op can never find a value
none.rule({ name: text() }, zero); // no record of the tree has just the keys { name }; there is {
none.rule({ int: text(), name: text() }, zero); // no record of the tree has just the keys
none.rule({ int: node() }, zero); // the pattern at int can never fit
none.rule({ int: nodes() }, zero); // the pattern at int can never fit
none.rule({ ...sides, op: '*' }, zero); // the pattern at op can never fit
none.rule({ ...sides, op: text(), left: text() }, zero); // the pattern at left can never fit
none.rule({ ...sides, op: text(), left: { int: node() } }, zero); // the pattern at left.int can never fit
none.rule({ ...sides, op: text(), left: { itn: text() } }, zero); // the pattern at left can never fit
none.rule({ name: text(), args: node() }, zero); // the pattern at args can never fit
none.rule({ name: text(), args: nodes(), flags: nodes() }, zero); // the pattern at flags can never fit
none.rule({ name: text(), args: nodes(), flags: optional(text()) }, zero); // the optional at flags can never find
none.rule({ int: text }, zero); // the value at int is no pattern
none.rule(/x/, zero); // after .for, a pattern is a record
none.rule({ int: text() }, ({ int }) => int); // 'string' is not assignable
none.rule({ int: text() }, (_, ctx) => ctx.spanOf('itn').end.line); // '"itn"' is not assignable
ints.rule({ int: '1' }, zero); // earlier rules take every record that fits { int }
none.rule({ name: text(), args: subtree() }, zero).rule({ int: text() }, zero); // an earlier rule reads { int } as it is

none.exhaustive(); // NoRuleFor<
calls.exhaustive(); // op: '
calls.rule({ ...sides, op: '+' }, zero).exhaustive(); // op: '-'
calls.rule({ ...sides, op: /[+-]/ }, zero).exhaustive(); // NoRuleFor<"{
calls.rule({ ...sides, op: Math.abs(1) ? '+' : '-' }, zero).exhaustive(); // NoRuleFor<"{
calls.rule({ ...sides, op: text() }, zero, { when: () => true }).exhaustive(); // NoRuleFor<"{
calls.rule({ left: node('x'), op: text(), right: node('x') }, zero).exhaustive(); // NoRuleFor<"{
none.rule({ ...sides, op: text() }, ({ left }) => left.getTime()); // NoRuleYetFor<"{
const outer = transform<number | Date>().for(any.as('int').as('one').many().as('all'));
outer.rule({ one: node() }, ({ one }) => Math.abs(one)); // NoRuleYetFor<"{ int }"
outer.rule({ all: nodes() }, ({ all }) => Math.max(...all)); // NoRuleYetFor<"{ one }"
const sums = ints.rule({ ...sides, op: text() }, () => new Date());
sums.rule({ name: text(), args: nodes() }, zero).exhaustive(); // flags
sums.rule({ name: text(), args: nodes<number>(), flags: optional(subtree()) }, zero).exhaustive(); // FalseClaim<"args", Date>
const deep = any.as('other').as('a').as('a').as('a').as('a').as('a').as('a').as('a').as('a');
const wrappers = transform().for(deep);
wrappers.rule({ a: node() }, zero).exhaustive(); // NoRuleFor<"{ other }">
const nullable = transform().for(any.maybe().as('k'));
nullable.rule({ k: text() }, zero).exhaustive(); // NoRuleFor<"{ k: null }">
const recovering = transform().for(any.as('int').recover(';').many().as('all'));
const dated = recovering.rule({ int: text() }, zero).rule({ all: nodes<number>() }, zero);
dated.rule({ error: text() }, () => new Date()).exhaustive(); // FalseClaim<"all", Date>
const named = transform().for(any.as('error'));
named.exhaustive(); // NoRuleFor<"{ error }">

const unchecked = transform().rule({ int: text() }, zero);
unchecked.for(sum); // call .for before the first rule
unchecked.for<typeof sum>(); // call .for before the first rule
transform().for<Atom>(); // the type of this tree is not known in full
const byType = transform().for<typeof sum>();
byType.rule({ itn: text() }, zero); // no record of the tree has the key itn
transform().for(seq(any.as('k'), (sum as Atom).as('inner'))); // the type of this tree is not known in full
transform().for(any.as(String('key'))); // the type of this tree is not known in full

const needy = transform<number, { scale: number }>().for(any.as('int'));
const scaled = any.as('int').pipe(needy.rule({ int: text() }, zero));
scaled.parse('1'); // Expected 2 arguments
scaled.pipe(String).safeParse('1', {}); // not assignable
scaled.parse('1', { context: { scale: '2' } }); // 'string' is not assignable to type 'number'
scaled.stream('1', {}); // No overload matches
