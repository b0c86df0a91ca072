// The brackets with which a grammar groups an expression.
import type { Facts } from '../../atoms/analysis/facts.js';
import { LIST } from '../../atoms/analysis/yields.js';
import type { Program } from '../../engine/program.js';
import { sameText, textParts } from '../../syntax/list-shapes.js';

const PAIRS = ['()', '[]', '{}'];

function literalIn(facts: Facts, depth = 0): string {
  const { node, children } = sameText(facts).at(-1) as Facts;
  return node.kind === 'str' ? node.text : node.kind === 'rule' && depth < 3 ? literalIn(children[0], depth + 1) : '';
}

/** Whether a capture says that the brackets mean something, as those of an index do. */
const isCaptured = (facts: Facts): boolean =>
  facts.parents.some(
    ({ node }, index) => node.kind === 'as' || (node.kind === 'note' && isCaptured(facts.parents[index])),
  );

/** Round brackets around any recursive part, and others only if they leave no trace in the tree. */
export function bracketsOf({ analysis }: Program): string[] {
  const found = new Set<string>();
  for (const facts of analysis.all) {
    const parts = facts.node.kind === 'seq' ? textParts(facts) : [];
    if (parts.length !== 3 || parts[1].height < Infinity) continue;
    const pair = literalIn(parts[0]) + literalIn(parts[2]);
    const leavesNoTrace =
      parts[1].node.kind === 'rule' && parts[1].yields !== LIST && facts.captures && !isCaptured(facts);
    if (pair === '()' || leavesNoTrace) found.add(pair);
  }
  return PAIRS.filter((pair) => found.has(pair));
}
