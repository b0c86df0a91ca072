import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compilers, readCase, userProject } from './support/project.js';

const project = userProject();

describe.each(compilers)('on %s', (compiler) => {
  it('infers bindings and results, refuses misuse, and writes declarations', () => {
    expect(project.compile(compiler, { 'transforms.ts': readCase('transforms.ts') }, { declaration: true })).toBe('');
    expect(readFileSync(project.path('out/transforms.d.ts'), 'utf8')).not.toMatch(/\bany\b|node_modules|dist\//);
  });

  it('follows 100 chained rules over a recursive tree', () => {
    const keys = Array.from({ length: 100 }, (_, index) => `k${index}`);
    const source = `
      import { node, text, transform } from 'sprig-peg';
      type Tree = { int: string } | ${keys.map((key) => `{ ${key}: Tree; name: string }`).join(' | ')};
      declare const tree: Tree;
      const most = transform<number>()
        ${keys.map((key) => `.rule({ ${key}: node('n'), name: text() }, ({ n, name }) => n + name.length)`).join('\n')};
      export const all: number = most.rule({ int: text() }, () => 0).apply(tree);
      // @ts-expect-error
      export const some: number = most.apply(tree);`;
    expect(project.compile(compiler, { 'many.ts': source })).toBe('');
  });
});
