import { ChunkDecoder } from '../text/chunk-decoder.js';
import { decodingError, type Input, toBytes } from '../text/decode.js';
import type { ParseError } from '../text/errors.js';
import { type Position, Source } from '../text/source.js';
import type { RecordSettings } from './options.js';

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
  /** Made for the first bytes, since strings need none and a host may have none. */
  #decoder: ChunkDecoder | undefined;
  readonly #tolerant: boolean;
  #inBytes = false;
  #pieces: string[] = [];
  #base: Position | undefined;
  /** How much text has arrived in all. */
  #length = 0;
  /** The offsets in the stream at which U+FFFD stands for invalid bytes, in order. There are none without `onError`. */
  #replaced: number[] = [];
  /** How many of those lie in text that has been read. */
  #passed = 0;
  /** Matches a last unit that waits for the next: half a pair, or a CR if the line that a span ends on matters. */
  readonly #undecided: RegExp;

  constructor(options: RecordSettings) {
    this.source = new Source('', options.source);
    this.#tolerant = options.onError !== undefined;
    if (options.encoding !== undefined) this.#decoder = new ChunkDecoder(options.encoding, this.#tolerant);
    this.#undecided = options.spans ? /[\r\ud800-\udbff]/ : /[\ud800-\udbff]/;
  }

  /** Why no more text can come although the input has not ended. */
  get fault(): string | undefined {
    return this.#decoder?.fault;
  }

  /** Whether the fault is only that the input ends inside a character. */
  get truncated(): boolean {
    return this.#decoder?.truncated === true;
  }

  get unread(): number {
    return this.source.text.length - this.at;
  }

  /** The error for the first invalid bytes in the unread text before `end`, if it has any. */
  invalidBytesBefore(end: number): ParseError | undefined {
    const replaced = this.#replaced;
    if (!this.#decoder || this.#passed === replaced.length) return undefined;
    const base = this.#base?.offset ?? 0;
    while (this.#passed < replaced.length && replaced[this.#passed] < base + this.at) this.#passed++;
    const index = (replaced[this.#passed] ?? Infinity) - base;
    if (index >= end) return undefined;
    const incomplete = this.ended && this.truncated && index === this.source.text.length - 1;
    return decodingError(this.#decoder.whyInvalid, this.source, incomplete, index);
  }

  /** Takes a chunk, or the end of the input. */
  add(chunk: Input | undefined, last = false): void {
    const bytes = !last && typeof chunk !== 'string';
    let text = '';
    // A string ends the bytes before it, or it would overtake those that the decoder holds.
    if (bytes || (this.#inBytes && chunk !== '')) {
      this.#decoder ??= new ChunkDecoder(undefined, this.#tolerant);
      text = bytes ? this.#decoder.write(toBytes(chunk)) : this.#decoder.end();
      for (const index of this.#decoder.replaced) this.#replaced.push(this.#length + index);
      this.#inBytes = bytes;
    }
    if (!bytes && !last && !this.fault) text += chunk;
    this.ended = last && !this.fault;
    this.#pieces.push(text);
    this.waiting += text.length;
    this.#length += text.length;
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
    this.#replaced.splice(0, this.#passed);
    this.#passed = 0;
    this.source = new Source(text.slice(0, end), source.name, this.#base);
    this.at = Math.max(this.at - cut, this.source.start);
  }
}
