// What a brief module's second reading is made of: the functions for the usual types of op. A recogniser gives its end,
// or -1. One with parts is a generator, which yields what each part gives and is resumed with that part's end.
import type { Act, Complain } from '../../../engine/ops.js';
import { closeNote, type NoteRule, type Noting } from './notes.js';

/** The number of a rule, a literal, or a function. */
export type Recogniser = number | string | ((run: Rereading, at: number) => EndOrRunning);

export type EndOrRunning = number | Running;
type Running = Generator<EndOrRunning, EndOrRunning, number>;

/** A string is what was expected at the start of the text. */
export type Complaining = string | Complain | undefined;

export interface Rereading extends Noting {
  /** Counts from 0 where the grammar needs it. */
  depth?: number;
  enter(part: Recogniser, at: number): EndOrRunning;
  /** Notes the complaint about `from`..`to`, and gives -1. */
  fail(complain: Complaining, from: number, to: number): number;
  /** Only a `StatefulRun` has registers to put back. */
  saved?(): () => void;
}

export const terminal =
  (act: Act, complain?: Complaining): Recogniser =>
  (run, at) => {
    const end = act(run, at, at);
    return end < 0 ? run.fail(complain, at, at) : end;
  };

export const ending: Recogniser = (run, at) => (at < run.input.length ? run.fail('end of input', at, at) : at);

export const sequence = (...parts: Recogniser[]): Recogniser =>
  function* (run, at) {
    let end = at;
    for (const part of parts) {
      end = yield run.enter(part, end);
      if (end < 0) break;
    }
    return end;
  };

export const choice = (...parts: Recogniser[]): Recogniser =>
  function* (run, at) {
    const back = run.saved?.();
    for (const part of parts) {
      const end = yield run.enter(part, at);
      if (end >= 0 || run.cut) return end;
      back?.();
    }
    return -1;
  };

export const loop = (part: Recogniser, min = 0, max = Infinity): Recogniser =>
  function* (run, from) {
    let at = from;
    for (let count = 0; count < max; count++) {
      const back = run.saved?.();
      const end = yield run.enter(part, at);
      if (end < 0 && (run.cut || count < min)) return end;
      if (end < 0 || (end === at && max === Infinity && count >= min)) {
        back?.();
        break;
      }
      at = end;
    }
    return at;
  };

export const noted = (part: Recogniser, note: NoteRule): Recogniser =>
  function* (run, at) {
    const mark = run.faults.length;
    const end = yield run.enter(part, at);
    closeNote(run, mark, note, at, end);
    return end;
  };
