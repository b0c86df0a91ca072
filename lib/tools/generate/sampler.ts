import type { Node } from '../../atoms/node.js';
import { Runner } from '../../dsl/runner.js';
import { type Program, programOf } from '../../engine/program.js';
import { quietly } from '../quietly.js';
import { Chooser } from './chooser.js';
import { Composer } from './composer.js';
import { Dice } from './dice.js';
import type { Aim } from './routes.js';
import { Writer } from './writer.js';

/** What kind of input to try for. */
export interface Wish {
  /** How many choices may lead deeper into recursion. At 0 the text is also as short and ordinary as may be. */
  size: number;
  aims?: readonly Aim[];
  /** How many steps the search may take beyond those that the shortest input needs. */
  effort: number;
}

/** A grammar whose shortest input takes more steps than this is not attempted. */
export const MOST_STEPS = 1_000_000;

/** Compiling a large grammar would take longer than interpreting all these short inputs. */
export const INTERPRETED = { engine: 'interpreted' } as const;

/** Makes inputs for one grammar. Throws a GrammarError for one that cannot run. */
export class Sampler {
  readonly program: Program;
  readonly dice: Dice;
  /** The grammar, with no stages. */
  readonly parser: Runner;
  /** How much work all attempts so far have taken. */
  steps = 0;
  readonly #chooser: Chooser;
  #misses = 0;

  constructor(node: Node, seed: number) {
    this.program = programOf(node);
    this.dice = new Dice(seed);
    this.parser = new Runner(node);
    this.#chooser = new Chooser(this.program.analysis.all, this.dice);
  }

  /** The fewest steps that write an input; infinite if every way through the grammar fails. */
  get leastSteps(): number {
    return this.#chooser.costs.least(this.program.analysis.root);
  }

  /** One attempt at an input. The grammar is sure to accept what it gives, which may have missed the aims. */
  sample({ size, aims = [], effort }: Wish): string | undefined {
    if (this.leastSteps > MOST_STEPS) return undefined;
    const writer = new Writer(this.program, this.dice, size, this.#misses % 4 !== 3);
    const composer = new Composer(writer, this.#chooser, size === 0);
    const first = composer.step(this.program.analysis.root, { aims, last: true, depth: 0 });
    // The way to an aim may lead through all of the grammar.
    const limit = effort + 10 * this.leastSteps + (aims.length > 0 ? 2 * this.program.analysis.all.length : 0);
    const text = writer.run(first, limit);
    this.steps += limit - writer.stepsLeft;
    const accepted = text !== undefined && this.accepts(text);
    this.#misses = accepted ? 0 : this.#misses + 1;
    return accepted ? text : undefined;
  }

  accepts(text: string): boolean {
    return quietly(() => this.parser.test(text, INTERPRETED)) ?? false;
  }
}
