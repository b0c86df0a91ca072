// Turns a whole input into text. chunk-decoder.ts does the decoding.
import { ChunkDecoder } from './chunk-decoder.js';
import { GrammarError, ParseError } from './errors.js';
import { Source } from './source.js';

/** What a parser reads: text, or bytes such as a Node `Buffer`. */
export type Input = string | Uint8Array | ArrayBuffer;

/** The text of `input`, byte-order mark included. Bytes that cannot be read are a `ParseError` at their place. */
export function decode(input: Input, encoding?: string, name?: string): string {
  if (typeof input === 'string' && encoding === undefined) return input;
  const decoder = new ChunkDecoder(encoding);
  if (typeof input === 'string') return input;
  const text = decoder.write(toBytes(input)) + decoder.end();
  if (decoder.fault) throw decodingError(decoder.fault, new Source(text, name), decoder.truncated);
  return text;
}

/** The error for bytes that cannot be read. By default it is at the end of `source`, the good text before them. */
export function decodingError(
  fault: string,
  source: Source,
  incomplete: boolean,
  offset = source.text.length,
): ParseError {
  const failure = { expected: [], found: '\ufffd', reasons: [fault], causeTree: () => fault, incomplete };
  return new ParseError({ source, offset }, failure);
}

/** A view of bytes from any realm. Anything else is a `GrammarError`. */
export function toBytes(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  const kind = Object.prototype.toString.call(input).slice(8, -1);
  if (kind.endsWith('ArrayBuffer')) return new Uint8Array(input as ArrayBuffer);
  throw new GrammarError(`the input must be a string, a Uint8Array or an ArrayBuffer, not ${kind.toLowerCase()}`);
}
