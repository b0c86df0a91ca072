import { ABSENT, eachObjectIn, hasParts, type Key } from '../../places/members.js';

export type Slot = readonly [holder: unknown, key: Key];

/** What holds each object of a value. The value is walked once, at the first question. */
export class Holders {
  readonly #slots = new Map<unknown, Slot | undefined>();
  readonly #shared = new Set<unknown>();

  constructor(private readonly root: unknown) {}

  /** Where a part stands. Of the places of an object that is named with no key, it is the nearest to the root. */
  slotOf(object: unknown, key: Key = ABSENT): Slot | undefined {
    if (key !== ABSENT) return [object, key];
    this.#walk();
    return this.#slots.get(object);
  }

  /** The keys that lead from the root to an object, if the value holds it. */
  pathTo(object: unknown): Key[] | undefined {
    const path: Key[] = [];
    for (let slot = this.slotOf(object); slot; slot = this.slotOf(slot[0])) path.push(slot[1]);
    return this.#slots.has(object) ? path.reverse() : undefined;
  }

  /** Whether the value holds an object in more than one place. */
  isShared(object: unknown): boolean {
    this.#walk();
    return this.#shared.has(object);
  }

  #walk(): void {
    const slots = this.#slots;
    if (slots.size > 0) return;
    for (const holder of slots.set(this.root, undefined).keys()) {
      if (!hasParts(holder)) continue;
      eachObjectIn(holder, (part, key) => (slots.has(part) ? this.#shared.add(part) : slots.set(part, [holder, key])));
    }
  }
}
