// Ops for `alt` and `longest`.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { NodeOf } from '../../atoms/node.js';
import { beyondSeed, unseeded } from '../match/seeds.js';
import { act, type Op, op } from '../ops.js';
import { indexLiterals } from '../passes/index-literals.js';
import type { Lowering } from './lowering.js';
import { CHOOSING, type Mode } from './modes.js';

export function choice(lowering: Lowering, facts: Facts, { longest }: NodeOf<'alt'>, mode: Mode): Op {
  const rule = mode & CHOOSING ? facts.choosesFor : undefined;
  const ops = facts.children.map((child) => {
    const option = lowering.lower(child, mode);
    if (!rule) return option;
    const gated =
      child.cycle === rule.cycle
        ? act(beyondSeed(rule), 0, option)
        : op({ type: 'seq', ops: [act(unseeded(rule), 0), option] });
    gated.first = option.first;
    return gated;
  });
  if (longest && ops.length > 0) return op({ type: 'longest', ops });
  return ops.length === 1 ? ops[0] : op({ type: 'alt', ops, trie: indexLiterals(facts) });
}
