// Turns the text of a TypeScript or JavaScript file into a function that runs it.
import { compileFunction, runInThisContext } from 'node:vm';
import type { Jiti } from 'jiti';
import { SourceError } from '../failure.js';
import { rememberCompiled } from './source-maps.js';

/** What the function is given, in order. jiti compiles `import` and `import.meta.resolve` to calls of the last two. */
const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname', 'jitiImport', 'jitiESMResolve'];

interface Compiled {
  run: (...parameters: unknown[]) => unknown;
  /** Whether it is CommonJS that runs as it was written. */
  isScript: boolean;
}

/** With `async`, the function awaits its imports and may await at its top level. */
export function compileModule(jiti: Jiti, path: string, source: string, async: boolean): Compiled {
  const script = /\.c?js$/.test(path) ? asScript(path, source) : undefined;
  if (script) return { run: script, isScript: true };
  const ts = /\.[cm]?tsx?$/.test(path);
  const code = withPlainImports(
    jiti.transform({ source, filename: path, ts, async, jsx: true, interopDefault: !async }),
  );
  throwIfSyntaxError(path, code);
  rememberCompiled(path, code);
  const wrapped = `(${async ? 'async ' : ''}function (${PARAMETERS}) { ${code}\n})`;
  return { run: runInThisContext(wrapped, { filename: path, displayErrors: false }), isScript: false };
}

/** As in Node, a file with ES syntax is told by its not compiling as CommonJS. An `import()` needs jiti too. */
function asScript(path: string, source: string): Compiled['run'] | undefined {
  if (/\bimport\s*\(/.test(source)) return undefined;
  try {
    return compileFunction(source.replace(/^#!/, '//'), PARAMETERS, { filename: path }) as Compiled['run'];
  } catch {
    return undefined;
  }
}

const WRAPS_IMPORT = '.then((m) => _interopRequireWildcard(m))';

/** That interop would make what `import()` gives its own `default`. Spaces replace it, so the source map still holds. */
const withPlainImports = (code: string): string => code.replaceAll(WRAPS_IMPORT, ' '.repeat(WRAPS_IMPORT.length));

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
