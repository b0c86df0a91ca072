// Runs the grammar up to the cursor to gather offers, under each assumption about the text that has yet to be typed.

import type { Checkpoint } from '../../engine/explain/checkpoint.js';
import { isOnLevel } from '../../engine/match/indentation.js';
import { Interpreter } from '../../engine/match/interpreter.js';
import type { Run } from '../../engine/match/run.js';
import type { Op } from '../../engine/ops.js';
import { LOOK_BACK, type Offer, Offers } from './offers.js';

/** What a run assumes at the end of its text: nothing, that more follows, or also that every positive lookahead holds. */
type Assumption = 'nothing' | 'more' | 'anything';

/** The most places before the cursor from which the grammar is explored again. */
const MOST_STARTS = 4;

class Explorer extends Interpreter {
  /** @param wanted gets each assumption that would have changed this run */
  constructor(
    run: Run,
    readonly offers: Offers,
    private readonly assumes: Assumption,
    private readonly wanted: Set<Assumption>,
  ) {
    super(run, run.source.start, 0, offers);
  }

  protected override enter(op: Op): Op | undefined {
    if (this.at < this.run.source.text.length) return super.enter(op);
    if (op.type === 'commit' && this.assumes !== 'nothing') return op.body;
    if (op.node?.kind === 'probe' && op.node.probe === 'aligned' && isOnLevel(this.run, this.at)) {
      this.wanted.add('more');
      if (this.assumes !== 'nothing') return undefined;
    } else if (op.type === 'look' && !op.negate) {
      this.wanted.add('anything');
      if (this.assumes === 'anything') return undefined;
    } else if (op.type === 'look' && (!op.node || op.node.kind === 'probe')) {
      this.wanted.add('more');
      if (this.assumes !== 'nothing') {
        this.at = -1;
        return undefined;
      }
    }
    return super.enter(op);
  }
}

/**
 * All that the grammar tries at the end of `typed`. Half a word may match as something else, as `tr` does as a name,
 * and keep `true` from being tried; so the text is also cut back to where its last word or token starts.
 */
export function explore(checkpoint: Checkpoint, typed: string): Offer[] {
  const found: Offer[] = [];
  const exploreTo = (cut: number): number[] => {
    const starts: number[] = [];
    checkpoint.moveTo(typed, cut - LOOK_BACK - 1);
    const wanted = new Set<Assumption>(['nothing']);
    for (const assumes of wanted) {
      const create = (run: Run): Explorer => new Explorer(run, new Offers(run, typed), assumes, wanted);
      const { offers } = checkpoint.watch(typed.slice(0, cut), create);
      for (const offer of offers.items?.values() ?? []) {
        if (cut === typed.length || offer.start === cut) found.push(offer);
      }
      starts.push(...offers.lastStarts);
    }
    return starts;
  };
  const word = /\p{ID_Continue}*$/u.exec(typed.slice(-64))?.[0] ?? '';
  const starts = new Set([typed.length - word.length, ...exploreTo(typed.length)]);
  starts.delete(typed.length);
  for (const start of [...starts].slice(0, MOST_STARTS)) exploreTo(start);
  return found;
}
