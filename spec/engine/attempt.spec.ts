import { configure, match, seq } from 'sprig-peg';
import { beforeEach, describe, expect, test } from 'vitest';
import { Attempt } from '../../lib/engine/attempt.js';
import { TAIL, VALUE } from '../../lib/engine/lower/modes.js';
import { programOf } from '../../lib/engine/program.js';
import { Source } from '../../lib/text/source.js';

const words = () => match(/[^ ]+/u).as('word').sepBy(' ');

describe('with no engine named', () => {
  beforeEach(() => configure({ engine: undefined }));

  /** Whether the parser's next parse, which is of `input`, runs generated code. */
  function compiles({ node }, input, settings = {}) {
    const attempt = new Attempt(programOf(node), new Source(input), VALUE | TAIL, settings);
    expect(attempt.match(0)).toBe(input.length);
    attempt.finish();
    return attempt.compiled;
  }
  const long = 'word '.repeat(500).trim();

  test('short inputs are interpreted until there have been enough of them', () => {
    const parser = words();
    const first = parser.parse('a b');
    expect(compiles(parser, 'a b')).toBe(false);
    for (let count = 0; count < 200; count++) expect(parser.parse('a b')).toEqual(first);
    expect(compiles(parser, 'a b')).toBe(true);
  });

  test('a long first input is compiled', () => {
    expect(compiles(words(), long)).toBe(true);
  });

  test('an engine that the call names is used at any length', () => {
    expect(compiles(words(), long, { engine: 'interpreted' })).toBe(false);
    expect(compiles(words(), 'a', { engine: 'compiled' })).toBe(true);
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
