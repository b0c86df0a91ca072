// Memoising by counting. A call beyond the furthest position at which its procedure was tried cannot be a repeat,
// and never comes here. Repeats run again, and are charged for the text they cover, until they have cost more than
// the input read so far; from then on their outcomes are kept. So time is linear, and a flat file keeps nothing.
import { CAPTURES, INDENTS, USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Procedure } from '../ops.js';
import type { Layout } from '../tables.js';
import { keyOfCaptures } from './captures.js';
import type { Run } from './run.js';
import { type Seed, seedsFor } from './seeds.js';
import { Outcome } from './state.js';

const FREE_REPEATS = 16;
const REPEATS_PER_CHARACTER = 2;

/** A call, with all that its outcome may depend on. */
export interface MemoKey {
  readonly name: number | string;
  /** The left recursions that are growing around it. */
  readonly seeds: readonly Seed[];
  readonly clock: number;
}

/** It holds wherever the same rules are growing, and the seeds that it `used` are the same. */
interface Entry {
  readonly outcome: Outcome;
  readonly seeds: readonly Seed[];
  readonly used: readonly Seed[];
}

const NO_SEEDS: readonly Seed[] = [];

export class Memo {
  readonly #tables = new Map<Procedure, Map<MemoKey['name'], Entry>>();
  #spent = 0;
  #first = Infinity;
  #last = 0;

  keyFor(run: Run, { cycle, effects }: Procedure, at: number): MemoKey {
    const seeds = cycle ? seedsFor(run, cycle, at) : NO_SEEDS;
    let state = seeds.length > 0 ? `/${seeds.length}` : '';
    if (run.narrowed) state += `(${run.origin} ${run.input.length})`;
    if (effects & (CAPTURES | INDENTS | USES_PENDING))
      state += ` ${effects & USES_PENDING ? (run.pending as Layout).id : ''}${run.indents}${keyOfCaptures(run.captures)}`;
    return { name: state ? at + state : at, seeds, clock: run.clock };
  }

  recall(run: Run, procedure: Procedure, { name, seeds }: MemoKey): Outcome | undefined {
    const entry = this.#tables.get(procedure)?.get(name);
    const holds = entry?.seeds.every((seed, index) =>
      entry.used.includes(seed) ? seed === seeds[index] : seed.rule === seeds[index].rule,
    );
    if (!entry || !holds) return undefined;
    for (const seed of entry.used) seed.used = ++run.clock;
    return entry.outcome;
  }

  /** Pays for a repeat, if the allowance covers it. */
  affords(cost: number): boolean {
    if (this.#spent + cost > FREE_REPEATS + REPEATS_PER_CHARACTER * (this.#last - this.#first)) return false;
    this.#spent += cost;
    return true;
  }

  /** Accounts for a repeat from `at` that began with the tape at `top`. Gives its outcome, if that was kept. */
  settle(run: Run, procedure: Procedure, key: MemoKey, at: number, top: number, end: number): Outcome | undefined {
    const reach = end < 0 ? Math.max(run.far, at) : end;
    this.#first = Math.min(this.#first, at);
    this.#last = Math.max(this.#last, reach);
    if (this.affords(reach - at + 1)) return undefined;
    const outcome = new Outcome(run, top, end);
    outcome.replay(run, at, procedure.effects);
    const { name, seeds, clock } = key;
    const used = seeds.length > 0 ? seeds.filter((seed) => seed.used > clock) : NO_SEEDS;
    const table = this.#tables.get(procedure) ?? new Map<MemoKey['name'], Entry>();
    this.#tables.set(procedure, table.set(name, { outcome, seeds, used }));
    return outcome;
  }
}

export function memoOf(run: Run): Memo {
  run.memo ??= new Memo();
  return run.memo;
}

export type Matcher = (run: Run, at: number, depth: number) => number;

/** Where a compiled procedure turns when its call may be a repeat. */
export function revisit(run: Run, procedure: Procedure, matcher: Matcher, at: number, depth: number): number {
  const memo = memoOf(run);
  const key = memo.keyFor(run, procedure, at);
  const known = memo.recall(run, procedure, key);
  if (known) return known.replay(run, at, procedure.effects);
  const { top } = run;
  run.recalled = true;
  const end = matcher(run, at, depth);
  memo.settle(run, procedure, key, at, top, end);
  return end;
}
