import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ChunkDecoder } from '../../lib/text/chunk-decoder.js';
import { decode } from '../../lib/text/decode.js';
import { GrammarError, ParseError } from '../../lib/text/errors.js';
import { cut } from '../support/chunks.js';

const le = (text: string): Buffer => Buffer.from(text, 'utf16le');
const be = (text: string): Buffer => le(text).swap16();
const latin = (text: string): Buffer => Buffer.from(text, 'latin1');

describe('decode', () => {
  const text = '\ufeffé€😀\ufffd\r\n';

  it('reads UTF-8, and UTF-16 by its mark, and keeps the mark', () => {
    for (const bytes of [Buffer.from(text), le(text), be(text), new Uint8Array(le(text)).buffer]) {
      expect(decode(bytes)).toBe(text);
    }
    expect(decode(be(text), 'utf-16')).toBe(text);
    expect(decode(new Uint8Array())).toBe('');
  });

  it('reads a named encoding', () => {
    expect(decode(latin('\x80\x93\xe9'), 'windows-1252')).toBe('€“é');
    expect(decode(le('abcd'), 'utf16le')).toBe('abcd');
    expect(decode(latin('a\0b\0'), 'utf-8')).toBe('a\0b\0');
  });

  it('places invalid bytes, past a real U+FFFD, and suggests an encoding', () => {
    const read = () => decode(Buffer.concat([Buffer.from('é\ufffd\ncaf'), latin('\xe9 x')]), undefined, 'menu.txt');
    expect(read).toThrow(ParseError);
    expect(read).toThrow(/^menu\.txt:2:4: .*UTF-8.*encoding/);
    expect(() => decode(latin('ab\xe2\x82'))).toThrow(/1:3/);
    expect(() => decode(le('\ufeffa\ud800b'))).toThrow(/1:2: .*UTF-16LE/);
  });

  it.each([
    [latin('\xff\xfe\0\0a\0\0\0'), 'UTF-32'],
    [latin('\0\0\xfe\xff\0\0\0a'), 'UTF-32'],
    [le('name,age'), "encoding: 'utf-16le'"],
    [be('{}'), "encoding: 'utf-16be'"],
  ])('refuses by name what it would misread', (bytes, name) => {
    expect(() => decode(bytes)).toThrow(name);
  });

  it('accepts NULs that are not in every other byte', () => {
    expect(decode(latin('a\0b\0cd\0'))).toBe('a\0b\0cd\0');
  });

  it("calls an unknown encoding or a non-input the author's mistake", () => {
    expect(() => decode('a', 'klingon')).toThrow(GrammarError);
    expect(() => decode(undefined as never)).toThrow(/must be a string.*not undefined/);
    expect(() => decode(Promise.resolve('a') as never)).toThrow(/not promise/);
  });
});

describe('ChunkDecoder', () => {
  it('gives the same text and fault wherever the chunks are cut', () => {
    const pieces = [
      'a',
      '\0',
      'a\0',
      '\xff\xfe',
      '\xfe\xff',
      '\xef\xbb\xbf',
      '\xc3\xa9',
      '\xf0\x9f\x98\x80',
      '\xef\xbf\xbd',
      '\x3d\xd8',
      '\0\xde',
      '\xe2',
    ];
    const outcomes = { good: 0, bad: 0 };
    const property = fc.property(
      fc.array(fc.constantFrom(...pieces), { maxLength: 7 }),
      fc.constantFrom(undefined, undefined, 'utf-16', 'utf-16be', 'windows-1252', 'shift_jis'),
      fc.integer({ min: 1, max: 5 }),
      (parts, encoding, size) => {
        const bytes = latin(parts.join(''));
        const read = (step: number) => {
          const decoder = new ChunkDecoder(encoding);
          let text = '';
          for (let at = 0; at < bytes.length; at += step) {
            const chunk = Buffer.from(bytes.subarray(at, at + step));
            text += decoder.write(chunk);
            chunk.fill(0x21);
          }
          return { text: text + decoder.end(), fault: decoder.fault };
        };
        const whole = read(1000);
        expect(read(size)).toEqual(whole);
        outcomes[whole.fault ? 'bad' : 'good']++;
      },
    );
    fc.assert(property, { seed: 1, numRuns: 4000 });
    expect(Math.min(outcomes.good, outcomes.bad)).toBeGreaterThan(800);
  });

  it.each([
    ['gb18030', [0x81, 0x84, 0x31, 0xa4, 0x37, 0x30, 0xfe, 0xff, 0x41, 10]],
    ['euc-jp', [0x8f, 0x8e, 0xa1, 0xb0, 0xff, 0x41, 10]],
    ['iso-2022-jp', [0x1b, 0x1b, 0x24, 0x28, 0x42, 0x44, 0x26, 0x30, 0x80, 10]],
  ])('does so too for the long sequences of %s, valid or not', (encoding, alphabet) => {
    const bytesOf = fc.array(fc.constantFrom(...alphabet), { maxLength: 12, size: 'max' });
    const property = fc.property(bytesOf, fc.integer({ min: 1, max: 4 }), (bytes, size) => {
      const decoder = new ChunkDecoder(encoding, true);
      const text = cut(Uint8Array.from(bytes), size).map((chunk) => decoder.write(chunk));
      expect(text.join('') + decoder.end()).toBe(new TextDecoder(encoding).decode(Uint8Array.from(bytes)));
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  it('holds back only what is unfinished', () => {
    const decoder = new ChunkDecoder();
    expect(['a', '\n', 'b\xc3', '\xa9'].map((chunk) => decoder.write(latin(chunk)))).toEqual(['a', '\n', 'b', 'é']);
  });

  it('gives the good text before a fault, and none after', () => {
    const decoder = new ChunkDecoder();
    expect(decoder.write(latin('one\n\xfftwo'))).toBe('one\n');
    expect(decoder.fault).toContain('UTF-8');
    expect(decoder.write(latin('three')) + decoder.end()).toBe('');
  });
});
