import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { format } from 'node:util';
import { expect, vi } from 'vitest';
import { checkout } from './manual.js';
import { asWritten, withChecks } from './modules.js';
import type { Sample } from './page.js';

/** Calls `use` with a temporary ESM project that sees the checkout's packages. */
async function inProject<T>(use: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'sprig-docs-'));
  try {
    symlinkSync(join(checkout, 'node_modules'), join(folder, 'node_modules'), 'junction');
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const trimmed = (text: string): string => text.replace(/ +$/gm, '').trimEnd();

/** Runs a sample of `page`, and throws if anything that it claims is untrue. */
export async function runSample(page: string, sample: Sample): Promise<void> {
  const { lines, claims } = withChecks(sample, dirname(join(checkout, page)));
  const unchecked = new Set(claims);
  const printed = sample.map((): string[] => []);
  const failures: unknown[] = [];
  let current = 0;
  const check = (line: number, assertion: (where: string) => void): void => {
    unchecked.delete(line);
    try {
      assertion(`${page}:${line}`);
    } catch (error) {
      // Held back, so that a sample's own `catch` cannot swallow it.
      failures.push(error);
    }
  };
  vi.stubGlobal('__sample', {
    enter(block: number) {
      current = block;
    },
    gave: (line: number, actual: unknown, claimed: unknown) =>
      check(line, (where) => expect(actual, where).toEqual(claimed)),
    threw: (line: number, error: Error | undefined, name: string) =>
      check(line, (where) => expect(error?.name, `${where} ${error ?? 'threw nothing'}`).toBe(name)),
  });
  const log = vi.spyOn(console, 'log').mockImplementation((...values) => printed[current].push(format(...values)));
  try {
    await inProject((folder) => {
      writeFileSync(join(folder, 'sample.ts'), lines.join('\n'));
      return import(/* @vite-ignore */ join(folder, 'sample.ts'));
    });
  } finally {
    log.mockRestore();
    vi.unstubAllGlobals();
  }
  if (failures.length > 0) throw new AggregateError(failures, `${page} has untrue claims`);
  expect([...unchecked], `lines of ${page} that never ran`).toEqual([]);
  for (const [index, { line, output }] of sample.entries()) {
    if (output !== undefined) expect(trimmed(printed[index].join('\n')), `${page}:${line}`).toBe(trimmed(output));
  }
}

function tsc(cwd: string, ...args: string[]): string {
  const program = join(checkout, 'node_modules/typescript/bin/tsc');
  const run = spawnSync(process.execPath, [program, ...args, '--pretty', 'false'], { cwd, encoding: 'utf8' });
  return run.stdout + run.stderr || (run.status === 0 ? '' : `tsc ended with ${run.signal ?? run.status}`);
}

/** What strict TypeScript has against the samples of `page`, given the declarations of the present sources. */
export function typeErrors(page: string, samples: Sample[]): Promise<string[]> {
  return inProject((folder) => {
    const files = samples.map((sample, index) => {
      const name = `sample-${index}.ts`;
      writeFileSync(join(folder, name), asWritten(sample, dirname(join(checkout, page))).join('\n'));
      return name;
    });
    const paths = { 'sprig-peg': ['./types/index.d.ts'], 'sprig-peg/*': ['./types/*.d.ts'] };
    const config = { extends: join(checkout, 'tsconfig.json'), compilerOptions: { paths }, include: [], files };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
    const output =
      tsc(checkout, '-p', 'tsconfig.build.json', '--outDir', join(folder, 'types')) + tsc(folder, '-p', '.');
    return output
      .split(/\n(?=\S)/)
      .filter((error) => error !== '')
      .map((error) => error.replace(/^sample-\d+\.ts/, page));
  });
}
