import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll } from 'vitest';

const checkout = fileURLToPath(new URL('../../..', import.meta.url));

/** The supported compilers, by the name of their package. */
export const compilers = ['typescript', 'typescript-5'] as const;

type Compiler = (typeof compilers)[number];

function tsc(compiler: Compiler, cwd: string, args: readonly string[]): string {
  const program = join(checkout, 'node_modules', compiler, 'bin/tsc');
  const run = spawnSync(process.execPath, [program, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout: 120_000,
    killSignal: 'SIGKILL',
  });
  return run.stdout + run.stderr || (run.status === 0 ? '' : `tsc ended with ${run.signal ?? run.status}`);
}

/** A file of spec/types/cases. */
export const readCase = (name: string): string => readFileSync(join(checkout, 'spec/types/cases', name), 'utf8');

export interface Project {
  /** The path of a file in the project. */
  path(name: string): string;
  /** Compiles `files` strictly and gives all that the compiler printed. Declarations, if asked for, go to `out`. */
  compile(compiler: Compiler, files: Record<string, string>, options?: object): string;
}

/** A user's project in a temporary folder, with the declarations of the present sources installed as `sprig-peg`. */
export function userProject(): Project {
  let folder = '';
  const path = (name: string): string => join(folder, name);

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'sprig-types-'));
    const installed = path('node_modules/sprig-peg');
    mkdirSync(installed, { recursive: true });
    symlinkSync(join(checkout, 'node_modules/zod'), path('node_modules/zod'), 'junction');
    writeFileSync(join(installed, 'package.json'), readFileSync(join(checkout, 'package.json')));
    writeFileSync(path('package.json'), '{ "type": "module" }');
    const output = tsc('typescript', checkout, [
      '-p',
      'tsconfig.build.json',
      '--outDir',
      join(installed, 'dist/types'),
    ]);
    if (output) throw new Error(output);
  });

  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  return {
    path,
    compile(compiler, files, options = { noEmit: true }) {
      for (const [name, source] of Object.entries(files)) writeFileSync(path(name), source);
      const base = {
        strict: true,
        target: 'es2023',
        module: 'nodenext',
        lib: ['es2023'],
        types: [],
        skipLibCheck: true,
      };
      const config = {
        compilerOptions: { ...base, rootDir: '.', outDir: 'out', ...options },
        files: Object.keys(files),
      };
      writeFileSync(path('tsconfig.json'), JSON.stringify(config));
      return tsc(compiler, folder, ['-p', '.', '--pretty', 'false']);
    },
  };
}
