// Jest's jsdom has neither TextDecoder nor TextEncoder. Other hosts lack Node's module too.
import { match, seq } from 'sprig-peg';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { collect } from '../support/chunks.js';

beforeEach(() => void vi.stubGlobal('TextDecoder', undefined).stubGlobal('TextEncoder', undefined));
afterEach(() => void vi.unstubAllGlobals().restoreAllMocks());

const item = seq(match(/[^;]/).repeat(1), ';');

it('reads strings and bytes without the globals', async () => {
  expect([...item.records('é;😀a;')]).toEqual(['é;', '😀a;']);
  expect(await collect(item.stream([Uint8Array.of(0xc3), Uint8Array.of(0xa9, 59)]))).toEqual(['é;']);
  expect(item.parse(Uint8Array.of(0x80, 59), { encoding: 'windows-1252' })).toBe('€;');
});

it('reads strings with no decoder at all, and says why it cannot read bytes', () => {
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue({});
  expect([...item.records('a;')]).toEqual(['a;']);
  expect(() => item.parse(Uint8Array.of(97, 59))).toThrow('this host has no TextDecoder');
});
