// Finds the inputs that prove a finding. Only the grammar is run on them: no handler, and no later stage.
import type { Analysis } from '../../../atoms/analysis/analysis.js';
import type { Facts } from '../../../atoms/analysis/facts.js';
import type { FromText, Node, NodeOf } from '../../../atoms/node.js';
import { backtracking } from '../../../engine/backtrack/backtracking.js';
import { cached } from '../../../text/cached.js';
import { quietly } from '../../../text/quietly.js';
import type { Aim } from '../../generate/routes.js';
import { type Affixes, Sampler } from '../../generate/sampler.js';
import { type NodeReplacer, patched } from './patch.js';
import { shrink } from './shrink.js';
import { PipedValue, Trees } from './trees.js';

const TRIES = 24;
/** Once an input is found, this many more attempts look for a shorter one. */
const EXTRA_TRIES = 4;
/** The affixes of a node are made in this many batches of this size. */
const BATCHES = 2;
const BATCH_SIZE = 4;
const EFFORT = 1500;
/** The most steps of writing inputs in one check, and the most patched grammars to write inputs for. */
const MAX_STEPS = 1_500_000;
const MAX_PATCHES = 30;

interface ExampleResult {
  readonly example: string | undefined;
  /** Whether no accepted input was found at all, so that the lack of an example proves nothing. */
  readonly unreached: boolean;
}

/** Gives what to put in place of a pipeline that is used as an atom, so that its stages are not run. */
type StandIn = (piped: NodeOf<'piped'>, index: number) => Node;

const withoutStages: StandIn = (piped, index) => ({
  ...piped,
  stages: [(tree: unknown) => new PipedValue(index, tree)],
});

/** Unlike a pipeline's value, a record can be merged with whatever a patch puts beside it. */
const asRecord: StandIn = ({ body }, index) => ({ kind: 'as', name: `\0piped ${index}`, body });

export class ExampleSearch {
  readonly sampler: Sampler;
  readonly analysis: Analysis;
  readonly trees: Trees;
  readonly #laterIndexes = new Map<Facts, number>();
  #steps = 0;
  #patches = 0;
  #backtracking: Trees | undefined;

  /** Throws a GrammarError for a grammar that cannot run. */
  constructor(node: Node, context: unknown) {
    this.sampler = new Sampler(node, 1, context);
    this.analysis = this.sampler.program.analysis;
    const mayHaveStages = this.analysis.all.some(({ node }) => node.kind === 'piped' || node.kind === 'dynamic');
    this.trees = new Trees(mayHaveStages ? this.#copy(withoutStages)(this.analysis.root) : node, this.sampler.options);
  }

  /** Passes accepted inputs that go through the aim to `show`, and gives the shortest example that it makes of one. */
  find(aim: Aim, show: (input: string) => string | undefined, sampler = this.sampler): ExampleResult {
    let example: string | undefined;
    const seen = new Set<string>();
    for (let tried = 0, limit = TRIES; tried < limit && this.#steps < MAX_STEPS; tried++) {
      const size = tried < TRIES / 2 ? 0 : 2;
      const input = this.#counted(sampler, () => sampler.sample({ size, aims: [aim], effort: EFFORT }));
      if (input === undefined || seen.has(input)) continue;
      seen.add(input);
      const shown = show(input);
      if (shown === undefined) continue;
      if (example === undefined) limit = tried + 1 + EXTRA_TRIES;
      if (example === undefined || shown.length < example.length) example = shown;
    }
    return { example, unreached: seen.size === 0 && this.#steps < MAX_STEPS };
  }

  /** A short accepted input that goes through the aim and passes the test. */
  showing(aim: Aim, shows: (input: string) => boolean, sampler = this.sampler): ExampleResult {
    const { example, unreached } = this.find(aim, (input) => (shows(input) ? input : undefined), sampler);
    return { example: example && shrink(example, (input) => sampler.accepts(input) && shows(input)), unreached };
  }

  /** Whether any accepted input can be found that goes through the aim. */
  reaches(aim: Aim): boolean {
    return !this.find(aim, (input) => input).unreached;
  }

  /** What comes before and after the node, in a few accepted inputs. Short ones tend to come first. */
  *affixes(facts: Facts): Generator<Affixes> {
    const { sampler } = this;
    const size = ({ before, after }: Affixes): number => before.length + after.length;
    for (let batch = 0; batch < BATCHES && this.#steps < MAX_STEPS; batch++) {
      const attempts = Array.from({ length: BATCH_SIZE }, () =>
        this.#counted(sampler, () => sampler.sampleAround(facts, EFFORT)),
      );
      yield* attempts.filter((around) => around !== undefined).sort((a, b) => size(a) - size(b));
    }
  }

  /** An input that the grammar refuses, and would accept if `faulty` were patched. It goes `through` these nodes in turn. */
  refused(faulty: Facts, patch: NodeReplacer, through: readonly Facts[]): string | undefined {
    return this.#fromPatched(faulty, patch, through, () => (input) => !this.trees.accepts(input));
  }

  /** Like `refused`, but the grammar may also accept the input with another tree. */
  misread(faulty: Facts, patch: NodeReplacer, through: readonly Facts[]): string | undefined {
    return this.#fromPatched(faulty, patch, through, (root) => {
      const fixed = new Trees(root, this.sampler.options);
      return (input) => this.trees.written(input) !== fixed.written(input);
    });
  }

