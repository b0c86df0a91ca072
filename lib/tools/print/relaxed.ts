// A copy of a node without its conditions on the text around it, for testing a text whose neighbours are not known yet.
import { alt, any, eof, repeat, seq } from '../../atoms/make.js';
import type { Control, Leaf, Node, ReadsAsBody } from '../../atoms/node.js';
import { patternOf } from '../../atoms/regexp-analysis.js';
import { type Term, termSource } from '../../atoms/regexp-syntax.js';
import { cached } from '../../text/cached.js';

const NOTHING = /* @__PURE__ */ seq([]);

/** The source of a RegExp, less its lookbehinds, its positive lookaheads and its tests of word boundaries. */
function sourceOf(term: Term): string {
  if (term.type === 'look') return term.open === '(?!' ? `(?:$|(?!${sourceOf(term.term)}))` : '';
  return term.type === 'edge' ? '' : termSource(term, sourceOf);
}

const copies = /* @__PURE__ */ new WeakMap<Node, Node>();

export const relaxed = (node: Node): Node => cached(copies, node, () => relax(node));

function relax(node: Node): Node {
  switch (node.kind) {
    case 'match':
      return /\(\?|[$^]|\\[bB]/.test(node.source) ? { ...node, source: sourceOf(patternOf(node).term) } : node;
    case 'probe':
      return NOTHING;
    case 'look':
      return node.negate ? alt([eof, node]) : NOTHING;
    case 'backref':
    case 'dynamic':
      return repeat(any);
    case 'seq':
    case 'anyOrder':
      return { ...node, parts: node.parts.map(relaxed) };
    case 'alt':
      return { ...node, options: node.options.map(relaxed) };
    case 'rule':
      return { ...node, resolve: () => relaxed(node.resolve()) };
    default:
      node.kind satisfies ReadsAsBody | Leaf | Control | 'maybe' | 'skip' | 'nested' | 'repeat' | 'precedence';
      return 'body' in node ? { ...node, body: relaxed(node.body) } : node;
  }
}
