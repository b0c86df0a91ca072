import { configure, match, seq } from 'sprig-peg';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Program } from '../../lib/engine/program.js';

afterEach(() => vi.restoreAllMocks());

const words = () => match(/[^ ]+/u).as('word').sepBy(' ');

describe('with no engine named', () => {
  let compiled;
  beforeEach(() => {
    configure({ engine: undefined });
    compiled = vi.spyOn(Program.prototype, 'compiled');
  });

  test('short inputs are interpreted until there have been enough of them', () => {
    const parser = words();
    const first = parser.parse('a b');
    expect(compiled).not.toHaveBeenCalled();
    for (let count = 0; count < 200; count++) expect(parser.parse('a b')).toEqual(first);
    expect(compiled).toHaveBeenCalled();
  });

  test('a long first input is compiled', () => {
    expect(words().test('word '.repeat(500).trim())).toBe(true);
    expect(compiled).toHaveBeenCalled();
  });

  test('an engine that the call names is used at any length', () => {
    words().parse('word '.repeat(500).trim(), { engine: 'interpreted' });
    expect(compiled).not.toHaveBeenCalled();
    words().parse('a', { engine: 'compiled' });
    expect(compiled).toHaveBeenCalled();
  });
});

test('a long parse inside another does not share its arrays, nor does the next one see what they held', () => {
  const text = (word) => Array(30_000).fill(word).join(' ');
  const inner = words();
  inner.parse(text('first'));
  const last = match('!').where(() => inner.parse(text('inner')).length === 30_000, 'wrong count');
  const outer = seq(words().as('words'), ' '.repeat(2), last).parse(`${text('ab')}  !`);
  expect(outer.words.filter(({ word }) => word === 'ab')).toHaveLength(30_000);
});

test.each([4094, 4095, 4096])('characters beyond ASCII are read right after %i others', (length) => {
  const input = `${'a'.repeat(length)}😀é ${'漢'.repeat(9000)} b`;
  expect(
    words()
      .parse(input)
      .map(({ word }) => word),
  ).toEqual(input.split(' '));
});
