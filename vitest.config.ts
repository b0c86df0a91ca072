import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { vitePlugin as embedEngine } from './scripts/embed-engine.mjs';

const source = (path: string): string => fileURLToPath(new URL(`lib/${path}`, import.meta.url));

const resolve = {
  alias: [
    { find: /^sprig-peg$/, replacement: source('index.ts') },
    { find: /^sprig-peg\/(tools|testing|notation)$/, replacement: source('$1.ts') },
  ],
};

const plugins = [embedEngine];

/** Specs that choose their own engines, or start other programs, and so run once. */
const once = ['spec/{types,package,cli,docs,properties}/**/*.spec.ts'];
const testTimeout = 120_000;

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      ...['compiled', 'interpreted'].map((engine) => ({
        resolve,
        plugins,
        test: {
          name: engine,
          include: ['spec/**/*.spec.ts'],
          exclude: once,
          env: { SPRIG_SPEC_ENGINE: engine },
          setupFiles: ['spec/support/choose-engine.ts'],
          isolate: false,
          testTimeout,
        },
      })),
      { resolve, plugins, test: { name: 'once', include: once, testTimeout, hookTimeout: testTimeout } },
    ],
  },
});
