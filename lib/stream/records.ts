// `records`: a stream whose one chunk is at hand, so that nothing has to be awaited.
import type { Parts } from '../pipeline/parts.js';
import type { Input } from '../text/decode.js';
import type { RecordSettings } from './options.js';
import { MORE, OVER, RecordReader } from './record-reader.js';
import { TextWindow } from './window.js';

/** Checks its arguments at once, and reads lazily. */
export function records(record: Parts, input: Input, settings: RecordSettings): Generator<unknown, undefined> {
  const window = new TextWindow(settings);
  const reader = new RecordReader(record, window, settings);
  window.add(input);
  window.add(undefined, true);
  window.advance();
  return readAll(reader);
}

function* readAll(reader: RecordReader): Generator<unknown, undefined> {
  try {
    for (let value = reader.read(); value !== OVER; value = reader.read()) {
      // All the text is there, so the reader only pauses for a callback's promise.
      if (value === MORE) reader.handling = undefined;
      else yield value;
    }
  } finally {
    reader.release();
  }
}
