// The recognisers of a brief module that only some grammars need. Each does what `Interpreter` does for its op.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { memoOf } from '../../../engine/match/memo.js';
import { narrow } from '../../../engine/match/narrow.js';
import { grew, harvest, plant, replaySeed, useSeed } from '../../../engine/match/seeds.js';
import { longer, type Outcome } from '../../../engine/match/state.js';
import type { Watcher } from '../../../engine/match/watcher.js';
import type { Act, Complaint, Op, OpOf, Procedure, Register } from '../../../engine/ops.js';
import { closeNote, furthest, type NoteRule } from './notes.js';
import type { Complaining, Recogniser } from './recognisers.js';

/** A `complain` makes it negative. */
export const lookahead = (body: Recogniser, complain?: Complaining): Recogniser =>
  function* (run, at) {
    const back = run.saved?.();
    const mark = run.faults.length;
    const matched = (yield run.enter(body, at)) >= 0;
    run.cut = false;
    back?.();
    if (matched || complain) run.faults.length = mark;
    return matched === !complain ? at : run.fail(complain, at, at);
  };

/** @param refuses whether it is a check, whose refusal takes the place of the failures that ended its text */
export const acting = (body: Recogniser, act: Act, complain?: Complaining, refuses?: boolean): Recogniser =>
  function* (run, at) {
    const mark = run.faults.length;
    const to = yield run.enter(body, at);
    const end = to < 0 ? to : act(run, at, to);
    if (to < 0 || end >= 0) return end;
    if (refuses) run.faults.length = mark;
    return run.fail(complain, at, to);
  };

export const skipping = (body: Recogniser): Recogniser =>
  function* (run, at) {
    const end = yield run.enter(body, at);
    if (end > at) {
      if (at !== run.skipTo) run.skipFrom = at;
      run.skipTo = end;
    }
    return end;
  };

export const scoped = (body: Recogniser, register: Register, initial?: object): Recogniser =>
  function* (run, at) {
    const outer = run[register];
    if (initial) run.pending = initial;
    const end = yield run.enter(body, at);
    (run[register] as unknown) = outer;
    return end;
  };

export const committed = (body: Recogniser): Recogniser =>
  function* (run, at) {
    const end = yield run.enter(body, at);
    if (end < 0) run.cut = true;
    return end;
  };

export const nested = (window: Recogniser, inner: Recogniser): Recogniser =>
  function* (run, at) {
    const end = yield run.enter(window, at);
    if (end < 0) return end;
    const widen = narrow(run, at, end);
    const matched = (yield run.enter(inner, at)) >= 0;
    widen(run);
    return matched ? end : -1;
  };

export const longest = (effects: number, ...options: Recogniser[]): Recogniser =>
  function* (run, at) {
    const back = run.saved?.();
    let best: Outcome | undefined;
    for (const option of options) {
      const end = yield run.enter(option, at);
      if (run.cut) return end;
      best = longer(run, best, run.top, end);
      back?.();
    }
    return best ? best.replay(run, at, effects) : -1;
  };

export const seeded =
  (body: Recogniser, rule: Facts, effects: number): Recogniser =>
  (run, at) => {
    const seed = useSeed(run, rule, at);
    return seed ? replaySeed(run, seed, effects) : run.enter(body, at);
  };

export const growing = (body: Recogniser, op: OpOf<'grow'>): Recogniser =>
  function* (run, at) {
    plant(run, op.rule, at);
    while (grew(run, op, yield run.enter(body, at)));
    return harvest(run, op);
  };

/** A procedure that counts towards `maxDepth`. */
export const nesting = (body: Recogniser, procedure: Procedure): Recogniser =>
  function* (run, at) {
    const outer = run.depth ?? 0;
    run.depth = outer + 1;
    if (run.depth > run.maxDepth) run.tooDeep(procedure, at, run.depth);
    const end = yield run.enter(body, at);
    run.depth = outer;
    return end;
  };

/** A procedure that is memoised, along with its complaints. Below the floor it is not tried where it is hopeless. */
export function memoised(body: Recogniser, procedure: Procedure): Recogniser {
  const { mark, first, effects } = procedure;
  const remembered = new Map<Outcome, Complaint[]>();
  const revisit: Recogniser = function* (run, at) {
    const memo = memoOf(run);
    const key = memo.keyFor(run, procedure, at);
    const known = memo.recall(run, procedure, key);
    const { faults, top } = run;
    if (known) {
      for (const fault of remembered.get(known) ?? []) faults.push(fault);
      return known.replay(run, at, effects);
    }
    const { length } = faults;
    const end = yield run.enter(body, at);
    const inner = [...new Set(furthest(faults.splice(length), at)[0])];
    const kept = memo.settle(run, procedure, key, top, end, inner.length > 0);
    if (kept) remembered.set(kept, inner);
    for (const fault of inner) faults.push(fault);
    return end;
  };
  return (run, at) => {
    if (at < run.floor && !((first >> BigInt(run.bytes[at])) & 1n)) return -1;
    if (at < run.tried[mark]) return revisit(run, at);
    run.tried[mark] = at + 1;
    return run.enter(body, at);
  };
}

/** What a brief module keeps of an op that a search shows to its watcher. */
type Watched = Op & { note?: NoteRule; complain?: Complaining; refuses?: boolean };

export const driven = (start: OpOf<'drive'>['start'], ...parts: Recogniser[]): Recogniser =>
  function* (run, at) {
    const { faults, floor, depth = 0 } = run;
    const marks: number[] = [];
    const watcher: Watcher = {
      floor,
      open: () => marks.push(faults.length),
      close({ type, note, complain }: Watched, from, end) {
        const mark = marks.pop() as number;
        if (note) closeNote(run, mark, note, from, end);
        if (type !== 'look') return;
        if (end >= 0 || complain) faults.length = mark;
        if (end < 0) run.fail(complain, from, from);
      },
      tried({ complain, refuses }: Watched, from, to, end) {
        if (end >= 0) return;
        if (refuses) faults.length = marks.at(-1) as number;
        run.fail(complain, from, to);
      },
      recalled() {},
    };
    const driver = start(run, at, depth, watcher);
    for (let part = driver.next(at); part >= 0; ) {
      run.depth = driver.depth;
      part = driver.next(yield run.enter(parts[part], driver.at));
    }
    run.depth = depth;
    return driver.at;
  };
