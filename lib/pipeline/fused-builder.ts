import type { Run } from '../engine/match/run.js';
import type { Tables } from '../engine/tables.js';
import { ENTRY, SHIFT } from '../engine/tape.js';
import { buildCells } from '../engine/values/cells.js';
import { Builder, entryOf, FINISHED, type Makers } from '../engine/values/values.js';
import { convert, isListed, type Schema } from '../schema/schema.js';
import { type Cell, cell } from '../text/cell.js';
import type { Env } from '../transform/contexts.js';
import { type Firing, placeWithin, RuleContext } from '../transform/rule-context.js';
import type { Rule } from '../transform/rules.js';

/**
 * Builds a pipeline's first result straight from the tape. It makes no cells, yet can give them when a place is
 * wanted: for the record in hand from its stack, and for all else by reading the tape again beside its log.
 */
export class FusedBuilder extends Builder implements Firing {
  rule!: Rule;
  readonly context: RuleContext;
  /** The entries of the records that no rule matched. */
  readonly missed: number[] = [];
  #converting = false;
  #cells: Cell | undefined;

  /** @param transforms whether the makers are a transform's, rather than those of plain records */
  constructor(
    run: Run,
    tables: Tables,
    env: Env,
    logs: boolean,
    private readonly transforms: boolean,
  ) {
    super(run, tables, logs ? [] : undefined);
    this.context = new RuleContext(env, this);
  }

  result(makers: Makers): unknown {
    try {
      return this.build(makers);
    } catch (thrown) {
      throw this.#converting ? thrown : RuleContext.blame(this.context, thrown);
    }
  }

  miss(): void {
    this.sort = 0;
    this.missed.push(this.at);
  }

  convert(schema: Schema, value: unknown, index: number): unknown {
    if (isListed(schema, value)) return value;
    this.#converting = true;
    const output = convert(schema, value, () => {
      const record = this.log ? this.#replay(this.at + ENTRY) : this.placedCell();
      return {
        cell: placeWithin((record.kids as Cell[])[index], Infinity),
        source: this.run.source,
        transformed: true,
      };
    });
    this.#converting = false;
    return output;
  }

  placedCell(): Cell {
    const { at, base, values, sorts, run } = this;
    const placed = (value: unknown, entry: number): Cell =>
      cell(value, run.tape[entry + 1], Math.max(run.tape[entry + 1], run.tape[entry + 2]));
    const record = placed(undefined, at);
    record.keys = this.tables.layouts[run.tape[at] >> SHIFT].keys;
    record.kids = record.keys.map((_, index) => {
      const kid = placed(values[base + index], entryOf(sorts[base + index]));
      kid.finished = (sorts[base + index] & FINISHED) !== 0;
      return kid;
    });
    return record;
  }

  /** The cells of the whole result. Without a log they have the right places and `finished`, but not the values. */
  cells(): Cell {
    this.#cells ??= this.#replay(this.run.top);
    return this.#cells;
  }

  #replay(top: number): Cell {
    const { log = [], missed, transforms } = this;
    let logged = 0;
    let passed = 0;
    const visit = (made: Cell, at: number): void => {
      if (!made.kids) return;
      if (logged < log.length) made.value = log[logged++];
      if (missed[passed] === at) passed++;
      else made.finished = transforms && made.keys !== undefined;
    };
    return buildCells(this.run, this.tables, visit, top);
  }
}
