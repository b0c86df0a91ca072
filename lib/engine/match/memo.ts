// Memoising by need. A call beyond the furthest position at which its procedure was tried cannot be a repeat, so it
// does not come here, and a flat file keeps nothing. Repeats are met in two ways:
//
// - Most come straight after the call that they repeat, when the next option starts with the same rule. So a procedure
//   that is often repeated is *tracked*: all its calls come here, and the outcome of the latest is held.
// - Any other repeat runs again, and is charged for the text that it covers. Once repeats have cost more than the input
//   read so far, their outcomes become entries of the memo. That keeps time linear.
//
// Entries far behind the present call are dropped. If a repeat ever starts among those, "far" is doubled.
import { CAPTURES, INDENTS, USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Procedure } from '../ops.js';
import type { Layout } from '../tables.js';
import { keyOfCaptures } from './captures.js';
import { OutcomeTable } from './outcome-table.js';
import { type Run, TRACKED } from './run.js';
import { type Seed, seedsFor } from './seeds.js';
import { Outcome } from './state.js';

const FREE_REPEATS = 16;
const REPEATS_PER_CHARACTER = 2;
const PATIENCE = 16;
/** A call through the memo takes more of the host's stack, so none is tracked inside this many others. */
const MOST_OPEN = 200;
/** No entry is dropped until there are this many, nor one that is less than this far behind. */
const FIRST_SWEEP = 16_384;
const FIRST_HORIZON = 16_384;

/** A call, with all that its outcome may depend on. */
export interface MemoKey {
  readonly at: number;
  /** The position, or a text that also spells out the state that the procedure reads. */
  readonly name: number | string;
  /** The left recursions that are growing around it. */
  readonly seeds: readonly Seed[];
  /** `Run.clock` at the call. */
  readonly clock: number;
  /** Whether its procedure has been tried here or further on. */
  readonly mayRepeat: boolean;
}

/** It holds wherever the same rules are growing, and the seeds that it `used` are the same. */
interface MemoEntry {
  readonly key: MemoKey;
  readonly outcome: Outcome;
  readonly used: readonly Seed[];
}

/** What the memo knows about one procedure. */
interface ProcedureHistory {
  /** Its number in the table. */
  readonly id: number;
  latest: MemoEntry | undefined;
  /** How often it has been repeated since it was last let go. From `PATIENCE` on, its latest outcome is held. */
  repeats: number;
  /** How many calls in a row have been tracked with none recalled. At `PATIENCE` it is let go. */
  futile: number;
  /** The entries that the table cannot hold. */
  entries: Map<MemoKey['name'], MemoEntry> | undefined;
}

const NO_SEEDS: readonly Seed[] = [];

function holds(entry: MemoEntry | undefined, { name, seeds }: MemoKey): entry is MemoEntry {
  if (entry?.key.name !== name) return false;
  const agrees = (seed: Seed, index: number): boolean =>
    entry.used.includes(seed) ? seed === seeds[index] : seed.rule === seeds[index].rule;
  return seeds.length === 0 || entry.key.seeds.every(agrees);
}

export class Memo {
  /** How many entries it holds. */
  size = 0;
  readonly #histories = new Map<Procedure, ProcedureHistory>();
  #table: OutcomeTable | undefined;
  /** What repeats have cost, and the stretch of input that they lie in. */
  #spent = 0;
  #first = Infinity;
  #last = 0;
  /** How many calls have begun here and not ended. */
  #open = 0;
  #nextSweep = FIRST_SWEEP;
  #horizon = FIRST_HORIZON;
  #droppedBefore = 0;

  /** @param allowance what repeats may cost for each character read, before their outcomes are kept */
  constructor(private readonly allowance = REPEATS_PER_CHARACTER) {}

  /** Notes the call in `run.tried`. */
  keyFor(run: Run, { cycle, effects, mark }: Procedure, at: number): MemoKey {
    const mayRepeat = at < (run.tried[mark] & ~TRACKED);
    if (!mayRepeat) run.tried[mark] = (this.#open < MOST_OPEN ? TRACKED : 0) | (at + 1);
    const seeds = cycle ? seedsFor(run, cycle, at) : NO_SEEDS;
    let state = seeds.length > 0 ? `/${seeds.length}` : '';
    if (run.narrowed) state += `(${run.inputStart} ${run.input.length})`;
    if (effects & (CAPTURES | INDENTS | USES_PENDING))
      state += ` ${effects & USES_PENDING ? (run.pending as Layout).name : ''}${run.indents}${keyOfCaptures(run.captures, run)}`;
    if (effects & INDENTS) state += ` ${run.trim(0, at)}`;
    return { at, name: state ? at + state : at, seeds, clock: run.clock, mayRepeat };
  }

  /** If this gives nothing, the call must be run and then settled. */
  recall(run: Run, procedure: Procedure, key: MemoKey): Outcome | undefined {
    const known = key.mayRepeat ? this.#find(run, procedure, key) : undefined;
    if (!known) this.#open++;
    return known;
  }

  #find(run: Run, procedure: Procedure, key: MemoKey): Outcome | undefined {
    const history = this.#historyOf(procedure);
    let entry = history.latest;
    if (holds(entry, key)) history.futile = 0;
    else {
      entry = history.entries?.get(key.name);
      if (!holds(entry, key)) return key.name === key.at ? this.#table?.get(history.id, key.at) : undefined;
    }
    for (const seed of entry.used) seed.used = ++run.clock;
    return entry.outcome;
  }

