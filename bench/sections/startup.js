// From a new process to the end of a first, small parse.
import { pathToFileURL } from 'node:url';
import { PEGGY, query, rulesIn, SPRIG } from '../grammars/sql.js';
import { small } from '../jobs/graphql/input.js';
import { load } from '../support/contenders.js';
import { saved } from '../support/inputs.js';
import { compare, digest, inProcess } from '../support/measure.js';
import { flagsFor } from '../support/released.js';
import { ratio, table } from '../support/report.js';

const ROUNDS = 7;

const LIBRARIES = {
  sprig: '../support/sprig.js',
  released: '../support/sprig.js',
  chevrotain: '../support/chevrotain.js',
  peggy: 'peggy',
  parsimmon: 'parsimmon',
};

export async function measureGraphql(contender) {
  const start = performance.now();
  await import(LIBRARIES[contender]);
  const imported = performance.now();
  const value = (await load('graphql', contender))(small);
  const end = performance.now();
  return { digest: digest(value), work: end - imported, total: end - start };
}

/** @param module exports `parse`, which throws if it refuses the query */
export async function measureSql(module) {
  const start = performance.now();
  (await import(pathToFileURL(module))).parse(query);
  return { total: performance.now() - start };
}

function reportGraphql() {
  const names = Object.keys(LIBRARIES);
  const all = compare(names, (name) => inProcess(import.meta.url, 'measureGraphql', [name], flagsFor(name)), ROUNDS);
  const row = (title, key) => [title, ...names.map((name) => all[name][key])];
  table(
    'Defining the GraphQL grammar of 40 rules and parsing once, in ms',
    ['', ...names],
    [row('library loaded', 'work'), row('with loading it', 'total')],
  );
}

async function reportSql() {
  const { default: peggy } = await import('peggy');
  const [{ fromPeg }, { toModule }] = await Promise.all([
    import('../../dist/notation.js'),
    import('../../dist/tools.js'),
  ]);
  const from = (path) => `from ${JSON.stringify(new URL(path, import.meta.url))};`;
  const exported = 'export const parse = (text) => sql.parse(text);';
  const functions = `import { alt, grammar, match, seq, str } ${from('../support/sprig.js')}
    const sql = grammar({ ${rulesIn(SPRIG)} }); ${exported}`;
  const sources = {
    'peggy, pregenerated': peggy.generate(rulesIn(PEGGY), { output: 'source', format: 'es' }),
    'sprig, brief module': toModule(fromPeg(rulesIn(PEGGY)), { errors: 'brief' }),
    sprig: functions,
    'sprig, through fromPeg': `import { fromPeg } ${from('../../dist/notation.js')}
      const sql = fromPeg(${JSON.stringify(rulesIn(PEGGY))}); ${exported}`,
    released: functions,
  };
  const names = Object.keys(sources);
  const modules = Object.fromEntries(names.map((name, index) => [name, saved(`sql-${index}.mjs`, sources[name])]));
  const all = compare(
    names,
    (name) => inProcess(import.meta.url, 'measureSql', [modules[name]], flagsFor(name)),
    ROUNDS,
  );
  table(
    'Loading an SQL-like grammar of 700 rules, library included, and parsing once',
    ['', 'ms', '÷ peggy'],
    names.map((name) => [name, all[name].total, ratio(all[name].total / all[names[0]].total)]),
  );
}

export async function report() {
  await reportSql();
  reportGraphql();
}
