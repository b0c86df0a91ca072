// What a match writes to the tape in the mode SYNTAX: a mark for each token, rule or list, in postfix order.
//
// A mark with no others in it is a TEXT entry. One that may have others is a LIST entry, after a MARK. Its argument is
// one of the types below and, above that, the number of a rule's name in `Tables.texts`. The engine adds three entries
// of its own: a JOIN after the window of a `nested`, a RECORD after each operation of a `precedence`, and a bare TEXT
// for a literal that a `dynamic` chose.
import type { Analysis } from '../atoms/analysis/analysis.js';
import type { Facts } from '../atoms/analysis/facts.js';
import type { Node, Role } from '../atoms/node.js';
import type { Marker } from '../engine/lower/lowering.js';
import { marked } from '../engine/lower/sequences.js';
import { type Op, WRITES, write } from '../engine/ops.js';
import { Program } from '../engine/program.js';
import { code, LIST, SHIFT, TEXT } from '../engine/tape.js';

// Tokens of a known kind. These numbers index `KINDS` in spelling.ts.
export const KEYWORD = 1;
export const NAME = 2;
export const STRING = 3;
export const NUMBER = 4;
export const SYMBOL = 5;
export const ERROR = 6;
export const COMMENT = 7;
/** It may hold comments, which stay tokens of their own. */
export const SPACE = 8;

// Tokens that are judged by their spelling.
export const LITERAL = 0;
/** `word`'s keyword, which unlike a lexer's may be a part of a longer token. */
export const WORD = 9;
/** From `lex.token`: one token, unless there are roles inside. */
export const TOKEN = 10;
/** Captured text: one token, unless there are roles or rules inside. */
export const CAPTURED = 11;
/** The match of a node that has no role, but seems to be for comments. */
export const SPELT_COMMENT = 12;

export const RULE = 13;
/** A rule that may be all of a repeat's round. Where it reads one character, it does not cut a word into tokens. */
export const ROUND_RULE = 14;
/** A rule for optional space, whose empty matches are of no interest. */
export const SPACE_RULE = 15;

// Only outline.ts asks for these. The name of the last three is a number from list-shapes.ts.
export const CAPTURE = 16;
/** An operand or an operator of a `precedence`. */
export const OPERAND = 17;
/** A node that is an item of some list, though perhaps not here. */
export const ELEMENT = 18;
export const REPEAT = 19;
/** A `maybe` around a list. */
export const OPTIONAL_LIST = 20;

const TYPE_BITS = 5;

export const typeOf = (entry: number): number => (entry >> SHIFT) & ((1 << TYPE_BITS) - 1);

export const nameOf = (entry: number): number => entry >> (SHIFT + TYPE_BITS);

export const entryFor = (type: number, name = 0, kind = TEXT): number => code(kind, type | (name << TYPE_BITS));

/** A lexer's comments have the role `'comment'` too. */
export const hasRole = (node: Node, role: Role): boolean =>
  node.kind === 'note' && (node.note.type === 'role' ? node.note.role : node.note.type) === role;

/** Matches `body`, and marks what it read. The MARK tells which empty matches at its start lie inside it. */
export function enclosing(type: number, body: Op, name = 0): Op {
  const op = body.effects & WRITES ? marked(entryFor(type, name, LIST), body) : write(entryFor(type, name), body);
  op.first = body.first;
  return op;
}

/**
 * Makes the test of whether `holds` for a node or for any that it reads through. Lookaheads do not count.
 * @param inRecursion what to assume of a recursion that has not been searched to its end
 */
export function anyWithin(
  { all }: Analysis,
  holds: (facts: Facts) => boolean,
  inRecursion: boolean,
): (facts: Facts) => boolean {
  const known = new WeakMap<Facts, boolean>();
  const inPart = (part: Facts): boolean => (part.reentered ? (known.get(part) ?? inRecursion) : test(part));
  function test(facts: Facts): boolean {
    let found = known.get(facts);
    if (found === undefined) {
      found = facts.node.kind !== 'look' && (facts.children.some(inPart) || holds(facts));
      known.set(facts, found);
    }
    return found;
  }
  // Children come first here, so no grammar is too deep.
  all.forEach(test);
  return test;
}

/** Says which nodes of a grammar to mark. */
export type Marking = (plain: Program) => Marker;

const programs = /* @__PURE__ */ new WeakMap<Program, Map<Marking, Program>>();

/** The program that matches as `plain` does, and writes marks in place of a value. */
export function withMarks(plain: Program, marking: Marking): Program {
  const known = programs.get(plain) ?? new Map<Marking, Program>();
  const program = known.get(marking) ?? new Program(plain.analysis.root.node, { plain, marker: marking(plain) });
  programs.set(plain, known.set(marking, program));
  return program;
}
