// A wide choice finds its candidates in a trie, so its cost follows the length of a word, not their number.
// It rewrites no node, so every lowering uses it; near a failure the interpreter tries all the options regardless.
import type { Facts } from '../../atoms/analysis/facts.js';
import { Trie } from '../match/trie.js';

/** Below this, testing first characters is quicker. */
const WIDE = 24;

/** Text that every match starts with, up to case. It may be shorter than it could be. */
function prefixOf({ node, children, cycle }: Facts): string {
  switch (node.kind) {
    case 'str':
      return node.ignoreCase ? (/^[ -~]*/.exec(node.text) as RegExpExecArray)[0] : node.text;
    case 'seq': {
      const reader = children.find((child) => child.node.kind !== 'look' && child.node.kind !== 'probe');
      return reader ? prefixOf(reader) : '';
    }
    default:
      return !cycle && /^(?:rule|as|item|yield|note|check|capture|scope|operator)$/.test(node.kind)
        ? prefixOf(children[0])
        : '';
  }
}

export const isIndexed = ({ children }: Facts): boolean =>
  children.length >= WIDE && children.filter(prefixOf).length >= WIDE;

export const indexLiterals = (facts: Facts): Trie | undefined =>
  isIndexed(facts) ? Trie.of(facts.children.map(prefixOf)) : undefined;
