// `generate`: picks varied inputs from the sampler's attempts.
import type { Parser } from '../../dsl/parser.js';
import { asCount, asOptions, refuse } from '../../text/arguments.js';
import { GrammarError } from '../../text/errors.js';
import { quietly } from '../../text/quietly.js';
import { partsOf } from '../parts-of.js';
import { MAX_STEPS, Sampler } from './sampler.js';

/** The options of `generate`. */
export interface GenerateOptions {
  /** Any whole number; 1 by default. The same grammar and seed give the same inputs. */
  seed?: number | undefined;
  /** How many inputs to give; 10 by default. */
  count?: number | undefined;
  /** What `where`, `dynamic`, handlers and stages get as `context`, as in `parse`. */
  context?: unknown;
}

/** The sizes that are asked of the sampler. */
const SIZES = [0, 1, 2, 4, 6, 8, 12, 16, 24, 32];
/** The steps that an attempt may take. Every tenth gets more, for an input that has to be long. */
const EFFORT = 4000;
const GREAT_EFFORT = 30_000;
/** Attempts at the first input, and at each later one. */
const FIRST_TRIES = 60;
const TRIES = 30;
/** After this many inputs in a row that fell short, each further one gets a single attempt. */
const PATIENCE = 10;
/** The merit of an input that passes every stage (2) and differs from the others in more than space (1). */
const IDEAL = 3;

const withoutSpace = (input: string): string => input.replace(/\s/g, '');

function whyNone({ leastSteps }: Sampler): string {
  if (leastSteps === Infinity) return 'every way through it leads to a fail()';
  if (leastSteps > MAX_STEPS) return 'even its shortest input is too long to write';
  return (
    'either it accepts nothing, which check() may explain, or a where() or a lookahead refuses nearly all text. ' +
    'Give such an atom some accepted texts with .suggest([...])'
  );
}

const succeeds = (parser: Parser, input: string, context: unknown): boolean =>
  quietly(() => parser.safeParse(input, { context }).success) ?? false;

/**
 * Makes `count` varied sample inputs, for tests and for seeing what a grammar lets in.
 *
 * The grammar accepts every one: `parser.test(input)` holds. A pipeline's stages are run on candidates,
 * and inputs that pass them all are preferred; where a bounded search finds none, a stage may refuse what
 * is given. Inputs repeat only when that search finds no new one. If it finds no input at all, it throws a
 * `GrammarError` that says so.
 *
 * @example
 * for (const input of generate(json, { seed: 7, count: 100 })) JSON.parse(input);
 */
export function generate(parser: Parser, options?: GenerateOptions): string[] {
  const { node } = partsOf(parser, 'generate');
  const { seed = 1, count = 10, context } = asOptions(options, 'generate', ['seed', 'count', 'context']);
  if (!Number.isSafeInteger(seed)) refuse("generate's seed", 'a whole number', seed);
  const wanted = asCount(count, "generate's count");
  const sampler = new Sampler(node, seed as number, context);
  const inputs: string[] = [];
  const seen = new Set<string>();
  const outlines = new Set<string>();

  /** The best new input of several attempts. */
  function search(tries: number): { input: string | undefined; ideal: boolean } {
    let input: string | undefined;
    let best = -1;
    for (let tried = 0; tried < tries && best < IDEAL; tried++) {
      // Smaller inputs are likelier to get past every stage.
      const size = sampler.dice.pick(tried < tries / 2 ? SIZES : SIZES.slice(0, 4));
      const candidate = sampler.sample({ size, effort: tried % 10 === 9 ? GREAT_EFFORT : EFFORT });
      if (candidate === undefined || seen.has(candidate)) continue;
      const merit = 2 * Number(succeeds(parser, candidate, context)) + Number(!outlines.has(withoutSpace(candidate)));
      if (merit > best) [input, best] = [candidate, merit];
    }
    return { input, ideal: best === IDEAL };
  }

  for (let shortfalls = 0; inputs.length < wanted; ) {
    const found = search(inputs.length === 0 ? FIRST_TRIES : shortfalls < PATIENCE ? TRIES : 1);
    const input: string | undefined = found.input ?? sampler.dice.pick(inputs);
    if (input === undefined) {
      const { rule } = sampler.program.analysis.root;
      throw new GrammarError(`generate found no input that the grammar accepts: ${whyNone(sampler)}`, { rule });
    }
    shortfalls = found.ideal ? 0 : shortfalls + 1;
    inputs.push(input);
    seen.add(input);
    outlines.add(withoutSpace(input));
  }
  return inputs;
}
