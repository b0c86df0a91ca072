// Writes the build's files, each a `{ path, text }` whose path is relative to the folder.
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Leaves just `files` in `folder`. Each is replaced in one step, so a program that starts meanwhile reads it whole. */
export function replaceFolder(folder, files) {
  for (const { path, text } of files) {
    const target = join(folder, path);
    const draft = `${target}.${process.pid}.tmp`;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
    renameSync(draft, target);
  }
  const written = new Set(files.map(({ path }) => join(folder, path)));
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = join(folder, name);
    // A draft belongs to another build that is running.
    if (written.has(path) || name.endsWith('.tmp')) continue;
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) rmSync(path, { force: true });
  }
}
