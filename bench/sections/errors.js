// An error at the last byte of 1 MB, message included.
import { readFileSync } from 'node:fs';
import { JOBS, load } from '../support/contenders.js';
import { inputFile } from '../support/inputs.js';
import { compare, inProcess, warmMilliseconds } from '../support/measure.js';
import { ratio, table } from '../support/report.js';

export const extra = true;

export async function measure(job, contender, file) {
  const parse = await load(job, contender);
  const text = Buffer.from(`${readFileSync(file, 'utf8').slice(0, -1)}${job === 'csv' ? '"' : '?'}`).toString();
  const refuse = () => {
    try {
      parse(text);
    } catch (error) {
      if (error.message && (error.offset ?? error.location.start.offset) >= text.length - 1) return;
    }
    throw new Error(`${contender} did not report the last byte`);
  };
  return { milliseconds: warmMilliseconds(refuse) };
}

export async function report(jobs = JOBS) {
  const times = [];
  for (const job of jobs) {
    const file = await inputFile(job, 1e6);
    const { sprig, peggy } = compare(
      ['sprig', 'peggy'],
      (name) => inProcess(import.meta.url, 'measure', [job, name, file]),
      3,
    );
    times.push([sprig.milliseconds, peggy.milliseconds]);
  }
  table(
    'An error at the last byte of 1 MB, in ms',
    ['', ...jobs],
    [
      ['sprig', ...times.map(([sprig]) => sprig)],
      ['peggy', ...times.map(([, peggy]) => peggy)],
      ['sprig ÷ peggy', ...times.map(([sprig, peggy]) => ratio(sprig / peggy))],
    ],
  );
}
