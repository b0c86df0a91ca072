import type { Cell } from '../text/cell.js';
import { GrammarError } from '../text/errors.js';
import type { Span } from '../text/source.js';
import { outerSpan, spanIn } from '../text/spans.js';
import { describe, placed, type TracedCell, tracedKid } from './cells.js';
import type { Env, HandlerContext } from './contexts.js';
import { Failures, startOfCell } from './failures.js';
import { follow, type InnerCell } from './match.js';
import { place } from './place.js';
import type { Rule } from './rules.js';

/** The rule that is firing. Its cell is only asked for when a place is needed. */
export interface Firing {
  readonly rule: Rule;
  placedCell(): Cell;
}

/** What handlers get. One serves a whole run, and it makes its functions when they are first asked for. */
export class RuleContext implements HandlerContext {
  readonly #env: Env;
  readonly #firing: Firing;
  #failures: Failures | undefined;

  constructor(env: Env, firing: Firing) {
    this.#env = env;
    this.#firing = firing;
  }

  /** The error to throw for what a handler threw. */
  static blame(context: RuleContext, thrown: unknown): unknown {
    return context.#failuresHere().wrap(thrown);
  }

  get context(): unknown {
    return this.#env.context;
  }

  get fail(): HandlerContext['fail'] {
    return this.#failuresHere().fail;
  }

  get span(): Span | undefined {
    // Under `apply`, placing the cell is also what finds the source.
    const cell = this.#firing.placedCell();
    return spanIn(this.#env.source, cell);
  }

  get spanOf(): HandlerContext['spanOf'] {
    return (name) => {
      const capture = this.#firing.rule.captures.find((each) => each.name === name);
      if (!capture) throw new GrammarError(`spanOf: this rule's pattern binds nothing named ${name}`);
      const cell = this.#firing.placedCell();
      const found = follow(capture, cell);
      if ('kind' in found) return undefined;
      return found === cell
        ? this.span
        : outerSpan(this.#env.source, found.holder ? placeWithin(found, 0) : placed(found));
    };
  }

  #failuresHere(): Failures {
    this.#failures ??= new Failures(this.#env, () => {
      const cell = this.#firing.placedCell();
      return startOfCell(this.#env.source, cell);
    });
    return this.#failures;
  }
}

/** Placed cells for the value of `cell`, `depth` levels deep, even if it lies inside a finished value. */
export function placeWithin(cell: InnerCell, depth: number): TracedCell {
  const path: (string | number)[] = [];
  let top = cell;
  for (; top.holder; top = top.holder) path.unshift(top.key as string | number);
  const tree = place(describe(top.value, path.length + depth), placed(top));
  tree.outerFrom = top.outerFrom;
  tree.outerTo = top.outerTo;
  return placed(path.reduce((holder: TracedCell, key) => tracedKid(holder, key) ?? holder, tree));
}
