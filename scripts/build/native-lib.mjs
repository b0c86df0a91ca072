// Has the specs load lib/ as Node's own ES modules, compiled once for a run. Vitest's module runner would compile each
// file again for each project, and read every import through a getter.
import { readdirSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { esbuildPlugin as moduleRuntime } from './module-runtime.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const lib = join(root, 'lib');
const compiled = join(root, '.native', `${process.pid}`);

let compiling;

function compile() {
  process.once('exit', () => rmSync(compiled, { recursive: true, force: true }));
  return build({
    entryPoints: readdirSync(lib, { recursive: true }).flatMap((file) => (file.endsWith('.ts') ? join(lib, file) : [])),
    outdir: compiled,
    format: 'esm',
    target: 'es2023',
    sourcemap: true,
    plugins: [moduleRuntime],
    logLevel: 'warning',
  });
}

export const nativeLib = {
  name: 'native-lib',
  enforce: 'pre',
  config: () => ({ test: { server: { deps: { external: [/[\\/]\.native[\\/]/] } } } }),
  async resolveId(id, importer = root) {
    const path = relative(lib, resolve(dirname(importer), id));
    if (!/^[./]/.test(id) || path.startsWith('..')) return undefined;
    compiling ??= compile();
    await compiling;
    return join(compiled, path.replace(/\.ts(?=\?|$)/, '.js'));
  },
};
