// Decodes bytes as they arrive, and says where and why they stop being text.
import { binaryFormatOf, mayBecomeSignature } from './binary-formats.js';
import { completeLength, decoderFor } from './host-decoder.js';
import { InvalidByteMarker, REPLACEMENT } from './invalid-bytes.js';

const NO_BYTES = new Uint8Array();

/** How many leading bytes decide the encoding. The patterns below read them as Latin-1. */
const HEAD = 8;
const UTF32_MARK = /^(\xff\xfe\0\0|\0\0\xfe\xff)/;
const UNFINISHED_MARK = /^(\xff(\xfe\0?)?|\xfe|\0\0\xfe?)$/;
const ALTERNATE_NULS = /^\0?([^\0]\0)*[^\0]?$/;

/** Some text, and a copy of the same length that has U+FFFD only where it stands for invalid bytes. */
interface Decoded {
  text: string;
  marked: string;
}

const NO_TEXT: Decoded = { text: '', marked: '' };

/** Turns bytes into text, a chunk at a time. The text and the fault never depend on where the chunks are cut. */
export class ChunkDecoder {
  /** Why the bytes after the text returned so far cannot be read. Once it is set, no more text comes. */
  fault: string | undefined;
  /** Whether the fault is only that the bytes ended in the middle of a character. */
  truncated = false;
  /** When `tolerant`: where U+FFFD stands for invalid bytes in the text last returned. */
  replaced: number[] = [];
  /** What to say of invalid bytes. It is settled by the first ones. */
  whyInvalid = '';
  readonly #tolerant: boolean;
  #decoder: TextDecoder;
  #marker: InvalidByteMarker | undefined;
  /** The first bytes, read as Latin-1. */
  #head = '';
  /** The text from the first invalid bytes on, while a few more could show that the input is a binary file. */
  #withheld = NO_TEXT;
  #hasNul = false;
  /** Whether the first bytes have yet to settle the encoding. */
  #sniffing: boolean;
  /** An unfinished character or, while sniffing, every byte so far. */
  #held: Uint8Array = NO_BYTES;
  /** The length of the text that was given out while its bytes were still held. */
  #given = 0;

  /**
   * Without `encoding`, bytes are UTF-8, or UTF-16 by their byte-order mark. The mark stays in the text. A `tolerant`
   * decoder goes on after invalid bytes and lists them in `replaced`, unless the input as a whole cannot be read.
   */
  constructor(encoding?: string, tolerant = false) {
    this.#decoder = decoderFor(encoding ?? 'utf-8');
    this.#tolerant = tolerant;
    this.#sniffing = encoding === undefined || /^utf-?16$/i.test(encoding);
  }

  /** The text that `bytes` complete, up to the first fault. The caller may reuse `bytes` afterwards. */
  write(bytes: Uint8Array): string {
    return this.#read(bytes, false);
  }

  /** The last of the text. A character left unfinished is a fault. */
  end(): string {
    return this.#read(NO_BYTES, true);
  }

  #read(chunk: Uint8Array, last: boolean): string {
    this.replaced = [];
    if (this.fault) return '';
    if (this.#head.length < HEAD) this.#head += String.fromCharCode(...chunk.subarray(0, HEAD));
    const withheld = this.#withheld;
    const decoded = this.#text(chunk, last);
    const text = withheld.text + decoded.text;
    const marked = withheld.marked + decoded.marked;
    const first = marked.indexOf(REPLACEMENT);
    const valid = first < 0 ? text : text.slice(0, first);
    this.#hasNul ||= valid.includes('\0');
    if (first < 0) return text;

    if (!last && mayBecomeSignature(this.#head)) {
      this.#withheld = { text: text.slice(first), marked: marked.slice(first) };
      return valid;
    }
    this.#withheld = NO_TEXT;
    this.truncated = last && withheld === NO_TEXT;
    this.whyInvalid ||= this.#explainInvalid();
    if (!this.#tolerant || binaryFormatOf(this.#head)) {
      this.fault = this.whyInvalid;
      return valid;
    }
    for (let at = first; at >= 0; at = marked.indexOf(REPLACEMENT, at + 1)) this.replaced.push(at);
    return text;
  }

  #explainInvalid(): string {
    const { encoding } = this.#decoder;
    const format = binaryFormatOf(this.#head);
    if (format) return `the input is ${format}`;
    const invalid = `the bytes here are not valid ${encoding.toUpperCase()}`;
    if (this.#hasNul) return `${invalid}, and NUL bytes come before them, so the input is probably not text`;
    return `${invalid}; if the input has another encoding, name it, as in encoding: '${encoding === 'utf-8' ? 'windows-1252' : 'utf-8'}'`;
  }

  #text(chunk: Uint8Array, last: boolean): Decoded {
    let bytes = chunk;
    if (this.#held.length > 0) {
      bytes = new Uint8Array(this.#held.length + chunk.length);
      bytes.set(this.#held);
      bytes.set(chunk, this.#held.length);
    }
    const given = this.#given;
    if (this.#sniffing && !this.#sniff(String.fromCharCode(...bytes.subarray(0, HEAD)), last)) {
      // If the first byte is ASCII, it is the first character whether or not the rest turns out to be UTF-16.
      this.#held = new Uint8Array(bytes.subarray(0, HEAD));
      this.#given = this.#decoder.encoding === 'utf-8' && bytes[0] > 0 && bytes[0] < 0x80 ? 1 : 0;
      const text = this.#given > given ? String.fromCharCode(bytes[0]) : '';
      return { text, marked: text };
    }
    this.#sniffing = false;
    this.#given = 0;
    const { text, marked } = this.#decode(bytes, last);
    return { text: text.slice(given), marked: marked.slice(given) };
  }

  /** Whether `head` settles on an encoding that can be read. */
  #sniff(head: string, last: boolean): boolean {
    if (UTF32_MARK.test(head)) {
      this.fault = 'the input is UTF-32, which is not supported; save it as UTF-8';
      return false;
    }
    if (!last && (!head || UNFINISHED_MARK.test(head))) return false;
    if (head.startsWith('\xff\xfe')) this.#decoder = decoderFor('utf-16le');
    else if (head.startsWith('\xfe\xff')) this.#decoder = decoderFor('utf-16be');
    else if (this.#decoder.encoding === 'utf-8' && ALTERNATE_NULS.test(head)) {
      if (head.length < (last ? 4 : HEAD)) return last;
      const name = head[0] === '\0' ? 'utf-16be' : 'utf-16le';
      this.fault = `the input looks like UTF-16 without a byte-order mark; if it is, set encoding: '${name}'`;
      return false;
    }
    return true;
  }

  #decode(bytes: Uint8Array, last: boolean): Decoded {
    const decoder = this.#decoder;
    const { encoding } = decoder;
    const length = last ? bytes.length : completeLength(bytes, encoding);
    this.#held = length < bytes.length ? new Uint8Array(bytes.subarray(length)) : NO_BYTES;
    const complete = bytes.subarray(0, length);
    // Without `stream`, Node 20 reads windows-1252 as Latin-1, so that € and “ come out as controls.
    const text = encoding.startsWith('utf-')
      ? decoder.decode(complete)
      : decoder.decode(complete, { stream: true }) + (last ? decoder.decode() : '');
    this.#marker ??= new InvalidByteMarker(encoding);
    return { text, marked: this.#marker.mark(text, complete, last) };
  }
}
