import { alt, grammar, match, node, seq, subtree, text, transform } from 'sprig-peg';
import { expect, it } from 'vitest';

it('a handler has spans in later stages, in a deep tree', () => {
  const int = match(/\d+/).as('int');
  const sums = grammar({ sum: (r) => alt(seq(r.sum.as('left'), '+', int.as('right')), int) }, { root: 'sum' });
  const toAst = transform()
    .rule({ int: text() }, ({ int }) => ({ type: 'int', value: Number(int) }))
    .rule({ left: node(), right: node() }, ({ left, right }) => ({ type: 'add', left, right }));
  const last = transform()
    .rule({ type: 'int', value: subtree() }, (_, ctx) => ctx.spanOf('value'))
    .rule({ type: 'add', left: node(), right: node() }, ({ right }) => right);
  const input = `${'1+'.repeat(200_000)}22`;
  expect(sums.pipe(toAst).pipe(last).parse(input)).toMatchObject({
    start: { offset: 400_000 },
    end: { offset: 400_002 },
  });
});
