// Bundles the playground's page, with the licences of the packages that end up in it.
import { basename } from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';

const PAGE = 'lib/cli/playground/page';

export async function playground() {
  const { outputFiles, metafile } = await build({
    entryPoints: ['page.ts', 'page.css', 'index.html', 'icon.svg'].map((name) => `${PAGE}/${name}`),
    outdir: 'dist/playground',
    loader: { '.html': 'copy', '.svg': 'copy' },
    banner: { js: '/*! Includes CodeMirror and its dependencies; their licences are in LICENSES.txt. */' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    metafile: true,
    logLevel: 'warning',
    write: false,
  });
  return [
    ...outputFiles.map(({ path, text }) => ({ path: `playground/${basename(path)}`, text })),
    { path: 'playground/LICENSES.txt', text: licencesOf(metafile) },
  ];
}
