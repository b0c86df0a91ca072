// What a browser has to download: bundled by esbuild, minified and gzipped, zod aside.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import peggy from 'peggy';
import { toModule } from '../../dist/tools.js';
import { source } from '../jobs/json/peggy.js';
import { pipelineFor } from '../support/contenders.js';
import { table } from '../support/report.js';

const BINDERS = 'each, node, nodes, optional, rest, sequence, simple, subtree, text';

export async function report() {
  const programs = {
    '`transform` and its binders': `export { transform, ${BINDERS} } from 'sprig-peg'`,
    'a grammar with a transform': "export { alt, grammar, match, node, seq, text, transform } from 'sprig-peg'",
    'everything in the main entry': "export * from 'sprig-peg'",
    'JSON, from `toModule`': toModule(await pipelineFor('json')),
    'JSON, from Peggy': peggy.generate(source, { output: 'source', format: 'es' }),
  };
  const resolveDir = fileURLToPath(new URL('../..', import.meta.url));
  const rows = [];
  for (const [name, contents] of Object.entries(programs)) {
    const options = { stdin: { contents, resolveDir }, bundle: true, minify: true, format: 'esm', external: ['zod'] };
    const [bundle] = (await build({ ...options, write: false })).outputFiles;
    rows.push([name, gzipSync(bundle.contents, { level: 9 }).length / 1000]);
  }
  table('Bundle size, in kB', ['', 'minified and gzipped'], rows);
}
