// What a browser has to download, in bytes once it is minified and gzipped.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import peggy from 'peggy';
import { fromPeg } from 'sprig-peg/notation';
import { toModule } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { bundled, gzipped, smallPipeline } from './small-pipeline.js';
import { root } from './support.js';

const sizeOf = async (contents: string): Promise<number> => gzipped(await bundled(contents));

test('a grammar with a transform', async () => {
  expect(await sizeOf("export { alt, grammar, match, node, seq, text, transform } from 'sprig-peg'")).toBeLessThan(
    80_000,
  );
});

test("JSON's brief module", async () => {
  expect(await sizeOf("export * from 'json-parser'")).toBeLessThanOrEqual(4000);
});

test("that module with a typed transform, which leave out the grammar and the library's engine", async () => {
  const bundle = await smallPipeline();
  expect(gzipped(bundle)).toBeLessThanOrEqual(20_000);
  expect(bundle).not.toMatch(/\bFunction\(|TextDecoder|sepBy/);
});

test.each(['css', 'javascript'])(
  "the brief module of PEG.js's %s grammar, against Peggy's parser",
  async (language) => {
    const text = readFileSync(join(root, `node_modules/pegjs/examples/${language}.pegjs`), 'utf8');
    const theirs = await sizeOf(peggy.generate(text, { output: 'source', format: 'es' }));
    expect((await sizeOf(toModule(fromPeg(text), { errors: 'brief' }))) / theirs).toBeLessThanOrEqual(1.5);
  },
);
