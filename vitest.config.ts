import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { vitePlugin as moduleRuntime } from './scripts/build/module-runtime.mjs';
import { nativeLib } from './scripts/build/native-lib.mjs';

const source = (path: string): string => fileURLToPath(new URL(`lib/${path}`, import.meta.url));

const resolve = {
  alias: [
    { find: /^sprig-peg$/, replacement: source('index.ts') },
    { find: /^sprig-peg\/(tools|testing|notation)$/, replacement: source('$1.ts') },
  ],
};

/** `npm test` has to be quick. Any other run reads the sources, and so can watch them. */
const pluginsFor = (mode: string) => [mode === 'quick' ? nativeLib : moduleRuntime];

/** Specs that run once: they choose their own engines, start other programs, or test a tool that chooses its own. */
const once = [
  'spec/{types,package,cli,docs,properties,tools/check}/**/*.spec.ts',
  'spec/tools/generate.spec.ts',
  'spec/examples/check.spec.ts',
];
const testTimeout = 120_000;

/** The quick properties run again on each of these, but not under `--mode quick`. */
const MORE_SEEDS = ['2', '3'];

/** `--mode quick` leaves out the slow specs, and `--mode slow` the others. `--exclude` cannot: a project overrides it. */
const LEFT_OUT: Record<string, string[]> = { quick: ['**/*.slow.spec.ts'], slow: ['**/!(*.slow).spec.ts'] };
const leftOut = (mode: string): string[] => LEFT_OUT[mode] ?? [];

export default defineConfig(({ mode }) => ({
  test: {
    maxWorkers: '100%',
    projects: [
      ...['compiled', 'interpreted'].map((engine) => ({
        resolve,
        plugins: pluginsFor(mode),
        test: {
          name: engine,
          include: ['spec/**/*.spec.ts'],
          exclude: [...once, ...leftOut(mode)],
          env: { SPRIG_SPEC_ENGINE: engine },
          setupFiles: ['spec/support/choose-engine.ts'],
          isolate: false,
          testTimeout,
        },
      })),
      {
        resolve,
        plugins: pluginsFor(mode),
        test: {
          name: 'once',
          include: once,
          exclude: leftOut(mode),
          isolate: false,
          testTimeout,
          hookTimeout: testTimeout,
        },
      },
      ...(mode === 'quick' || process.env.SPRIG_SEED ? [] : MORE_SEEDS).map((seed) => ({
        resolve,
        plugins: pluginsFor(mode),
        test: {
          name: `seed ${seed}`,
          include: ['spec/properties/*.spec.ts'],
          exclude: LEFT_OUT.quick,
          env: { SPRIG_SEED: seed },
          isolate: false,
          testTimeout,
        },
      })),
    ],
  },
}));
