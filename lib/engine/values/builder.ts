// Builds a value from a resolved tape in one loop, so that no tree is too deep.
import { unquote } from '../../atoms/tokens.js';
import { type Layout, layoutOf, type Rare, type Tables } from '../tables.js';
import {
  CONSTANT,
  ENTRY,
  JOIN,
  KIND,
  LIST,
  MARK,
  NOP,
  NULL,
  RECORD,
  SHIFT,
  SPAN,
  TEXT,
  TEXT_RECORD,
  textFrom,
  textTo,
} from '../tape.js';
import { DONE, FINISHED, OF_ITEMS, SIMPLE, type States } from './states.js';
import type { WordCache } from './words.js';

/** The entries of one match, which a `Run` has too. */
export interface Entries {
  readonly tape: Int32Array;
  readonly top: number;
  readonly input: string;
  readonly rare: Rare | undefined;
}

/**
 * Stands in for the MARK of a value that has been built already. The loop goes on after the entry `to`, with the value
 * number `from` of `Builder.built` on the stack, unless that is -1.
 */
export const BUILT = MARK | (-1 << SHIFT);

/** Makes the value of a record from the stack, from `base` up, and leaves its state in `builder.state`. */
export type Maker<B = Builder> = (builder: B, values: unknown[], states: number[], base: number) => unknown;

export interface Makers<B = Builder> {
  /** By layout number; filled in by `make`. */
  readonly known: Maker<B>[];
  make(layout: Layout): Maker<B>;
}

/** The stack starts with room for a small value. */
const STACK = 16;

export class Builder {
  /** The entry of the record being made. */
  at = 0;
  /** The state of the value that was made last (see states.ts). */
  state = 0;
  /** If set, it is given what the parts of a list are, beyond what they have in common. */
  table: States | undefined = undefined;
  /** If set, it is given each record and list in order, with its entry or, if it is unfinished, the complement of that. */
  log: { add(value: unknown, at: number): unknown } | undefined = undefined;
  built: unknown[] | undefined = undefined;
  /** A maker sets this if it has no value yet. `build` then stops, and `resume` goes on. */
  pending: unknown = undefined;
  #mark = 0;
  #height = 0;
  readonly #values: unknown[] = new Array(STACK);
  readonly #states: number[] = new Array(STACK);

  constructor(
    private readonly entries: Entries,
    private readonly tables: Tables,
    private readonly words?: WordCache,
  ) {}

  /** The one value that the entries from `first` up to `top` describe. */
  build(makers: Makers<this>, first = 0, top = this.entries.top, mark = 0, height = 0): unknown {
    const { tables, words, table, log } = this;
    const { tape, input, rare } = this.entries;
    const { known } = makers;
    const values = this.#values;
    const states = this.#states;
    this.state = 0;
    // Each open mark's entry is made to hold the stack's height and the mark before it.
    for (let at = first; at < top; at += ENTRY) {
      const code = tape[at];
      const kind = code & KIND;
      if (kind === TEXT || kind === TEXT_RECORD) {
        const from = textFrom(code, tape[at + 1]);
        const to = textTo(code, tape[at + 2]);
        values[height] = words ? words.slice(from, to) : input.slice(from, to);
        states[height++] = SIMPLE;
        if (kind === TEXT) continue;
      }
      if (kind === RECORD || kind === TEXT_RECORD) {
        const layout = layoutOf(code, tables, rare);
        const base = height - layout.size;
        this.at = at;
        const value = ((code >= 0 && known[layout.id]) || makers.make(layout))(this, values, states, base);
        if (this.pending) {
          this.#mark = mark;
          this.#height = base;
          return undefined;
        }
        values[base] = value;
        states[base] = this.state;
        height = base + 1;
        log?.add(value, this.state & FINISHED ? at : ~at);
      } else if (code === BUILT) {
        if (tape[at + 1] >= 0) {
          values[height] = this.built?.[tape[at + 1]];
          states[height++] = DONE;
        }
        at = tape[at + 2];
      } else if (kind === MARK) {
        tape[at + 1] = height;
        tape[at + 2] = mark;
        mark = at;
      } else if (kind === LIST || kind === JOIN) {
        const base = tape[mark + 1];
        mark = tape[mark + 2];
        if (kind === LIST) {
          values[base] = listOf(values, base, height);
          states[base] = table ? table.of(undefined, states, base, height) : common(states, base, height) << OF_ITEMS;
          log?.add(values[base], ~at);
        } else {
          values[base] = joined(values, base, height);
          states[base] = SIMPLE;
        }
        height = base + 1;
      } else if (kind !== NOP && kind !== SPAN) {
        values[height] = leafValue(code, input, tape[at + 1], tape[at + 2], tables);
        states[height++] = SIMPLE;
      }
    }
    this.state = states[0];
    return values[0];
  }

  /** Goes on with the `value` of the record that was pending. */
  resume(value: unknown, makers: Makers<this>, top: number): unknown {
    const { at, state } = this;
    this.pending = undefined;
    this.#values[this.#height] = value;
    this.#states[this.#height] = state;
    this.log?.add(value, state & FINISHED ? at : ~at);
    return this.build(makers, at + ENTRY, top, this.#mark, this.#height + 1);
  }
}

/** The value of a CONSTANT, a NULL or an UNQUOTE. */
function leafValue(code: number, input: string, from: number, to: number, tables: Tables): unknown {
  const kind = code & KIND;
  if (kind === CONSTANT) return code < 0 ? ~(code >> SHIFT) : tables.texts[code >> SHIFT];
  return kind === NULL ? null : unquote(input.slice(from, to));
}

function common(states: number[], base: number, height: number): number {
  let flags = DONE;
  for (let index = base; index < height; index++) flags &= states[index];
  return flags;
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
