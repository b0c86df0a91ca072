// Finds the paths from any node of a grammar to a given one, so that an input can be made to go through it.
import type { Facts } from '../../atoms/analysis/facts.js';
import { type Costs, writtenChildren } from './costs.js';

/** A node that an input should go through, and the aims to follow from there on. */
export interface Aim {
  readonly goal: Facts;
  readonly next?: readonly Aim[];
  /** Whether to note where the goal's text starts and ends. */
  readonly marked?: boolean;
}

/** Going through a node that drops its body's value counts as this many steps, so that the goal shows in the tree. */
const DETOUR = 1000;

export class Routes {
  readonly #parents = new Map<Facts, Facts[]>();
  #distances = new Map<Facts, Map<Facts, number>>();

  constructor(all: readonly Facts[], costs: Costs) {
    for (const facts of all) {
      if (costs.least(facts) === Infinity) continue;
      for (const child of writtenChildren(facts)) {
        if (!this.#parents.get(child)?.push(facts)) this.#parents.set(child, [facts]);
      }
    }
  }

  /** How many steps lead from `facts` to the goal; infinite if none do. */
  distance(facts: Facts, { goal }: Aim): number {
    let distances = this.#distances.get(goal);
    if (!distances) {
      if (this.#distances.size > 100) this.#distances = new Map();
      distances = new Map([[goal, 0]]);
      const queue = [goal];
      for (const reached of queue) {
        for (const parent of this.#parents.get(reached) ?? []) {
          const distance = (distances.get(reached) as number) + (parent.node.kind === 'yield' ? DETOUR : 1);
          if (distance >= (distances.get(parent) ?? Infinity)) continue;
          distances.set(parent, distance);
          queue.push(parent);
        }
      }
      this.#distances.set(goal, distances);
    }
    return distances.get(facts) ?? Infinity;
  }
}
