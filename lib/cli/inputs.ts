// Reads the files that the command is given, or standard input.
import { constants } from 'node:buffer';
import { createReadStream, statSync } from 'node:fs';
import { decode } from '../text/decode.js';
import { blamesInput, systemReason, UsageError } from './failure.js';
import type { Terminal } from './output/terminal.js';

/** An input that cannot be read. It spoils only its own result. */
class ReadError extends UsageError {}

/** A file, or standard input under the name `-`. */
export class InputFile {
  /** What messages call it. */
  readonly name: string;

  constructor(readonly path: string) {
    this.name = path === '-' ? 'stdin' : path;
  }

  /** The length in bytes, if that is known ahead. */
  get size(): number | undefined {
    try {
      return this.path === '-' ? undefined : statSync(this.path).size;
    } catch {
      return undefined;
    }
  }

  async *chunks(): AsyncGenerator<Buffer> {
    try {
      yield* this.path === '-' ? process.stdin : createReadStream(this.path);
    } catch (thrown) {
      const looksLikeText = Object(thrown).code === 'ENOENT' && /[\s"(){}=]/.test(this.path);
      const hint = looksLikeText ? '; arguments name files, and text to parse goes on standard input' : '';
      throw new ReadError(`cannot read ${this.name}: ${systemReason(thrown)}${hint}`);
    }
  }

  /** All of it, decoded. */
  async text(encoding: string | undefined): Promise<string> {
    const chunks: Buffer[] = [];
    const known = this.size ?? 0;
    let length = 0;
    for await (const chunk of this.chunks()) {
      length += chunk.length;
      if (Math.max(length, known) > constants.MAX_STRING_LENGTH) {
        throw new ReadError(`${this.name} is too large to hold as one text; \`sprig stream\` reads it in records`);
      }
      chunks.push(chunk);
    }
    return decode(Buffer.concat(chunks, length), encoding, this.name);
  }
}

/** Gives `use` each file, or else standard input. One that is bad or unreadable is reported, and the rest follow. */
export async function forEachInput(
  paths: readonly string[],
  terminal: Terminal,
  use: (input: InputFile) => Promise<void>,
): Promise<void> {
  for (const path of paths.length > 0 ? paths : ['-']) {
    if (path === '-' && process.stdin.isTTY) terminal.note('Reading standard input; Ctrl+D ends it.');
    try {
      await use(new InputFile(path));
    } catch (thrown) {
      if (!(thrown instanceof ReadError || blamesInput(thrown))) throw thrown;
      terminal.report(thrown);
    }
  }
}
