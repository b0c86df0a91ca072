import { alt, backtracking, dynamic, match, scope, seq, str } from 'sprig-peg';
import { expect, test } from 'vitest';
import { keyOfCaptures, withCapture } from '../../lib/engine/match/captures.js';

const name = match(/\w+/);
const typedef = seq(
  '+',
  name.capture('last'),
  dynamic(({ last }) => match(/;/).capture(`type ${last}`)),
);
const use = seq(
  name.where((text, { captures }) => `type ${text}` in captures, 'is no type'),
  ';',
);
const names = (count) => Array.from({ length: count }, (_, index) => `t${index}`);
const declare = (count) =>
  names(count)
    .map((each) => `+${each};`)
    .join('');

test('a parse may capture under names that it has read', () => {
  const program = alt(typedef, use).repeat();
  expect(program.test(`${declare(1000)}t0;t999;`)).toBe(true);
  expect(program.safeParse(`${declare(100)}t100;`).error.message).toContain('is no type');
});

test.each([3, 100])('user code sees %i captures as a record, which later ones do not change', (count) => {
  let seen: unknown;
  const peek = dynamic((captures) => {
    seen = captures;
    return '?';
  });
  seq(typedef.repeat(), peek, typedef).parse(`${declare(count)}?+late;`);
  const expected = Object.fromEntries([
    ['last', `t${count - 1}`],
    ...names(count).map((each) => [`type ${each}`, ';']),
  ]);
  expect({ ...seen }).toEqual(expected);
  expect([seen.toString, seen[Symbol.iterator], Object.hasOwn(seen, 'type late')]).toEqual([
    undefined,
    undefined,
    false,
  ]);
});

test.each([3, 100])('the keys of %i captures come newest first', (count) => {
  const names = Array.from({ length: count }, (_, index) => `n${(index * 7) % count}`);
  let keys;
  const last = str('x').where((_, { captures }) => {
    keys = Object.keys(captures);
    return true;
  }, 'none');
  seq(...[...names, names[1]].map((each) => str('a').capture(each)), last).parse(`${'a'.repeat(count + 1)}x`);
  expect(keys).toEqual([names[1], ...names.toSpliced(1, 1).reverse()]);
});

test('a scope and a search take many captures back', () => {
  expect(seq(typedef.repeat(), scope(seq('{', typedef, use, '}')), use).test(`${declare(50)}{+x;x;}x;`)).toBe(false);
  const either = backtracking(seq(typedef.repeat(), alt(typedef, seq('+', name, ';')), '.', use));
  expect([either.test(`${declare(50)}.t49;`), either.test(`${declare(50)}.t50;`)]).toEqual([true, false]);
});

test('the keys of many captures are short, and equal just where the captures are', () => {
  const owner = {};
  const keyWith = (odd) =>
    keyOfCaptures(
      names(500).reduce((all, each) => withCapture(all, each, each === odd ? 'y' : 'x'), undefined),
      owner,
    );
  expect(new Set([undefined, ...names(20)].map(keyWith)).size).toBe(21);
  expect(keyWith('t7')).toBe(keyWith('t7'));
  expect(keyWith('t499').length).toBeLessThan(10);
});
