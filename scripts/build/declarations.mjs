// Makes the declarations that the entries reach, with their sources and the maps that send "go to definition" there.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';

const TSC = 'node_modules/typescript/bin/tsc';

export function declarations(entries) {
  const folder = mkdtempSync(join(tmpdir(), 'sprig-declarations-'));
  try {
    const args = [TSC, '-p', 'tsconfig.build.json', '--declarationMap', '--outDir', folder];
    execFileSync(process.execPath, args, { stdio: 'inherit' });
    return [...reachedFrom(entries, folder), ...entries.map(forRequire)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function* reachedFrom(entries, folder) {
  const modules = new Set(entries);
  for (const module of modules) {
    const text = readFileSync(join(folder, `${module}.d.ts`), 'utf8');
    for (const [, path] of text.matchAll(/(?:from |import[ (])["'](\.[^"']*)\.js["']/g)) {
      modules.add(posix.join(posix.dirname(module), path));
    }
    const map = JSON.parse(readFileSync(join(folder, `${module}.d.ts.map`), 'utf8'));
    const source = posix.relative(posix.dirname(`types/${module}`), `source/${module}.ts`);
    yield { path: `source/${module}.ts`, text: readFileSync(`lib/${module}.ts`, 'utf8') };
    // As a file of its own, each small map would take a whole block of the disk.
    const inline = Buffer.from(JSON.stringify({ ...map, sources: [source] })).toString('base64');
    const mapped = text.replace(
      /(?<=^\/\/# sourceMappingURL=).*/m,
      `data:application/json;charset=utf-8;base64,${inline}`,
    );
    yield { path: `types/${module}.d.ts`, text: mapped };
  }
}

/** `require` gets the same declarations as `import`, so that an atom from one fits a function from the other. */
function forRequire(name) {
  const text = `// @ts-ignore Only types are taken from the ES module, which is safe under any module setting.
export * from '../types/${name}.js';
`;
  return { path: `cjs/${name}.d.cts`, text };
}
