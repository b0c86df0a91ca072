// What notes do to the failures inside them, in a brief module. These are the rules of engine/explain/explainer.ts, on
// a flat list of complaints: what a label or a `hide` covers is dropped, except for its reasons.
import type { Run } from '../../../engine/match/run.js';
import type { Complaint } from '../../../engine/ops.js';

export interface Noting extends Run {
  /** Complaints that rank under it are dropped. */
  readonly floor: number;
  /** The complaints so far. Those inside a construct are the ones that have been added since it started. */
  readonly faults: Complaint[];
}

/** The complaints of the highest rank, that rank, and the last of their places. */
type Furthest = [faults: Complaint[], rank: number, place: number];

/** Gives what stands for the furthest complaints inside a construct that ran from `from` to `end`. */
export type NoteRule = (inner: Furthest, from: number, end: number, run: Noting) => Complaint[];

/** With no complaints, the rank and the place are `from`. */
export function furthest(faults: readonly Complaint[], from: number): Furthest {
  const rank = faults.reduce((most, fault) => Math.max(most, fault.rank), from);
  const kept = faults.filter((fault) => fault.rank === rank);
  return [kept, rank, kept.reduce((most, fault) => Math.max(most, fault.place), from)];
}

/** Applies `note` to the complaints from number `mark` on. */
export function closeNote(run: Noting, mark: number, note: NoteRule, from: number, end: number): void {
  if (run.faults.length === mark && from < run.floor) return;
  for (const fault of note(furthest(run.faults.splice(mark), from), from, end, run))
    if (fault.rank >= run.floor) run.faults.push(fault);
}

export const labelled =
  (expected: string): NoteRule =>
  ([faults, rank, place], from, end) =>
    place === from && (end < 0 || faults.length > 0) && rank % 1 === 0
      ? [{ rank, place, expected }, ...faults.filter((fault) => fault.reason)]
      : faults;

export const token: NoteRule = ([faults, rank], _from, end) => (rank > end ? faults : []);

export const skipped: NoteRule = ([faults], _from, _end, run) => (run.cut ? faults : []);

/** An opaque label, or a word. */
export const whole =
  (expected: string): NoteRule =>
  (_inner, from, end) =>
    end < 0 ? [{ rank: from, place: from, expected }] : [];

export const explained =
  (reason: string): NoteRule =>
  ([faults, rank, place], _from, end) =>
    end < 0 ? [{ rank, place, reason }, ...faults] : faults;

export const hidden: NoteRule = ([faults, rank, place]) =>
  faults.length > 0 ? [{ rank, place }, ...faults.filter((fault) => fault.reason)] : faults;
