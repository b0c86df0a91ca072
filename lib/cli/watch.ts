// `--watch`: runs the command again after each change.
import type { ChildProcess } from 'node:child_process';
import { startChild } from './children.js';
import { FileWatcher } from './grammar/file-watcher.js';
import type { LoadEvent } from './grammar/load-grammar.js';
import type { Terminal } from './output/terminal.js';

/** What a watched run tells its parent. `closed` says that nobody reads standard output any more. */
export type RunEvent = LoadEvent | { type: 'closed' };

/**
 * Repeats this call whenever one of `paths` or of the grammar's imports changes. Each run is a process of its own,
 * so no module is stale and a run that hangs gives way to the next.
 */
export function watch(entry: URL, paths: readonly string[], terminal: Terminal): Promise<never> {
  let current: ChildProcess | undefined;
  const watcher = new FileWatcher(paths, run);

  function run(): void {
    current?.kill('SIGKILL');
    terminal.clearScreen();
    const child = startChild(entry, 'watched', process.argv.slice(2));
    current = child;
    child.on('message', (event: RunEvent) => (event.type === 'closed' ? process.exit() : watcher.note(event)));
    child.on('close', (status, signal) => {
      const outcome = status === 0 ? 'Done' : `Failed (${signal ?? `status ${status}`})`;
      if (child === current) terminal.note(`${outcome}. Watching for changes; Ctrl+C stops.`);
    });
  }

  run();
  return new Promise(() => undefined);
}
