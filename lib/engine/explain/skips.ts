// The decisions that recovery has taken so far.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import { brief } from '../../atoms/describe.js';
import type { Node, NodeOf } from '../../atoms/node.js';
import type { SyncState } from './failure-tree.js';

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
