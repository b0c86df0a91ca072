// The base of the watchers that `complete` uses.
import type { Outcome } from '../../engine/match/state.js';
import type { Watcher } from '../../engine/match/watcher.js';
import type { Op } from '../../engine/ops.js';

/** What has been gathered, by a key that is equal for duplicates. */
export type Gathered<Item> = Map<string, Item> | undefined;

/** Whether nothing inside `op` is for the user to type: space, comments, `hide` and negative lookahead. */
function isSilent(op: Op): boolean {
  if (op.type === 'look') return op.negate;
  return op.node?.kind === 'skip' || (op.node?.kind === 'note' && op.node.note.type === 'hide');
}

/**
 * Gathers items from the inside out, so that each construct can revise what was found in it. What a memoised call
 * gathered is kept with its outcome, and so counts wherever that is recalled.
 */
export abstract class Gatherer<Item> implements Watcher {
  /** The items found inside the innermost open construct. Once the run has ended, those of the whole run. */
  items: Gathered<Item> = undefined;
  readonly #outer: Gathered<Item>[] = [];
  readonly #remembered = new Map<Outcome, Gathered<Item>>();

  constructor(readonly floor: number) {}

  abstract tried(op: Op, from: number, to: number, end: number): void;

  /** Called as `op` ends, while `items` holds only what was gathered inside it. */
  protected abstract revise(op: Op, from: number, end: number): void;

  protected add(key: string, item: Item): void {
    this.items ??= new Map();
    this.items.set(key, item);
  }

  open(_op: Op): void {
    this.#outer.push(this.items);
    this.items = undefined;
  }

  close(op: Op, from: number, end: number, kept?: Outcome): void {
    if (kept && this.items) this.#remembered.set(kept, new Map(this.items));
    this.revise(op, from, end);
    const inner = isSilent(op) ? undefined : this.items;
    this.items = this.#outer.pop();
    if (this.items) this.#addAll(inner);
    else this.items = inner;
  }

  recalled(outcome: Outcome): void {
    this.#addAll(this.#remembered.get(outcome));
  }

  #addAll(items: Gathered<Item>): void {
    if (items) for (const [key, item] of items) this.add(key, item);
  }
}
