// Packs the checkout as it was last built, for whatever needs to install it as a user would.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** What the command prints. If it fails, the error shows both of its streams. */
export function run(command, args, cwd = root) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28 });
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')}\n${error.stdout}${error.stderr}`);
  }
}

/** Makes a tarball in `folder`, from a copy of the checkout: packing may build, and other specs are reading dist/. */
export function pack(folder) {
  const copy = join(folder, 'checkout');
  const files = run('git', ['ls-files', '--cached', '--others', '--exclude-standard']).trim().split('\n');
  for (const file of [...files, 'dist']) {
    if (existsSync(join(root, file))) cpSync(join(root, file), join(copy, file), { recursive: true });
  }
  const name = run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], copy).trim().split('\n').at(-1);
  return { copy, tarball: join(folder, name) };
}

/** Installs `packages` in the project at `folder`. */
export const install = (folder, ...packages) =>
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], folder);
