// What the last release's specs and pages expected, and today's package rightly does not give.
//
// Each entry has the `file` in that release, a `kind` ('wording', 'wider place' or 'corrected result') and a `reason`.
// It then has one of these:
// - `was` and `now`, which replace that text throughout the file. Prefer this, since the rest of the test still runs.
// - `test`, the full name of a test that is allowed to fail, as the report prints it.
export const DIFFERENCES = [
  ...['spec/cli/loading.spec.ts', 'spec/cli/watch.spec.ts'].map((file) => ({
    file,
    kind: 'wording',
    reason: "A syntax error in a grammar's module is in the words of jiti's compiler, not esbuild's.",
    was: 'Expected identifier',
    now: 'Unexpected token',
  })),
  {
    file: 'spec/cli/loading.spec.ts',
    kind: 'wording',
    reason: 'A missing import is reported with its line and column.',
    was: String.raw`'.* from g\.ts\n$/`,
    now: String.raw`'\n {2}at g\.ts:3:1\n$/`,
  },
];
