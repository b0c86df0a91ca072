// Sees through the nodes that change a value or a message, but not what is matched.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { readsAsBody } from '../../../atoms/node.js';

/** Whether the node matches exactly what its first child does. */
export function isTransparent({ node, cycle }: Facts): boolean {
  return node.kind === 'operator' ? node.fixity !== 'none' : readsAsBody(node) && !cycle;
}

/** The first node, from `facts` down, that is not transparent. */
export function unwrap(facts: Facts): Facts {
  let inner = facts;
  while (isTransparent(inner)) [inner] = inner.children;
  return inner;
}
