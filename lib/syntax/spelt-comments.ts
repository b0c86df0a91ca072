// The one guess at comments: which nodes without a role seem to be for them, by their name or by what they match.

import { DYNAMIC, SKIPS } from '../atoms/analysis/effects.js';
import type { Facts } from '../atoms/analysis/facts.js';
import { NOTHING, only, TEXT } from '../atoms/analysis/yields.js';
import { maskOf } from '../atoms/mask.js';
import { Run } from '../engine/match/run.js';
import { tryNode } from '../engine/match-node.js';
import type { Program } from '../engine/program.js';
import { Source } from '../text/source.js';
import { anyWithin, hasRole } from './marks.js';

const WORDS = 'a 1 + b';

/** What usually opens a comment that runs to the end of its line. */
const LINE_OPENERS = ['#', '//', ';', ';;', '--', '%', '!'];
const BLOCKS = [
  ['/*', '*/'],
  ['(*', '*)'],
  ['{-', '-}'],
  ['{#', '#}'],
  ['#|', '|#'],
  ['<!--', '-->'],
];
const OPENERS = /* @__PURE__ */ LINE_OPENERS.concat(/* @__PURE__ */ BLOCKS.map(([open]) => open));

/** Whether the node reads one stretch of text, with no capture and no lexer's token inside. */
export const isPlain = ({ yields, effects, captures }: Facts): boolean =>
  !captures && only(yields, TEXT | NOTHING) && !(effects & SKIPS);

function nameOf({ node }: Facts): string {
  if (node.kind === 'rule') return node.name;
  return node.kind === 'note' && node.note.type === 'label' ? node.note.name : '';
}

const matchesAll = (program: Program, facts: Facts, text: string): boolean =>
  tryNode(program, facts, new Run(new Source(text), 100), 0) === text.length;

/** Whether the node matches some words written as a comment, but not the same words by themselves. */
function readsAsComment(program: Program, facts: Facts): boolean {
  if ((facts.node.kind !== 'match' && facts.node.kind !== 'seq') || facts.effects & DYNAMIC) return false;
  const matches = (text: string): boolean => [text, `${text}\n`].some((line) => matchesAll(program, facts, line));
  const opens = (open: string, rest: string): boolean =>
    !!(facts.consumes & maskOf(open.charCodeAt(0))) && matches(`${open} ${rest}`) && !matches(rest);
  // A line comment may hold its own opener. A separator that any other text follows, as in `;[^;]*`, is no comment.
  return (
    LINE_OPENERS.some((open) => opens(open, WORDS) && matches(`${open} ${WORDS} ${open} b`)) ||
    BLOCKS.some(([open, close]) => opens(open, `${WORDS} ${close}`))
  );
}

const tests = /* @__PURE__ */ new WeakMap<object, (facts: Facts) => boolean>();

/**
 * Makes the test of whether a node of `program` seems to be a comment. Only the smallest such node counts, but for one
 * that calls itself a comment, and none that has or holds a role.
 */
export function speltCommentsOf(program: Program): (facts: Facts) => boolean {
  const { analysis } = program;
  let test = tests.get(analysis);
  if (test) return test;
  const holdsRole = anyWithin(
    analysis,
    ({ node }) => hasRole(node, 'comment') || (node.kind === 'note' && node.note.type === 'role'),
    false,
  );
  const found = new WeakSet<Facts>();
  const isCandidate = (facts: Facts): boolean => isPlain(facts) && !holdsRole(facts);
  const holdsOne = anyWithin(
    analysis,
    (facts) =>
      isCandidate(facts) && (/comments?$/i.test(nameOf(facts)) || readsAsComment(program, facts)) && !!found.add(facts),
    false,
  );
  test = (facts) => holdsOne(facts) && (found.has(facts) || (isCandidate(facts) && /comment$/i.test(nameOf(facts))));
  tests.set(analysis, test);
  return test;
}

/**
 * The comments in what such a node read, which may start with space. Lines that all start alike are one comment each.
 * Gives their starts and ends in turn.
 */
export function commentsRead(text: string, from: number, to: number): number[] {
  const read = text.slice(from, to);
  if (!/^\s|[\n\r]\s*\S/.test(read)) return [from, to];
  const lines = [...read.matchAll(/\S[^\n\r]*/g)];
  if (lines.length === 0) return [];
  const opener = OPENERS.findLast((open) => lines[0][0].startsWith(open));
  if (opener && LINE_OPENERS.includes(opener) && lines.every(([line]) => line.startsWith(opener[0])))
    return lines.flatMap(({ 0: line, index }) => [from + index, from + index + line.length]);
  return [from + lines[0].index, from + read.trimEnd().length];
}
