import type { Facts } from '../../../atoms/analysis/facts.js';
import { rule } from '../../../atoms/make.js';
import type { Node } from '../../../atoms/node.js';

/** Gives what to put in place of a node, from a copy of it. */
export type Patch = (copy: Node) => Node;

function withChildren(node: Node, children: readonly Node[]): Node {
  switch (node.kind) {
    case 'seq':
      return { ...node, parts: children };
    case 'alt':
      return { ...node, options: children };
    case 'nested':
      return { ...node, body: children[0], inner: children[1] };
    case 'precedence':
      return { ...node, body: children[0], operand: children[1] };
    default:
      return 'body' in node ? { ...node, body: children[0] } : node;
  }
}

/** Copies a grammar with one node mended, and gives the way from any of its nodes to the copy. */
export function patched(all: readonly Facts[], faulty: Facts, patch: Patch): (facts: Facts) => Node {
  const copies = new Map<Facts, Node>();
  function copyOf(facts: Facts): Node {
    const { node, children } = facts;
    if (!copies.has(facts)) {
      const copy =
        node.kind === 'rule' ? rule(node.name, () => copyOf(children[0])) : withChildren(node, children.map(copyOf));
      copies.set(facts, facts === faulty ? patch(copy) : copy);
    }
    return copies.get(facts) as Node;
  }
  // Kids come first, which keeps the recursion shallow.
  for (const facts of all) copyOf(facts);
  return copyOf;
}