  /** The grammar with `faulty` patched. Its trees can be compared with each other, but not with the grammar's own. */
  treesWith(faulty: Facts, patch: NodeReplacer): Trees {
    return new Trees(this.#copy(asRecord, faulty, patch)(this.analysis.root), this.sampler.options);
  }

  /** A sentence that offers `backtracking` as a fix, if that makes the grammar accept an example that it refuses. */
  adviseBacktracking(example: string | undefined, rule: string | undefined): string {
    this.#backtracking ??= new Trees(backtracking(this.analysis.root.node), this.sampler.options);
    const helps = example !== undefined && this.#backtracking.accepts(example);
    if (!helps) return '';
    const first = this.textOf(rule) ? 'run sprig convert, and ' : '';
    return `. Or ${first}put backtracking() around it and what follows, so that it is tried again`;
  }

  /** Where the rule of that name is from, if it was read from a notation. */
  textOf(rule: string | undefined): FromText | undefined {
    for (const { node } of this.analysis.all) if (node.kind === 'rule' && node.name === rule) return node.fromText;
    return undefined;
  }

  #copy(standIn: StandIn, faulty?: Facts, patch?: NodeReplacer): (facts: Facts) => Node {
    const copyOf = patched(this.analysis.all, (facts) => {
      const { node, rule } = facts;
      if (node.kind === 'piped') return (copy) => standIn(copy as NodeOf<'piped'>, this.#indexOf(facts));
      if (facts === faulty) return patch;
      if (node.kind !== 'dynamic') return undefined;
      return (): Node => ({ ...node, choose: (...given) => copyOf(this.analysis.of(node.choose(...given), rule)) });
    });
    return copyOf;
  }

  /** A node's index in `Analysis.all`. Those that a `dynamic` returns are numbered on from its end. */
  #indexOf(facts: Facts): number {
    const { all } = this.analysis;
    const index = all.indexOf(facts);
    if (index >= 0) return index;
    return cached(this.#laterIndexes, facts, () => all.length + this.#laterIndexes.size);
  }

  #fromPatched(
    faulty: Facts,
    patch: NodeReplacer,
    through: readonly Facts[],
    testFor: (root: Node) => (input: string) => boolean,
  ): string | undefined {
    if (this.#patches++ >= MAX_PATCHES) return undefined;
    const copyOf = this.#copy(withoutStages, faulty, patch);
    const root = copyOf(this.analysis.root);
    const sampler = quietly(() => new Sampler(root, 1, this.sampler.runner.context));
    if (!sampler) return undefined;
    const [aim] = through.reduceRight<Aim[]>(
      (next, facts) => [{ goal: sampler.program.analysis.of(copyOf(facts)), next }],
      [],
    );
    return this.showing(aim, testFor(root), sampler).example;
  }

  #counted<T>(sampler: Sampler, attempt: () => T): T {
    const before = sampler.steps;
    const result = attempt();
    this.#steps += sampler.steps - before;
    return result;
  }
}
