// The error of a run that has failed.
import type { ParseError } from '../../text/errors.js';
import type { Run } from '../match/run.js';
import type { Op } from '../ops.js';
import { Rereader } from './rereader.js';

/** For a module from `toModule`, which has ops and no Program. */
export const explainOps = (
  root: Op,
  keywords: readonly string[],
  { source, maxDepth, maxSearchMemory, far }: Run,
  start: number,
): ParseError => new Rereader(root, keywords, { source, maxDepth, maxSearchMemory, start }).explain(far);
