import type { Run } from '../match/run.js';
import type { Tables } from '../tables.js';
import { flatten } from './flatten.js';
import { fold } from './fold.js';

/** Leaves on the tape only entries that a builder can read. */
export function resolve(run: Run, tables: Tables, recovering: boolean): Run {
  if (run.arenaTop > 0) flatten(run);
  if (run.folds) fold(run, tables, recovering);
  return run;
}
