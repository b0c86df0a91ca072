// Times contenders from text to final value on one file.
import { readFileSync } from 'node:fs';
import { load } from './contenders.js';
import { compare, digest, inProcess, peakMemory, SETTLED_HEAP, warmMilliseconds } from './measure.js';
import { flagsFor } from './released.js';

/** The first parse gives the peak memory, before the timed ones leave garbage about. */
export async function measure(job, contender, file) {
  const parse = await load(job, contender);
  const text = readFileSync(file, 'utf8');
  let value = parse(text);
  const peak = peakMemory();
  const checked = digest(value);
  value = undefined;
  return { digest: checked, peak, speed: text.length / warmMilliseconds(() => parse(text), SETTLED_HEAP) / 1000 };
}

/** Gives each contender's `speed` in MB/s and `peak` memory in MB. */
export function race(job, contenders, file) {
  return compare(contenders, (name) => inProcess(import.meta.url, 'measure', [job, name, file], flagsFor(name)));
}
