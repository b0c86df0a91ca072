// Timing, and running each contender in a process of its own.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';

/** Whether this run only checks that the benchmark works. Its inputs are then tiny, and its figures mean nothing. */
export const SMOKE = Boolean(process.env.BENCH_SMOKE);

/** A size or a count, which a smoke run cuts down to `tiny`. */
export const sized = (size, tiny = size / 200) => (SMOKE ? Math.ceil(Math.min(size, tiny)) : size);

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? sized(3, 1));

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const digest = (value) => createHash('sha1').update(JSON.stringify(value)).digest('hex');

export function millisecondsOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** V8 goes on sizing its heap for the first several parses of a large file, which then take up to twice as long. */
export const SETTLED_HEAP = 1000;

/** The median time of one call once warm: it runs for `milliseconds` to warm up, then as long again, and at least thrice. */
export function warmMilliseconds(work, milliseconds = 300) {
  const budget = sized(milliseconds, 2);
  let calls = 0;
  const start = performance.now();
  for (; performance.now() - start < budget; calls++) work();
  const batch = Math.ceil(calls / 100);
  const times = [];
  for (const end = performance.now() + budget; times.length < 3 || performance.now() < end; ) {
    times.push(
      millisecondsOf(() => {
        for (let call = 0; call < batch; call++) work();
      }) / batch,
    );
  }
  return median(times);
}

/** Calls the function `name` of the module at `url` in a new process, and gives what it returns. */
export function inProcess(url, name, args, flags = []) {
  const worker = fileURLToPath(new URL('worker.js', import.meta.url));
  const output = execFileSync(process.execPath, [...flags, worker, url, name, JSON.stringify(args)], {
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  return JSON.parse(output);
}

/** The same with a heap of at most `megabytes`. Gives nothing if the process runs out of it. */
export function underHeap(megabytes, url, name, args, flags = []) {
  try {
    return inProcess(url, name, args, [...flags, `--max-old-space-size=${megabytes}`]);
  } catch (error) {
    if (/out of memory/.test(error.stderr)) return undefined;
    throw error;
  }
}

/** The most memory that this process has held, in MB. */
export const peakMemory = () => (process.resourceUsage().maxRSS * 1024) / 1e6;

/**
 * Measures each of `names` in a process of its own, in turn and for several rounds, and gives the median of each
 * figure. Results that have a `digest` must all have the same one.
 */
export function compare(names, measure, rounds = ROUNDS) {
  const results = Array.from({ length: process.env.BENCH_ROUNDS || SMOKE ? ROUNDS : rounds }, () =>
    names.map((name) => measure(name)),
  );
  const digests = new Set(results.flat().map((result) => result.digest));
  if (digests.size > 1) throw new Error(`the values differ among ${names.join('; ')}`);
  const medians = (index) =>
    Object.fromEntries(
      Object.keys(results[0][index]).map((key) => [key, median(results.map((round) => round[index][key]))]),
    );
  return Object.fromEntries(names.map((name, index) => [name, medians(index)]));
}
