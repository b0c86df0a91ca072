import { convert, type Schema } from '../schema/schema.js';
import { type Cell, setField } from '../text/cell.js';
import { ascend, gather, placed, type TracedCell } from './cells.js';
import type { Env } from './contexts.js';
import { follow, itemsOf, matches, valueAt } from './match.js';
import type { Matcher } from './pattern.js';
import { type Firing, placeWithin, RuleContext } from './rule-context.js';
import type { Rule, RuleSet } from './rules.js';
import type { Fields } from './values.js';

/** Applies one transform to cells, during one run. */
export class Rewriter implements Firing {
  rule!: Rule;
  #cell!: Cell;
  readonly #context: RuleContext;

  /** `settle` lets the cells be `placed`. It is called before any place is read. */
  constructor(
    private readonly transform: RuleSet,
    private readonly env: Env,
    private readonly settle?: () => unknown,
  ) {
    this.#context = new RuleContext(env, this);
  }

  placedCell(): Cell {
    this.settle?.();
    return placed(this.#cell);
  }

  /** Rewrites every node under `root`, leaves first. */
  rewriteTree(root: Cell): void {
    ascend(root, (cell: TracedCell) => {
      if (!cell.twin) {
        if (cell.kids) gather(cell);
        return this.rewrite(cell);
      }
      cell.value = cell.twin.value;
      cell.finished = cell.twin.finished;
    });
  }

  /** Rewrites one cell by the first rule that matches. Its value already holds those of its rewritten kids. */
  rewrite(cell: Cell): void {
    for (const rule of this.transform.rulesFor(cell.keys)) {
      if (matches(rule, cell) && this.#fire(rule, this.#bind(rule, cell), cell)) return;
    }
  }

  /** Runs `when` and the handler of a rule that matched `cell`, and says whether the cell is now finished. */
  #fire(rule: Rule, bindings: Fields, cell: Cell): boolean {
    const { when, handler } = rule;
    this.#cell = cell;
    this.rule = rule;
    try {
      if (when && !when(bindings, this.#context)) return false;
      cell.value = handler(bindings, this.#context);
    } catch (thrown) {
      throw RuleContext.blame(this.#context, thrown);
    }
    cell.finished = true;
    return true;
  }

  #convert(schema: Schema, cell: Cell): unknown {
    return convert(schema, cell.value, () => {
      this.settle?.();
      return { cell: placeWithin(cell, Infinity), source: this.env.source, transformed: true };
    });
  }

  #bind({ captures }: Matcher, cell: Cell): Fields {
    const bindings: Fields = {};
    for (const capture of captures) {
      const { name, pattern } = capture;
      const found = follow(capture, cell);
      let value = valueAt(pattern, found);
      if (pattern.kind === 'schema' && !('kind' in found)) value = this.#convert(pattern.schema, found);
      else if (pattern.kind === 'each' && !('kind' in found)) {
        const bare = pattern.item.captures[0]?.name === '';
        value = itemsOf(found).map((item) =>
          bare ? this.#bind(pattern.item, item)[''] : this.#bind(pattern.item, item),
        );
      }
      setField(bindings, name, value);
    }
    return bindings;
  }
}
