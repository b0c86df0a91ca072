// examples/access-log.ts, through grammar, transform and zod; and records so short that only the overhead shows.
import { closeSync, createReadStream, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { scratch } from '../support/inputs.js';
import { compare, inProcess, median, peakMemory, sized } from '../support/measure.js';
import { chooser, fill } from '../support/random.js';
import { ratio, table } from '../support/report.js';
import { match, seq } from '../support/sprig.js';

export const extra = true;

const TYPESCRIPT = ['--import', 'tsx'];
const HEAP = 64;

const LINES = {
  'access log': ({ below, pick, times, word }) => {
    const host = below(8) ? times(4, () => below(256)).join('.') : `2001:db8::${below(65536).toString(16)}`;
    const time = `${10 + below(18)}/Mar/2026:${10 + below(14)}:${10 + below(50)}:${10 + below(50)} +0100`;
    const request = `${pick(['GET', 'GET', 'POST'])} /${word()}/${word()}?id=${below(1e5)} HTTP/1.1`;
    const agent = `Mozilla/5.0 (X11; Linux x86_64; rv:${100 + below(40)}.0) Gecko/20100101 Firefox/${100 + below(40)}.0`;
    return `${host} - - [${time}] "${request}" ${pick([200, 200, 304, 404])} ${below(1e5)} "https://example.com/${word()}" "${agent}"`;
  },
  'short records': ({ below, word }) => `${word()}=${below(1e9)}`,
};

async function parsersFor(kind) {
  if (kind === 'access log') return import('../../examples/access-log.ts');
  const line = seq(match(/\w+/).as('key'), '=', match(/\d+/).as('value'), '\n');
  return { line, file: line.repeat() };
}

/** Writes one megabyte of lines `megabytes` times, and gives the path and the number of lines. */
function write(kind, megabytes) {
  const path = scratch(`${kind}-${megabytes}`);
  const choices = chooser(7);
  const lines = fill(sized(1e6), () => LINES[kind](choices));
  const file = openSync(path, 'w');
  for (let count = 0; count < megabytes; count++) writeSync(file, `${lines.join('\n')}\n`);
  closeSync(file);
  return [path, lines.length * megabytes];
}

export async function measure(kind, way, path, expected, repeats) {
  const { line, file } = await parsersFor(kind);
  const speeds = [];
  for (let round = 0; round < repeats; round++) {
    const start = performance.now();
    let count = 0;
    if (way === 'parse') count = file.parse(readFileSync(path)).length;
    else for await (const _ of line.stream(createReadStream(path))) count++;
    if (count !== expected) throw new Error(`${way} gave ${count} records, not ${expected}`);
    speeds.push(statSync(path).size / (performance.now() - start) / 1000);
  }
  return { speed: median(speeds), peak: peakMemory() };
}

export function report() {
  const rows = Object.keys(LINES).map((kind) => {
    const input = write(kind, 10);
    const run = (way) => inProcess(import.meta.url, 'measure', [kind, way, ...input, 5], TYPESCRIPT);
    const { parse, stream } = compare(['parse', 'stream'], run, 3);
    return [kind, parse.speed, stream.speed, ratio(stream.speed / parse.speed)];
  });
  table('Reading a 10 MB file, in MB/s', ['', 'parse', 'stream', 'stream ÷ parse'], rows);

  const [path, lines] = write('access log', sized(1000));
  const flags = [...TYPESCRIPT, `--max-old-space-size=${HEAP}`];
  const { speed, peak } = inProcess(import.meta.url, 'measure', ['access log', 'stream', path, lines, 1], flags);
  table(
    `Streaming 1 GB of log with a ${HEAP} MB heap`,
    ['records', 'MB/s', 'peak memory of the process, MB'],
    [[lines, speed, peak]],
  );
}
