// Builds the library for hosts whose `require` cannot load an ES module, such as Jest. Node itself takes the ES modules.
import { build } from 'esbuild';
import { esbuildPlugin as moduleRuntime } from './module-runtime.mjs';

/** All entries are in one bundle, so that they share one copy of the library. */
export async function commonJs(entries) {
  const { outputFiles } = await build({
    stdin: {
      contents: entries.map((name) => `export * as ${name} from './lib/${name}.ts';`).join('\n'),
      resolveDir: '.',
    },
    bundle: true,
    packages: 'external',
    // Without indentation it is a quarter smaller. Names stay, and lines are short, for stack traces.
    minifyWhitespace: true,
    lineLimit: 120,
    format: 'cjs',
    target: 'es2023',
    logLevel: 'warning',
    plugins: [moduleRuntime],
    write: false,
  });
  return [
    { path: 'cjs/library.cjs', text: outputFiles[0].text },
    ...entries.map((name) => ({
      path: `cjs/${name}.cjs`,
      text: `'use strict';\nmodule.exports = { ...require('./library.cjs').${name} };\n`,
    })),
  ];
}
