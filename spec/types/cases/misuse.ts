// Each line that ends in a comment must be refused, with a message that has those words.
import { alt, grammar, integer, lexer, precedence, rule, seq, str } from 'sprig-peg';

const a = str('a').as('a');
const g = grammar({ first: (r) => r.second, second: () => a }, { root: 'first' });

grammar({ value: (r) => seq('(', r.valeu, ')') }); // Property 'valeu' does not exist
grammar({ value: () => a }, { root: 'other' }); // '"other"' is not assignable to type '"value"'
grammar({ value: a }); // is not assignable to type
grammar({ value: () => 1 }); // 'number' is not assignable to type 'Part'
g.rules.third; // Property 'third' does not exist
g.extend({ first: (r) => r.third }); // Property 'third' does not exist
g.extend({ third: (_, base) => base.third }); // Property 'third' does not exist
g.extend({ third: (_, base) => base.maybe() }); // Property 'maybe' does not exist
g.extend({ third: () => a }, { root: 'fourth' }); // '"fourth"' is not assignable
g.parse('').b; // Property 'b' does not exist on type '{ a: string; }'
seq(a, undefined); // 'undefined' is not assignable to parameter of type 'Part'
seq(a.maybe); // is not assignable to parameter of type 'Part'
alt([a, a]); // is not assignable to parameter of type 'Part'
rule('a', a); // is not assignable to parameter of type '() => Part'
a.then; // Property 'then' does not exist
a.node; // Property 'node' does not exist
a.stages; // Property 'stages' does not exist
a.as(1); // 'number' is not assignable to parameter of type 'string'
a.sepBy(',', { trailing: true }); // 'true' is not assignable
a.maybe().parse('').a; // possibly 'null'
integer({ signed: true }); // 'signed' does not exist
lexer({ blockComment: '/*' }); // 'string' is not assignable
precedence(a, [{ lfet: '+' }]); // 'lfet' does not exist
precedence(a, [{ left: '+', right: '^' }]); // is not assignable to type 'PrecedenceLevel'
