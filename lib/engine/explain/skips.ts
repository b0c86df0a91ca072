// The decisions that recovery has taken so far, and the op of a `recover`, which follows them.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import { SKIPS, UNSURE } from '../../atoms/analysis/effects.js';
import { brief } from '../../atoms/describe.js';
import type { Node, NodeOf } from '../../atoms/node.js';
import type { Lowering } from '../lower/lowering.js';
import { VOID } from '../lower/modes.js';
import { refuse } from '../lower/terminals.js';
import type { Run } from '../match/run.js';
import { type Act, act, type Op, op, WRITES } from '../ops.js';
import { RECOVERED, TEXT_RECORD } from '../tape.js';
import type { Failure, SyncState } from './failure-tree.js';

/** The text that one `recover` skips from one position. */
export interface Skip {
  end: number;
  /** `end`, less the space that a token skipped. */
  textEnd: number;
  syncState: SyncState;
  /** Whether there is nothing else to try at this position. */
  final?: boolean;
}

/** Where each `recover` has been told to skip. */
export class Skips {
  readonly #byStart = new Map<number, Map<Node | string, Skip | undefined>>();
  readonly #grammarNodes: ReadonlySet<Node>;

  constructor({ all }: Analysis) {
    this.#grammarNodes = new Set(all.map(({ node }) => node));
  }

  get(node: NodeOf<'recover'>, from: number): Skip | undefined {
    return this.#byStart.get(from)?.get(this.#keyOf(node));
  }

  set(node: NodeOf<'recover'>, from: number, skip: Skip | undefined): void {
    this.#byStart.set(from, (this.#byStart.get(from) ?? new Map()).set(this.#keyOf(node), skip));
  }

  /** A `dynamic` may make its atom anew on each try, so a `recover` in it is known by its PEG text. */
  #keyOf(node: NodeOf<'recover'>): Node | string {
    return this.#grammarNodes.has(node) ? node : `${brief(node.body)} ${brief(node.sync)}`;
  }
}

/** What the ops of a grammar that recovers consult. It has skips only while a recovery is under way. */
export interface Recovers {
  skips?: Skips | undefined;
}

/** Where there is a skip for `node`, it takes that and writes the `{ error }` record. Anywhere else it tries `body`. */
export function recovery(lowering: Lowering, node: NodeOf<'recover'>, body: Op, output: number): Op {
  const { recovers, explains } = lowering.purpose;
  const code = lowering.record([RECOVERED], TEXT_RECORD);
  const skipAt = (run: Run, at: number): Skip | undefined => {
    const skip = recovers?.skips?.get(node, at);
    if (!skip || skip.end <= run.input.length) return skip;
    run.hitEnd ||= run.partial;
    return undefined;
  };
  const take: Act = (run, at) => {
    const skip = skipAt(run, at);
    if (!skip) return -1;
    if (skip.textEnd < skip.end) Object.assign(run, { skipFrom: skip.textEnd, skipTo: skip.end });
    if (output !== VOID) run.write(code, at, run.trim(at, skip.end));
    return skip.end;
  };
  // A skip that could go further stays among the failures, so that it can be chosen again.
  const complain = (run: Run, at: number): Failure | undefined => {
    const skip = skipAt(run, at);
    return skip && !skip.final ? { rank: at, place: at, node, from: at, syncState: skip.syncState } : undefined;
  };
  const offer = explains ? [op({ type: 'act', act: refuse, complain })] : [];
  return op({ type: 'alt', ops: [...offer, act(take, WRITES | UNSURE | SKIPS), body] });
}
