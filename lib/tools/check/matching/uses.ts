// Finds where each node is used to read input as plain PEG, in which options have an order and repeats give nothing
// back. A use in a lookahead, in a lexer's space or under `backtracking` does not count.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { matchesOneWay } from '../../../engine/backtrack/one-way.js';
import { reachesEnd } from '../../../engine/lower/constructs.js';

export interface Uses {
  /** Used at the end of the grammar, where an `alt` goes on to its next option if input is left over. */
  readonly last: ReadonlySet<Facts>;
  /** Used anywhere else. */
  readonly inner: ReadonlySet<Facts>;
}

type NodeUse = keyof Uses | 'backtracking';

function useOfChild(facts: Facts, use: NodeUse, index: number): NodeUse {
  const { node, children } = facts;
  if (node.kind === 'backtracking' || use === 'backtracking') return 'backtracking';
  if (node.kind === 'nested') return index === 1 ? 'last' : 'inner';
  const ends = use === 'last' && reachesEnd(facts) && (node.kind !== 'seq' || index === children.length - 1);
  return ends ? 'last' : 'inner';
}

export function findUses(root: Facts): Uses {
  const uses = { last: new Set<Facts>(), inner: new Set<Facts>(), backtracking: new Set<Facts>() };
  const queue: [Facts, NodeUse][] = [[root, 'last']];
  for (const [facts, outer] of queue) {
    const { node, children } = facts;
    const use = outer === 'backtracking' && matchesOneWay(facts) ? 'inner' : outer;
    if (uses[use].has(facts)) continue;
    uses[use].add(facts);
    if (node.kind === 'look' || node.kind === 'skip') continue;
    for (const [index, child] of (node.kind === 'recover' ? [children[0]] : children).entries()) {
      queue.push([child, useOfChild(facts, use, index)]);
    }
  }
  return uses;
}
