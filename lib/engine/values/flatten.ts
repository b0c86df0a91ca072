// A memoised match leaves one REF on the tape, and keeps its entries in the arena. This pass copies them back.
import type { Run } from '../match/run.js';
import { ENTRY, REF } from '../tape.js';

/** Replaces each reference on the tape by the entries of the arena that it stands for. */
export function flatten(run: Run): void {
  // The tape is rewritten, so its entries are read from a copy in the unused part of the arena.
  let at = run.arenaTop;
  let end = at + run.top;
  const arena = run.arenaWith(run.top);
  arena.set(run.tape.subarray(0, run.top), at);
  const suspended: number[] = [];
  let { tape } = run;
  let top = 0;
  for (;;) {
    if (at === end) {
      if (suspended.length === 0) break;
      end = suspended.pop() as number;
      at = suspended.pop() as number;
    } else if (arena[at] === REF) {
      if (at + ENTRY < end) suspended.push(at + ENTRY, end);
      end = arena[at + 2];
      at = arena[at + 1];
    } else {
      if (top === tape.length) tape = run.growTape(top, arena[at + 2]);
      tape[top++] = arena[at++];
      tape[top++] = arena[at++];
      tape[top++] = arena[at++];
    }
  }
  run.top = top;
}
