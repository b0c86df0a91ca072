// `stream`: pulls chunks from their source only as records are asked for, and closes it however reading stops.
import type { Parts } from '../pipeline/parts.js';
import { type ChunkSource, openChunks, type Pulled } from './chunk-source.js';
import type { RecordSettings } from './options.js';
import { MORE, OVER, RecordReader } from './record-reader.js';
import type { Chunks, Signal } from './stream-types.js';
import { TextWindow } from './window.js';

// An unfinished record is matched afresh after each chunk, until that has cost this many characters. From then on
// it is only tried when it has grown by half, which keeps it linear, or when the source falls silent.
const EAGER_WORK = 2 ** 20;
/** Silence counts once it has lasted a millisecond for each so many characters that a new try would read. */
const CHARACTERS_PER_MILLISECOND = 5000;

type Result = IteratorResult<unknown, undefined>;

const ignore = (): undefined => undefined;

/** Written by hand, since a generator costs several promises a record and cannot be stopped while it waits. */
export class RecordStream implements AsyncIterableIterator<unknown> {
  readonly #window: TextWindow;
  readonly #reader: RecordReader;
  readonly #source: ChunkSource;
  readonly #signal: Signal | undefined;
  /** A pull that has not been answered, or whose answer has not been taken. */
  #pulling: Promise<Pulled> | undefined;
  /** Ends the present wait for the source or for a callback. */
  #wake: (() => void) | undefined;
  /** The latest `next` that had to wait, until it has settled. */
  #busy: Promise<Result> | undefined;
  #closing: Promise<unknown> | undefined;
  /** Whether the reader has been told all that it will be. */
  #stopped = false;

  constructor(record: Parts, chunks: Chunks, options: RecordSettings) {
    const { signal } = options;
    this.#window = new TextWindow(options);
    this.#reader = new RecordReader(record, this.#window, options);
    this.#source = openChunks(chunks);
    this.#signal = signal;
    signal?.addEventListener('abort', this.#abort);
    if (signal?.aborted) this.#abort();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Result> {
    if (this.#busy) return this.#track(this.#busy.catch(ignore).then(() => this.#finish()));
    try {
      const value = this.#read();
      if (value !== MORE && value !== OVER) return Promise.resolve({ done: false, value });
      return this.#track(this.#finish(value));
    } catch (error) {
      return this.#track(this.#fail(error));
    }
  }

  async return(): Promise<Result> {
    if (!this.#stopped) {
      this.#stopped = true;
      await this.#close();
    }
    return { done: true, value: undefined };
  }

  readonly #abort = (): void => void this.#close().catch(ignore);

  #track(result: Promise<Result>): Promise<Result> {
    const settled = (): void => {
      if (this.#busy === result) this.#busy = undefined;
    };
    this.#busy = result;
    result.then(settled, settled);
    return result;
  }

  #read(): unknown {
    if (this.#stopped) return OVER;
    // Only an abort closes the source before the reader has stopped.
    if (this.#closing) throw this.#signal?.reason;
    return this.#reader.read();
  }

  /** Pulls chunks until there is a record or an end. `known` is what a read has just said, if one has. */
  async #finish(known?: typeof MORE | typeof OVER): Promise<Result> {
    let value: unknown;
    try {
      value = known ?? this.#read();
      for (let work = 0; value === MORE; value = this.#read()) {
        const { handling } = this.#reader;
        await (handling ? this.#handle(handling) : this.#fill(work > EAGER_WORK));
        work = handling ? 0 : work + this.#window.unread;
      }
    } catch (error) {
      return this.#fail(error);
    }
    return value === OVER ? this.return() : { done: false, value };
  }

  async #fail(error: unknown): Promise<never> {
    await this.return().catch(ignore);
    throw error;
  }

  /** Waits for a callback, unless the stream is stopped first. */
  #handle(handling: PromiseLike<unknown>): Promise<unknown> {
    this.#reader.handling = undefined;
    return new Promise((resolve, reject) => {
      this.#wake = () => resolve(undefined);
      handling.then(resolve, reject);
      if (this.#closing) this.#wake();
    });
  }

  async #fill(patient: boolean): Promise<void> {
    const window = this.#window;
    const wanted = patient ? Math.min(window.unread / 2, this.#reader.limit - window.unread) : -1;
    while (!this.#closing) {
      const pulled = await this.#pull(window.waiting > 0);
      if (!pulled) break;
      this.#pulling = undefined;
      window.add(pulled.value, pulled.done);
      if (window.waiting > wanted || pulled.done || window.fault) break;
    }
    this.#reader.release();
    window.advance();
  }

  /** If text is `waiting`, gives nothing when the source falls silent or fails, so that its records come first. */
  #pull(waiting: boolean): Promise<Pulled | undefined> {
    this.#pulling ??= new Promise((resolve) => resolve(this.#source.pull()));
    let timer: ReturnType<typeof setTimeout> | undefined;
    return new Promise<Pulled | undefined>((resolve, reject) => {
      this.#wake = () => resolve(undefined);
      if (waiting) timer = setTimeout(this.#wake, 1 + this.#window.unread / CHARACTERS_PER_MILLISECOND);
      this.#pulling?.then(resolve, waiting ? this.#wake : reject);
    }).finally(() => clearTimeout(timer));
  }

  #close(): Promise<unknown> {
    this.#reader.stopped = true;
    this.#wake?.();
    this.#signal?.removeEventListener('abort', this.#abort);
    // Not at once: a stage may have stopped the stream while its record is still being built.
    this.#closing ??= Promise.resolve().then(() => {
      this.#reader.release();
      return this.#source.close(this.#pulling !== undefined);
    });
    return this.#closing;
  }
}
