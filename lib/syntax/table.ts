// The syntax tree as flat arrays, and how it is read from the tape. tree.ts makes objects of it on demand.
import { kindIn } from '../atoms/node.js';
import { Attempt } from '../engine/attempt.js';
import { SYNTAX, TAIL } from '../engine/lower/modes.js';
import type { Program } from '../engine/program.js';
import type { Settings } from '../engine/settings.js';
import { ENTRY, JOIN, KIND, LIST, MARK, TEXT } from '../engine/tape.js';
import type { Entries } from '../engine/values/builder.js';
import { partitionPoint } from '../text/partition-point.js';
import type { Range, Source } from '../text/source.js';
import { markTree } from './markers.js';
import { COMMENT, type Marking, nameOf, RULE, SPACE_RULE, typeOf, withMarks } from './marks.js';
import { borrow, giveBack } from './scratch.js';
import { type Tokens, tokensOf } from './token-marks.js';

// The integers of a node.
export const NODE = 4;
/** The index of its rule in `names`. */
export const RULE_NAME = 0;
/** Its first token, and the one after its last. An empty node may lie just outside its parent, beyond some space. */
export const FIRST_TOKEN = 1;
export const END_TOKEN = 2;
/** Where its first descendant stands in `nodes`, or where it stands itself if it has none. */
export const FIRST_NODE = 3;

export interface SyntaxTable extends Tokens {
  /** Every node but the root, each after its descendants. */
  readonly nodes: Int32Array;
  readonly names: readonly string[];
  /** The root's rule, or `''`. */
  readonly root: string;
}

/** Whether a kind of token is space or a comment. */
export const isTrivia = (kind: number): boolean => kind >= COMMENT;

/** The last token that starts at or before `offset`. At the end of the text it is the number of tokens. */
export const tokenAt = ({ starts }: Tokens, offset: number): number =>
  Math.max(partitionPoint(starts.length, (token) => starts[token] <= offset) - 1, 0);

/** A range, less the space and comments at its ends. If it holds nothing else, it is the empty range at its start. */
export function trimmed(tokens: Tokens, { from, to }: Range): Range {
  const { starts, kinds } = tokens;
  let first = tokenAt(tokens, from);
  while (starts[first] < to && isTrivia(kinds[first])) first++;
  if (from === to || starts[first] >= to) return { from, to: from };
  let last = tokenAt(tokens, to - 1);
  while (isTrivia(kinds[last])) last--;
  return { from: Math.max(from, starts[first]), to: Math.min(to, starts[last + 1]) };
}

export function commentsIn({ starts, kinds }: Tokens): Range[] {
  const comments: Range[] = [];
  for (let index = kinds.indexOf(COMMENT); index >= 0; index = kinds.indexOf(COMMENT, index + 1))
    comments.push({ from: starts[index], to: starts[index + 1] });
  return comments;
}

/** Matches all of `source` with the marks of `marking`, and reads the tape. Gives nothing if the text is refused. */
export function readMarks<Result>(
  program: Program,
  marking: Marking,
  source: Source,
  settings: Settings,
  read: (entries: Entries) => Result,
): Result | undefined {
  const attempt = new Attempt(withMarks(program, marking), source, SYNTAX | TAIL, settings);
  try {
    return attempt.match(source.start) < 0 ? undefined : read(attempt.resolve());
  } finally {
    attempt.finish();
  }
}

/**
 * The matches of rules that are nodes: those that start and end between tokens, and are not all space and comments.
 * @param hasRoot whether the outermost match is the root, and so is left out
 */
function nodesOf({ tape, top, input }: Entries, { starts, kinds }: Tokens, hasRoot: boolean): Int32Array {
  const tokenOf = borrow(input.length + 1);
  for (let token = 0, at = 0; token < kinds.length; token++) while (at < starts[token + 1]) tokenOf[at++] = token;
  tokenOf[input.length] = kinds.length;
  const nodes = new Int32Array((top / ENTRY) * NODE);
  const opened: number[] = [];
  let size = 0;
  for (let at = 0; at < (hasRoot ? top - ENTRY : top); at += ENTRY) {
    const kind = tape[at] & KIND;
    if (kind === MARK) opened.push(size);
    else if (kind === JOIN) size = opened.pop() as number;
    if (kind !== LIST && kind !== TEXT) continue;
    const firstNode = kind === LIST ? (opened.pop() as number) : size;
    const type = typeOf(tape[at]);
    if (type < RULE) continue;
    const from = tape[at + 1];
    const to = tape[at + 2];
    let first = tokenOf[from];
    let end = first;
    if (to > from) {
      end = tokenOf[to - 1] + 1;
      while (first < end && isTrivia(kinds[first])) first++;
      while (first < end && isTrivia(kinds[end - 1])) end--;
      if (first === end) size = firstNode;
      if (first === end || starts[first] < from || starts[end] > to) continue;
    } else if (type === SPACE_RULE || (starts[first] < from && !isTrivia(kinds[first]))) {
      size = firstNode;
      continue;
    }
    nodes[size + RULE_NAME] = nameOf(tape[at]);
    nodes[size + FIRST_TOKEN] = first;
    nodes[size + END_TOKEN] = end;
    nodes[size + FIRST_NODE] = firstNode;
    size += NODE;
  }
  giveBack(tokenOf);
  return nodes.slice(0, size);
}

const onlyWraps = /* @__PURE__ */ kindIn('rule', 'note', 'yield', 'seq', 'backtracking');

/** The name of the rule that a grammar is, if it is one. A notation's grammar has an empty literal beside that. */
export function rootRuleOf({ analysis }: Program): string {
  for (let { node, children } = analysis.root; onlyWraps(node); ) {
    if (node.kind === 'rule' && node.name) return node.name;
    const [part, other] = children.filter(({ node }) => node.kind !== 'str' || node.text);
    if (!part || other) break;
    ({ node, children } = part);
  }
  return '';
}

/** The syntax tree of all of `source`, if the grammar accepts it. */
export function syntaxOf(program: Program, source: Source, settings: Settings): SyntaxTable | undefined {
  return readMarks(program, markTree, source, settings, (entries) => {
    const tokens = tokensOf(source.text, entries);
    const root = rootRuleOf(program);
    let { top } = entries;
    // A role around the root rule is written after it.
    while (root && top > ENTRY && typeOf(entries.tape[top - ENTRY]) < RULE) top -= ENTRY;
    const nodes = nodesOf({ tape: entries.tape, input: source.text, top, rare: undefined }, tokens, root !== '');
    return { ...tokens, nodes, names: program.tables.texts, root };
  });
}
