// The interpreter of `trace`, which hides the repeats that come from how `precedence` is built.
import { Interpreter } from '../../engine/match/interpreter.js';
import type { Op } from '../../engine/ops.js';

/** Whether `op` is the lookahead for one more prefix operator, which engine/carried/precedence.ts adds. */
const seeksPrefix = (op: Op | undefined): boolean =>
  op?.node?.kind === 'look' && op.node.body.kind === 'alt' && op.node.body.options[0]?.kind === 'operator';

/**
 * A `precedence` reads a prefix operator up to three times: by looking ahead, in a round of its loop, and before the
 * operand. This interpreter lets its watcher see only the round.
 */
export class TracingInterpreter extends Interpreter {
  readonly #prefixes = new WeakSet<Op>();
  #startsRound = false;

  protected override enter(op: Op): Op | undefined {
    const again = seeksPrefix(op) || (this.#prefixes.has(op) && !this.#startsRound);
    const round = op.type === 'seq' && seeksPrefix(op.ops[1]) ? op : undefined;
    if (round) this.#prefixes.add(round.ops[0]);
    this.#startsRound = round !== undefined;
    if (!again) return super.enter(op);
    this.at = new Interpreter(this.run, this.at, this.depth).match(op);
    return undefined;
  }
}
