// Loads the grammar that the command is given: a TypeScript or JavaScript module, or a file in a notation.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { foreignFileOf } from '../../notation/foreign.js';
import { notationOf } from '../../notation/notations.js';
import { describeThrown, systemReason, UsageError } from '../failure.js';
import { type Flags, NOTATION_FLAGS, optionFor } from '../flags.js';
import { moduleOfDraft, readDraft } from './draft.js';
import type { GrammarModule } from './grammar-module.js';
import { runModule } from './run-module.js';

/** What loading tells a watcher: a file that it read, or that some import led nowhere. */
export type LoadEvent = { type: 'import'; path: string } | { type: 'unresolved' };

export const NOTATION_FILES = 'a .peggy, .pegjs, .peg, .abnf, .ebnf or .bnf file';

/** Call it once in a process. */
export async function loadGrammar(
  path: string,
  flags: Flags,
  notify?: (event: LoadEvent) => void,
): Promise<GrammarModule> {
  checkGrammarFile(path, flags);
  const draft = readDraft(path, flags);
  if (draft) return moduleOfDraft(draft, path);
  const onRead = (file: string): void => {
    if (!/[\\/]node_modules[\\/]/.test(file)) notify?.({ type: 'import', path: file });
  };
  try {
    const exports = await runModule(resolve(path), notify && onRead);
    const context = exports.get('context');
    return { path, exports, context: async () => (typeof context === 'function' ? context() : context) };
  } catch (thrown) {
    if (/MODULE_NOT_FOUND$/.test(String(Object(thrown).code))) notify?.({ type: 'unresolved' });
    throw new UsageError(`cannot load ${path}\n${describeThrown(thrown)}`);
  }
}

/** Throws a `UsageError` unless `path` could be a grammar, and one that `flags` apply to. */
export function checkGrammarFile(path: string, flags: Flags): void {
  const refuse = (reason: string): never => {
    throw new UsageError(`cannot load ${path}: ${reason}`);
  };
  let isDirectory = false;
  try {
    isDirectory = statSync(path).isDirectory();
  } catch (thrown) {
    refuse(systemReason(thrown));
  }
  if (isDirectory) refuse('it is a directory');
  if (flags.notation || notationOf(path) || foreignFileOf(path)) return;
  if (!/\.(?:[cm]?[jt]s|[jt]sx)$/.test(path)) {
    refuse(
      `the grammar comes first, and is a .ts or .js module, or ${NOTATION_FILES}; --notation reads a file of any name`,
    );
  }
  const stray = NOTATION_FLAGS.find((flag) => flags[flag] !== undefined);
  if (stray) {
    const advice = stray === 'root' ? '; in a module, --rule starts at another rule' : '';
    throw new UsageError(`${optionFor(stray).long} needs ${NOTATION_FILES}${advice}`);
  }
}
