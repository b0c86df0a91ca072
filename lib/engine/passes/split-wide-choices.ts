// A wide choice that no trie can serve becomes a choice of choices, so that each can be a function of modest size.
import type { Op } from '../ops.js';

const WIDEST = 40;

/** Gives at most `WIDEST` options. `choose` makes one of a run of neighbours. */
export function splitWideChoices(options: Op[], choose: (options: Op[]) => Op): Op[] {
  if (options.length <= WIDEST) return options;
  const runs: Op[] = [];
  for (let from = 0; from < options.length; from += WIDEST) runs.push(choose(options.slice(from, from + WIDEST)));
  return splitWideChoices(runs, choose);
}
