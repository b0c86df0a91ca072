// `lost-text`: two inputs that differ in something that matters, and give the same tree. The phrase book suspects a
// loss, and it is proved in two steps: the grammar gives one tree for both inputs, and a copy that keeps the blamed
// part gives two. The second step rules out a difference that is really read as a comment or as ignored text.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { brief } from '../../../atoms/describe.js';
import { item } from '../../../atoms/make.js';
import {
  type ActsAsBody,
  type Control,
  childrenOf,
  type Enclosing,
  type Leaf,
  type Node,
  type Shaping,
  withChildren,
} from '../../../atoms/node.js';
import { quote } from '../../../text/quote.js';
import type { Affixes } from '../../generate/sampler.js';
import type { Finding } from '../finding.js';
import { KEEP_TEXT } from '../notation-advice.js';
import type { Loss } from '../phrases/combiner.js';
import { render } from '../phrases/phrase.js';
import type { PhraseBook } from '../phrases/phrase-book.js';
import type { ExampleSearch } from '../proofs/example-search.js';
import { shrink } from '../proofs/shrink.js';
import type { Trees } from '../proofs/trees.js';

/** Each finding costs a copy of the grammar, so their number is bounded. */
const MAX_COPIES = 25;
/** How many suspected causes are followed up in one check and in one node, and how many pairs of phrases for each. */
const MAX_CAUSES = 200;
const CAUSES_PER_NODE = 4;
const PAIRS_PER_CAUSE = 4;

type Pair = readonly [string, string];

/** The losses of one node, grouped by what is to blame. */
function byCause(losses: readonly Loss[]): Loss[][] {
  const causes = new Map<string, Loss[]>();
  for (const loss of losses) {
    const cause = `${loss.kind} ${loss.child}`;
    if (!causes.get(cause)?.push(loss)) causes.set(cause, [loss]);
  }
  const size = ({ phrases: [a, b] }: Loss): number => a.text.length + b.text.length;
  return [...causes.values()]
    .slice(0, CAUSES_PER_NODE)
    .map((group) => group.sort((a, b) => size(a) - size(b)).slice(0, PAIRS_PER_CAUSE));
}

/** The node, with the values of the blamed children kept in the tree whatever stands beside them. */
function keeping(node: Node, losses: readonly Loss[]): Node {
  const blamed = new Set(losses.flatMap(({ child, other }) => [child, other]));
  const keep = (body: Node, index: number): Node =>
    blamed.has(index) ? item({ kind: 'as', name: `\0${index}`, body }) : body;
  return withChildren(node, childrenOf(node).map(keep));
}

function inputsOf({ phrases }: Loss, { before, after }: Affixes): Pair {
  const [first, second] = phrases.map((phrase) => before + render(phrase, before, after) + after);
  return [first, second];
}

function explain({ node, children }: Facts, { kind, child, other }: Loss): [cause: string, advice: string] {
  const part = brief(children[child].node);
  const orIgnore = 'or mark it with .ignore() if it means nothing';
  if (kind === 'joined') {
    return node.kind === 'repeat'
      ? [
          `a repeat joins the tokens of ${part} into one text`,
          'Use .many() for a list, or .text() to keep the space between them',
        ]
      : [
          `a seq joins the token ${part} and the next into one text`,
          'Capture each with .as(), or use .text() to keep the space between them',
        ];
  }
  if (kind === 'spliced') {
    return node.kind === 'repeat'
      ? [`a repeat splices the lists of ${part} into one`, 'Use .many() to keep a list for each round']
      : [`a seq splices the list ${part} and the next into one`, 'Name each list with .as()'];
  }
  switch (node.kind) {
    case 'repeat':
      return [
        `a repeat that captures drops each round of ${part} that is only text`,
        `Use .many() to keep every round or .text() to keep the source, capture that text with .as(), ${orIgnore}`,
      ];
    case 'alt':
      return [
        `nothing in it tells the option ${part} from ${brief(children[other].node)}`,
        `Capture the text that tells them apart with .as(), ${orIgnore}`,
      ];
    case 'maybe':
      return [`nothing in it says whether ${part} matched`, `Capture its text with .as(), ${orIgnore}`];
    default:
      node.kind satisfies ActsAsBody | Leaf | Control | Shaping | Enclosing | 'seq' | 'anyOrder';
      return [
        `the text of ${part} is dropped beside a capture`,
        `Capture it with .as(), use .text() on the whole seq, ${orIgnore}`,
      ];
  }
}

class Prover {
  #copies = 0;

  constructor(private readonly examples: ExampleSearch) {}

  get isSpent(): boolean {
    return this.#copies >= MAX_COPIES;
  }

  /** A pair of whole inputs that proves one of the losses, which all blame the same child of `facts`. */
  prove(facts: Facts, losses: readonly Loss[]): { loss: Loss; pair: Pair } | undefined {
    const { examples } = this;
    let fixed: Trees | undefined;
    const proves = ([first, second]: Pair): boolean => {
      const tree = examples.trees.written(first);
      if (tree === undefined || tree !== examples.trees.written(second)) return false;
      if (!fixed) this.#copies++;
      fixed ??= examples.treesWith(facts, (copy) => keeping(copy, losses));
      const [ours, theirs] = [fixed.written(first), fixed.written(second)];
      return ours !== undefined && theirs !== undefined && ours !== theirs;
    };
    for (const around of examples.affixes(facts)) {
      const loss = losses.find((each) => proves(inputsOf(each, around)));
      if (!loss) continue;
      const before = shrink(around.before, (text) => proves(inputsOf(loss, { before: text, after: around.after })));
      const after = shrink(around.after, (text) => proves(inputsOf(loss, { before, after: text })));
      const pair = inputsOf(loss, { before, after });
      const trimmed: Pair = [pair[0].replace(/ +$/, ''), pair[1].replace(/ +$/, '')];
      return { loss, pair: proves(trimmed) ? trimmed : pair };
    }
    return undefined;
  }
}

/** @param valued the nodes whose values go into the tree */
export function lostText(book: PhraseBook, valued: ReadonlySet<Facts>, examples: ExampleSearch): Finding[] {
  const findings: Finding[] = [];
  const prover = new Prover(examples);
  const causes = [...book.losses]
    .filter(([facts]) => valued.has(facts))
    .flatMap(([facts, losses]) => byCause(losses).map((group) => ({ facts, group })));
  // One part that is dropped in several places is one mistake.
  const reported = new Set<string>();
  for (const { facts, group } of causes.slice(0, MAX_CAUSES)) {
    if (prover.isSpent) break;
    const mistake = explain(facts, group[0]).join();
    const proof = reported.has(mistake) ? undefined : prover.prove(facts, group);
    if (!proof) continue;
    reported.add(mistake);
    const [example, otherExample] = proof.pair;
    const [cause, advice] = explain(facts, proof.loss);
    const text = examples.textOf(facts.rule);
    const message = `${quote(example)} and ${quote(otherExample)} give the same tree, because ${cause}. ${text ? KEEP_TEXT[text.tree] : advice}`;
    findings.push({ code: 'lost-text', severity: 'warning', rule: facts.rule, message, example, otherExample });
  }
  return findings;
}
