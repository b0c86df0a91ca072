// Generated inputs of other sizes, and the other ways to write and run a grammar.
import { JOBS, PEERS } from '../support/contenders.js';
import { inputFile } from '../support/inputs.js';
import { race } from '../support/race.js';
import { table } from '../support/report.js';

export const extra = true;

const SIZES = [
  ['100 B', 100, ['sprig', 'released', ...PEERS, 'limit']],
  ['1 MB', 1e6, ['sprig', 'sprig, RegExp tokens', 'sprig, interpreted', ...PEERS, 'ohm', 'limit']],
  ['10 MB', 1e7, ['sprig', 'released', ...PEERS, 'limit']],
];

export async function report(jobs = JOBS) {
  for (const [title, size, names] of SIZES) {
    const results = [];
    for (const job of jobs) {
      const taking = names.filter((name) => name !== 'ohm' || job === 'json');
      results.push(race(job, taking, await inputFile(job, size)));
    }
    const rows = (key) => names.map((name) => [name, ...results.map((all) => all[name]?.[key])]);
    table(`${title} of generated input, in MB/s`, ['', ...jobs], rows('speed'));
    if (size === 1e7) table(`Peak memory at ${title}, in MB`, ['', ...jobs], rows('peak'));
  }
}
