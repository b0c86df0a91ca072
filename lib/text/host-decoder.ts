// Finds the host's TextDecoder, and keeps clear of its faults.
import { GrammarError } from './errors.js';
import { quote } from './quote.js';

type Host = { TextDecoder?: typeof TextDecoder; process?: { getBuiltinModule?(name: string): Host } };

/** A decoder that keeps the byte-order mark. Jest's jsdom hides the global, but not Node's own module. */
export function decoderFor(encoding: string): TextDecoder {
  const host = globalThis as Host;
  const Decoder = host.TextDecoder ?? host.process?.getBuiltinModule?.('util').TextDecoder;
  if (!Decoder) throw new GrammarError('this host has no TextDecoder to read bytes with; pass strings, or add one');
  try {
    return new Decoder(encoding.replace(/^utf16/i, 'utf-16'), { ignoreBOM: true });
  } catch (cause) {
    const known = "'utf-8', 'utf-16le', 'windows-1252' or another that TextDecoder knows";
    throw new GrammarError(`unknown encoding ${quote(String(encoding))}; use ${known}`, { cause });
  }
}

/** Endings, read as Latin-1, that may be inside a sequence of three or four bytes. */
const UNFINISHED: Readonly<Record<string, RegExp>> = {
  gb18030: /(^|[\x81-\xfe])\d[\x81-\xfe]?$/,
  'euc-jp': /\x8f[\x80-\xff]?$/,
  // biome-ignore lint/suspicious/noControlCharactersInRegex: its sequences start with ESC
  'iso-2022-jp': /\x1b[ -/]*$/,
};

/** How many of `bytes` can be decoded now. The rest are to be held, and put before the next ones. */
export function completeLength(bytes: Uint8Array, encoding: string): number {
  const { length } = bytes;
  if (encoding.startsWith('utf-16')) {
    const even = length - (length % 2);
    return (bytes[even - (encoding === 'utf-16le' ? 1 : 2)] & 0xfc) === 0xd8 ? even - 2 : even;
  }
  for (let back = 1; encoding === 'utf-8' && back < 4 && bytes[length - back] >= 0x80; back++) {
    const leadingOnes = Math.clz32(~bytes[length - back] << 24);
    if (leadingOnes > 1) return leadingOnes > back ? length - back : length;
  }
  // Node makes room for two units for each byte of a call, and throws if the bytes left unfinished by the call before
  // prove invalid and need more. So a call that may leave two or three is followed by one of at least three.
  if (!UNFINISHED[encoding]?.test(String.fromCharCode(...bytes.subarray(-3)))) return length;
  return length < 6 ? 0 : length - 3;
}
