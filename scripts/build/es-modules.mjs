// Bundles each entry and the command as an ES module, so that importing Sprig reads few files. The code is not
// minified, so a stack trace needs no source map; maps and all the sources would add 3 MB to an install.
import { basename } from 'node:path';
import { build } from 'esbuild';
import { esbuildPlugin as moduleRuntime } from './module-runtime.mjs';

/**
 * A user's bundler can drop a whole chunk, but not a class with a computed key inside one. So what each of these
 * imports is put in chunks apart from the rest: a program that only transforms then gets no engine.
 */
const CHUNK_ROOTS = Object.fromEntries(
  ['transform', 'binders', 'rewrite'].map((name) => [`root-${name}`, `lib/dsl/stages/${name}.ts`]),
);

/** Built together, the entries share their chunks, so a program that uses several loads one copy of the library. */
export async function esModules(entries) {
  const { outputFiles, metafile } = await build({
    entryPoints: {
      ...Object.fromEntries(entries.map((name) => [name, `lib/${name}.ts`])),
      cli: 'lib/cli/main.ts',
      ...CHUNK_ROOTS,
    },
    outdir: 'dist',
    chunkNames: 'chunk-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'neutral',
    packages: 'external',
    external: ['node:*'],
    target: 'es2023',
    logLevel: 'warning',
    plugins: [moduleRuntime],
    metafile: true,
    write: false,
  });
  const names = chunkNames(metafile);
  const renamed = (text) => text.replace(/chunk-\w{8}\.js/g, (name) => names.get(name) ?? name);
  return (
    outputFiles
      .map(({ path, text }) => ({ path: renamed(basename(path)), text: renamed(text) }))
      .filter(({ path }) => !(path.split('.')[0] in CHUNK_ROOTS))
      // No chunk has side effects, and users' bundlers warn of a bare import.
      .map(({ path, text }) => ({ path, text: text.replace(/^import "\.\/chunk-.*";\n/gm, '') }))
  );
}

/** A chunk is named after the largest source file in it, which no other chunk holds, rather than after its content. */
function chunkNames({ outputs }) {
  const names = new Map();
  for (const [path, { inputs }] of Object.entries(outputs)) {
    if (!/^chunk-.*\.js$/.test(basename(path))) continue;
    const [largest] = Object.keys(inputs).sort((a, b) => inputs[b].bytesInOutput - inputs[a].bytesInOutput);
    const stem = largest?.replace(/^lib\/|\.ts$/g, '').replaceAll('/', '-') ?? `helpers-${names.size}`;
    names.set(basename(path), `chunk-${stem}.js`);
  }
  return names;
}
