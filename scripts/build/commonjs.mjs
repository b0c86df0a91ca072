// Builds the library for hosts whose `require` cannot load an ES module, such as Jest. Node itself takes the ES modules.
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';
import { esbuildPlugin as moduleRuntime } from './module-runtime.mjs';

/** All entries are in one bundle, so that they share one copy of the library. */
export async function commonJs(entries) {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: entries.map((name) => `export * as ${name} from './lib/${name}.ts';`).join('\n'),
      resolveDir: '.',
    },
    // Dependencies are bundled too, since some are ES modules only.
    bundle: true,
    banner: { js: '/*! Includes other packages; their licences are in LICENSES.txt. */' },
    external: ['railroad-diagrams'],
    format: 'cjs',
    target: 'es2023',
    logLevel: 'warning',
    plugins: [moduleRuntime],
    metafile: true,
    write: false,
  });
  return [
    { path: 'cjs/library.cjs', text: outputFiles[0].text },
    { path: 'cjs/LICENSES.txt', text: licencesOf(metafile) },
    ...entries.map((name) => ({
      path: `cjs/${name}.cjs`,
      text: `'use strict';\nmodule.exports = { ...require('./library.cjs').${name} };\n`,
    })),
  ];
}
