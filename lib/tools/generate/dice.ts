// A seeded source of random choices. The same seed gives the same choices on every host.
//
export class Dice {
  /** How many choices have been made. */
  rolls = 0;
  #state: number;

  /** @param seed any safe integer */
  constructor(seed: number) {
    this.#state = scramble(scramble(Math.floor(seed / 2 ** 32)) ^ seed);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.rolls++;
    this.#state = (this.#state + 0x9e3779b9) | 0;
    return (scramble(this.#state) >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const rest = [...items];
    return items.flatMap(() => rest.splice(this.below(rest.length), 1));
  }

  pick<T>(items: readonly T[]): T {
    return items.length > 1 ? items[this.below(items.length)] : items[0];
  }
}

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
