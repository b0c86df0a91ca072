// A memoised match leaves one REF on the tape, and keeps its entries in the arena. This pass copies them back.
import type { Run } from '../match/run.js';
import { ENTRY, REF } from '../tape.js';

/** Replaces each reference on the tape by the entries of the arena that it stands for. */
export function flatten(run: Run): void {
  const { arena } = run;
  let entries = run.tape.slice(0, run.top);
  const main = entries;
  const suspended: number[] = [];
  let end = run.top;
  run.top = 0;
  for (let at = 0; ; ) {
    if (at === end) {
      if (suspended.length === 0) return;
      end = suspended.pop() as number;
      at = suspended.pop() as number;
      if (suspended.length === 0) entries = main;
    } else if (entries[at] === REF) {
      suspended.push(at + ENTRY, end);
      end = entries[at + 2];
      at = entries[at + 1];
      entries = arena as typeof main;
    } else {
      run.write(entries[at], entries[at + 1], entries[at + 2]);
      at += ENTRY;
    }
  }
}
