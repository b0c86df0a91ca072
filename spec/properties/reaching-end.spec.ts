import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseRegExp } from '../../lib/atoms/regexp-syntax.js';
import { reachingEnd } from '../../lib/engine/match/reaching-end.js';
import { cases, dice, seeds } from '../support/random.js';
import { randomRegExp } from '../support/random-regexp.js';

function endOf(source, flags, text, at) {
  const regexp = new RegExp(source, `${flags}y`);
  regexp.lastIndex = at;
  return regexp.test(text) ? regexp.lastIndex : -1;
}

/** The end of the match on a text that may go on: -1 for none, or 'more'. */
function verdict({ source, flags }, text, at = 0) {
  const end = endOf(reachingEnd(parseRegExp(source, flags)), flags, `${text}\0`, at);
  return end > text.length ? 'more' : end;
}

describe('reachingEnd', () => {
  it('only gives verdicts that no further text can change', () => {
    const seen = { more: 0, match: 0, failure: 0 };
    fc.assert(
      fc.property(seeds, (seed) => {
        const random = dice(seed);
        const regexp = randomRegExp(random);
        const watching = reachingEnd(parseRegExp(regexp.source, regexp.flags));
        for (let round = 0; round < 12; round++) {
          const letters = random.times(8, () => random.pick([...'aaaabbbA \n\0😀']));
          const start = random.below(3);
          const at = letters.slice(0, start).join('').length;
          const truth = endOf(regexp.source, regexp.flags, letters.join(''), at);
          for (let length = start; length <= letters.length; length++) {
            const text = letters.slice(0, length).join('');
            const end = endOf(watching, regexp.flags, `${text}\0`, at);
            seen[end > text.length ? 'more' : end < 0 ? 'failure' : 'match']++;
            if (end > text.length || (end === truth && end === endOf(regexp.source, regexp.flags, text, at))) continue;
            expect.fail(`${regexp} at ${at} gave ${end} on ${JSON.stringify([text, letters.join('')])}`);
          }
        }
      }),
      cases(2500),
    );
    const total = seen.more + seen.match + seen.failure;
    for (const count of Object.values(seen)) expect(count / total).toBeGreaterThan(0.1);
  });

  it.each([
    [/\d+/, '12', 'more'],
    [/\d+/, '12,', 2],
    [/\d{2}/, '12', 2],
    [/\d{1,3}/, '123', 3],
    [/.*\n/, 'a\n', 2],
    [/a.*?;/s, 'a1;2;', 3],
    [/a$/m, 'a', 'more'],
    [/a\b/, 'a', 'more'],
    [/a(?<=^a)/, 'a', 1],
    [/a(?!bc)/, 'ab', 'more'],
    [/a(?!bc)/, 'abd', 1],
    [/(["'])(?:(?!\1).)*\1/, '"it\'s"', 6],
    [/<(\w+)>.*?<\/\1>/, '<b>x</i></b>', 12],
    [/(^ab)\1/, 'aba', 'more'],
    [/a(?<=(?=abc)a)/, 'ab', 'more'],
    [/(?=(a)b(?<!\1)c)a/, 'ab', 'more'],
    [/[\q{abc|a}]/v, 'ab', 'more'],
    [/x/, 'y', -1],
  ])('says of %s on %j: %s', (regexp, text, expected) => {
    expect(verdict(regexp, text)).toBe(expected);
  });

  it('reads a run of any length', () => {
    expect(verdict(/.*;/, 'a'.repeat(2 ** 24))).toBe('more');
  });
});
