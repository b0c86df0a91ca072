// Picks the options of choices, and leads aims to their goals. It remembers its picks from one input to the next, to
// vary them.
import { USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { viable } from '../../atoms/analysis/first.js';
import { Costs } from './costs.js';
import type { Dice } from './dice.js';
import { type Aim, Routes } from './routes.js';
import { WherePredicates } from './where-predicates.js';
import type { Writer } from './writer.js';

/** How often, while there is fuel, an aim takes a longer path than it must, in case no input takes the shortest. */
const DETOUR_CHANCE = 0.25;

function leastBy<T>(items: readonly T[], measure: (item: T) => number): T[] {
  const sizes = items.map(measure);
  const least = sizes.reduce((a, b) => Math.min(a, b), Infinity);
  return items.filter((_, index) => sizes[index] === least);
}

export class Chooser {
  readonly costs = new Costs();
  readonly predicates = new WherePredicates();
  readonly #taken = new WeakMap<Facts, number>();
  #routes: Routes | undefined;

  constructor(
    private readonly all: readonly Facts[],
    private readonly dice: Dice,
  ) {}

  #distance(facts: Facts, aim: Aim): number {
    this.#routes ??= new Routes(this.all, this.costs);
    return this.#routes.distance(facts, aim);
  }

  /** Of `children`, the index of one that leads to the aim, if any does. */
  #towards(aim: Aim, children: readonly Facts[], { draft }: Writer): number | undefined {
    const open = [...children.keys()].filter((index) => this.#distance(children[index], aim) < Infinity);
    if (open.length < 2) return open[0];
    if (draft.fuel > 0 && this.dice.chance(DETOUR_CHANCE)) {
      draft.fuel--;
      return this.dice.pick(open);
    }
    return this.dice.pick(leastBy(open, (index) => this.#distance(children[index], aim)));
  }

  /** The aims for each part of a `seq`. */
  share(aims: readonly Aim[], parts: readonly Facts[], writer: Writer): Aim[][] {
    const owners = aims.map((aim) => this.#towards(aim, parts, writer));
    return parts.map((_, index) => aims.filter((_, which) => owners[which] === index));
  }

  /** The option of an `alt` to write. Once the fuel is gone, it is one that ends the recursion soonest. */
  option({ children }: Facts, aims: readonly Aim[], depth: number, writer: Writer): Facts | undefined {
    const { ahead, draft } = writer;
    const { costs, dice } = this;
    let options = children.filter((child) => costs.least(child) < Infinity && (!ahead || viable(child) & ahead));
    if (aims.length > 0) {
      options = leastBy(options, (child) => aims.filter((aim) => this.#distance(child, aim) === Infinity).length);
      const index = this.#towards(dice.pick(aims), options, writer);
      if (index !== undefined) return options[index];
    }
    if (options.length < 2) return options[0];
    if (draft.fuel <= 0 && !ahead) {
      const bounded = options.filter((child) => costs.isBounded(child));
      options = bounded.length > 0 ? bounded : leastBy(options, (child) => costs.least(child));
    } else if (draft.fuel > 2 && dice.chance(0.9 - 0.12 * depth)) {
      // Near the top, an option that cannot nest would leave the fuel unused.
      const nesting = options.filter((child) => !costs.isBounded(child));
      if (nesting.length > 0) options = nesting;
    }
    // Most operands go without a prefix operator.
    const bare = options.filter((child) => !(child.effects & USES_PENDING));
    if (bare.length > 0 && bare.length < options.length && dice.chance(0.6)) options = bare;
    const times = (child: Facts): number => this.#taken.get(child) ?? 0;
    const first = options[dice.below(options.length)];
    const second = dice.pick(options);
    const option = times(second) < times(first) ? second : first;
    this.#taken.set(option, times(option) + 1);
    if (!costs.isBounded(option) && options !== bare) draft.fuel--;
    return option;
  }
}
