import { describe, expect, it } from 'vitest';
import { readPage } from './support/page.js';
import { runSample } from './support/run.js';

const fence = (info: string, ...lines: string[]): string => [`\`\`\`${info}`, ...lines, '```', ''].join('\n');
const run = (...blocks: string[]): Promise<void> => runSample('docs/page.md', readPage(blocks.join('\n')).samples[0]);

describe('the sample runner', () => {
  it('accepts true claims', () =>
    run(
      fence('ts', "import { str } from 'sprig-peg';", "import { z } from 'zod';", "const a = str('a').as('k');"),
      fence('ts continued', "a.parse('a'); // => { k: 'a' }", "a.pipe(z.null()).parse('b'); // throws ParseError"),
      fence('ts continued', "[a.test('a'), 2];", '// => [', '//   true, 2,', '// ]', "console.log('n', 1);"),
      fence('text output', 'n 1'),
    ));

  it.each([
    ['a wrong value', [fence('ts', '1 + 1; // => 3')]],
    ['a wrong value that the sample catches', [fence('ts', 'try {', '  1 + 1; // => 3', '} catch {}')]],
    ['a missing error', [fence('ts', '1 + 1; // throws ParseError')]],
    ['another error', [fence('ts', "JSON.parse(''); // throws ParseError")]],
    ['a claim that never runs', [fence('ts', 'if (Date.now() < 0) {', '  1; // => 1', '}')]],
    ['wrong output', [fence('ts', 'console.log(1);'), fence('text output', '2')]],
  ])('refuses %s', (_, blocks) => expect(run(...blocks)).rejects.toThrow(/docs\/page\.md/));

  it('finds relative links and anchors, outside code', () => {
    const page = readPage('## `a.as()` and more\n[a](b.md#c) [d](https://example.com) `[e](f)`');
    expect(page).toMatchObject({ links: ['b.md#c'], anchors: ['aas-and-more'] });
  });
});
