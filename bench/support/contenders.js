// The jobs, and who takes part in each. A contender's code is in jobs/JOB/CONTENDER.js.
export const JOBS = ['json', 'csv', 'expression', 'graphql'];
/** The general parsing libraries that Sprig is held against. */
export const PEERS = ['chevrotain', 'peggy', 'parsimmon'];

/** The style of the grammar's tokens, and the engine if one is named. */
const SPRIGS = {
  sprig: ['characters'],
  released: ['characters'],
  'sprig, RegExp tokens': ['regExps'],
  'sprig, interpreted': ['characters', 'interpreted'],
};

/** Parsers in JavaScript for one format alone. JSON has one because its limit is native code. */
export const SPECIALISTS = { json: ['descent'], csv: ['papaparse'] };

export const contendersFor = (job) => ['sprig', 'released', ...PEERS, ...(SPECIALISTS[job] ?? []), 'limit'];

export async function pipelineFor(job, style = 'characters') {
  const grammar = await import(`../jobs/${job}/grammar.js`);
  return grammar.pipeline(grammar[style]);
}

/** A function from text to the job's final value. "released" needs a process with the flags of released.js. */
export async function load(job, contender) {
  if (!SPRIGS[contender]) return (await import(`../jobs/${job}/${contender}.js`)).default;
  const [style, engine] = SPRIGS[contender];
  const { configure } = await import('./sprig.js');
  configure({ engine });
  const pipeline = await pipelineFor(job, style);
  return (text) => pipeline.parse(text);
}
