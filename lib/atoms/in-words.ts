// Names for nodes in errors about input, whose reader may not know PEG notation.
import { listOf } from '../text/quote.js';
import { brief } from './describe.js';
import { addsNoText, childrenOf, kindIn, type Node } from './node.js';

function inWords(node: Node): string {
  if (node.kind === 'probe' && node.probe === 'eof') return 'end of input';
  if (node.kind === 'match' && node.name !== node.source && !node.name.startsWith('/')) return node.name;
  if (node.kind === 'alt' && node.options.length > 0) return listOf(node.options.map(inWords), 'or', 4);
  if (node.kind !== 'note' || node.note.type === 'word') return brief(node);
  return node.note.type === 'label' ? node.note.name : inWords(node.body);
}

/** What an error says was expected where a negative lookahead found `node`. */
export const otherThan = (node: Node): string =>
  node.kind === 'match' && node.source === '.' && node.flags.includes('s')
    ? 'end of input'
    : `anything but ${inWords(node)}`;

const isWrapper = /* @__PURE__ */ kindIn('as', 'note', 'yield', 'piped');

function isOptional(node: Node): boolean {
  if (node.kind === 'repeat') return node.min === 0;
  return isWrapper(node) ? isOptional(childrenOf(node)[0]) : node.kind === 'maybe' || addsNoText(node);
}

/** Names the things that `root` may start with. The text is empty if all of them are hidden. */
export function openingOf(root: Node): string {
  const names = new Set<string>();
  const nodes = new Set([root]);
  for (const node of nodes) {
    const note = node.kind === 'note' ? node.note.type : undefined;
    if (note === 'hide' || addsNoText(node)) continue;
    const parts = childrenOf(node);
    const count =
      node.kind === 'alt' || node.kind === 'anyOrder'
        ? parts.length
        : parts.findIndex((part) => !isOptional(part)) + 1 || parts.length;
    if (note !== 'label' && note !== 'word' && parts.length > 0)
      for (const part of parts.slice(0, count)) nodes.add(part);
    else names.add(node.kind === 'dynamic' || node.kind === 'backref' ? 'another line' : inWords(node));
  }
  return listOf([...names].sort(), 'or', 4);
}
