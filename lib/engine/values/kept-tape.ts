// A copy of a run's tape that outlives the run, since a handler may keep its `ctx`, and a result its spans.
import type { Run } from '../match/run.js';
import type { Entries } from './builder.js';

/** The entries stand in `tape` from `first` up to `top`. */
export interface KeptTape extends Entries {
  readonly first: number;
}

/** Allocating a typed array would dominate a short parse, so short tapes are copied one after another into a block. */
const BLOCK = 4096;
let block = /* @__PURE__ */ new Int32Array(0);
let used = 0;

export function keepTape({ tape, top, input, rare }: Run): KeptTape {
  if (top > BLOCK / 4) return { tape: tape.slice(0, top), first: 0, top, input, rare };
  if (used + top > block.length) {
    block = new Int32Array(BLOCK);
    used = 0;
  }
  const copy = block;
  const first = used;
  for (let at = 0; at < top; at++) copy[first + at] = tape[at];
  used += top;
  return { tape: copy, first, top: used, input, rare };
}
