// A wide choice finds its candidates in a trie, so its cost follows the length of a word, not their number.
// No option changes, so every lowering uses it; near a failure the interpreter tries all the options regardless.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { CharSet } from '../../atoms/char-set.js';
import { NONE } from '../../atoms/mask.js';
import type { Composite, Enclosing, Leaf, Node, ReadsAsBody } from '../../atoms/node.js';
import { withRecipe } from '../../text/recipe.js';
import { type Trie, trieOf } from '../match/trie.js';
import type { Op } from '../ops.js';

/** Below this many options, testing first characters is quicker. */
export const WIDE = 24;
/** How many ops and nodes of one option are looked at. */
const MOST_STEPS = 40;

/** Works out text that every match of an option starts with, up to case. It may be shorter than it could be. */
class LeadingText {
  text = '';
  #steps = 0;

  // Each method adds to `text`, and tells whether that is all that its part reads, so that the next part may add more.

  addOp(op: Op): boolean {
    if (this.#steps++ > MOST_STEPS) return false;
    switch (op.type) {
      case 'literal':
        return this.#addText(op.text);
      case 'set':
        return this.#addSet(op.set);
      case 'seq':
        return op.ops.every((part) => this.addOp(part));
      case 'look':
        return op.negate;
      case 'act':
        if (!op.body) return this.#addTerminal(op.node);
        this.addOp(op.body);
        return false;
      case 'call':
        return this.#addNode(op.procedure.facts);
      case 'write':
      case 'note':
      case 'scope':
      case 'anchor':
      case 'reserve':
        return this.addOp(op.body);
      default:
        return false;
    }
  }

  /** A procedure is read from its nodes, so that it need not be lowered before it is called. */
  #addNode({ node, children, cycle }: Facts): boolean {
    if (cycle || this.#steps++ > MOST_STEPS) return false;
    switch (node.kind) {
      case 'look':
        return node.negate;
      case 'seq':
      case 'rule':
      case 'as':
      case 'item':
      case 'yield':
      case 'note':
      case 'check':
      case 'capture':
      case 'scope':
      case 'operator':
        return children.every((child) => this.#addNode(child));
      default:
        node.kind satisfies ReadsAsBody | Leaf | Composite | Enclosing | 'commit' | 'backtracking';
        return this.#addTerminal(node);
    }
  }

  #addTerminal(node: Node | undefined): boolean {
    return node?.kind === 'str' ? this.#addText(node.text, node.ignoreCase) : node?.kind === 'probe';
  }

  /** The trie folds case by code units, which says nothing about a surrogate pair. */
  #addText(text: string, ignoreCase = false): boolean {
    const pair = ignoreCase ? text.search(/[\ud800-\udfff]/) : -1;
    this.text += pair < 0 ? text : text.slice(0, pair);
    return pair < 0;
  }

  #addSet({ ascii, wide }: CharSet): boolean {
    const isSingle = wide === false && ascii !== NONE && (ascii & (ascii - 1n)) === NONE;
    return isSingle && this.#addText(String.fromCharCode(ascii.toString(2).length - 1));
  }
}

function prefixOf(option: Op): string {
  const prefix = new LeadingText();
  prefix.addOp(option);
  return prefix.text;
}

export function indexLiterals(options: readonly Op[]): Trie | undefined {
  const prefixes = options.length < WIDE ? [] : options.map(prefixOf);
  return prefixes.filter(Boolean).length < WIDE ? undefined : withRecipe(trieOf, prefixes);
}
