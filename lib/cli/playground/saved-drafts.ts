// Keeps what is typed in the page on disk. Each load of a page writes a file of its own, so none overwrites another's.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, realpathSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { Saved } from './protocol.js';

/** Of the files' format. A later one must go on reading this one. */
const VERSION = 1;

/** The project's key, and the page's own name. */
const NAME = /^[0-9a-f]{16}-[0-9a-f-]{36}$/;

export const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

function stateFolder(): string {
  const { XDG_STATE_HOME = '', LOCALAPPDATA } = process.env;
  if (isAbsolute(XDG_STATE_HOME)) return XDG_STATE_HOME;
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA;
  return join(homedir(), process.platform === 'darwin' ? 'Library/Application Support' : '.local/state');
}

export class SavedDrafts {
  readonly folder = join(stateFolder(), 'sprig', 'playground');
  /** Stands for the grammar's file or, with none, for the working folder. */
  readonly key: string;

  constructor(grammar: string | undefined) {
    this.key = digestOf(realpathSync(grammar ?? '.'));
  }

  /** The file called `preferred` or else the newest. One that is damaged, or of a later version, is left alone. */
  find(preferred: string | null): Saved | undefined {
    const rank = (name: string): number =>
      name === `${preferred}.json`
        ? Number.MAX_VALUE
        : (statSync(join(this.folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0);
    const names = orNothing(() => readdirSync(this.folder)) ?? [];
    const own = names.filter((name) => name.startsWith(this.key) && name.endsWith('.json'));
    for (const [, name] of own.map((each) => [rank(each), each] as const).sort(([a], [b]) => b - a)) {
      const content = orNothing(() => JSON.parse(readFileSync(join(this.folder, name), 'utf8')));
      if (content?.version === VERSION && isSaved(content)) return content;
    }
    return undefined;
  }

  /** A file is replaced whole or not at all. */
  save(name: string | null, content: Saved): void {
    if (!NAME.test(name ?? '') || !isSaved(content)) throw new Error('it is not a draft');
    const path = join(this.folder, `${name}.json`);
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    writeFileSync(`${path}.new`, JSON.stringify({ version: VERSION, typed: content.typed, given: content.given }), {
      mode: 0o600,
      flush: true,
    });
    renameSync(`${path}.new`, path);
  }
}

const isSaved = (content: Partial<Saved> | null): boolean =>
  typeof content?.typed?.text === 'string' &&
  typeof (content.typed.draft?.text ?? '') === 'string' &&
  Object(content.given) === content.given;

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
