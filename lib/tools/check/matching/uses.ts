import type { Facts } from '../../../atoms/analysis/facts.js';
import { reachesEnd } from '../../../engine/lower/constructs.js';

/** Where the nodes of a grammar are used to read input. Lookaheads and a lexer's space do not count. */
export interface Uses {
  /** Used at the end of the grammar, where an `alt` goes on to its next option if input is left over. */
  readonly last: ReadonlySet<Facts>;
  /** Used anywhere else. */
  readonly inner: ReadonlySet<Facts>;
}

export function findUses(root: Facts): Uses {
  const [last, inner] = [new Set<Facts>(), new Set<Facts>()];
  const queue: [Facts, boolean][] = [[root, true]];
  for (const [facts, isLast] of queue) {
    const { node, children } = facts;
    const uses = isLast ? last : inner;
    if (uses.has(facts)) continue;
    uses.add(facts);
    if (node.kind === 'look' || node.kind === 'skip') continue;
    for (const [index, child] of (node.kind === 'recover' ? [children[0]] : children).entries()) {
      const ends = isLast && reachesEnd(facts) && (node.kind !== 'seq' || index === children.length - 1);
      queue.push([child, node.kind === 'nested' ? index === 1 : ends]);
    }
  }
  return { last, inner };
}
