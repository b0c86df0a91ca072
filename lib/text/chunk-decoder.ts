// Decodes bytes as they arrive, and says where and why they stop being text.
import { binaryFormatOf, mayBecomeSignature } from './binary-formats.js';
import { GrammarError } from './errors.js';
import { quote } from './quote.js';

const NO_BYTES = new Uint8Array();

/** How many leading bytes decide the encoding. The patterns below read them as Latin-1. */
const HEAD = 8;
const UTF32_MARK = /^(\xff\xfe\0\0|\0\0\xfe\xff)/;
const UNFINISHED_MARK = /^(\xff(\xfe\0?)?|\xfe|\0\0\xfe?)$/;
const ALTERNATE_NULS = /^\0?([^\0]\0)*[^\0]?$/;

/** Turns bytes into text, a chunk at a time. The text and the fault never depend on where the chunks are cut. */
export class ChunkDecoder {
  /** Why the bytes after the text returned so far cannot be read. Once it is set, no more text comes. */
  fault: string | undefined;
  /** Whether the fault is only that the bytes ended in the middle of a character. */
  truncated = false;
  #decoder: TextDecoder;
  readonly #gb18030: Gb18030Check | undefined;
  /** The first bytes, read as Latin-1. */
  #head = '';
  /**
   * Whether bytes were invalid. The fault may wait for a few more, which could show that the input is a binary file.
   */
  #invalid = false;
  #hasNul = false;
  /** Whether the first bytes have yet to settle the encoding. */
  #sniffing: boolean;
  /** An unfinished character or, while sniffing, every byte so far. */
  #held: Uint8Array = NO_BYTES;
  /** The length of the text that was given out while its bytes were still held. */
  #given = 0;

  /** Without `encoding`, bytes are UTF-8, or UTF-16 by their byte-order mark. The mark stays in the text. */
  constructor(encoding?: string) {
    this.#decoder = decoderFor(encoding ?? 'utf-8');
    this.#gb18030 = /^gb/.test(this.#decoder.encoding) ? new Gb18030Check(this.#decoder.encoding) : undefined;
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
    if (this.fault) return '';
    if (this.#head.length < HEAD) this.#head += String.fromCharCode(...chunk.subarray(0, HEAD));
    const text = this.#invalid ? '' : this.#text(chunk, last);
    this.#hasNul ||= text.includes('\0');
    if (this.#invalid && (last || !mayBecomeSignature(this.#head))) this.fault = this.#whyInvalid();
    return text;
  }

  #whyInvalid(): string {
    const { encoding } = this.#decoder;
    const format = binaryFormatOf(this.#head);
    if (format) return `the input is ${format}`;
    const invalid = `the bytes here are not valid ${encoding.toUpperCase()}`;
    if (this.#hasNul) return `${invalid}, and NUL bytes come before them, so the input is probably not text`;
    return `${invalid}; if the input has another encoding, name it, as in encoding: '${encoding === 'utf-8' ? 'windows-1252' : 'utf-8'}'`;
  }

  #text(chunk: Uint8Array, last: boolean): string {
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
      return this.#given > given ? String.fromCharCode(bytes[0]) : '';
    }
    this.#sniffing = false;
    this.#given = 0;
    return this.#decode(bytes, last).slice(given);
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

  #decode(bytes: Uint8Array, last: boolean): string {
    const decoder = this.#decoder;
    const { encoding } = decoder;
    const length = last ? bytes.length : completeLength(bytes, encoding);
    this.#held = length < bytes.length ? new Uint8Array(bytes.subarray(length)) : NO_BYTES;
    // Without `stream`, Node 20 reads windows-1252 as Latin-1, so that € and “ come out as controls.
    const text = encoding.startsWith('utf-')
      ? decoder.decode(bytes.subarray(0, length))
      : decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : '');
    const invalid = this.#gb18030?.firstInvalid(bytes, last) ?? firstInvalid(text, bytes, encoding);
    if (invalid < 0) return text;
    this.#invalid = true;
    this.truncated = last;
    return text.slice(0, invalid);
  }
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding.replace(/^utf16/i, 'utf-16'), { ignoreBOM: true });
  } catch (cause) {
    const known = "'utf-8', 'utf-16le', 'windows-1252' or another that TextDecoder knows";
    throw new GrammarError(`unknown encoding ${quote(String(encoding))}; use ${known}`, { cause });
  }
}

/** The length of `bytes` without an unfinished UTF-8 or UTF-16 character at the end. */
function completeLength(bytes: Uint8Array, encoding: string): number {
  const { length } = bytes;
  if (encoding.startsWith('utf-16')) {
    const even = length - (length % 2);
    return (bytes[even - (encoding === 'utf-16le' ? 1 : 2)] & 0xfc) === 0xd8 ? even - 2 : even;
  }
  for (let back = 1; encoding === 'utf-8' && back < 4 && bytes[length - back] >= 0x80; back++) {
    const leadingOnes = Math.clz32(~bytes[length - back] << 24);
    if (leadingOnes > 1) return leadingOnes > back ? length - back : length;
  }
  return length;
}

const SPELLINGS_OF_FFFD: Record<string, number[]> = {
  'utf-8': [0xef, 0xbf, 0xbd],
  'utf-16le': [0xfd, 0xff],
  'utf-16be': [0xff, 0xfd],
};

/** The index of the first U+FFFD that the decoder put in, as opposed to one that the bytes spell; or -1. */
function firstInvalid(text: string, bytes: Uint8Array, encoding: string): number {
  let byte = 0;
  for (let from = 0, index = text.indexOf('\ufffd'); index >= 0; index = text.indexOf('\ufffd', index + 1)) {
    byte = encoding === 'utf-8' ? byte + new TextEncoder().encode(text.slice(from, index)).length : index * 2;
    from = index;
    if (!SPELLINGS_OF_FFFD[encoding]?.every((value, i) => bytes[byte + i] === value)) return index;
  }
  return -1;
}

/** U+FFFD in GB18030. With 0x36 as its last byte, it is U+FFFC. */
const GB18030_FFFD = 0x8431a437 | 0;

/**
 * GB18030 can spell U+FFFD, and the width of its characters cannot be told from the text. So this decodes the bytes a
 * second time with that spelling changed, which alters no character's width or validity. Each U+FFFD left is a fault.
 */
class Gb18030Check {
  readonly #decoder: TextDecoder;
  #lastFour = 0;

  constructor(encoding: string) {
    this.#decoder = decoderFor(encoding);
  }

  firstInvalid(bytes: Uint8Array, last: boolean): number {
    const changed = new Uint8Array(bytes).map((byte) => {
      this.#lastFour = (this.#lastFour << 8) | byte;
      return this.#lastFour === GB18030_FFFD ? 0x36 : byte;
    });
    return (this.#decoder.decode(changed, { stream: true }) + (last ? this.#decoder.decode() : '')).indexOf('\ufffd');
  }
}
