// Makes the real content of lib/tools/module/embedded-runtime.ts: each part that lib/tools/module/runtime.ts declares,
// bundled and minified by itself, so that `toModule` can put a module together without having a bundler.
//
// In a module each export of runtime.ts is a variable: `_0`, `_1` and so on. A part assigns those of its own exports,
// and reads another part's wherever its source imports them.
import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const PLACEHOLDER = /[\\/]lib[\\/]tools[\\/]module[\\/]embedded-runtime\.ts$/;

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const DECLARATIONS = inProject('lib/tools/module/runtime.ts');

const listOf = (keyword) => new RegExp(`^(// apart\\n)?${keyword} \\{([^}]*)\\} from '(\\.[^']*)\\.js';`, 'gm');
const namesIn = (list) => list.split(',').flatMap((name) => name.trim() || []);
const fileOf = (path, from) => resolve(dirname(from), `${path}.ts`);

/** Each part is an entry point. An import of what a part exports is left out, so that `define` can name its variable. */
const partsPlugin = (parts, variables) => ({
  name: 'parts',
  setup(bundler) {
    bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({ path: path.slice('part:'.length), namespace: 'part' }));
    bundler.onLoad({ filter: /^/, namespace: 'part' }, ({ path }) => {
      const { names, file } = parts[path];
      const assignments = names.map((name) => `${variables[name]} = ${name};`);
      return {
        contents: `import { ${names} } from ${JSON.stringify(file)}; ${assignments.join(' ')}`,
        resolveDir: dirname(file),
      };
    });
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path: importer }) => {
      const contents = (await readFile(importer, 'utf8')).replace(listOf('import'), (_, _apart, list, path) => {
        const shared = parts.flatMap(({ names, file }) => (file === fileOf(path, importer) ? names : []));
        return `import { ${namesIn(list).filter((name) => !shared.includes(name))} } from '${path}.js';`;
      });
      return { contents, loader: 'ts' };
    });
  },
});

async function embeddedRuntime() {
  const statements = [...(await readFile(DECLARATIONS, 'utf8')).matchAll(listOf('export'))];
  const parts = statements.flatMap(([, apart, list, path]) => {
    const groups = apart ? namesIn(list).map((name) => [name]) : [namesIn(list)];
    return groups.map((names) => ({ names, file: fileOf(path, DECLARATIONS) }));
  });
  const variables = Object.fromEntries(parts.flatMap(({ names }) => names).map((name, index) => [name, `_${index}`]));
  const { outputFiles } = await build({
    entryPoints: parts.map((_, index) => ({ in: `part:${index}`, out: `${index}` })),
    outdir: 'parts',
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2023',
    define: variables,
    plugins: [partsPlugin(parts, variables)],
    logLevel: 'warning',
    write: false,
  });
  const code = outputFiles.map(({ text }) => text.replace('"use strict";', '').trim());
  const runtime = {
    licence: (await readFile(inProject('LICENSE'), 'utf8')).trim(),
    variables,
    parts: parts.map(({ names }, index) => ({ names, code: code[index] })),
  };
  return `export const RUNTIME = ${JSON.stringify(runtime)};`;
}

export const esbuildPlugin = {
  name: 'module-runtime',
  setup(bundler) {
    bundler.onLoad({ filter: PLACEHOLDER }, async () => ({ contents: await embeddedRuntime() }));
  },
};

export const vitePlugin = {
  name: 'module-runtime',
  load: (id) => (PLACEHOLDER.test(id) ? embeddedRuntime() : undefined),
};
