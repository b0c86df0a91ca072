// What a browser has to download: bundled by esbuild, minified and gzipped, zod aside.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import peggy from 'peggy';
import { fromPeg } from '../../dist/notation.js';
import { toModule } from '../../dist/tools.js';
import { source } from '../jobs/json/peggy.js';
import { pipelineFor } from '../support/contenders.js';
import { packageText, saved } from '../support/inputs.js';
import { ratio, table } from '../support/report.js';

const BINDERS = 'each, node, nodes, optional, rest, sequence, simple, subtree, text';

async function kilobytes(contents) {
  const resolveDir = fileURLToPath(new URL('../..', import.meta.url));
  const options = { stdin: { contents, resolveDir }, bundle: true, minify: true, format: 'esm', external: ['zod'] };
  const [bundle] = (await build({ ...options, write: false })).outputFiles;
  return gzipSync(bundle.contents, { level: 9 }).length / 1000;
}

async function reportBundles(json) {
  const module = JSON.stringify(saved('json-brief.mjs', toModule(json, { errors: 'brief' })));
  const programs = {
    '`transform` and its binders': `export { transform, ${BINDERS} } from 'sprig-peg'`,
    "JSON's brief module with `transform` and `spanOf`": `export { node, nodes, spanOf, text, transform } from 'sprig-peg'; export * from ${module}`,
    'a grammar with a transform': "export { alt, grammar, match, node, seq, text, transform } from 'sprig-peg'",
    'everything in the main entry': "export * from 'sprig-peg'",
  };
  const rows = [];
  for (const [name, contents] of Object.entries(programs)) rows.push([name, await kilobytes(contents)]);
  table('Bundle size, in kB', ['', 'minified and gzipped'], rows);
}

/** Peggy's parsers hold the grammars' actions, and have no cache. */
async function reportModules(json) {
  const [css, javascript] = ['css', 'javascript'].map((name) => packageText(`pegjs/examples/${name}.pegjs`));
  const grammars = [
    ['JSON', json, source],
    ["PEG.js's CSS", fromPeg(css), css],
    ["PEG.js's JavaScript", fromPeg(javascript), javascript],
  ];
  const rows = [];
  for (const [name, parser, text] of grammars) {
    const sources = [toModule(parser), toModule(parser, { errors: 'brief' })];
    const [full, brief, theirs] = await Promise.all(
      [...sources, peggy.generate(text, { output: 'source', format: 'es' })].map(kilobytes),
    );
    rows.push([name, full, brief, theirs, ratio(brief / theirs)]);
  }
  table('Standalone parsers, in kB', ['', 'full module', 'brief module', 'peggy', 'brief ÷ peggy'], rows);
}

export async function report() {
  const json = await pipelineFor('json');
  await reportBundles(json);
  await reportModules(json);
}
