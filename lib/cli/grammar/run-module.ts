// Runs a TypeScript or JavaScript module with no build step, and tells which files it read.
//
// The user's own files are compiled and run here, and packages are left to the host. jiti only resolves and compiles:
// its loader runs a file again when it throws, and hands paths to `import()` as if they were URLs.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, normalize } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Jiti, JitiOptions } from 'jiti';
import { compileModule } from './compile-module.js';

const SETTINGS: JitiOptions = {
  // The cache would fall back to a temporary folder that other users can write to.
  fsCache: false,
  jsx: true,
  sourceMaps: true,
  // Each file's `paths` are those of the tsconfig.json nearest to it.
  tsconfigPaths: true,
};

/** What the module at the absolute path `file` exports. With `onRead`, call it only once in a process. */
export async function runModule(file: string, onRead?: (path: string) => void): Promise<Map<string, unknown>> {
  const { createJiti } = await import('jiti');
  if (onRead) observeRequire(onRead);
  const loader = new Loader((path) => createJiti(path, SETTINGS), onRead);
  const { module, finished } = loader.start(createRequire(file).resolve(file), true);
  await finished;
  return exportsOf(module.exports);
}

interface Started {
  module: { exports: unknown };
  isScript: boolean;
  /** Missing for a module that has been started before, so that a circle of imports does not wait for itself. */
  finished?: unknown;
}

/** Runs each file once. */
class Loader {
  readonly #started = new Map<string, Started>();

  constructor(
    private readonly jitiAt: (path: string) => Jiti,
    private readonly onRead: ((path: string) => void) | undefined,
  ) {}

  start(path: string, async: boolean): Started {
    const earlier = this.#started.get(path);
    if (earlier) return earlier;
    this.onRead?.(path);
    const jiti = this.jitiAt(path);
    const { run, isScript } = compileModule(jiti, path, readFileSync(path, 'utf8'), async);
    const native = createRequire(path);
    const require = Object.assign((name: string) => this.#require(name, jiti, native), native, {
      resolve: jiti.resolve,
    });
    const module = { id: path, filename: path, path: dirname(path), exports: {}, require };
    const load = (name: unknown): Promise<unknown> => this.#import(String(name), jiti, path);
    this.#started.set(path, { module, isScript });
    const finished = run.call(
      module.exports,
      module.exports,
      require,
      module,
      path,
      module.path,
      load,
      jiti.esmResolve,
    );
    return { module, isScript, finished };
  }

  #require(name: string, jiti: Jiti, native: NodeJS.Require): unknown {
    if (isBuiltin(name)) return native(name);
    const path = normalize(jiti.resolve(name));
    return isOwn(name, path) ? this.start(path, false).module.exports : native(path);
  }

  /** In a file that is not declared an ES module, a default import is what TypeScript's CommonJS output makes it. */
  async #import(name: string, jiti: Jiti, importer: string): Promise<unknown> {
    if (isBuiltin(name) || name.startsWith('data:')) return import(name);
    const isEs = isEsModule(importer);
    const wanted = name.startsWith('file:') ? fileURLToPath(name) : name;
    const found = isEs ? jiti.esmResolve(wanted) : jiti.resolve(wanted);
    const path = normalize(found.startsWith('file:') ? fileURLToPath(found) : found);
    if (isOwn(name, path)) {
      const { module, isScript, finished } = this.start(path, true);
      await finished;
      return namespaceOf(module.exports, isEs && isScript);
    }
    if (!isEs || path.endsWith('.json')) {
      try {
        return namespaceOf(createRequire(importer)(path), false);
      } catch (thrown) {
        // Both of these come before any of the module has run.
        if (!/^ERR_REQUIRE_(?:ESM|ASYNC_MODULE)$/.test(Object(thrown).code)) throw thrown;
      }
    }
    return import(pathToFileURL(path).href);
  }
}

/** Whether the host cannot run the file, or it is the user's own. Sprig is a package even where it is only linked. */
function isOwn(name: string, path: string): boolean {
  if (/\.(?:[cm]?tsx?|jsx)$/.test(path)) return true;
  const isSprig = /^sprig-peg(?:\/|$)/.test(name) || dirname(path) === dirname(fileURLToPath(import.meta.url));
  return /\.[cm]?js$/.test(path) && !/[\\/]node_modules[\\/]/.test(path) && !isSprig;
}

/** The extension decides, or else the `type` of the nearest package.json. */
function isEsModule(file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, 'utf8').trim()).type === 'module';
    if (folder === dirname(folder)) return false;
  }
}

const isNamespace = (exports: unknown): boolean =>
  Boolean(Object(exports).__esModule) || Object(exports)[Symbol.toStringTag] === 'Module';

/** What an `import` sees. Of CommonJS, that is each member, and the whole as the default export. */
function namespaceOf(exports: unknown, isCommonJs: boolean): unknown {
  if (!isCommonJs && isNamespace(exports)) return exports;
  const members = Object(exports);
  const getters = Object.getOwnPropertyNames(members).map((key) => {
    const enumerable = Object.prototype.propertyIsEnumerable.call(members, key);
    return [key, { enumerable, get: () => members[key] }];
  });
  return Object.create(null, { ...Object.fromEntries(getters), default: { enumerable: true, value: exports } });
}

/** Reports what the host's `require` reads, such as JSON, before it runs: a file that fails is one to watch. */
function observeRequire(onRead: (path: string) => void): void {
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
  if (isNamespace(loaded)) return new Map(Object.entries(members).filter(([name]) => name !== '__esModule'));
  const named = Object.getPrototypeOf(members) === Object.prototype ? Object.entries(members) : [];
  return new Map([['default', loaded], ...named]);
}
