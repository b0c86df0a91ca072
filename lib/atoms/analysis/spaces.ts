// Recognises optional white space, which left recursion looks past when it finds a rule's operands.
import { type Mask, maskOf, NONE } from '../mask.js';
import { kindIn } from '../node.js';
import { patternOf } from '../regexp-analysis.js';
import type { Facts } from './facts.js';

const wrapsALoop = /* @__PURE__ */ kindIn('rule', 'note', 'yield', 'maybe');

const BLANKS: Mask = /* @__PURE__ */ (() => maskOf(32) | maskOf(9) | maskOf(10))();

/** Whether the node is a greedy loop from zero to any number of rounds. Right after it, the same loop reads nothing. */
function isAnyNumber({ node, children, cycle, reentered }: Facts, optional: boolean): boolean {
  if (cycle || reentered) return false;
  const loop = node.kind === 'match' ? patternOf(node).term : node;
  if ('min' in loop) return loop.max === Infinity && loop.min <= Number(optional) && !('lazy' in loop && loop.lazy);
  return wrapsALoop(node) && isAnyNumber(children[0], optional || node.kind === 'maybe');
}

/** Whether the node is a lexer's space, or the same written by hand: any amount of blanks, and perhaps of comments. */
export const isSpace = (facts: Facts): boolean =>
  facts.node.kind === 'skip' || (!facts.captures && (facts.consumes & BLANKS) !== NONE && isAnyNumber(facts, false));
