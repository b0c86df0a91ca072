// Ops for `alt` and `longest`, and the passes that work on their options.
import type { Facts } from '../../atoms/analysis/facts.js';
import { type Mask, NONE } from '../../atoms/mask.js';
import type { NodeOf } from '../../atoms/node.js';
import { withRecipe } from '../../text/recipe.js';
import { beyondSeed, unseeded } from '../match/seeds.js';
import { act, type Op, op } from '../ops.js';
import { indexLiterals, WIDE } from '../passes/index-literals.js';
import { regroupOptions } from '../passes/regroup-options.js';
import { shareStarts } from '../passes/share-starts.js';
import { splitWideChoices } from '../passes/split-wide-choices.js';
import type { Lowering } from './lowering.js';
import { CHOOSING, type Mode, TAIL } from './modes.js';
import { endOfInput } from './terminals.js';

const firstOfAny = (options: readonly Op[]): Mask => options.reduce((mask, { first }) => mask | first, NONE);

/** Whether two of the options can start with the same character. */
const overlap = (options: readonly Op[]): boolean =>
  options.some(({ first }, index) => first & firstOfAny(options.slice(0, index)));

const longestOf = (ops: Op[]): Op => op({ type: 'longest', ops, first: firstOfAny(ops) });

/** @param compiles whether it may become code, which must not have too many options in one function */
function orderedChoice(options: Op[], compiles = true): Op {
  if (options.length === 1) return options[0];
  const trie = indexLiterals(options);
  const ops = trie || !compiles ? options : splitWideChoices(options, orderedChoice);
  return op({ type: 'alt', ops, trie, first: firstOfAny(ops) });
}

/** Lets the options of a left-recursive rule stand in any order; see match/seeds.ts. */
function gated(option: Op, recurses: boolean, rule: Facts): Op {
  const gate = recurses
    ? act(withRecipe(beyondSeed, rule), 0, option)
    : op({ type: 'seq', ops: [act(withRecipe(unseeded, rule), 0), option] });
  gate.first = option.first;
  return gate;
}

/**
 * At the end of the grammar, an option's last part is lowered so that it must reach the end, and then no longer equals
 * the start of a longer option. So the choice is first tried as it would be anywhere else. If that happens to reach the
 * end it is the same match, since an option that fails without the demand also fails with it.
 */
function plainFirst(lowering: Lowering, children: readonly Facts[], mode: Mode, demanding: Op[]): Op[] {
  const options = children.map((child) => lowering.lower(child, mode & ~TAIL));
  const plain = shareStarts(options, orderedChoice);
  if (plain.length === options.length) return demanding;
  return [op({ type: 'seq', ops: [orderedChoice(plain), endOfInput()], first: firstOfAny(plain) }), ...demanding];
}

export function choice(lowering: Lowering, facts: Facts, { longest }: NodeOf<'alt'>, mode: Mode): Op {
  const rule = mode & CHOOSING ? facts.choosesFor : undefined;
  const optimises = lowering.purpose.passes !== undefined;
  const children = optimises && !longest && !facts.cycle ? regroupOptions(facts.children) : facts.children;
  const options = children.map((child) => {
    const option = lowering.lower(child, mode);
    return rule ? gated(option, child.cycle === rule.cycle, rule) : option;
  });
  if (longest && options.length > 0) return longestOf(optimises ? splitWideChoices(options, longestOf) : options);
  if (!optimises) return orderedChoice(options, false);
  const shared = shareStarts(options, orderedChoice);
  const mayMeet = mode & TAIL && !facts.cycle && options.length < WIDE && overlap(shared);
  return orderedChoice(mayMeet ? plainFirst(lowering, children, mode, shared) : shared);
}
