// Which nodes of a grammar make a token, or otherwise matter to `tokens`.

import { SKIPS } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { NOTHING, only, TEXT } from '../../atoms/analysis/yields.js';
import { literalOf } from '../../atoms/literals.js';
import type { ActsAsBody, Composite, Control, Leaf, Node } from '../../atoms/node.js';
import type { HighlightKind } from './spelling.js';

/**
 * A node that makes a token has that token's kind as its role. The kind of a `literal`, and of other `text`, depends on
 * what was read. `space` holds no token but comments, and a `rule` gives its name to the tokens inside it.
 */
export type Role = Exclude<HighlightKind, 'error'> | 'literal' | 'text' | 'rule';

const COMMENT_OPENERS = new Set(['#', '//', '--', '/*', '(*', '<!--']);

const withoutNotes = (node: Node): Node => (node.kind === 'note' ? withoutNotes(node.body) : node);

/** Whether the parts are a usual opener of comments and then any amount of text, which may include spaces. */
function isHandWrittenComment([first, second]: readonly Facts[]): boolean {
  const opener = first && withoutNotes(first.node);
  const takesSpaces = second !== undefined && second.passes !== 0n && ((second.consumes >> 32n) & 1n) === 1n;
  const takesWords = takesSpaces && ((second.consumes >> 97n) & 1n) === 1n;
  return opener?.kind === 'str' && COMMENT_OPENERS.has(opener.text) && takesWords;
}

/** Whether the node reads one stretch of text, with no capture and no lexer's token inside. */
const isPlain = ({ yields, effects, captures }: Facts): boolean =>
  !captures && only(yields, TEXT | NOTHING) && !(effects & SKIPS);

const namesComment = (name: string): boolean => /comment$/i.test(name);

export function roleOf(facts: Facts): Role | undefined {
  const { node, children } = facts;
  switch (node.kind) {
    case 'skip':
      return 'space';
    case 'str':
    case 'match':
      return (literalOf(node)?.text.length ?? 0) > 1 ? 'literal' : undefined;
    case 'rule':
      return node.name ? (namesComment(node.name) && isPlain(facts) ? 'comment' : 'rule') : undefined;
    case 'seq':
      return isPlain(facts) && isHandWrittenComment(children) ? 'comment' : undefined;
    case 'as':
    case 'item':
    case 'piped':
      return isPlain(children[0]) ? 'text' : undefined;
    case 'note': {
      const { note } = node;
      if (note.type === 'comment') return 'comment';
      if (note.type === 'word') return 'keyword';
      if (note.type === 'label') return namesComment(note.name) && isPlain(facts) ? 'comment' : undefined;
      if (note.type !== 'token' || !note.token) return undefined;
      return note.token !== 'other' ? note.token : facts.effects & SKIPS ? undefined : 'text';
    }
    default:
      node.kind satisfies ActsAsBody | Leaf | Composite | Control | 'look' | 'yield' | 'nested' | 'precedence';
      return undefined;
  }
}
