// Which ops the interpreter need try, judging by the next characters. Compiled code has guards for this instead.
import { END_SLOT, tableOf } from '../../atoms/mask.js';
import type { Op, OpOf } from '../ops.js';
import type { Run } from './run.js';

/** Whether `op` may match where the next character has this slot. A "no" is certain. */
export function admits(op: Op, slot: number): boolean {
  op.table ??= tableOf(op.first);
  return op.table[slot] === 1;
}

/** Holds every option that can match at `at`, in order. */
export function viableOptions(choice: OpOf<'alt'>, run: Run, at: number): Op[] {
  if (choice.trie) return choice.trie.candidates(run, at).map((index) => choice.ops[index]);
  const slot = run.slot(at);
  choice.viable ??= new Array(END_SLOT + 1);
  choice.viable[slot] ??= choice.ops.filter((option) => admits(option, slot));
  return choice.viable[slot];
}
