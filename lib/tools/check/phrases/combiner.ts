// Combines the phrases of a node's children, and notes where two different ones come out with the same value. Only the
// first of such phrases is passed on, so a loss is noted at the node that causes it and at none above.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { LIST } from '../../../atoms/analysis/yields.js';
import { isSequence } from '../../tree-rules.js';
import { bySimplicity, concat, mostVaried, NO_CAPTURES, type Phrase, pairs, plain } from './phrase.js';
import { areGroupedDifferently, areSameOnPurpose, areSplitDifferently, differsVisibly } from './same-on-purpose.js';

/** Two phrases of one node that seem to have the same value, although they differ. */
export interface Loss {
  /** Text is `dropped` beside captures, lists are `spliced` into one, or tokens are `joined` into one text. */
  readonly kind: 'dropped' | 'spliced' | 'joined';
  /** The index of the child whose match would tell the two apart. */
  readonly child: number;
  /** For an `alt`, the index of the other option. */
  readonly other: number;
  readonly phrases: readonly [Phrase, Phrase];
}

/** A phrase with those that it is made of: one for each part of a `seq` or round of a repeat, or an `alt`'s option. */
interface Combination {
  readonly phrase: Phrase;
  readonly parts: readonly Phrase[];
  readonly option?: number;
}

/** A repeat that needs more rounds than this has no phrases. */
const MAX_ROUNDS = 100;
/** The most losses that a `seq` carries on to its next part. */
const MAX_CARRIED = 200;

const extended = (lefts: readonly Combination[], rights: readonly Phrase[]): Combination[] =>
  [...pairs(lefts, rights)].flatMap(([left, right]) => {
    const phrase = concat(left.phrase, right);
    return phrase ? { phrase, parts: [...left.parts, right] } : [];
  });

export class Combiner {
  #losses: Loss[] = [];

  constructor(private readonly facts: Facts) {}

  /** Whether dropped text matters depends on what stands around it, so it is judged only once the phrases are whole. */
  get losses(): Loss[] {
    return this.#losses.filter(
      ({ kind, phrases: [a, b] }) => kind !== 'dropped' || !areSameOnPurpose(a.spelling, b.spelling),
    );
  }

  sequence(parts: readonly (readonly Phrase[])[]): Phrase[] {
    let lefts: Combination[] = [{ phrase: plain(''), parts: [] }];
    for (const part of parts) {
      this.#completeLosses(part);
      lefts = this.#distinct(extended(lefts, part));
    }
    return lefts.map(({ phrase }) => phrase);
  }

  choice(options: readonly (readonly Phrase[])[]): Phrase[] {
    const all = options.flatMap((phrases, option) => phrases.map((phrase) => ({ phrase, parts: [phrase], option })));
    return this.#distinct(all).map(({ phrase }) => phrase);
  }

  /** The fewest rounds, and up to two more. */
  repetition(body: readonly Phrase[], min: number, max: number): Phrase[] {
    if (min > MAX_ROUNDS) return [];
    const byCount: Combination[][] = [[{ phrase: this.facts.captures ? NO_CAPTURES : plain(''), parts: [] }]];
    const all = min === 0 ? [...byCount[0]] : [];
    for (let count = 1; count <= Math.min(min + 2, max); count++) {
      if (count <= min) this.#completeLosses(body);
      const longer = extended(byCount[count - 1], body);
      if (count >= min) all.push(...longer);
      byCount.push(this.#distinct(longer));
    }
    return this.#distinct(all).map(({ phrase }) => phrase);
  }

  /** Adds the next part to the losses so far, so that they end up as phrases of the whole node. */
  #completeLosses([next]: readonly Phrase[]): void {
    this.#losses = this.#losses.slice(0, MAX_CARRIED).flatMap((loss): Loss[] => {
      const [first, second] = loss.phrases.map((phrase) => next && concat(phrase, next));
      return first && second ? [{ ...loss, phrases: [first, second] }] : [];
    });
  }

  /** The simplest combination for each value. */
  #distinct(combinations: Combination[]): Combination[] {
    if (combinations.length < 2) return combinations;
    const byValue = new Map<string, Combination>();
    const distinct = combinations
      .sort((a, b) => bySimplicity(a.phrase, b.phrase))
      .filter((combination) => {
        const { isText, value } = combination.phrase;
        const first = byValue.get(`${isText} ${value}`);
        if (first) this.#compare(first, combination);
        else byValue.set(`${isText} ${value}`, combination);
        return !first;
      });
    return mostVaried(distinct, ({ phrase }) => phrase);
  }

  #compare(first: Combination, second: Combination): void {
    const { node, children } = this.facts;
    const { isText } = first.phrase;
    const [a, b] = [first.phrase.spelling, second.phrase.spelling];
    if (a === b) return;
    const isDropped = !isText && differsVisibly(a, b);
    const note = (kind: Loss['kind'], child: number, other = child): void => {
      this.#losses.push({ kind, child, other, phrases: [first.phrase, second.phrase] });
    };
    if (first.option !== undefined) {
      if (isDropped && node.kind === 'maybe') note('dropped', 0);
      else if (isDropped) note('dropped', first.option, second.option);
      return;
    }
    // The value that each part adds. A round of a repeat that adds nothing does not count.
    const [ours, theirs] = [first, second].map(({ parts }) =>
      parts.map((part) => (part.isText === isText ? part.value : '')).filter((value) => isSequence(node) || value),
    );
    const moved = ours.findIndex((value, index) => value !== theirs[index]);
    if (moved >= 0) {
      const child = isSequence(node) ? moved : 0;
      if (isText && areSplitDifferently(a, b)) note('joined', child);
      if (!isText && children[child].yields & LIST && areGroupedDifferently(a, b)) note('spliced', child);
    } else if (isDropped) note('dropped', isSequence(node) ? differingPart(first.parts, second.parts) : 0);
  }
}

/** The index of the part to blame: the first whose difference matters by itself, or else the first that differs. */
function differingPart(ours: readonly Phrase[], theirs: readonly Phrase[]): number {
  const index = ours.findIndex(({ spelling }, i) => !areSameOnPurpose(spelling, theirs[i].spelling));
  return index >= 0 ? index : ours.findIndex(({ spelling }, i) => differsVisibly(spelling, theirs[i].spelling));
}
