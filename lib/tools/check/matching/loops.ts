// Finds the loops that end a part of a grammar. Where such a loop has stopped, its body is known not to match.
import type { Analysis } from '../../../atoms/analysis/analysis.js';
import type { Facts } from '../../../atoms/analysis/facts.js';
import { absent, match, repeat, seq } from '../../../atoms/make.js';
import type { Control, Leaf, Node, ReadsAsBody, RegExpNode, Repeat } from '../../../atoms/node.js';
import { patternOf, setOf } from '../../../atoms/regexp-analysis.js';
import { isTransparent, unwrap } from './transparent.js';

export interface Loop {
  readonly facts: Facts;
  readonly body: Facts;
  /** Whether it is a lexer's space. */
  readonly isSpace: boolean;
  /** Whether every match of the part ends in it, and not only those in which an optional part matches. */
  readonly always: boolean;
  /** A copy of the loop, made to stop before `follower` or, with none, as soon as it may. */
  readonly stopping: (copy: Node, follower?: Node) => Node;
}

const MAX_DEPTH = 50;

export function stopping(loop: Node, follower?: Node): Node {
  const { body, min = 0 } = loop as Repeat;
  return follower ? { ...(loop as Repeat), body: seq([absent(follower), body]) } : repeat(body, min, min);
}

/** The loop of a RegExp that ends in a repeated character, such as `/-?\d+/`. */
function regExpLoop(node: RegExpNode, analysis: Analysis): Pick<Loop, 'body' | 'stopping'> | undefined {
  const { term } = patternOf(node);
  const last = term.type === 'seq' ? term.terms.at(-1) : term;
  if (last?.type !== 'repeat' || last.lazy || last.max !== Infinity || last.term.type !== 'char') return undefined;
  const character = match(last.term.source, node.flags);
  const head = match(node.source.slice(0, node.source.lastIndexOf(last.term.source)), node.flags);
  return {
    body: analysis.of(character),
    stopping: (_, follower) => seq([head, stopping(repeat(character, last.min), follower)]),
  };
}

/** The child that a match of the node may end with, and whether it always does. */
function lastChild(facts: Facts): [child: Facts | undefined, always: boolean] {
  const { node, children } = facts;
  switch (node.kind) {
    case 'seq':
      return [children.at(-1), true];
    case 'repeat':
      return [children[0], node.min > 0];
    case 'maybe': {
      // An optional `x+` is the same as `x*`.
      const { node: body } = unwrap(children[0]);
      return [children[0], body.kind === 'repeat' && body.min <= 1 && body.max === Infinity && !!setOf(body.body)];
    }
    case 'skip':
    case 'check':
    case 'capture':
    case 'commit':
      return [children[0], true];
    default:
      node.kind satisfies ReadsAsBody | Leaf | Control | 'look' | 'nested' | 'precedence' | 'alt' | 'anyOrder';
      return [isTransparent(facts) ? children[0] : undefined, true];
  }
}

/** The unbounded loops that a match of `part` may end in, outermost first. */
export function loopsEnding(part: Facts, analysis: Analysis): Loop[] {
  const loops: Loop[] = [];
  let [isSpace, always, repeated] = [false, true, false];
  let facts: Facts | undefined = part;
  for (let depth = 0; facts && !facts.cycle && depth < MAX_DEPTH; depth++) {
    const { node, children, captures }: Facts = facts;
    const inRegExp = node.kind === 'match' && regExpLoop(node, analysis);
    if (inRegExp) loops.push({ facts, isSpace: false, always, ...inRegExp });
    if (node.kind === 'repeat' && node.max === Infinity)
      loops.push({ facts, body: children[0], isSpace, always, stopping });
    const [child, certain] = lastChild(facts);
    // An optional part is no mistake if it can still match in an earlier round. Nor is one that captures nothing, such
    // as a comment, which may well be of no use in some of the places where it is allowed.
    if (!certain && (repeated || !captures)) break;
    isSpace ||= node.kind === 'skip';
    repeated ||= node.kind === 'repeat';
    always &&= certain;
    facts = child;
  }
  return loops;
}

/** The part itself, if it is a `maybe`, or a repeat with a `max` that it need not reach. */
export function boundedLoop(part: Facts): Loop | undefined {
  let facts = part;
  while (facts.node.kind !== 'rule' && isTransparent(facts)) [facts] = facts.children;
  const { node, children, cycle } = facts;
  const varies = node.kind === 'maybe' || (node.kind === 'repeat' && node.min < node.max && node.max < Infinity);
  return varies && !cycle ? { facts, body: children[0], isSpace: false, always: true, stopping } : undefined;
}
