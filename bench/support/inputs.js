// The files that contenders read. Each is written once, so that making it costs them no time and no memory.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SMOKE, sized } from './measure.js';

let folder;

/** A path in a folder that lasts as long as this process. */
export function scratch(name) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'sprig-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true }));
  }
  return join(folder, name);
}

/** A file with the job's generated input of about `size` characters. */
export async function inputFile(job, size) {
  const path = scratch(`${job}-${size}`);
  const { small, large } = await import(`../jobs/${job}/input.js`);
  if (!existsSync(path)) writeFileSync(path, size > 100 ? large(sized(size)) : small);
  return path;
}

/** Writes `text` to a scratch file, and gives its path. */
export function saved(name, text) {
  const path = scratch(name.replaceAll('/', '-'));
  writeFileSync(path, text);
  return path;
}

/** The text of a file in one of the benchmark's dependencies. */
export const packageText = (path) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8');

/** A file with published JSON or CSV. The last row of a CSV file gets a line break if it has none. */
export function realFile(path) {
  const text = packageText(path);
  if (path.endsWith('.csv')) {
    const [lineBreak] = /\r?\n/.exec(text);
    return saved(path, (SMOKE ? text.split(lineBreak, 40).join(lineBreak) : text).trimEnd() + lineBreak);
  }
  return saved(path, SMOKE ? JSON.stringify(Object.entries(JSON.parse(text)).slice(0, 1)) : text);
}
