// Copies a grammar with some nodes changed, so that a finding's fix can be tried out.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { rule } from '../../../atoms/make.js';
import { type Node, withChildren } from '../../../atoms/node.js';
import { cached } from '../../../text/cached.js';

/** Gives what to put in place of a node, from a copy of it whose children are already patched. */
export type NodeReplacer = (copy: Node) => Node;

/**
 * Copies a grammar, and returns a function from each of its nodes to the copy.
 * @param all children before parents, which keeps the recursion shallow
 */
export function patched(
  all: readonly Facts[],
  patchFor: (facts: Facts) => NodeReplacer | undefined,
): (facts: Facts) => Node {
  const copies = new Map<Facts, Node>();
  function copyOf(facts: Facts): Node {
    const { node, children } = facts;
    return cached(copies, facts, () => {
      const copy =
        node.kind === 'rule' ? rule(node.name, () => copyOf(children[0])) : withChildren(node, children.map(copyOf));
      return patchFor(facts)?.(copy) ?? copy;
    });
  }
  for (const facts of all) copyOf(facts);
  return copyOf;
}
