import type { InputError } from '../pipeline/options.js';
import type { Input } from '../text/decode.js';
import type { Span } from '../text/source.js';

/** A record that `stream` could not deliver. */
export interface BadRecord {
  /** All that was passed over. If `error` is about invalid bytes, U+FFFD stands for them. */
  text: string;
  /** Where `text` is in the stream. */
  span: Span;
  /** Why it was refused. */
  error: InputError;
}

/** What `stream` reads: a Node stream, a web stream, or any iterable of strings or bytes. */
export type Chunks =
  | Input
  | Iterable<Input>
  | AsyncIterable<Input>
  | { getReader(): { read(): Promise<{ done: boolean; value?: Input | undefined }>; cancel(): Promise<unknown> } };

/** An `AbortSignal`, spelt out so that these types need neither the DOM's nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}
