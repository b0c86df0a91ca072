import { type Mask, maskOf, NONE } from '../mask.js';
import { patternOf } from '../pattern.js';
import type { Facts } from './facts.js';

const BLANKS: Mask = /* @__PURE__ */ (() => maskOf(32) | maskOf(9) | maskOf(10))();

/** Whether the node is a loop that may have no rounds. Twice in a row, it reads no more than once. */
function isAnyNumber({ node, children, cycle, reentered }: Facts, optional: boolean): boolean {
  if (cycle || reentered) return false;
  const loop = node.kind === 'match' ? patternOf(node).term : node;
  if ('min' in loop) return loop.max === Infinity && loop.min <= Number(optional) && !('lazy' in loop && loop.lazy);
  return /^(?:rule|note|yield|maybe)$/.test(node.kind) && isAnyNumber(children[0], optional || node.kind === 'maybe');
}

/** Whether the node is a lexer's space, or the same written by hand: any amount of blanks, and perhaps of comments. */
export const isSpace = (facts: Facts): boolean =>
  facts.node.kind === 'skip' || (!facts.captures && (facts.consumes & BLANKS) !== NONE && isAnyNumber(facts, false));