  /** Pays for a repeat, if the allowance covers it. */
  affords(cost: number): boolean {
    if (this.#spent + cost > FREE_REPEATS + this.allowance * (this.#last - this.#first)) return false;
    this.#spent += cost;
    return true;
  }

  /**
   * Accounts for a call that began with the tape at `top`, and has ended at `end`.
   * @param noted whether a watcher has notes on the call. It then gets the outcome if that is kept, to file them under
   */
  settle(run: Run, procedure: Procedure, key: MemoKey, top: number, end: number, noted = false): Outcome | undefined {
    const history = this.#historyOf(procedure);
    this.#open--;
    const tracks = !noted && run.mayTrack && this.#tracks(run, procedure, history, key);
    const keeps = key.mayRepeat && !this.#charge(key.at, end < 0 ? Math.max(run.far, key.at) : end);
    if (!tracks && !keeps) return undefined;

    const outcome = Outcome.of(run, top, end);
    outcome.replay(run, key.at, procedure.effects);
    const used = key.seeds.length > 0 ? key.seeds.filter((seed) => seed.used > key.clock) : NO_SEEDS;
    const entry = { key, outcome, used };
    if (tracks) history.latest = entry;
    if (keeps) this.#keep(history, entry, noted);
    return noted ? outcome : undefined;
  }

  #historyOf(procedure: Procedure): ProcedureHistory {
    let history = this.#histories.get(procedure);
    if (!history) {
      history = { id: this.#histories.size + 1, latest: undefined, repeats: 0, futile: 0, entries: undefined };
      this.#histories.set(procedure, history);
    }
    return history;
  }

  /** Counts a call that had to run, and tells whether its outcome is to be held as the latest. */
  #tracks({ tried }: Run, { mark }: Procedure, history: ProcedureHistory, { mayRepeat }: MemoKey): boolean {
    if (mayRepeat && ++history.repeats >= PATIENCE && !(tried[mark] & TRACKED)) {
      tried[mark] |= TRACKED;
      history.futile = 0;
    } else if (tried[mark] & TRACKED && ++history.futile === PATIENCE) {
      tried[mark] &= ~TRACKED;
      history.repeats = history.futile = 0;
    }
    return history.repeats >= PATIENCE;
  }

  /** Tells whether a repeat that read from `at` to `reach` was paid for. */
  #charge(at: number, reach: number): boolean {
    if (at < this.#droppedBefore) {
      this.#horizon *= 2;
      this.#droppedBefore = 0;
    }
    this.#first = Math.min(this.#first, at);
    this.#last = Math.max(this.#last, reach);
    return this.affords(reach - at + 1);
  }

  #keep(history: ProcedureHistory, entry: MemoEntry, noted: boolean): void {
    const { at, name } = entry.key;
    if (++this.size > this.#nextSweep) this.#dropBefore(at - this.#horizon);
    if (name === at && !noted) {
      this.#table ??= new OutcomeTable();
      this.#table.set(history.id, at, entry.outcome);
    } else history.entries = (history.entries ?? new Map()).set(name, entry);
  }

  /** The next sweep waits until there are twice as many entries, so sweeping takes constant time for each. */
  #dropBefore(position: number): void {
    this.#table?.dropBefore(position);
    this.size = 1 + (this.#table?.size ?? 0);
    for (const { entries } of this.#histories.values()) {
      for (const [name, { key }] of entries ?? []) if (key.at < position) entries?.delete(name);
      this.size += entries?.size ?? 0;
    }
    this.#droppedBefore = Math.max(this.#droppedBefore, position);
    this.#nextSweep = Math.max(this.#nextSweep, 2 * this.size);
  }
}

export function memoOf(run: Run): Memo {
  run.memo ??= new Memo();
  return run.memo;
}

export type Matcher = (run: Run, at: number, depth: number) => number;

/** Where a compiled procedure turns when it is tracked, or when its call may be a repeat. */
export function revisit(run: Run, procedure: Procedure, matcher: Matcher, at: number, depth: number): number {
  const memo = memoOf(run);
  const key = memo.keyFor(run, procedure, at);
  const known = memo.recall(run, procedure, key);
  if (known) return known.replay(run, at, procedure.effects);
  const { top } = run;
  run.calledByMemo = true;
  const end = matcher(run, at, depth);
  memo.settle(run, procedure, key, top, end);
  return end;
}
