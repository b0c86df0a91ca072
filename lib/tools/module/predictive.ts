// Finds the grammars that need no memo, so that their modules can leave it out.

import type { Analysis } from '../../atoms/analysis/analysis.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { END, type Mask, NONE } from '../../atoms/mask.js';
import type { Control, Leaf, ReadsAsBody } from '../../atoms/node.js';
import { Sizes } from '../../engine/lower/sizes.js';

/** The next characters on which `facts`, and then something that starts with one of `follow`, can go on. */
const startsOf = ({ consumes, passes }: Facts, follow: Mask): Mask => consumes | (passes & follow);

/** What can follow each child of a node that `follow` can follow. */
function followsOfChildren({ node, children }: Facts, follow: Mask): Mask[] {
  if (node.kind === 'repeat') return [follow | children[0].consumes];
  const follows = children.map(() => follow);
  if (node.kind === 'seq')
    for (let index = children.length - 1; index > 0; index--)
      follows[index - 1] = startsOf(children[index], follows[index]);
  return follows;
}

/**
 * Whether the next character decides every choice that has a part worth memoising, as in an LL(1) grammar. A "yes"
 * guarantees that once such a part has read some text, nothing reads that text again. A "no" may be needless.
 */
export function isPredictive({ all, root }: Analysis): boolean {
  const sizes = new Sizes(all);
  const follows = new Map([[root, END]]);
  const stale = new Set([root]);
  for (const facts of stale) {
    stale.delete(facts);
    for (const [index, mask] of followsOfChildren(facts, follows.get(facts) as Mask).entries()) {
      const child = facts.children[index];
      const before = follows.get(child);
      follows.set(child, (before ?? NONE) | mask);
      if (follows.get(child) !== before) stale.add(child);
    }
  }

  const isFinal = (part: Facts, instead: Mask): boolean =>
    !sizes.isWorthMemoising(part) || (part.consumes !== NONE && (part.consumes & instead) === NONE);
  return all.every((facts) => {
    const { node, children, cycle } = facts;
    const follow = follows.get(facts) as Mask;
    if (cycle) return false;
    switch (node.kind) {
      case 'alt': {
        let later = NONE;
        return children.toReversed().every((option) => {
          const final = isFinal(option, later);
          later |= startsOf(option, follow);
          return final;
        });
      }
      case 'maybe':
      case 'repeat':
        return isFinal(children[0], follow);
      case 'look':
      case 'commit':
      case 'nested':
      case 'anyOrder':
      case 'backtracking':
        return !sizes.isWorthMemoising(facts);
      default:
        node.kind satisfies ReadsAsBody | Leaf | Control | 'skip' | 'precedence' | 'seq';
        return true;
    }
  });
}
