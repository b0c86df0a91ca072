// What `print` costs, against parsing the same text to its tree.
import { readFileSync } from 'node:fs';
import { JOBS, pipelineFor } from '../support/contenders.js';
import { inputFile } from '../support/inputs.js';
import { compare, inProcess, sized, warmMilliseconds } from '../support/measure.js';
import { ratio, table } from '../support/report.js';
import { str } from '../support/sprig.js';

/** Changes a digit in the first text under `value` that has one, starting from the middle of each list. */
function changeDigit(value) {
  const keys = Object.keys(value);
  for (const key of Array.isArray(value) ? keys.slice(keys.length >> 1) : keys.reverse()) {
    const part = value[key];
    if (typeof part === 'object' && part !== null && changeDigit(part)) return true;
    if (typeof part !== 'string' || !/^[1-8]/.test(part)) continue;
    value[key] = `9${part.slice(1)}`;
    return true;
  }
  return false;
}

export async function measure(job, file) {
  const { print } = await import('../../dist/tools.js');
  const grammar = new (str('').constructor)((await pipelineFor(job)).node);
  const original = readFileSync(file, 'utf8');
  const tree = grammar.parse(original);
  const parse = warmMilliseconds(() => grammar.parse(original));
  const afresh = warmMilliseconds(() => print(grammar, tree));
  if (!changeDigit(tree)) throw new Error(`the ${job} input has no number to change`);
  return { parse, afresh, changed: warmMilliseconds(() => print(grammar, tree, { original })) };
}

/** Puts a new record after each of `count` that stand on one line. */
export async function measureInsertions(count) {
  const { print } = await import('../../dist/tools.js');
  const grammar = new (str('').constructor)((await pipelineFor('json')).node);
  const original = `[${Array.from({ length: count }, (_, index) => `{"a": ${index}}`).join(', ')}]`;
  const tree = grammar.parse(original);
  tree.array = tree.array.flatMap((item, index) => [item, grammar.parse(`{"b":${index}}`)]);
  return { ms: warmMilliseconds(() => print(grammar, tree, { original })) };
}

export async function report(jobs = JOBS) {
  const rows = [];
  for (const job of jobs) {
    const files = { '1 MB': await inputFile(job, 1e6), '4 MB': await inputFile(job, 4e6) };
    const results = compare(Object.keys(files), (size) => inProcess(import.meta.url, 'measure', [job, files[size]]), 1);
    for (const [size, { parse, afresh, changed }] of Object.entries(results)) {
      rows.push([`${job}, ${size}`, parse, afresh, ratio(afresh / parse), changed, ratio(changed / parse)]);
    }
  }
  const head = ['', 'parse, ms', 'print, ms', 'print ÷ parse', 'one change with `original`, ms', 'that ÷ parse'];
  table('`print`, which includes parsing its own text', head, rows);

  const counts = [5000, 20_000].map((count) => sized(count));
  const times = compare(counts, (count) => inProcess(import.meta.url, 'measureInsertions', [count]), 1);
  const insertions = counts.map((count) => [String(count), times[count].ms, (1000 * times[count].ms) / count]);
  table('`print` with `original`: insertions into one line of JSON', ['insertions', 'ms', 'µs each'], insertions);
}
