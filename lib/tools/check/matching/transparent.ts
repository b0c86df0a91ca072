// Sees through the nodes that change a value or a message, but not what is matched.
import type { Facts } from '../../../atoms/analysis/facts.js';

/** Whether the node matches exactly what its first child does. */
export function isTransparent({ node, cycle }: Facts): boolean {
  switch (node.kind) {
    case 'operator':
      return node.fixity !== 'none';
    case 'as':
    case 'item':
    case 'yield':
    case 'note':
    case 'rule':
    case 'piped':
    case 'recover':
      return !cycle;
    default:
      return false;
  }
}

/** The first node, from `facts` down, that is not transparent. */
export function unwrap(facts: Facts): Facts {
  let inner = facts;
  while (isTransparent(inner)) [inner] = inner.children;
  return inner;
}
