// Inputs far larger than the heap of the process that streams them.
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';

function run(heap, program) {
  const flags = [`--max-old-space-size=${heap}`, '--import', 'tsx', '--input-type=module', '--eval', program];
  const options = { cwd: new URL('../..', import.meta.url), encoding: 'utf8' };
  return JSON.parse(execFileSync(process.execPath, flags, options));
}

it('streams a JSON array of 80 MB, and passes over an item of 80 MB, in a heap of 48 MB', () => {
  const program = `
    import { item } from './examples/json.ts';
    function* chunks() {
      yield '[';
      for (let n = 0; n < 2000; n++) yield \`{"id": \${n}, "text": "\${'x'.repeat(4000)}"},\\n\`.repeat(10);
      yield '"';
      for (let n = 0; n < 2000; n++) yield 'y'.repeat(40_000);
      yield '"\\n, 7]';
    }
    const counts = { good: 0, bad: 0 };
    const array = { header: '[', separator: ',', footer: ']', skip: /\\s+/, resync: '\\n' };
    const limits = { maxRecordLength: 100_000, overlong: 'report', onError: () => counts.bad++ };
    for await (const _ of item.stream(chunks(), { ...array, ...limits })) counts.good++;
    console.log(JSON.stringify(counts));`;
  expect(run(48, program)).toEqual({ good: 20_001, bad: 1 });
});
