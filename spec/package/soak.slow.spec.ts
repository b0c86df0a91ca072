// A parser that is given ever new input must settle at a constant size, and a search must stop before the heap is full.
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { cases } from '../support/random.js';
import { runModule } from './support.js';

const PRELUDE = `
  import * as s from 'sprig-peg';
  import * as tools from 'sprig-peg/tools';
  const keys = Array.from({ length: 30 }, (_, index) => 'k' + index);
  const fields = keys.map((key) => s.seq(key + '=', s.integer().as(key), ' ').maybe());
  const record = s.seq(...fields, '\\n');
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647);
  const line = () => keys.filter(() => next() & 1024).map((key) => key + '=' + (next() % 100) + ' ').join('') + '\\n';
  const each = (use) => (count) => { while (count--) use(line()); };
  const pattern = Object.fromEntries(keys.map((key) => [key, s.optional(s.text())]));
  const counting = s.transform().rule(pattern, (found) => Object.keys(found).length);`;

const parsing = (parser, options = '') => `((parser) => each((text) => parser.parse(text, ${options})))(${parser})`;

test.each([
  [
    'stream',
    20_000,
    'async (count) => { for await (const _ of record.stream((async function* () { while (count--) yield line(); })())); }',
  ],
  ['parse', 4000, parsing('record')],
  ['anyOrder', 2000, parsing("s.seq(s.anyOrder(...fields), '\\n')")],
  ['a pipeline', 2000, parsing('record.pipe(counting)', '{ spans: true }')],
  ['a pipeline as an atom', 2000, parsing('s.seq(record.pipe(counting).as("n"))')],
  ['apply', 2000, 'each((text) => counting.apply(record.parse(text)))'],
  [
    'keys from the input',
    2000,
    parsing("s.seq(s.match(/.{20}|/).capture('key'), s.dynamic(({ key }) => s.remainder.as('-' + key)))"),
  ],
  ['errors', 700, "each((text) => record.safeParse('k0=' + next() + ' ' + text + '?').error.message)"],
  ['documents', 700, 'each((text) => tools.parseDocument(record, text).syntax)'],
  [
    'a module',
    4000,
    "each((await import('data:text/javascript,' + encodeURIComponent(tools.toModule(record)))).parse)",
  ],
])('varied records leave nothing behind: %s', (_, count, use) => {
  const growth = runModule(
    ['--expose-gc', '--max-old-space-size=64'],
    `${PRELUDE}
     const use = ${use};
     const used = () => { gc(); gc(); return process.memoryUsage().heapUsed / 1e6; };
     await use(700);
     const before = used();
     await use(${count});
     console.log(used() - before);`,
  );
  expect(growth).toBeLessThan(2.5);
});

test('a server that parses, repairs and edits settles at a constant size', () => {
  const { numRuns } = cases(1000);
  const [{ text }] = buildSync({
    entryPoints: [fileURLToPath(new URL('soak-server.ts', import.meta.url))],
    bundle: true,
    format: 'esm',
    packages: 'external',
    tsconfigRaw: {},
    define: { REQUEST_COUNT: String(numRuns) },
    write: false,
  }).outputFiles;
  const { done, heap } = runModule(['--expose-gc', '--max-old-space-size=64'], text);
  expect(Object.keys(done).sort()).toEqual(['edited', 'not edited', 'parsed', 'read', 'refused', 'repaired']);
  expect(done.edited).toBeGreaterThan(numRuns / 10);
  expect(heap[4] - heap[3], JSON.stringify(heap)).toBeLessThan(1.5);
});

test.each([
  ['choices', 't = *("a" / "aa") "!"', 5e6],
  ['results', 't = *w "!"\nw = 1*"a" / "(" w ")"', 20_000],
])('by default a search stops within a heap of 512 MB: %s', (_, abnf, length) => {
  const option = runModule(
    ['--max-old-space-size=512'],
    `import { fromAbnf } from 'sprig-peg/notation';
     console.log(JSON.stringify(fromAbnf(${JSON.stringify(abnf)}).safeParse('a'.repeat(${length})).error.option));`,
  );
  expect(option).toBe('maxSearchMemory');
});
