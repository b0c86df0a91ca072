// Makes single attempts at an input that a grammar accepts, for `generate` and for the examples of `check`.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Node } from '../../atoms/node.js';
import { Runner } from '../../dsl/runner.js';
import { type Program, programOf } from '../../engine/program.js';
import { quietly } from '../../text/quietly.js';
import { Chooser } from './chooser.js';
import { Composer } from './composer.js';
import { Dice } from './dice.js';
import { NodeRunner } from './node-runner.js';
import type { Aim } from './routes.js';
import { Writer, type WriterState } from './writer.js';

/** What kind of input to try for. */
interface SampleRequest {
  /** How many choices may lead deeper into recursion. At 0 the text is also as short and ordinary as may be. */
  size: number;
  aims?: readonly Aim[];
  /** How many steps the search may take beyond those that the shortest input needs. */
  effort: number;
}

/** The text of an input on either side of what one node matches. */
export interface Affixes {
  readonly before: string;
  readonly after: string;
}

/** The effort that goes into a text for a single node. */
const PART_EFFORT = 300;

/** A grammar whose shortest input takes more steps than this is not attempted. */
export const MAX_STEPS = 1_000_000;

/** Its constructor throws a GrammarError for a grammar that cannot run. */
export class Sampler {
  readonly program: Program;
  readonly runner: NodeRunner;
  readonly dice: Dice;
  /** The grammar, with no stages. */
  readonly #parser: Runner;
  /** How much work all attempts so far have taken. */
  steps = 0;
  readonly #chooser: Chooser;
  /** How many attempts in a row have failed. */
  #misses = 0;

  constructor(node: Node, seed: number, context: unknown) {
    this.program = programOf(node);
    this.runner = new NodeRunner(this.program, context);
    this.dice = new Dice(seed);
    this.#parser = new Runner(node);
    this.#chooser = new Chooser(this.program.analysis.all, this.dice);
  }

  /** The fewest steps that write an input; infinite if every way through the grammar fails. */
  get leastSteps(): number {
    return this.#chooser.costs.least(this.program.analysis.root);
  }

  /** One attempt at an input. The grammar is sure to accept what it gives, which may have missed the aims. */
  sample(request: SampleRequest): string | undefined {
    return this.#acceptedDraft(request)?.text;
  }

  /** One attempt at a short input that goes through the node. */
  sampleAround(goal: Facts, effort: number): Affixes | undefined {
    const { text, marked } = this.#acceptedDraft({ size: 0, aims: [{ goal, marked: true }], effort }) ?? {};
    return marked && text !== undefined
      ? { before: text.slice(0, marked[0]), after: text.slice(marked[1]) }
      : undefined;
  }

  /** One attempt at a short text that the node matches by itself. */
  sampleOf(facts: Facts): string | undefined {
    if (this.#chooser.costs.least(facts) > PART_EFFORT) return undefined;
    const text = this.#write(facts, { size: 0, effort: PART_EFFORT })?.text;
    return text !== undefined && this.runner.matchLength(facts, text) === text.length ? text : undefined;
  }

  #acceptedDraft(request: SampleRequest): WriterState | undefined {
    if (this.leastSteps > MAX_STEPS) return undefined;
    const draft = this.#write(this.program.analysis.root, request);
    const accepted = draft !== undefined && this.accepts(draft.text);
    this.#misses = accepted ? 0 : this.#misses + 1;
    return accepted ? draft : undefined;
  }

  #write(facts: Facts, { size, aims = [], effort }: SampleRequest): WriterState | undefined {
    // Guards may refuse a good input, so every fourth attempt in a run of misses goes without them.
    const writer = new Writer(this.runner, this.dice, size, this.#misses % 4 !== 3);
    const first = new Composer(writer, this.#chooser, size === 0).task(facts, { aims, last: true, depth: 0 });
    // The path to an aim may lead through all of the grammar.
    const detour = aims.length > 0 ? 2 * this.program.analysis.all.length : 0;
    const limit = effort + 10 * this.#chooser.costs.least(facts) + detour;
    const draft = writer.run(first, limit);
    this.steps += limit - writer.stepsLeft;
    return draft;
  }

  /** The options for parsing a sample. Compiling a large grammar would take longer than interpreting a few short inputs. */
  get options(): { engine: 'interpreted'; context: unknown } {
    return { engine: 'interpreted', context: this.runner.context };
  }

  accepts(text: string): boolean {
    return quietly(() => this.#parser.test(text, this.options)) ?? false;
  }
}
