// Names for nodes in errors about input, whose reader may not know PEG notation.
import { listOf } from '../text/quote.js';
import { brief } from './describe.js';
import { children, type Node } from './node.js';

function inWords(node: Node): string {
  if (node.kind === 'probe' && node.probe === 'eof') return 'end of input';
  if (node.kind === 'match' && node.name !== node.source && !node.name.startsWith('/')) return node.name;
  if (node.kind === 'alt' && node.options.length > 0) return listOf(node.options.map(inWords), 'or', 4);
  if (node.kind !== 'note' || node.note.type === 'word') return brief(node);
  return node.note.type === 'label' ? node.note.name : inWords(node.body);
}

/** What an error expects in place of `node`. */
export const otherThan = (node: Node): string =>
  node.kind === 'match' && node.source === '.' && node.flags.includes('s')
    ? 'end of input'
    : `anything but ${inWords(node)}`;

/** What `root` may start with. */
export function openingOf(root: Node): string {
  const names = new Set<string>();
  const nodes = new Set([root]);
  for (const node of nodes) {
    const parts = children(node).filter(({ kind }) => !/^(?:skip|look|probe)$/.test(kind));
    const named = node.kind === 'note' && /^(?:label|word)$/.test(node.note.type);
    if (named || parts.length === 0) names.add(inWords(node));
    else for (const part of node.kind === 'alt' ? parts : [parts[0]]) nodes.add(part);
  }
  return listOf([...names], 'or', 4);
}
