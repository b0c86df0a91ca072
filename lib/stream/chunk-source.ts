import { refuse } from '../text/arguments.js';
import type { Input } from '../text/decode.js';
import type { Chunks } from './stream-types.js';

export interface Pulled {
  done?: boolean | undefined;
  value?: Input | undefined;
}

/** One face for everything that `stream` reads. */
export interface ChunkSource {
  pull(): Pulled | Promise<Pulled>;
  /** Must not wait for a pull that is under way, since a live source may never answer it. */
  close(pulling: boolean): unknown;
}

export function openChunks(chunks: Chunks): ChunkSource {
  const whole = typeof chunks === 'string' || chunks instanceof ArrayBuffer || ArrayBuffer.isView(chunks);
  const source = Object(whole ? [chunks] : chunks);
  if (typeof source.getReader === 'function') {
    const reader = source.getReader();
    return { pull: () => reader.read(), close: () => reader.cancel().finally(() => reader.releaseLock?.()) };
  }
  const open = source[Symbol.asyncIterator] ?? source[Symbol.iterator];
  if (!open) refuse("stream's input", 'a stream or an iterable of strings or bytes', chunks);
  const iterator = open.call(source);
  const isNodeStream = typeof source.destroy === 'function' && typeof source.on === 'function';
  // One that fails before the first pull would end the process. Its iterator reports the error later.
  if (isNodeStream) source.on('error', () => undefined);
  return {
    pull: () => iterator.next(),
    close(pulling) {
      // A Node stream's iterator closes it only between pulls, and not before the first. Two are left to the iterator all
      // the same: one that has ended, which may still be written to, and a server's request, whose socket it spares.
      if (isNodeStream && !source.readableEnded && !(source.method && source.socket)) source.destroy();
      const closed = Promise.resolve(iterator.return?.());
      return pulling ? void closed.catch(() => undefined) : closed;
    },
  };
}
