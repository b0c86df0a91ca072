// `greedy-repeat`: a loop that reads what has to come after it. A lexer's space is such a loop too, and takes any token
// that starts as its space or a comment does.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { viable } from '../../../atoms/analysis/first.js';
import { brief } from '../../../atoms/describe.js';
import { seq } from '../../../atoms/make.js';
import { NONE } from '../../../atoms/mask.js';
import type { Node } from '../../../atoms/node.js';
import { type Finding, withExample } from '../finding.js';
import type { Covering } from '../matching/covering.js';
import { boundedLoop, type Loop, loopsEnding, stopping } from '../matching/loops.js';
import { unwrap } from '../matching/transparent.js';
import type { Uses } from '../matching/uses.js';
import { ADVICE } from '../notation-advice.js';
import { render } from '../phrases/phrase.js';
import type { PhraseBook } from '../phrases/phrase-book.js';
import type { ExampleSearch } from '../proofs/example-search.js';

/** How many parts after a loop are looked at. */
const MAX_FOLLOWERS = 8;

/** A loop, and the parts after it that it reads. */
interface Conflict {
  readonly loop: Loop;
  readonly taken: readonly Facts[];
  /** What comes of it, for the message. */
  readonly result: string;
  /** Whether no input at all gets past it. */
  readonly fatal: boolean;
}

/** The body of a part that may be left out, if leaving it out loses a capture. */
function optionalCapture(part: Facts): Facts | undefined {
  const { node, children } = unwrap(part);
  const optional = node.kind === 'maybe' || (node.kind === 'repeat' && node.min === 0);
  return optional && part.captures ? children[0] : undefined;
}

function explain({ loop, taken, result }: Conflict, inText: boolean): string {
  const next = brief(taken[0].node);
  const narrow = inText
    ? ADVICE.narrowSpace
    : 'Give the lexer a space that leaves it, such as lexer({ space: /[ \\t]/ })';
  const stop = inText ? ADVICE.stopEarlier : 'Stop it earlier with except() or until()';
  return loop.isSpace
    ? `the space after a token takes in the ${next} that comes next, ${result}. ${narrow}`
    : `${brief(loop.facts.node)} takes in the ${next} that comes next, ${result}: a repeat gives nothing back. ${stop}`;
}

class GreedyRepeats {
  readonly findings: Finding[] = [];
  /** The messages so far for each loop. A loop in a rule or a lexer makes the same mistake wherever that is used. */
  readonly #reported = new Map<Facts, Set<string>>();
  /** The first terminal of each part that a lexer's space was found to take. */
  readonly #takenBySpace = new Set<Facts>();

  constructor(
    private readonly covering: Covering,
    private readonly book: PhraseBook,
    private readonly examples: ExampleSearch,
  ) {}

  inspectSeq(facts: Facts): void {
    const { children, rule } = facts;
    for (let index = 1; index < children.length; index++) {
      const conflict = this.#conflict(children[index - 1], children.slice(index, index + MAX_FOLLOWERS));
      if (!conflict) continue;
      const { loop, taken, fatal } = conflict;
      const message = explain(conflict, this.examples.textOf(rule) !== undefined);
      const reported = this.#reported.get(loop.facts) ?? new Set();
      if (reported.has(message)) continue;
      const through = loop.always ? [facts, taken[0]] : [facts, loop.facts];
      const refused = (follower?: Node): string | undefined =>
        this.examples.refused(loop.facts, (copy) => loop.stopping(copy, follower), through);
      const example = refused(seq(taken.map(({ node }) => node))) ?? refused();
      // A loop in an optional part may lie where no input leads.
      if (!loop.always && example === undefined) continue;
      this.#reported.set(loop.facts, reported.add(message));
      if (loop.isSpace) this.#takenBySpace.add(firstTerminal(taken[0]));
      const severity = fatal ? 'error' : 'warning';
      const advised = message + this.examples.adviseBacktracking(example, rule);
      this.findings.push(withExample({ code: 'greedy-repeat', severity, rule, message: advised }, example));
    }
  }

  /** A token is reported if its own lexer skips each of its texts, and some input is read differently because of that. */
  inspectToken(token: Facts, body: Facts, space: Facts): void {
    const { book, examples } = this;
    const [loop] = space.children;
    if (loop.node.kind !== 'repeat' || (loop.consumes & body.consumes) === NONE || body.passes !== NONE) return;
    const isSkipped = (text: string): boolean => examples.sampler.runner.matchLength(space, text) !== 0;
    const texts = book.of(body).map((phrase) => render(phrase));
    if (texts.length === 0 || !texts.every(isSkipped) || this.#takenBySpace.has(firstTerminal(body))) return;
    const example = examples.misread(loop, (copy) => stopping(copy, body.node), [token]);
    if (example === undefined) return;
    const fix = examples.textOf(token.rule)
      ? ADVICE.narrowSpace
      : "Narrow the lexer's space or the opening of its comment, with except() or absent()";
    const message = `the lexer skips ${brief(body.node)} as space or a comment, so that token cannot match after another. ${fix}`;
    this.findings.push({ code: 'greedy-repeat', severity: 'warning', rule: token.rule, message, example });
  }

  #conflict(part: Facts, followers: readonly Facts[]): Conflict | undefined {
    const takes = ({ body }: Loop, parts: readonly Facts[]): boolean =>
      body.passes === NONE && (viable(body) & viable(parts[0])) !== NONE && this.covering.covers(body, parts);
    const loops = loopsEnding(part, this.examples.analysis);
    const never = 'so that can never match';
    let loop = loops.find((each) => each.always && takes(each, followers));
    if (loop) return { loop, taken: followers, result: never, fatal: true };
    const optional = optionalCapture(followers[0]);
    loop = optional && loops.find((each) => each.always && takes(each, [optional]));
    if (optional && loop) return { loop, taken: [optional], result: never, fatal: false };
    loop = boundedLoop(part);
    if (loop && takes(loop, followers)) {
      return { loop, taken: followers, result: 'so that can match only once the loop is full', fatal: false };
    }
    loop = loops.find((each) => !each.always && takes(each, followers));
    return loop && { loop, taken: followers, result: 'so that can never match after it', fatal: false };
  }
}

function firstTerminal(part: Facts): Facts {
  let facts = part;
  while (facts.children.length > 0 && !facts.cycle) [facts] = facts.children;
  return facts;
}

export function greedyRepeats(uses: Uses, covering: Covering, book: PhraseBook, examples: ExampleSearch): Finding[] {
  const greedy = new GreedyRepeats(covering, book, examples);
  const seqs = examples.analysis.all.filter(({ node }) => node.kind === 'seq');
  for (const facts of seqs) if (uses.inner.has(facts) || uses.last.has(facts)) greedy.inspectSeq(facts);
  for (const facts of seqs) {
    const [body, space] = facts.children;
    if (space?.node.kind === 'skip' && body.node.kind === 'note' && body.node.note.type === 'token') {
      greedy.inspectToken(facts, body, space);
    }
  }
  return greedy.findings;
}
