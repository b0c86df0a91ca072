// A recursion that passes through a `backtracking`, and through an atom at which its search stops.
import { alt, anyOrder, backtracking, grammar, integer, longest, precedence, seq } from 'sprig-peg';
import { check, complete, diagram, finish, generate, print, tokens, toModule, trace } from 'sprig-peg/tools';
import { describe, expect, test } from 'vitest';

describe.each([
  ['precedence', (a) => precedence(a, [{ left: '+' }]), '((1+2))'],
  ['longest', (a) => longest(a, 'x'), '((x))'],
  ['anyOrder', (a) => anyOrder(a, 'x'), '(x(1x))x'],
])('with %s around it', (_, around, text) => {
  const parser = () =>
    grammar({
      e: (r) => alt(around(r.a), seq('(', ')')),
      a: (r) => alt(integer(), backtracking(seq('(', r.e, ')'))),
    });

  test('it parses, explains and recovers', () => {
    expect(parser().test(text)).toBe(true);
    expect(parser().parse('()')).toBe('()');
    expect(parser().safeParse('((?').error.offset).toBe(2);
    expect(parser().parseWithRecovery('((?').errors).toHaveLength(1);
  });

  test('every tool works', async () => {
    const tree = parser().parse(text);
    expect(check(parser())).toBeInstanceOf(Array);
    expect(complete(parser(), '((').map(({ display }) => display)).toContain(')');
    expect(diagram(parser())).toContain('backtracking');
    expect(parser().test(`((${finish(parser(), '((')}`)).toBe(true);
    expect(new Set(generate(parser(), { seed: 1 }).map((made) => parser().test(made)))).toEqual(new Set([true]));
    expect(parser().parse(print(parser(), tree))).toEqual(tree);
    expect(tokens(parser(), text).length).toBeGreaterThan(1);
    expect(String(trace(parser(), text))).toContain('✓');
    const module = await import(`data:text/javascript,${encodeURIComponent(toModule(parser()))}`);
    expect(module.parse(text)).toEqual(tree);
  });
});
