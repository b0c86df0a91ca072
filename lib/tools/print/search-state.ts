// The state of the search for a template. It is never changed, so going back to a choice takes no undoing.
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Step, Surroundings } from './template.js';

/** How a node's value counts towards the value that is being written. */
export type Share =
  | 'whole' // it is the value
  | 'part' // it is merged into the value
  | 'dropped'; // it is left out

/** A recursive node that was entered on the way to a goal, with the state of the search at that time. */
export interface Recursion {
  readonly facts: Facts;
  readonly taken: number;
  readonly owed: number;
  readonly outer: Recursion | undefined;
}

/** A node that is still to be written, or a step to add when its turn comes. */
export interface Goal {
  readonly facts: Facts;
  readonly share: Share;
  readonly around: Surroundings;
  readonly entered: Recursion | undefined;
  /** The least that this goal and all after it take of the value. */
  readonly owed: number;
  readonly next: Goal | undefined;
  readonly step: Step | undefined;
  /** For a repeat, the rounds so far. For a terminal, how many characters at the end of the text it must leave. */
  readonly count: number;
  /** For a repeat, how much had been taken when its last round started. */
  readonly since: number;
}

export interface Path {
  readonly step: Step;
  readonly before: Path | undefined;
}

export interface InverterState {
  readonly goal: Goal | undefined;
  /** The steps so far, the last first. */
  readonly path: Path | undefined;
  /** How many of the value's keys, items or characters have been taken. */
  readonly taken: number;
  /** Of a record: a bit for each key that has been taken. */
  readonly keys: bigint;
}

export function stepsOf(path: Path | undefined): Step[] {
  const steps: Step[] = [];
  for (let last = path; last; last = last.before) steps.push(last.step);
  return steps.reverse();
}
