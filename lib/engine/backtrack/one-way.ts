// Where `backtracking` stops, for the search and for the tools.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Composite, Control, Leaf, ReadsAsBody } from '../../atoms/node.js';

/** Whether the node matches as plain PEG, in one way only, even inside `backtracking`. */
export function matchesOneWay({ node }: Facts): boolean {
  switch (node.kind) {
    case 'skip':
    case 'precedence':
    case 'anyOrder':
    case 'nested':
    case 'dynamic':
      return true;
    case 'alt':
      return node.longest;
    case 'note':
      return (
        node.note.type === 'token' || node.note.type === 'word' || (node.note.type === 'label' && !!node.note.builtIn)
      );
    default:
      node.kind satisfies ReadsAsBody | Leaf | Composite | Control | 'look';
      return false;
  }
}
