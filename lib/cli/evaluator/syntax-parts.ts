// A walk over a syntax tree of any depth.
import type { SyntaxNode, SyntaxToken } from '../../tools.js';

export const isToken = (part: SyntaxNode | SyntaxToken): part is SyntaxToken => part.kind !== undefined;

/** Every node and token in the order of the text, each node ahead of its children. */
export function* partsIn(root: SyntaxNode): Generator<SyntaxNode | SyntaxToken> {
  const pending: (SyntaxNode | SyntaxToken)[] = [root];
  for (let part = pending.pop(); part; part = pending.pop()) {
    yield part;
    if (!isToken(part)) for (const child of part.children.toReversed()) pending.push(child);
  }
}

/** The tokens that have text. */
export const tokensIn = (root: SyntaxNode): SyntaxToken[] =>
  [...partsIn(root)].filter(isToken).filter(({ text }) => text !== '');
