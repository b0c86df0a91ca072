// Text to final value, on published files where there are any.
import { basename } from 'node:path';
import { contendersFor, JOBS, PEERS, SPECIALISTS } from '../support/contenders.js';
import { inputFile, realFile } from '../support/inputs.js';
import { race } from '../support/race.js';
import { ratio, table } from '../support/report.js';

const FILES = {
  json: ['vega-datasets/data/movies.json', 'vega-datasets/data/earthquakes.json', 'caniuse-db/data.json'],
  csv: ['vega-datasets/data/zipcodes.csv', 'vega-datasets/data/birdstrikes.csv'],
};

export async function report(jobs = JOBS) {
  const results = [];
  // GraphQL is left to scaling.js, which keeps the main run short, unless it alone is asked for.
  for (const job of jobs.filter((job) => job !== 'graphql' || jobs.length === 1)) {
    const inputs = FILES[job]?.map((path) => [basename(path), realFile(path)]) ?? [[job, await inputFile(job, 1e6)]];
    for (const [title, file] of inputs) results.push({ title, all: race(job, contendersFor(job), file) });
  }
  const head = ['', ...results.map(({ title }) => title)];
  const row = (title, cell) => [title, ...results.map(({ all }) => cell(all))];
  const everyone = ['sprig', 'released', ...PEERS, ...Object.values(SPECIALISTS).flat(), 'limit'];
  const each = (key) => everyone.map((name) => row(name, (all) => all[name]?.[key]));
  const against = (title, names) =>
    row(
      `sprig ÷ ${title}`,
      (all) => all[names[0]] && ratio(all.sprig.speed / Math.max(...names.map((name) => all[name].speed))),
    );

  table('Text to final value, in MB/s', head, [
    ...each('speed'),
    against('fastest peer', PEERS),
    against('released', ['released']),
    against('descent', ['descent']),
    against('limit', ['limit']),
  ]);
  table('Peak memory of the process, in MB', head, each('peak'));
}
