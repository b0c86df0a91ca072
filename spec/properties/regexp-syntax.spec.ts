// Sprig takes RegExps apart to analyse, inline and stream them. The host says what each really matches.
import fc from 'fast-check';
import { match } from 'sprig-peg';
import { expect, test } from 'vitest';
import { cases, dice, seeds } from '../support/random.js';

const PIECES = String.raw`a b k c 0 1 8 - < > 😀 é ſ K . ^ $ | * + ? { } {1} {1,} {,2} [ ] [^ [] && --
  ( ( ) ) (?: (?= (?! (?<= (?<! (?<n> (?i: (?-i: (?s: \ \ \c \cA \k \k<n> \0 \1 \8 \01 \18 \377 \400 \x \x61 \xe9
  \u \u0061 \u{61} \ud83d \ude00 \p{L} \P{Ll} \q{ab} \b \B \d \W \s \S \- \/ \n`.split(/\s+/);
const LETTERS = [...'aabkc\\{}018\0\x01xupL<n>😀éÉſKsA\n ]-,\xff\u2028'];

function compiled(source, flags) {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

function endByHost({ source, flags }, text) {
  const sticky = new RegExp(source, `${flags}y`);
  return sticky.test(text) ? sticky.lastIndex : -1;
}

function endBySprig(parser, text, engine) {
  try {
    return parser.parsePrefix(text, { engine }).end;
  } catch (error) {
    if (error.name !== 'ParseError') throw error;
    return -1;
  }
}

/** The length of the first record, read a character at a time. An empty one counts as a failure. */
async function endInStream(parser, text) {
  try {
    for await (const record of parser.stream([...text])) return record.length;
  } catch (error) {
    if (error.name !== 'ParseError') throw error;
  }
  return -1;
}

async function expectAsHost(regexp, text) {
  const parser = match(regexp);
  const end = endByHost(regexp, text);
  const found = ['compiled', 'interpreted'].map((engine) => endBySprig(parser, text, engine));
  expect([...found, await endInStream(parser, text)], `${regexp} on ${JSON.stringify(text)}`).toEqual([
    end,
    end,
    end || -1,
  ]);
  return end;
}

test('any RegExp that the host accepts matches as it does there', async () => {
  let matched = 0;
  const property = fc.asyncProperty(seeds, async (seed) => {
    const { pick, below, times } = dice(seed);
    const source = times(1 + below(5), () => pick(PIECES)).join('');
    // Node 20 has bugs of its own in negated classes with the flag `v`.
    const regexp = compiled(source, pick(['', '', '', 'i', 'u', 'iu', 's', 'm', source.includes('[^') ? 'u' : 'v']));
    if (!regexp) return;
    const texts = times(4, () => times(below(5), () => pick(below(2) ? LETTERS : [...source])).join(''));
    for (const text of [source, ...texts]) if ((await expectAsHost(regexp, text)) > 0) matched++;
  });
  await fc.assert(property, cases(600));
  expect(matched).toBeGreaterThan(cases(600).numRuns / 10);
});

test.each([
  ['\\c', '\\c', 2],
  ['\\c1+', '\\c11', 4],
  ['\\18*', '\x01888', 4],
  ['\\k<n>+', 'k<n>>>', 6],
  ['(a)\\1\\2', 'aa\x02', 3],
])('/%s/, in the syntax from before the flag u, reads %j', async (source, text, end) => {
  expect(await expectAsHost(new RegExp(source), text)).toBe(end);
});

test.for([
  ['(?i:(abc))\\1', 'ABCABC'],
  ['(?:(?<n>abc)|(?<n>x))\\k<n>', 'abcabc'],
])('a back reference in /%s/ waits for the rest of its text', async ([source, text], { skip }) => {
  const regexp = compiled(source) ?? skip('this host lacks the syntax');
  expect(await expectAsHost(regexp, text)).toBe(text.length);
});
