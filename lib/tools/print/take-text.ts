// The part of the search for a template in which a node takes characters of a text, and a lexer's strings.
import type { Facts } from '../../atoms/analysis/facts.js';
import { TEXT } from '../../atoms/analysis/yields.js';
import type { Node } from '../../atoms/node.js';
import type { PartMatcher } from './part-matcher.js';
import { relaxed } from './relaxed.js';
import type { Goal, InverterState, Path } from './search-state.js';
import { Step } from './template.js';

const ESCAPES: Readonly<Record<string, string>> = { '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't', '\v': 'v' };
const MOST_ENDS_TRIED = 32;
const NEEDS_ESCAPE = /["'\\\p{Cc}\p{Cs}\u2028\u2029]/gu;

/** The literal that a lexer's `string` reads as `text`. */
export function quoted(text: string, quote: string): string {
  const content = text.replace(NEEDS_ESCAPE, (character) => {
    if (character === quote || character === '\\') return `\\${character}`;
    if (character === '"' || character === "'") return character;
    return `\\${ESCAPES[character] ?? `u${character.charCodeAt(0).toString(16).padStart(4, '0')}`}`;
  });
  return quote + content + quote;
}

/** The step for a node that yields the text that it reads, or the content of a string. */
function stepFor(facts: Facts, text: string | undefined): Step | undefined {
  const { node, verbatim, yields, children } = facts;
  if (node.kind === 'yield' && node.gives === 'unescaped') {
    const opener = children[0].children[0].node;
    return new Step('quoted', facts, { text, spellings: [opener.kind === 'str' ? opener.text : '"'] });
  }
  const readsSource = (verbatim && yields === TEXT) || (node.kind === 'yield' && node.gives === 'source');
  return readsSource ? new Step('text', facts, { text }) : undefined;
}

/** Whether a negative lookahead that stands just before would refuse the text from `at` on. */
function isGuarded(matcher: PartMatcher, path: Path | undefined, text: string, at: number): boolean {
  for (let last = path; last?.step.type === 'guard'; last = last.before) {
    if (matcher.end((last.step.facts as Facts).node, text, at) > at) return true;
  }
  return false;
}

/** The furthest end that is found for a match of `node` in `text` from `start`, or -1. */
function longestMatch(matcher: PartMatcher, node: Node, text: string, start: number): number {
  if (matcher.backtracks) {
    // The first match need not be the longest, so the ends are tried one by one.
    for (let end = text.length; end >= Math.max(start, text.length - MOST_ENDS_TRIED); end--) {
      if (matcher.accepts(node, text.slice(start, end))) return end;
    }
  }
  const end = matcher.end(node, text, start);
  return end >= 0 ? end : matcher.end(relaxed(node), text, start);
}

/**
 * Adds to `pending` the ways in which the goal's node takes the next part of `text`, the longest to be tried first.
 * With no `text` it takes all or nothing. Gives false if the node has to be taken apart instead.
 */
export function takeText(
  matcher: PartMatcher,
  text: string | undefined,
  state: InverterState,
  goal: Goal,
  pending: InverterState[],
): boolean {
  const { facts, next, count } = goal;
  const { path, taken, keys } = state;
  const whole = stepFor(facts, undefined);
  if (!whole) return false;
  const take = (step: Step, to: number): number =>
    pending.push({ goal: next, path: { step, before: path }, taken: to, keys });
  if (text === undefined) {
    if (facts.passes) take(stepFor(facts, '') as Step, taken);
    if (taken === 0) take(whole, 1);
    return true;
  }
  const window = text.slice(0, text.length - count);
  let end = window.length;
  if (whole.type === 'text') {
    if (isGuarded(matcher, path, text, taken)) return true;
    end = longestMatch(matcher, facts.node, window, taken);
    if (end < 0) return true;
  }
  if (end > taken) pending.push({ ...state, goal: { ...goal, count: text.length - end + 1 } });
  take(stepFor(facts, text.slice(taken, end)) as Step, end);
  return true;
}
