import { integer, rewrite, text, transform } from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { runStages } from '../../lib/cli/playground/run-stages.js';

describe("the playground's columns", () => {
  let calls = 0;
  const toNumbers = transform().rule({ int: text() }, ({ int }, ctx) => {
    calls++;
    if (int === '1') ctx.report('one');
    return { n: Number(int) };
  });
  const noTwo = rewrite().rule({ n: 2 }, (_, ctx) => ctx.report('two'));
  const stages = (item) =>
    item
      .sepBy(',')
      .pipe(toNumbers)
      .pipe(noTwo)
      .pipe(z.array(z.object({ n: z.number().max(5) })))
      .pipe((list) => list.length);
  const marked = async (item, input) => {
    calls = 0;
    const { answer } = await runStages(stages(item), input, async () => undefined);
    return answer.results.flatMap(({ hasErrors }, stage) => (hasErrors ? stage : []));
  };

  it.each([
    ['0,0,0', []],
    ['2,0,1', [1, 2]],
    ['9,2,8', [2, 3]],
    ['0,,0,2', [0, 2]],
  ])('mark the stages that found fault with %s, from one run of each', async (input, expected) => {
    expect(await marked(integer().as('int'), input)).toEqual(expected);
    expect(calls).toBeLessThan(5);
  });

  it("do so too under a grammar's own recover", async () => {
    expect((await marked(integer().as('int').recover(','), '2,x,0')).slice(0, 2)).toEqual([0, 2]);
  });
});
