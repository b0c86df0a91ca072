import type { Analysis } from '../../atoms/analysis/analysis.js';
import { brief } from '../../atoms/describe.js';
import type { Node, NodeOf } from '../../atoms/node.js';
import type { Surroundings } from './failure.js';

export interface Skip {
  end: number;
  /** `end`, less the space that a token skipped. */
  textEnd: number;
  surroundings: Surroundings;
  /** Whether there is nothing else to try at this position. */
  final?: boolean;
}

/** Where each `recover` has been told to skip. */
export class Skips {
  readonly #byStart = new Map<number, Map<Node | string, Skip>>();
  readonly #lasting: ReadonlySet<Node>;

  constructor({ all }: Analysis) {
    this.#lasting = new Set(all.map(({ node }) => node));
  }

  get(node: NodeOf<'recover'>, from: number): Skip | undefined {
    return this.#byStart.get(from)?.get(this.#keyOf(node));
  }

  set(node: NodeOf<'recover'>, from: number, skip: Skip): void {
    this.#byStart.set(from, (this.#byStart.get(from) ?? new Map()).set(this.#keyOf(node), skip));
  }

  /** A `dynamic` may make its atom anew on each try, so one of those is known by its looks. */
  #keyOf(node: NodeOf<'recover'>): Node | string {
    return this.#lasting.has(node) ? node : `${brief(node.body)} ${brief(node.sync)}`;
  }
}
