// Tells a symbol that is a whole token from one that only starts a token.
import { addsNoText, childrenOf, type Node } from '../../atoms/node.js';

/** The literals that are a whole match of `root`, as `+` is of an operator and a quote is not of a string. */
export function wholeLiterals(root: Node): Set<string> {
  const texts = new Set<string>();
  const nodes = new Set([root]);
  for (const node of nodes) {
    if (node.kind === 'str') texts.add(node.text);
    const parts = childrenOf(node).filter((part) => !addsNoText(part));
    if (node.kind !== 'seq' || parts.length === 1) for (const part of parts) nodes.add(part);
  }
  return texts;
}
