import type { Run } from '../match/run.js';
import type { Layout, Tables } from '../tables.js';
import {
  ENTRY,
  JOIN,
  KIND,
  LIST,
  MARK,
  NOP,
  RECORD,
  SHIFT,
  SPAN,
  TEXT,
  TEXT_RECORD,
  textFrom,
  textTo,
} from '../tape.js';
import { leafValue } from './cells.js';
import { Words } from './words.js';

// Beside each value on the stack is a number: SORTS times the entry that holds its capture's span, plus these bits.
/** A rule returned it. */
export const FINISHED = 1;
/** It is finished, or not an object. */
export const SIMPLE = 2;
/** A list that no rule returned has, shifted by this, the bits that all its items have. */
export const OF_ITEMS = 2;
const SORTS = 16;

export const entryOf = (sort: number): number => Math.floor(sort / SORTS);

/** Makes the value of one shape of record from the stack, from `base` up, and leaves its bits in `builder.sort`. */
export type Maker = (builder: Builder, values: unknown[], sorts: number[], base: number) => unknown;

export interface Makers {
  /** By shape number; filled in by `make`. */
  readonly known: Maker[];
  make(layout: Layout): Maker;
}

/** The stack starts with room for a small value. */
const STACK = 16;
/** From this many integers of tape on, sharing repeated words pays for its table. */
const LONG_TAPE = 10_000;

/** Builds a value from the tape in one loop, without recursion. Makers can call a transform's handlers from it. */
export class Builder {
  /** The entry of the record being made, and where its fields start on the stack. */
  at = 0;
  base = 0;
  sort = 0;
  readonly values: unknown[] = new Array(STACK);
  readonly sorts: number[] = new Array(STACK);

  /** @param log if given, gets the value of each record and list, in order */
  constructor(
    readonly run: Run,
    readonly tables: Tables,
    readonly log?: unknown[],
  ) {}

  build(makers: Makers): unknown {
    const { run, tables, values, sorts, log } = this;
    const { tape, top, input } = run;
    const { layouts } = tables;
    const { known } = makers;
    const words = top > LONG_TAPE && run.loaded > 0 ? new Words() : undefined;
    // Each open mark's entry is made to hold the stack's height and the mark before it.
    let mark = 0;
    let height = 0;
    for (let at = 0; at < top; at += ENTRY) {
      const code = tape[at];
      const kind = code & KIND;
      if (kind === TEXT || kind === TEXT_RECORD) {
        const from = textFrom(code, tape[at + 1]);
        const to = textTo(code, tape[at + 2]);
        values[height] = words ? words.slice(run, from, to) : input.slice(from, to);
        sorts[height++] = at * SORTS + SIMPLE;
        if (kind === TEXT) continue;
      }
      if (kind === RECORD || kind === TEXT_RECORD) {
        const layout = layouts[code >> SHIFT];
        const base = height - layout.size;
        if (tape[at + 1] < 0) tape[at + 1] = tape[entryOf(sorts[base]) + 1];
        this.at = at;
        this.base = base;
        const value = (known[layout.id] ?? makers.make(layout))(this, values, sorts, base);
        values[base] = value;
        sorts[base] = at * SORTS + this.sort;
        height = base + 1;
        log?.push(value);
      } else if (kind === SPAN) sorts[height - 1] = at * SORTS + (sorts[height - 1] & (SORTS - 1));
      else if (kind === MARK) {
        tape[at + 1] = height;
        tape[at + 2] = mark;
        mark = at;
      } else if (kind === LIST || kind === JOIN) {
        const base = tape[mark + 1];
        mark = tape[mark + 2];
        let common = FINISHED | SIMPLE;
        if (kind === LIST) {
          const list = listOf(values, base, height);
          for (let index = base; index < height; index++) common &= sorts[index];
          values[base] = list;
          log?.push(list);
        } else values[base] = joined(values, base, height);
        sorts[base] = at * SORTS + (kind === LIST ? common << OF_ITEMS : SIMPLE);
        height = base + 1;
      } else if (kind !== NOP) {
        values[height] = leafValue(code, input, tape[at + 1], tape[at + 2], tables);
        sorts[height++] = at * SORTS + SIMPLE;
      }
    }
    return values[0];
  }
}

function joined(values: unknown[], base: number, height: number): string {
  let text = '';
  for (let index = base; index < height; index++) text += values[index] ?? '';
  return text;
}

/** A literal is allocated inline, which is several times as fast as `slice`. */
function listOf(v: unknown[], i: number, height: number): unknown[] {
  switch (height - i) {
    case 0:
      return [];
    case 1:
      return [v[i]];
    case 2:
      return [v[i], v[i + 1]];
    case 3:
      return [v[i], v[i + 1], v[i + 2]];
    case 4:
      return [v[i], v[i + 1], v[i + 2], v[i + 3]];
    default: {
      const list = new Array(height - i);
      for (let index = i; index < height; index++) list[index - i] = v[index];
      return list;
    }
  }
}
