// Left recursion. A rule first runs with its own call at that position failing, then again and again with that call
// giving the previous result, the seed, for as long as the result gets longer.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Act, OpOf } from '../ops.js';
import type { Run } from './run.js';
import { copyState, Outcome, State } from './state.js';

/** A rule that is growing at one position. Each round that gets longer makes a new one. */
export interface Seed {
  readonly rule: Facts;
  readonly at: number;
  /** The registers as they were before the first round. */
  readonly before: State;
  /** The longest result so far. */
  readonly best: Outcome | undefined;
  readonly outer: Seed | undefined;
  /** `Run.clock` when this round last read `best`. It is 0 if it never did, and then another round would give the same. */
  used: number;
}

/** The seed of `rule` at `at`, if it is growing there. */
export function useSeed(run: Run, rule: Facts, at: number): Seed | undefined {
  for (let seed = run.seeds; seed?.at === at; seed = seed.outer) {
    if (seed.rule !== rule) continue;
    seed.used = ++run.clock;
    return seed;
  }
  return undefined;
}

/** The seeds that a rule of `cycle` could read at `at`. */
export function seedsFor(run: Run, cycle: object, at: number): Seed[] {
  const seeds: Seed[] = [];
  for (let seed = run.seeds; seed?.at === at; seed = seed.outer) if (seed.rule.cycle === cycle) seeds.push(seed);
  return seeds;
}

export const replaySeed = (run: Run, { best, at }: Seed, effects: number): number =>
  best ? best.replay(run, at, effects) : -1;

/** Starts a growth, with no result yet or with that of rounds which are known. */
export function plant(run: Run, rule: Facts, at: number, best?: Outcome): void {
  run.seeds = { rule, at, before: copyState(run, new State()), best, outer: run.seeds, used: 0 };
}

/** Ends a round, and says whether to run another. */
export function grew(run: Run, { once }: OpOf<'grow'>, end: number): boolean {
  const { rule, at, before, best, outer, used } = run.seeds as Seed;
  const longer = end > (best?.end ?? -1);
  if (longer) run.seeds = { rule, at, before, best: Outcome.of(run, before.top, end), outer, used: 0 };
  copyState(before, run);
  return longer && used > 0 && !once;
}

/** Ends a growth, and gives the end of its longest result. */
export function harvest(run: Run, { effects }: OpOf<'grow'>): number {
  const seed = run.seeds as Seed;
  run.seeds = seed.outer;
  return run.cut ? -1 : replaySeed(run, seed, effects);
}

// These two let a rule's options stand in any order, as they do in specifications: once there is a seed, the
// options that do not recurse are passed over, and so is one that adds nothing to the seed.

export const unseeded =
  (rule: Facts): Act =>
  (run, at) =>
    useSeed(run, rule, at)?.best ? -1 : at;

export const beyondSeed =
  (rule: Facts): Act =>
  (run, from, to) =>
    to > (useSeed(run, rule, from)?.best?.end ?? -1) ? to : -1;
