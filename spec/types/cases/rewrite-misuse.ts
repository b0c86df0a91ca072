// Each line that ends in a comment must be refused, with those words in the first two lines of the message.
import { any, rewrite } from 'sprig-peg';
import { type Core, lowering, type Node, resolve } from './rewrites.js';

const pass = rewrite<Node>();
const keep = () => {};

pass.rule({ type: 'varible' }, keep); // '"varible"' is not assignable
pass.rule({ tpye: 'int' }, keep); // 'tpye' does not exist
pass.rule({ type: 'int', name: 'x' }, keep); // no node has all the keys and values of this pattern
pass.rule({ type: 'int', valeu: 1 }, keep); // no node has all the keys and values of this pattern
pass.enter({ type: 'binary', left: { type: 'int', valeu: 1 } }, keep); // no node has all the keys
pass.rule({ type: 'int' }, (int) => void int.name); // 'name' does not exist
pass.rule({ type: 'int' }, () => ({ type: 'int' })); // not assignable
pass.rule({ type: 'int' }, (_, ctx) => void ctx.spanOf('valeu')); // '"valeu"' is not assignable
pass.rule({ type: 'int' }, (_, ctx) => ctx.skip()); // 'skip' does not exist
pass.enter({ type: 'int' }, (_, ctx) => void ctx.remove()); // 'remove' does not exist
pass.scope(() => 0).enter({ type: 'int' }, () => 'one'); // 'string' is not assignable
any.pipe(resolve).parse(''); // Expected 2 arguments
resolve.apply([]); // Expected 2 arguments

const lower = rewrite<Node, Core>();
lower.exhaustive(); // { type: 'pass' }
lower.rule({ type: 'or' }, (or) => or); // not assignable
lower.enter({ type: 'call' }, (_, ctx) => ctx.skip()); // 'skip' does not exist
lower.rule({ type: 'and' }, ({ left }) => left).exhaustive(); // { type: 'or' }
lowering.exhaustive(); // NoRuleFor<"{ type: 'pass' }">
const removing = lowering.rule({ type: 'pass' }, (_, ctx) => ctx.remove(), { when: () => true });
removing.exhaustive(); // NoRuleFor<"{ type: 'pass' }">
const keeping = lowering.rule({}, keep).rule({ type: 'pass' }, (_, ctx) => ctx.remove());
keeping.exhaustive(); // NoRuleFor<"{ type: 'pass' }">
lowering.leave({ type: 'pass' }, keep).exhaustive(); // NoRuleFor<"{ type: 'pass' }">
lowering.rule({ type: 'pass' }, (pass, ctx) => ctx.replaceWith(pass)); // not assignable
pass.rule({}, (_, ctx) => void (ctx.key === 'lfet')); // have no overlap
