import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { cases } from '../support/random.js';

test('mutated and oversized grammars give a grammar or a SprigError, in a small heap', async () => {
  const entryPoints = [fileURLToPath(new URL('../notation/hostile-texts.ts', import.meta.url))];
  const [bundle] = buildSync({ entryPoints, bundle: true, platform: 'node', write: false }).outputFiles;
  // The stack is that of Node's main thread.
  const resourceLimits = { maxOldGenerationSizeMb: 200, stackSizeMb: 1 };
  const worker = new Worker(bundle.text, { eval: true, workerData: cases(150), resourceLimits });
  onTestFinished(() => worker.terminate());
  const [{ mutated, oversized }] = await once(worker, 'message');

  const share = mutated.filter((outcome) => outcome === 'grammar').length / mutated.length;
  expect(share).toBeGreaterThan(0.1);
  expect(share).toBeLessThan(0.9);
  for (const { about, expected, outcome } of oversized) {
    if (expected === 'grammar') expect(outcome, about).toBe(expected);
    else expect(outcome, about).toMatch(new RegExp(`^input:\\d+:\\d+: .*${expected}.*which is the limit`));
  }
});
