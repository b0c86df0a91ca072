// Type-checks the samples of every page. To select one page: npx vitest run spec/docs -t atoms.md
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkout, pages, read } from './support/manual.js';
import { readPage } from './support/page.js';
import { typeErrors } from './support/run.js';

for (const page of pages) {
  const { samples } = read(join(checkout, page));
  if (samples.length > 0) it(`${page} type-checks`, async () => expect(await typeErrors(page, samples)).toEqual([]));
}

it('reports a type error at its line of the page', async () => {
  const page = "# Title\n```ts\nimport { str } from 'sprig-peg';\nconst n: number = str('a').parse('a');\n```\n";
  const errors = await typeErrors('docs/page.md', readPage(page).samples);
  expect(errors).toEqual([expect.stringMatching(/^docs\/page\.md\(4,7\): error TS2322/)]);
});
