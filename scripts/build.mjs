// Bundles each entry, so that importing Sprig reads few files, and writes the declarations beside them.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chmod, mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import buildPlayground from './build-playground.mjs';
import { esbuildPlugin as embedEngine } from './embed-engine.mjs';

// Built together, the entries share their chunks, so a program that uses several loads one copy of the library.
const { outputFiles, metafile } = await build({
  entryPoints: {
    index: 'lib/index.ts',
    tools: 'lib/tools.ts',
    testing: 'lib/testing.ts',
    ...(existsSync('lib/notation.ts') && { notation: 'lib/notation.ts' }),
    cli: 'lib/cli/main.ts',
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
  plugins: [embedEngine],
  metafile: true,
  write: false,
});

// A chunk is named after the first source file in it, which no other chunk holds, rather than after its content.
const names = new Map();
for (const [path, { inputs }] of Object.entries(metafile.outputs)) {
  const [first] = Object.keys(inputs).sort();
  if (!basename(path).startsWith('chunk-')) continue;
  const stem = first?.replace(/^lib\/|\.ts$/g, '').replaceAll('/', '-') ?? `helpers-${names.size}`;
  names.set(basename(path), `chunk-${stem}.js`);
}
const renamed = (text) => text.replace(/chunk-\w{8}\.js/g, (name) => names.get(name) ?? name);

// Each file is replaced in one step, so a program that starts during a build never reads half of one.
await mkdir('dist', { recursive: true });
const written = new Set();
for (const { path, text } of outputFiles) {
  const name = renamed(basename(path));
  const draft = join('dist', `${name}.${process.pid}.tmp`);
  await writeFile(draft, renamed(text));
  if (name === 'cli.js') await chmod(draft, 0o755);
  await rename(draft, join('dist', name));
  written.add(name);
}

await buildPlayground();
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], { stdio: 'inherit' });

const stale = (await readdir('dist')).filter((name) => name.endsWith('.js') && !written.has(name));
for (const name of await readdir('dist/types', { recursive: true })) {
  if (name.endsWith('.d.ts') && !existsSync(join('lib', name.replace(/\.d\.ts$/, '.ts')))) stale.push(`types/${name}`);
}
await Promise.all(stale.map((name) => rm(join('dist', name), { force: true })));
