// Compiled code reads the input as one byte for each code unit: its slot, as mask.ts numbers them. V8 reads a byte
// in a third of the time that `charCodeAt` takes, and the END after the last one spares every test of the length.
import { END_SLOT, slotOf, WIDE_SLOT } from '../../atoms/mask.js';

/** The text is encoded in pieces of this length, so that one character beyond ASCII slows only its own piece. */
const PIECE = 4096;

/** The bytes that `writeSlots` needs beyond the text's length: a code unit takes up to three in UTF-8. */
export const SPARE_BYTES = 2 * PIECE + 1;

let encoder: TextEncoder | undefined;

/** The host encodes ASCII far faster than a loop could; only other text needs a second look. */
export function writeSlots(text: string, bytes: Uint8Array): void {
  // Jest's jsdom has no encoder.
  encoder ??= globalThis.TextEncoder && new TextEncoder();
  if (!encoder) for (let at = 0; at < text.length; at++) bytes[at] = slotOf(text.charCodeAt(at));
  for (let at = 0; encoder && at < text.length; at += PIECE) {
    const { read, written } = encoder.encodeInto(text.slice(at, at + PIECE), at > 0 ? bytes.subarray(at) : bytes);
    if (read < written) narrowToSlots(bytes, at, at + written);
  }
  bytes[text.length] = END_SLOT;
}

/** Turns the UTF-8 in `from`..`to` into slots, in place. */
function narrowToSlots(bytes: Uint8Array, from: number, to: number): void {
  let end = from;
  for (let at = from; at < to; at++) {
    const byte = bytes[at];
    if (byte < 0x80) bytes[end++] = byte;
    else if (byte >= 0xc0) {
      bytes[end++] = WIDE_SLOT;
      if (byte < 0xf0) continue;
      bytes[end++] = WIDE_SLOT;
      at += 3;
    }
  }
}
