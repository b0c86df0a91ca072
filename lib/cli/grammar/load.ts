import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { describeThrown, systemReason, UsageError } from '../failure.js';
import { runModule } from './run-module.js';

/** A loaded module: the path as the user gave it, and what it exports. */
export interface GrammarModule {
  readonly path: string;
  readonly exports: ReadonlyMap<string, unknown>;
}

/** What loading tells a watcher: a file that it read, or that some import led nowhere. */
export type LoadEvent = { type: 'import'; path: string } | { type: 'unresolved' };

/** Runs a TypeScript or JavaScript module, in an ESM or a CommonJS project. Call it once in a process. */
export async function loadModule(path: string, notify?: (event: LoadEvent) => void): Promise<GrammarModule> {
  checkGrammarFile(path);
  try {
    const onRead = (file: string): void => {
      if (!/[\\/]node_modules[\\/]/.test(file)) notify?.({ type: 'import', path: file });
    };
    return { path, exports: await runModule(resolve(path), notify && onRead) };
  } catch (thrown) {
    if (/MODULE_NOT_FOUND$/.test(String(Object(thrown).code))) notify?.({ type: 'unresolved' });
    throw new UsageError(`cannot load ${path}\n${describeThrown(thrown)}`);
  }
}

/** Throws a `UsageError` unless `path` could be a module. */
export function checkGrammarFile(path: string): void {
  let reason: string | undefined;
  try {
    if (statSync(path).isDirectory()) reason = 'it is a directory';
    else if (!/\.(?:[cm]?[jt]s|[jt]sx)$/.test(path)) reason = 'the grammar comes first, and is a .ts or .js module';
  } catch (thrown) {
    reason = systemReason(thrown);
  }
  if (reason) throw new UsageError(`cannot load ${path}: ${reason}`);
}
