// Runs the samples of every page; types.slow.spec.ts type-checks them.
// To select one page: npx vitest run spec/docs -t atoms.md
//
// - A `ts` block is a module, and a `ts continued` block is appended to the blocks before it.
// - `expression; // => value` must be deeply equal to the value, which may instead follow on comment lines.
// - `expression; // throws SomeError` must throw an error of that name.
// - A `text output` block must be what the block before it printed with console.log.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkout, pages, read } from './support/manual.js';
import { runSample } from './support/run.js';

function resolves(link: string, from: string): boolean {
  const [path, anchor] = link.split('#').map(decodeURIComponent);
  const target = path === '' ? from : join(dirname(from), path);
  if (!existsSync(target)) return false;
  return anchor === undefined || !target.endsWith('.md') || read(target).anchors.includes(anchor);
}

for (const page of pages) {
  describe(page, () => {
    const path = join(checkout, page);
    const { samples, links } = read(path);

    for (const sample of samples) it(`runs the sample at line ${sample[0].line}`, () => runSample(page, sample));

    it('links only to what exists', () => expect(links.filter((link) => !resolves(link, path))).toEqual([]));
  });
}
