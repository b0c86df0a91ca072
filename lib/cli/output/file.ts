// Writes a result to the file that `--output` names.
import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { systemReason, UsageError } from '../failure.js';

/** Writes a result to `path`, making its folder, unless that would destroy the grammar that it came from. */
export function writeResult(path: string, text: string, grammar: string): void {
  if (existsSync(path) && realpathSync(path) === realpathSync(grammar)) {
    throw new UsageError(`cannot write ${path}: it is the grammar itself`);
  }
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (thrown) {
    throw new UsageError(`cannot write ${path}: ${systemReason(thrown)}`);
  }
}
