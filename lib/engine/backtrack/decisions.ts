// The decisions that make up a parse: for each choice, in the order of the input, the number of the option taken.
// A loop decides before each round, with 0 for another round and 1 for the end. The search records them, and the
// ops that write the parse's value follow them.
import type { Run } from '../match/run.js';
import type { Act } from '../ops.js';

/**
 * A list, newest first, whose tail many threads may share. An entry is all the decisions of a call, or an option
 * negated, or a 1 followed by up to seven options as hexadecimal digits.
 */
export interface Decisions {
  readonly newest: number | Decisions;
  readonly older: Decisions | undefined;
}

export function withOption(list: Decisions | undefined, option: number): Decisions {
  const digits = list?.newest;
  if (option < 16 && typeof digits === 'number' && digits > 0 && digits < 16 ** 7)
    return { newest: digits * 16 + option, older: list?.older };
  return { newest: option < 16 ? 16 + option : -option, older: list };
}

/** The options, newest first. */
export function optionsIn(decisions: Decisions | undefined): number[] {
  const options: number[] = [];
  const pending = decisions ? [decisions] : [];
  for (let list = pending.pop(); list; list = pending.pop()) {
    if (list.older) pending.push(list.older);
    const { newest } = list;
    if (typeof newest !== 'number') pending.push(newest);
    else if (newest < 0) options.push(-newest);
    else for (let digits = newest; digits > 1; digits >>= 4) options.push(digits & 15);
  }
  return options;
}

/** For each run that is writing a value, the options that it has still to take, with the next one last. */
const scripts = /* @__PURE__ */ new WeakMap<Run, number[]>();

/** Makes `options` the next that the run takes. A region inside another has used up its own before that one goes on. */
export function prescribe(run: Run, options: number[]): void {
  const script = scripts.get(run);
  if (!script?.length) scripts.set(run, options);
  else for (const option of options) script.push(option);
}

/** Passes, and uses the decision up, if `option` is the one to take next. */
export const ifDecided =
  (option: number): Act =>
  (run, at) => {
    const script = scripts.get(run) as number[];
    if (script[script.length - 1] !== option) return -1;
    script.pop();
    return at;
  };
