// Finds the inputs that show a finding. Only the grammar is run on them: no handler, and no later stage.
import type { Facts } from '../../../atoms/analysis/facts.js';
import type { Node } from '../../../atoms/node.js';
import type { Aim } from '../../generate/routes.js';
import { INTERPRETED, Sampler } from '../../generate/sampler.js';
import { quietly } from '../../quietly.js';
import { type Patch, patched } from './patch.js';
import { shrink } from './shrink.js';

const TRIES = 24;
/** Once an input is found, this many more attempts look for a shorter one. */
const EXTRA_TRIES = 4;
const EFFORT = 1500;
/** The most steps of writing, and the most mended grammars, in one check. */
const MAX_STEPS = 1_500_000;
const MAX_PATCHES = 30;

interface Result {
  readonly example: string | undefined;
  /** Whether no accepted input was found at all, so that the lack of an example proves nothing. */
  readonly unreached: boolean;
}

export class ExampleSearch {
  readonly sampler: Sampler;
  #steps = 0;
  #patches = 0;

  constructor(node: Node) {
    this.sampler = new Sampler(node, 1);
  }

  /** A short input that `show` makes of one that goes through the aim. */
  find(aim: Aim, show: (input: string) => string | undefined, sampler = this.sampler): Result {
    let example: string | undefined;
    const seen = new Set<string>();
    for (let tried = 0, limit = TRIES; tried < limit && this.#steps < MAX_STEPS; tried++) {
      const before = sampler.steps;
      const input = sampler.sample({ size: tried < TRIES / 2 ? 0 : 2, aims: [aim], effort: EFFORT });
      this.#steps += sampler.steps - before;
      if (input === undefined || seen.has(input)) continue;
      seen.add(input);
      const shown = show(input);
      if (shown === undefined) continue;
      if (example === undefined) limit = tried + 1 + EXTRA_TRIES;
      if (example === undefined || shown.length < example.length) example = shown;
    }
    return { example, unreached: seen.size === 0 && this.#steps < MAX_STEPS };
  }

  /** Like `find`, for an accepted input that passes a test as it is, and then cut down. */
  showing(aim: Aim, shows: (input: string) => boolean, sampler = this.sampler): Result {
    const { example, unreached } = this.find(aim, (input) => (shows(input) ? input : undefined), sampler);
    return { example: example && shrink(example, (input) => sampler.accepts(input) && shows(input)), unreached };
  }

  /** An input that the grammar refuses, and would accept if `faulty` were mended. `through` lie on its way, in turn. */
  refused(faulty: Facts, patch: Patch, through: readonly Facts[]): string | undefined {
    if (this.#patches++ >= MAX_PATCHES) return undefined;
    const { analysis } = this.sampler.program;
    const copyOf = patched(analysis.all, faulty, patch);
    const sampler = quietly(() => new Sampler(copyOf(analysis.root), 1));
    if (!sampler) return undefined;
    const [aim] = through.reduceRight<Aim[]>(
      (next, facts) => [{ goal: sampler.program.analysis.of(copyOf(facts)), next }],
      [],
    );
    return this.showing(aim, (input) => !this.sampler.accepts(input), sampler).example;
  }

  /** Whether any accepted input can be found that goes through the aim. */
  reaches(aim: Aim): boolean {
    return !this.find(aim, (input) => input).unreached;
  }

  /** The grammar's tree for an input, unless parsing it throws. */
  treeOf(input: string): unknown {
    return quietly(() => this.sampler.parser.parse(input, INTERPRETED));
  }

  recoveredTreeOf(input: string): unknown {
    return quietly(() => this.sampler.parser.parseWithRecovery(input, INTERPRETED).data);
  }
}
