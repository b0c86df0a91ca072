// What the search for templates needs to know about one grammar, each part made when it is first needed.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import { CAPTURES, DYNAMIC, INDENTS, SKIPS } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { LIST, NO_LIST, NO_RECORD, only, RECORD } from '../../atoms/analysis/yields.js';
import { seq } from '../../atoms/make.js';
import type { ActsAsBody, Control, Enclosing, Leaf, Shaping } from '../../atoms/node.js';
import { Runner } from '../../dsl/runner.js';
import { cached } from '../../text/cached.js';
import { quietly } from '../../text/quietly.js';
import { FillerTexts } from './filler-texts.js';
import { LowerBounds, type Sort } from './lower-bounds.js';
import { PartMatcher } from './part-matcher.js';
import { Step, type Surroundings, type ValueSlot } from './template.js';

/** The first `count` parts of a `seq`, whose records merge into one item of a list. */
interface MergedParts {
  facts: Facts;
  count: number;
}

export class GrammarIndex {
  /** The grammar without the stages of its pipeline. */
  readonly parser: Runner;
  readonly matcher: PartMatcher;
  readonly #spellings: FillerTexts;
  readonly #slots = new Map<Facts, ValueSlot[]>();
  readonly #fillers = new Map<Facts, Step>();
  readonly #least = new Map<Sort, LowerBounds>();
  readonly #merges = new Map<Facts, MergedParts[]>();
  readonly #stateful = new Map<Facts, boolean>();
  #slotCount = 0;
  #literalStarts: Set<string> | undefined;

  constructor(
    readonly analysis: Analysis,
    context: unknown,
  ) {
    const backtracks = analysis.all.some(({ node }) => node.kind === 'backtracking');
    this.matcher = new PartMatcher(context, backtracks);
    this.parser = new Runner(analysis.root.node);
    this.#spellings = new FillerTexts(this.matcher);
  }

  /** Each start, of two characters or more, of the grammar's literals and comment openers. */
  get literalStarts(): ReadonlySet<string> {
    this.#literalStarts ??= new Set(
      this.analysis.all.flatMap(({ node }) =>
        node.kind === 'str' ? Array.from(node.text.slice(1), (_, index) => node.text.slice(0, index + 2)) : [],
      ),
    );
    return this.#literalStarts;
  }

  slot(facts: Facts, around: Surroundings): ValueSlot {
    const slots = cached(this.#slots, facts, () => []);
    const { once, before, after } = around;
    let slot = slots.find(
      ({ around: other }) => other.once === once && other.before === before && other.after === after,
    );
    if (!slot) {
      const id = this.#slotCount++;
      slot = { id, facts, around, records: [], lists: [], texts: undefined, nulls: undefined, opaque: undefined };
      slots.push(slot);
    }
    return slot;
  }

  filler(facts: Facts): Step {
    return cached(this.#fillers, facts, () => new Step('filler', facts, { spellings: this.#spellings.of(facts) }));
  }

  least(sort: Sort): LowerBounds {
    return cached(this.#least, sort, () => new LowerBounds(this.analysis.all, sort));
  }

  /** Whether a node whose text is dropped can be written as one filler, rather than part by part. */
  isFiller(facts: Facts): boolean {
    const { node, effects } = facts;
    if (node.kind === 'skip') return true;
    if (this.#isStateful(facts)) return false;
    switch (node.kind) {
      case 'seq':
      case 'rule':
      case 'yield':
      case 'look':
        return false;
      case 'note':
        return node.note.type === 'word' || (!(effects & SKIPS) && node.note.type !== 'hide');
      case 'maybe':
        return true;
      case 'repeat':
        return node.min === 0 || !(effects & SKIPS);
      default:
        node.kind satisfies ActsAsBody | Leaf | Control | Shaping | Enclosing | 'alt' | 'anyOrder';
        return !(effects & SKIPS) || facts.height === Infinity;
    }
  }

  /** Whether what it writes depends on the captures or the indentation, or changes them. */
  #isStateful(root: Facts): boolean {
    return cached(this.#stateful, root, () => {
      const seen = new Set([root]);
      for (const { node, effects, children } of seen) {
        if (!(effects & (CAPTURES | INDENTS | DYNAMIC)) || node.kind === 'look') continue;
        if (node.kind === 'capture' || children.length === 0) return true;
        for (const child of children) seen.add(child);
      }
      return false;
    });
  }

  /** The ways in which the records that lead a `seq` can be one item, the longest first. */
  merges(facts: Facts): MergedParts[] {
    return cached(this.#merges, facts, () => {
      const merges: MergedParts[] = [];
      let records = 0;
      for (const [index, part] of facts.children.entries()) {
        if (only(part.yields, LIST | NO_LIST)) break;
        if (!(part.yields & (RECORD | NO_RECORD)) || ++records < 2) continue;
        const nodes = facts.children.slice(0, index + 1).map(({ node }) => node);
        const merged = quietly(() => this.analysis.of(seq(nodes), facts.rule));
        if (merged) merges.unshift({ facts: merged, count: index + 1 });
      }
      return merges;
    });
  }
}
