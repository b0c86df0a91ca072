// Tells the U+FFFD that a decoder puts in for invalid bytes from one that the bytes spell.
import { decoderFor } from './host-decoder.js';

export const REPLACEMENT = '\ufffd';

/** How U+FFFD is spelt, as the number that its bytes make, and a mask of their length. One less is U+FFFC. */
const UTF8_SPELLING = { bytes: 0xefbfbd, mask: 0xffffff };
const GB18030_SPELLING = { bytes: 0x8431a437 | 0, mask: -1 };

/** Follows one decoder, and must be shown every chunk that it decodes. */
export class InvalidByteMarker {
  readonly #decoder: TextDecoder;
  #lastFour = 0;

  constructor(encoding: string) {
    this.#decoder = decoderFor(encoding);
  }

  /** A text as long as `text`, which `bytes` decoded to, that has U+FFFD exactly where bytes were invalid. */
  mark(text: string, bytes: Uint8Array, last: boolean): string {
    const decoder = this.#decoder;
    const { encoding } = decoder;
    if (encoding.startsWith('gb')) {
      return decoder.decode(this.#respell(bytes, GB18030_SPELLING), { stream: true }) + (last ? decoder.decode() : '');
    }
    if (!text.includes(REPLACEMENT)) return text;
    if (encoding === 'utf-8') return decoder.decode(this.#respell(bytes, UTF8_SPELLING));
    // No other legacy encoding can spell U+FFFD.
    if (!encoding.startsWith('utf-16')) return text;
    const [first, second] = encoding === 'utf-16le' ? [0xfd, 0xff] : [0xff, 0xfd];
    return text.replaceAll(REPLACEMENT, (found, index: number) =>
      bytes[2 * index] === first && bytes[2 * index + 1] === second ? '\ufffc' : found,
    );
  }

  /** A copy that spells U+FFFC in place of U+FFFD, which alters no character's width or validity. */
  #respell(bytes: Uint8Array, spelling: { bytes: number; mask: number }): Uint8Array {
    return new Uint8Array(bytes).map((byte) => {
      this.#lastFour = (this.#lastFour << 8) | byte;
      return (this.#lastFour & spelling.mask) === spelling.bytes ? byte - 1 : byte;
    });
  }
}
