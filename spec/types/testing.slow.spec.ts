import { symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { compilers, userProject } from './support/project.js';

describe('without vitest', () => {
  const project = userProject();

  test.each(compilers)('the declarations of the tools and the matchers compile on %s', (compiler) => {
    const source = "export * from 'sprig-peg/testing';\nexport * from 'sprig-peg/tools';";
    const options = { noEmit: true, skipLibCheck: false, lib: ['esnext', 'dom'] };
    expect(project.compile(compiler, { 'use.ts': source }, options)).toBe('');
  });
});

describe('with vitest', () => {
  const project = userProject();

  test('expect takes the matchers, and has toParse', () => {
    const vitest = fileURLToPath(new URL('../../node_modules/vitest', import.meta.url));
    symlinkSync(vitest, project.path('node_modules/vitest'), 'junction');
    const source = `
      import { any } from 'sprig-peg';
      import { matchers } from 'sprig-peg/testing';
      import { expect } from 'vitest';
      expect.extend(matchers);
      expect(any).toParse('a', 'a');
      expect(any).not.toParse('');
      // @ts-expect-error: the input is text or bytes
      expect(any).toParse(1);`;
    for (const compiler of compilers) expect(project.compile(compiler, { 'use.ts': source })).toBe('');
  });
});
