// All that the command prints goes through here.
import { blamesInput, messagesOf, Status, systemReason } from '../failure.js';
import { hasColour, isTerminal, painterFor, paintJson, paintMessage } from './colour.js';
import { jsonLine, jsonPieces } from './json.js';

const BATCH_LENGTH = 1 << 16;
const ERASE_LINE = '\r\x1b[K';

/** Standard output, standard error and the exit status. Results are written in batches, in order with messages. */
export class Terminal {
  status: number = Status.ok;
  readonly paintOut = painterFor(process.stdout);
  readonly #paintError = painterFor(process.stderr);
  readonly #colours = hasColour(process.stdout);
  #batch = '';
  #scheduled = false;
  #showsProgress = false;

  /** `onClosed` is called, and must end the process, when the reader of standard output has gone. */
  constructor(onClosed: (status: number) => void) {
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      this.progress('');
      if (error.code === 'EPIPE' || error.code === 'ECONNRESET') return onClosed(this.status);
      process.stderr.write(`sprig: cannot write the output: ${systemReason(error)}\n`);
      process.exit(Status.wrongCall);
    });
    process.stderr.on('error', () => undefined);
  }

  /** Whether the caller should wait for `drained` before it makes more output. */
  get congested(): boolean {
    return process.stdout.writableNeedDrain || process.stderr.writableNeedDrain || process.stdout.errored !== null;
  }

  write(text: string): void {
    this.#batch += text;
    if (this.#batch.length >= BATCH_LENGTH) this.#flush();
    else if (!this.#scheduled) {
      this.#scheduled = true;
      setImmediate(() => {
        this.#scheduled = false;
        this.#flush();
      });
    }
  }

  /** Writes one line of JSON Lines. */
  line(value: unknown): void {
    this.#writeJson(jsonLine(value));
  }

  /** Writes an indented JSON document. */
  async json(value: unknown): Promise<void> {
    for (const piece of jsonPieces(value, true)) {
      this.#writeJson(piece);
      if (this.congested) await this.drained();
    }
  }

  /** Shows an error, and raises the exit status to suit it. */
  report(thrown: unknown): void {
    this.raise(blamesInput(thrown) ? Status.badInput : Status.wrongCall);
    for (const message of messagesOf(thrown)) this.#say(paintMessage(message, this.#paintError));
  }

  /** Shows a warning, which leaves the exit status as it is. */
  warn(message: string): void {
    this.#say(paintMessage(message, this.#paintError, 'yellow'));
  }

  raise(status: number): void {
    this.status = Math.max(this.status, status);
  }

  /** Says something that is neither a result nor an error. */
  note(message: string): void {
    this.#say(this.#paintError('dim', message));
  }

  /** Replaces the line of progress on standard error; `''` removes it. Only a terminal shows one. */
  progress(text: string): void {
    if (!isTerminal(process.stderr) || !(text || this.#showsProgress)) return;
    this.#showsProgress = text !== '';
    const fitted = text.slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(ERASE_LINE + (fitted && this.#paintError('dim', fitted)));
  }

  clearScreen(): void {
    if (isTerminal(process.stdout)) process.stdout.write('\x1b[2J\x1b[H');
  }

  /** Resolves once all that was written has been taken. After a failed write it leaves the ending to the handler. */
  async drained(): Promise<void> {
    this.#flush();
    await new Promise((resolve) => process.stderr.write('', resolve));
    await new Promise<void>((resolve) => process.stdout.write('', (error) => error || resolve()));
  }

  #writeJson(json: string): void {
    this.write(this.#colours ? paintJson(json, this.paintOut) : json);
  }

  #say(message: string): void {
    this.#flush();
    this.progress('');
    process.stderr.write(`${message}\n`);
  }

  #flush(): void {
    if (!this.#batch) return;
    if (process.stdout.isTTY) this.progress('');
    process.stdout.write(this.#batch);
    this.#batch = '';
  }
}
