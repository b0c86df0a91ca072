// npm run bench -- [all] [section...] [job...]
//
// Each file in sections/ exports `report(jobs)`, which prints Markdown tables. One that also exports `extra` runs only
// when it is named, or with `all`.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { JOBS } from './support/contenders.js';
import { SMOKE } from './support/measure.js';

const SECTIONS = readdirSync(new URL('sections', import.meta.url)).flatMap(
  (file) => /^(.+)\.js$/.exec(file)?.[1] ?? [],
);

const words = process.argv.slice(2);
const unknown = words.find((word) => word !== 'all' && !SECTIONS.includes(word) && !JOBS.includes(word));
if (unknown) {
  console.error(`"${unknown}" is not "all", a section (${SECTIONS.join(', ')}) or a job (${JOBS.join(', ')})`);
  process.exit(2);
}
const chosen = (all) => (all.some((name) => words.includes(name)) ? all.filter((name) => words.includes(name)) : all);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
if (SMOKE) console.log('This is a smoke run, so its figures mean nothing.');
for (const name of chosen(SECTIONS)) {
  const { report, extra } = await import(`./sections/${name}.js`);
  if (extra && !words.includes(name) && !words.includes('all')) continue;
  const start = performance.now();
  await report(chosen(JOBS));
  console.error(`(${name} took ${Math.round((performance.now() - start) / 1000)} s)`);
}
