import { ChunkDecoder } from '../text/chunk-decoder.js';
import { type Input, toBytes } from '../text/decode.js';
import { type Position, Source } from '../text/source.js';

/** How much text before the current record stays, for lookbehind and for code frames. */
const CONTEXT = 1024;

/** The part of a stream of chunks that is still needed, as a `Source` whose positions count from the stream's start. */
export class TextWindow {
  source: Source;
  /** Where the unread text starts in `source`. */
  at = 0;
  /** How much text has arrived that is not in `source` yet. */
  waiting = 0;
  ended = false;
  readonly #decoder: ChunkDecoder;
  #inBytes = false;
  #pieces: string[] = [];
  #base: Position | undefined;
  /** Matches a last unit that waits for the next: half a pair, or a CR if the line that a span ends on matters. */
  readonly #undecided: RegExp;

  constructor(options: { source?: string | undefined; encoding?: string | undefined; spans?: boolean | undefined }) {
    this.source = new Source('', options.source);
    this.#decoder = new ChunkDecoder(options.encoding);
    this.#undecided = options.spans ? /[\r\ud800-\udbff]/ : /[\ud800-\udbff]/;
  }

  /** Why no more text can come although the input has not ended. */
  get fault(): string | undefined {
    return this.#decoder.fault;
  }

  /** Whether the fault is only that the input ends inside a character. */
  get truncated(): boolean {
    return this.#decoder.truncated;
  }

  get unread(): number {
    return this.source.text.length - this.at;
  }

  /** Takes a chunk, or the end of the input. */
  add(chunk: Input | undefined, last = false): void {
    const decoder = this.#decoder;
    const bytes = !last && typeof chunk !== 'string';
    // A string ends the bytes before it, or it would overtake those that the decoder holds.
    let text = bytes ? decoder.write(toBytes(chunk)) : this.#inBytes && chunk !== '' ? decoder.end() : '';
    if (!bytes && !last && !decoder.fault) text += chunk;
    if (chunk !== '') this.#inBytes = bytes;
    this.ended = last && !decoder.fault;
    this.#pieces.push(text);
    this.waiting += text.length;
  }

  /** Moves what has arrived into a new `source`, and lets go of what has been read. */
  advance(): void {
    const { source } = this;
    const cut = this.at > 2 * CONTEXT ? this.at - CONTEXT : 0;
    if (cut > 0) this.#base = source.position(cut);
    const text = [source.text.slice(cut), ...this.#pieces].join('');
    const end = text.length - Number(!this.ended && !this.fault && this.#undecided.test(text.slice(-1)));
    this.#pieces = [text.slice(end)];
    this.waiting = 0;
    this.source = new Source(text.slice(0, end), source.name, this.#base);
    this.at = Math.max(this.at - cut, this.source.start);
  }
}
