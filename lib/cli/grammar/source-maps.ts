// Leads from a place in a compiled TypeScript file back to the place in the user's source.
import modules from 'node:module';

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,\n]*,(.*)\s*$/;
/** A call of an imported function compiles to `(0, module.name)(…)`, which V8 places at the arguments. */
const IMPORTED_CALLEE = /(?<=\(0, )[\w$.]+\)$/;

const compiled = new Map<string, string>();

/** Keeps `code`, which was compiled from the file at `path` and ends with its source map. */
export function rememberCompiled(path: string, code: string): void {
  compiled.set(path, code);
}

/** `path:line:column` in the source, given the line and column of a stack frame. All of them count from 1. */
export function originalPlace(path: string, line: number, column: number): string {
  const code = compiled.get(path) ?? '';
  const encoded = INLINE_MAP.exec(code)?.[1];
  // Early versions of Bun have no SourceMap.
  if (encoded && !modules.SourceMap) return path;
  if (!encoded) return `${path}:${line}:${column}`;
  // The loader puts code of its own at the start of the first line, which the map knows nothing of.
  if (line === 1) return `${path}:1`;
  const before = code.split('\n')[line - 1]?.slice(0, column - 1) ?? '';
  const map = new modules.SourceMap(JSON.parse(Buffer.from(encoded, 'base64').toString()));
  const entry = map.findEntry(line - 1, IMPORTED_CALLEE.exec(before)?.index ?? column - 1);
  return 'originalLine' in entry ? `${path}:${entry.originalLine + 1}:${entry.originalColumn + 1}` : `${path}:${line}`;
}
