// Runs a TypeScript or JavaScript module with no build step, and tells which files it read.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { dirname, join, normalize } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MessageChannel } from 'node:worker_threads';
import type { JitiOptions } from 'jiti';
import { SourceError } from '../failure.js';
import { rememberCompiled } from './source-maps.js';

const SETTINGS: JitiOptions = {
  // The cache would fall back to a temporary folder that other users can write to.
  fsCache: false,
  // jiti's interop remembers the first value of each export, which would freeze an `export let`.
  interopDefault: false,
  jsx: true,
  // Each file's `paths` are those of the tsconfig.json nearest to it.
  tsconfigPaths: true,
};

/** What the module at the absolute path `file` exports. With `onRead`, call it only once in a process. */
export async function runModule(file: string, onRead?: (path: string) => void): Promise<Map<string, unknown>> {
  const { createJiti } = await import('jiti');
  if (onRead) observeNativeLoads(onRead);
  const compiler = createJiti(file, { ...SETTINGS, tsconfigPaths: false, sourceMaps: true });
  const jiti = createJiti(file, {
    ...SETTINGS,
    transform({ source, filename = file, ts, async, jsx }) {
      const path = normalize(filename);
      onRead?.(path);
      // In CommonJS, a default import of a module with no such export is the whole module, as TypeScript has it.
      const code = withPlainImports(compiler.transform({ source, filename, ts, async, jsx, interopDefault: !async }));
      throwIfSyntaxError(path, code);
      rememberCompiled(path, code);
      return { code };
    },
  });
  return exportsOf(isEsModule(file) ? await jiti.import(file) : jiti(file));
}

const WRAPS_IMPORT = '.then((m) => _interopRequireWildcard(m))';

/** That interop would make what `import()` gives its own `default`. Spaces replace it, so the source map still holds. */
const withPlainImports = (code: string): string => code.replaceAll(WRAPS_IMPORT, ' '.repeat(WRAPS_IMPORT.length));

/** Node's rule: the extension decides, or else the `type` of the nearest package.json. */
function isEsModule(file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, 'utf8').trim()).type === 'module';
    if (folder === dirname(folder)) return false;
  }
}

/** For a file that it cannot compile, jiti gives code that describes the mistake. */
function throwIfSyntaxError(path: string, code: string): void {
  const description = /^exports\.__JITI_ERROR__ = (.*)$/s.exec(code)?.[1];
  if (!description) return;
  const { line, column, message } = JSON.parse(description);
  const words = message
    .split('\n')[0]
    .replace(/ ?\(\d+:\d+\)$/, '')
    .trim();
  throw new SourceError(`${path}${line ? `:${line}:${column + 1}` : ''}: ${words}`);
}

const IMPORT_HOOK = `let port;
export const initialize = (data) => { port = data; };
export const load = (url, context, next) => { port.postMessage(url); return next(url, context); };`;

/** jiti leaves JavaScript and JSON to Node. They are reported before they run, since a file that fails is one to watch. */
function observeNativeLoads(onRead: (path: string) => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.on('message', (url: string) => url.startsWith('file:') && onRead(fileURLToPath(url))).unref();
  register(`data:text/javascript,${encodeURIComponent(IMPORT_HOOK)}`, { data: port2, transferList: [port2] });
  const { extensions } = createRequire(import.meta.url);
  for (const [extension, load] of Object.entries(extensions)) {
    extensions[extension] = (module, file) => {
      onRead(file);
      return load?.(module, file);
    };
  }
}

/** The exports of an ES module, or the members of `module.exports`, which as a whole is then the default export. */
function exportsOf(loaded: unknown): Map<string, unknown> {
  const members = Object(loaded);
  if (members.__esModule || members[Symbol.toStringTag] === 'Module') {
    return new Map(Object.entries(members).filter(([name]) => name !== '__esModule'));
  }
  const named = Object.getPrototypeOf(members) === Object.prototype ? Object.entries(members) : [];
  return new Map([['default', loaded], ...named]);
}
