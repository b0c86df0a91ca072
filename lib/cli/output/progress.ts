// The line of progress that `sprig stream` shows on a terminal.
import { escapeControls } from '../../text/quote.js';
import type { Terminal } from './terminal.js';

const QUIET_MILLISECONDS = 1000;
const REFRESH_MILLISECONDS = 200;

/** Counts a stream's way through one input, and shows it once that has taken long enough to wonder about. */
export class Progress {
  bytes = 0;
  records = 0;
  bad = 0;
  readonly #started = performance.now();
  readonly #timer = setInterval(() => this.#show(), REFRESH_MILLISECONDS);

  constructor(
    private readonly terminal: Terminal,
    private readonly name: string,
    private readonly size: number | undefined,
  ) {}

  end(): void {
    clearInterval(this.#timer);
    this.terminal.progress('');
  }

  #show(): void {
    const elapsed = performance.now() - this.#started;
    if (elapsed < QUIET_MILLISECONDS) return;
    const share = this.size ? ` (${Math.min(100, Math.floor((100 * this.bytes) / this.size))}%)` : '';
    const parts = [
      `${(this.bytes / 1e6).toFixed(1)} MB${share}`,
      `${this.records.toLocaleString('en')} record${this.records === 1 ? '' : 's'}`,
      ...(this.bad > 0 ? [`${this.bad.toLocaleString('en')} bad`] : []),
      `${(this.bytes / 1e3 / elapsed).toFixed(1)} MB/s`,
    ];
    this.terminal.progress(`${parts.join(', ')}: ${escapeControls(this.name)}`);
  }
}
