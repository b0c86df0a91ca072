// Delimiters that a file may declare: `backref` with a default, and `dynamic`.
import { any, backref, dynamic, lexer, match, noneOf, seq, str, take, until } from 'sprig-peg';
import { fromPeg } from 'sprig-peg/notation';
import { describe, expect, it } from 'vitest';
import { EqualNodes } from '../../lib/engine/carried/equal-nodes.js';
import { errorOf } from '../support/errors.js';

describe("backref's default", () => {
  const plus = backref('element', { default: '+' });
  const segment = seq(any.capture('element').between('UNA', '').ignore().maybe(), until(plus).sepBy(plus));

  it('holds until something is captured', () => {
    expect(segment.parse('a+b|c')).toEqual(['a', 'b|c']);
    expect(segment.parse('UNA|a+b|c')).toEqual(['a+b', 'c']);
  });

  it('gives way to an empty capture, and may be empty itself', () => {
    expect(seq(str('').capture('element'), plus).parse('')).toBe('');
    expect(backref('x', { default: '' }).parse('')).toBe('');
  });

  it('is printed so that fromPeg reads it back', () => {
    expect(fromPeg(String(seq(plus, 'x'))).parse('+x')).toBe('+x');
  });

  it('needs no capture in the grammar, and is what errors expect', () => {
    expect(errorOf(plus, '-').expected).toEqual(['"+"']);
    expect(() => backref('x', { default: /x/ })).toThrow("backref's default must be a string");
  });
});

it("a lookahead forgets its captures, and a lexer's comment marks may have some", () => {
  expect(seq(any.capture('c').present(), backref('c', { default: '?' })).test('a')).toBe(false);
  const lua = lexer({ blockComment: [seq('--[', match(/=*/).capture('level'), '['), seq(']', backref('level'), ']')] });
  expect(lua.identifier.parse('a --[=[ ]] ]=] ')).toBe('a');
});

describe('the atoms that a dynamic makes', () => {
  const test = () => true;

  it.each([() => noneOf('+:').repeat(1).as('k'), () => take(3).where(test, 'no'), () => take(3).pipe(Number).as('n')])(
    'are one if they are equal: %s',
    (make) => {
      const nodes = new EqualNodes();
      expect(nodes.first(make().node)).toBe(nodes.first(make().node));
    },
  );

  it('stay apart if their data, functions or stages differ', () => {
    const atoms = [take(1), take(2), seq('a', 'b'), seq('a,1:"b'), any.where(test, 'no'), any.where(() => true, 'no')];
    const nodes = [...atoms, seq(any.pipe(Number)), seq(any.pipe(String))].map(({ node }) => node);
    const equal = new EqualNodes();
    for (const node of nodes) expect(equal.first(node)).toBe(node);
  });

  it('are right when there are more than are remembered', () => {
    const item = seq(
      match(/\d+/).capture('n').ignore(),
      ':',
      dynamic(({ n }) => seq(n, ';')),
    );
    const texts = Array.from({ length: 3000 }, (_, n) => `${n % 1500}`);
    expect(item.many().parse(texts.map((n) => `${n}:${n};`).join(''))).toEqual(texts.map((n) => `:${n};`));
  });
});
