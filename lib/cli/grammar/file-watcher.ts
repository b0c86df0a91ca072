// Notices changes to a grammar's file, its imports and the inputs.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { LoadEvent } from './load-grammar.js';

const POLL_MILLISECONDS = 100;

/**
 * Reports when files have changed and come to rest. It polls by name, since change events follow an inode: they miss
 * a save by rename or through a link, and many mounted folders give none.
 */
export class FileWatcher {
  readonly #stamps = new Map<string, string>();
  /** Folders in which a missing import may yet appear. */
  readonly #folders = new Set<string>();
  #since = Date.now();
  #changed = false;

  constructor(
    paths: readonly string[],
    private readonly onChange: () => void,
  ) {
    for (const path of paths) this.#add(resolve(path));
    setInterval(() => this.#poll(), POLL_MILLISECONDS);
  }

  /** Follows what a run of the grammar has loaded. Files stay watched, since a broken run loads only some. */
  note(event: LoadEvent): void {
    if (event.type === 'import') {
      // The run may have read a file that was saved again before this news of it came.
      if (this.#add(event.path) && changedAt(event.path) > this.#since) this.#changed = true;
      return;
    }
    const files = [...this.#stamps.keys()].filter((path) => !this.#folders.has(path));
    for (const folder of files.map((path) => dirname(path))) if (this.#add(folder)) this.#folders.add(folder);
  }

  #add(path: string): boolean {
    if (this.#stamps.has(path)) return false;
    this.#stamps.set(path, stampOf(path));
    return true;
  }

  #poll(): void {
    let moving = false;
    for (const [path, before] of this.#stamps) {
      const now = stampOf(path);
      this.#stamps.set(path, now);
      moving ||= now !== before;
    }
    const settled = this.#changed && !moving;
    this.#changed = moving;
    if (!settled) return;
    for (const folder of this.#folders) this.#stamps.delete(folder);
    this.#folders.clear();
    this.#since = Date.now();
    this.onChange();
  }
}

function stat(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

const changedAt = (path: string): number => stat(path)?.ctimeMs ?? 0;

function stampOf(path: string): string {
  const found = stat(path);
  return found ? `${found.ino} ${found.size} ${found.mtimeMs} ${found.ctimeMs}` : 'missing';
}
