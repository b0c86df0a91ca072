import type { Facts } from '../../../atoms/analysis/facts.js';
import { viable } from '../../../atoms/analysis/first.js';
import { brief } from '../../../atoms/describe.js';
import { absent, match, repeat, seq } from '../../../atoms/make.js';
import { NONE } from '../../../atoms/mask.js';
import type { Match, Node, Repeat } from '../../../atoms/node.js';
import { patternOf, setOf } from '../../../atoms/pattern.js';
import { type Finding, withExample } from '../finding.js';
import type { Covering } from '../matching/covering.js';
import { isTransparent, unwrap } from '../matching/transparent.js';
import type { Uses } from '../matching/uses.js';
import type { ExampleSearch } from '../proofs/example-search.js';

/** A loop that has stopped when a part ends, so that `body` does not match there. */
interface Loop {
  readonly facts: Facts;
  readonly body: Facts;
  /** Whether it is a lexer's space. */
  readonly skips: boolean;
  /** The loop, made to stop before `follower` or, with none, as soon as it may. */
  readonly stopping: (copy: Node, follower?: Node) => Node;
}

/** How many parts after a loop are looked at. */
const MAX_FOLLOWERS = 8;
const MAX_DEPTH = 50;

function stopping(loop: Node, follower?: Node): Node {
  const { body, min = 0 } = loop as Repeat;
  return follower ? { ...(loop as Repeat), body: seq([absent(follower), body]) } : repeat(body, min, min);
}

/** The loop of a RegExp that ends in a repeated character, such as `/-?\d+/`. */
function regExpLoop(facts: Facts, node: Match, examples: ExampleSearch): Loop[] {
  const { term } = patternOf(node);
  const last = term.type === 'seq' ? term.terms.at(-1) : term;
  if (last?.type !== 'repeat' || last.lazy || last.max !== Infinity || last.term.type !== 'char') return [];
  const character = match(last.term.source, node.flags);
  const head = match(node.source.slice(0, node.source.lastIndexOf(last.term.source)), node.flags);
  return [
    {
      facts,
      body: examples.sampler.program.analysis.of(character),
      skips: false,
      stopping: (_, follower) => seq([head, stopping(repeat(character, last.min), follower)]),
    },
  ];
}

/** Whether the loops that end the node's body end the node too. An optional `x+` is as good as `x*`. */
function endsAsBody(facts: Facts): boolean {
  const { node, children } = facts;
  if (node.kind === 'repeat') return node.min > 0;
  if (node.kind !== 'maybe') return isTransparent(facts) || /^(?:skip|check|capture|commit)$/.test(node.kind);
  const body = unwrap(children[0]);
  return body.node.kind === 'repeat' && body.node.min <= 1 && body.node.max === Infinity && !!setOf(body.node.body);
}

/** The unbounded loops that are sure to have stopped where `part` ends. */
function loopsEnding(part: Facts, examples: ExampleSearch): Loop[] {
  const loops: Loop[] = [];
  let skips = false;
  let facts: Facts | undefined = part;
  for (let depth = 0; facts && !facts.cycle && depth < MAX_DEPTH; depth++) {
    const { node, children }: Facts = facts;
    if (node.kind === 'match') return [...loops, ...regExpLoop(facts, node, examples)];
    skips ||= node.kind === 'skip';
    if (node.kind === 'repeat' && node.max === Infinity) loops.push({ facts, body: children[0], skips, stopping });
    facts = node.kind === 'seq' ? children.at(-1) : endsAsBody(facts) ? children[0] : undefined;
  }
  return loops;
}

/** The part itself, if it is a `maybe` or a repeat with a most that it need not reach. */
function boundedLoop(part: Facts): Loop[] {
  let facts = part;
  while (facts.node.kind !== 'rule' && isTransparent(facts)) [facts] = facts.children;
  const { node, children, cycle } = facts;
  const varies = node.kind === 'maybe' || (node.kind === 'repeat' && node.min < node.max && node.max < Infinity);
  return varies && !cycle ? [{ facts, body: children[0], skips: false, stopping }] : [];
}

/** The body of a part that may be left out, if leaving it out loses a capture. */
function optionalCapture(part: Facts): Facts | undefined {
  const { node, children } = unwrap(part);
  const optional = node.kind === 'maybe' || (node.kind === 'repeat' && node.min === 0);
  return optional && part.captures ? children[0] : undefined;
}

function explain({ facts, skips }: Loop, follower: Node, bounded: boolean): string {
  const [loop, next] = [brief(facts.node), brief(follower)];
  if (skips) {
    return `the space after a token takes in the ${next} that comes next, so that can never match. Give the lexer a space that leaves it, such as lexer({ space: /[ \\t]/ })`;
  }
  const result = bounded ? 'so that can match only once the loop is full' : 'so that can never match';
  return `${loop} takes in the ${next} that comes next, ${result}: a repeat gives nothing back. Stop it earlier with except() or until()`;
}

/** Loops that always read what has to come after them. */
export function greedyRepeats(uses: Uses, covering: Covering, examples: ExampleSearch): Finding[] {
  const findings: Finding[] = [];
  const reported = new Set<string>();
  for (const facts of examples.sampler.program.analysis.all) {
    const { node, children, rule } = facts;
    if (node.kind !== 'seq' || !(uses.inner.has(facts) || uses.last.has(facts))) continue;
    for (let index = 1; index < children.length; index++) {
      const followers = children.slice(index, index + MAX_FOLLOWERS);
      const consumes = (loop: Loop, parts: readonly Facts[]): boolean =>
        loop.body.passes === NONE &&
        (viable(loop.body) & viable(parts[0])) !== NONE &&
        covering.covers(loop.body, parts);
      const endless = loopsEnding(children[index - 1], examples);
      const optional = optionalCapture(followers[0]);
      const fatal = endless.find((each) => consumes(each, followers));
      const loop =
        fatal ??
        (optional && endless.find((each) => consumes(each, [optional]))) ??
        boundedLoop(children[index - 1]).find((each) => consumes(each, followers));
      if (!loop) continue;
      const consumed = (!fatal && optional) || followers[0];
      const message = explain(loop, consumed.node, !endless.includes(loop));
      if (reported.has(`${rule} ${message}`)) continue;
      reported.add(`${rule} ${message}`);
      const refused = (follower?: Node): string | undefined =>
        examples.refused(loop.facts, (copy) => loop.stopping(copy, follower), [facts, consumed]);
      const example = refused(seq((fatal ? followers : [consumed]).map((part) => part.node))) ?? refused();
      findings.push(
        withExample({ code: 'greedy-repeat', severity: fatal ? 'error' : 'warning', rule, message }, example),
      );
    }
  }
  return findings;
}
