// The contender "released": the library as it was at version 0.1.0, built from git history.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratch } from './inputs.js';

const COMMIT = '0f4be10';

let built = false;

function build() {
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  execFileSync('git', ['archive', '--output', scratch('released.tar'), '--prefix=released/', COMMIT, 'lib'], { cwd });
  execFileSync('tar', ['-xf', 'released.tar'], { cwd: scratch('') });
  const outfile = join(cwd, 'bench/dist/released.js');
  // Loaded here, so that no contender's process has the bundler in its memory.
  const { buildSync } = createRequire(import.meta.url)('esbuild');
  buildSync({
    entryPoints: [scratch('released/lib/index.ts')],
    outfile,
    packages: 'external',
    bundle: true,
    format: 'esm',
    target: 'es2023',
  });
  built = true;
}

/** Node's flags for a contender. With those of "released", support/sprig.js is the released library. */
export function flagsFor(contender) {
  if (!contender.startsWith('released')) return [];
  if (!built) build();
  return ['--conditions=released'];
}
