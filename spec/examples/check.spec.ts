import { readdirSync } from 'node:fs';
import { check } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { isRunner } from '../../lib/pipeline/parts.js';

const files = readdirSync(new URL('../../examples', import.meta.url)).filter((file) => file.endsWith('.ts'));

test.each(files)('check is silent on every parser that %s exports', async (file) => {
  const parsers = Object.entries(await import(`../../examples/${file.slice(0, -3)}.ts`)).filter(([, value]) =>
    isRunner(value),
  );
  expect(parsers.map(([name]) => name)).toContain('default');
  for (const [name, parser] of parsers) expect(check(parser), name).toEqual([]);
});
