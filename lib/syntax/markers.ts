// Which nodes of a grammar are marked in the mode SYNTAX, and as what. A node with no marks in it is only recognised,
// with all the passes.

import { classOf } from '../atoms/analysis/classes.js';
import { SKIPS } from '../atoms/analysis/effects.js';
import type { Facts } from '../atoms/analysis/facts.js';
import { isSpace } from '../atoms/analysis/spaces.js';
import { literalOf } from '../atoms/literals.js';
import { maskOf } from '../atoms/mask.js';
import { addsNoText } from '../atoms/node.js';
import type { Marker } from '../engine/lower/lowering.js';
import { VOID, withOutput } from '../engine/lower/modes.js';
import { type Act, act, type Op, WRITES, write } from '../engine/ops.js';
import type { Program } from '../engine/program.js';
import {
  anyWithin,
  CAPTURED,
  COMMENT,
  enclosing,
  entryFor,
  hasRole,
  LITERAL,
  type Marking,
  ROUND_RULE,
  RULE,
  SPACE,
  SPACE_RULE,
  SPELT_COMMENT,
  TOKEN,
  WORD,
} from './marks.js';
import { KINDS } from './spelling.js';
import { isPlain, speltCommentsOf } from './spelt-comments.js';

/** How many nodes around a rule are searched for a repeat. */
const NEAR = 100;
const LETTER = /* @__PURE__ */ maskOf(97);

/** The type of token that the node says it is, if it does. */
function declaredType(facts: Facts): number | undefined {
  const { node, children } = facts;
  if (node.kind === 'skip') return SPACE;
  const literal = literalOf(node);
  if (literal) return literal.text.length > 1 ? LITERAL : undefined;
  if (node.kind === 'as' || node.kind === 'item' || node.kind === 'piped')
    return isPlain(children[0]) ? CAPTURED : undefined;
  if (node.kind !== 'note') return undefined;
  const { note } = node;
  if (hasRole(node, 'comment')) return COMMENT;
  if (note.type === 'role') return KINDS.indexOf(note.role);
  if (note.type === 'word') return WORD;
  if (note.type !== 'token' || !note.token) return undefined;
  return note.token !== 'other' ? KINDS.indexOf(note.token) : facts.effects & SKIPS ? undefined : TOKEN;
}

/** Makes the function that gives the type of token that a node of `program` matches, if it matches one. */
export function tokenTypesOf(program: Program): (facts: Facts) => number | undefined {
  const seemsComment = speltCommentsOf(program);
  return (facts) => declaredType(facts) ?? (seemsComment(facts) ? SPELT_COMMENT : undefined);
}

export const isOptionalSpace = (facts: Facts): boolean => isSpace(facts) && !(facts.consumes & LETTER);

function isRound(facts: Facts): boolean {
  const around = new Set([facts]);
  for (const { parents } of around) {
    for (const parent of parents) {
      const { node, children } = parent;
      if (node.kind === 'repeat' && node.max > 1) return true;
      if (node.kind === 'alt' || children.filter((part) => !addsNoText(part.node)).length === 1) around.add(parent);
    }
    if (around.size > NEAR) break;
  }
  return false;
}

function ruleType(facts: Facts): number | undefined {
  if (facts.node.kind !== 'rule' || !facts.node.name) return undefined;
  return isOptionalSpace(facts) ? SPACE_RULE : isRound(facts) ? ROUND_RULE : RULE;
}

/** Whether nothing inside the token can have a mark that counts. */
function isSolid({ node, effects }: Facts, type: number): boolean {
  if (effects & SKIPS) return false;
  const isLexers = node.kind === 'note' && node.note.type === 'token';
  return type === COMMENT || type === WORD || (isLexers && type !== TOKEN);
}

/** Whether it is a loop over one class that holds letters, digits or blanks, which is one piece of text. */
function isRun({ node, children }: Facts): boolean {
  const set = node.kind === 'repeat' && node.max > 1 ? classOf(children[0]) : undefined;
  return !!set && /[\w ]/.test(String.fromCharCode(...[32, 48, 49, 65, 97].filter((unit) => set.has(unit))));
}

/** Makes the op that matches `body` and notes it as a mark of `type`. */
export type Mark = (type: number, body: Op, name?: number) => Op;

/**
 * Marks tokens and rules.
 * @param more marks further nodes, each of which it must tell by `isMarked`
 */
export function syntaxMarker(
  program: Program,
  mark: Mark,
  more?: { isMarked(facts: Facts): boolean; mark(facts: Facts, body: Op): Op },
): Marker {
  const tokenType = tokenTypesOf(program);
  const hasRoles = anyWithin(program.analysis, ({ node }) => node.kind === 'note' && node.note.type === 'role', false);
  const hasMarks = anyWithin(
    program.analysis,
    (facts) =>
      facts.node.kind === 'dynamic' || (tokenType(facts) ?? ruleType(facts)) !== undefined || !!more?.isMarked(facts),
    true,
  );
  return (lowering, facts, mode, unmarked) => {
    const recognised = (): Op => lowering.lower(facts, withOutput(mode, VOID));
    if (!hasMarks(facts)) return recognised();
    const [token, rule] = [tokenType(facts), ruleType(facts)];
    const isWhole = token === undefined ? isRun(facts) && !hasRoles(facts) : isSolid(facts, token);
    let op = isWhole ? recognised() : unmarked();
    if (token !== undefined) op = mark(token, op);
    if (rule !== undefined) op = mark(rule, op, lowering.tables.text(facts.rule as string));
    return more?.isMarked(facts) ? more.mark(facts, op) : op;
  };
}

/** Unlike a `write`, it keeps the space that was skipped, and leaves nothing if there was none. */
const writeSpace: Act = (run, from, to) => {
  if (to > from) run.write(entryFor(SPACE), from, to);
  return to;
};

const markFlat: Mark = (type, body, name) =>
  type === SPACE ? act(writeSpace, WRITES, body) : write(entryFor(type, name), body);

export const markNested: Mark = (type, body, name) =>
  type < RULE ? markFlat(type, body) : enclosing(type, body, name);

/** For `tokens`, which needs no nesting. */
export const markTokens: Marking = (program) => syntaxMarker(program, markFlat);

export const markTree: Marking = (program) => syntaxMarker(program, markNested);
