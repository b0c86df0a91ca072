import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compilers, readCase, userProject } from './support/project.js';

const project = userProject();
const cases = (...names: string[]): Record<string, string> =>
  Object.fromEntries(['assert.ts', ...names].map((name) => [name, readCase(name)]));

describe.each(compilers)('on %s', (compiler) => {
  it('infers the tree of each atom, and of recursive and extended grammars', () => {
    expect(project.compile(compiler, cases('trees.ts', 'grammars.ts'))).toBe('');
  });

  it('refuses a wrong claim about a tree', () => {
    const claims = ['{ k: null }', '{ k?: string }', '{ k: string; more?: string }', '{ k: string } | null', 'never'];
    const source = claims.map((claim) => `tree(any.as('k')).is<${claim}>();`).join('\n');
    const imports = "import { any } from 'sprig-peg'; import { tree } from './assert.js';";
    const output = project.compile(compiler, { ...cases(), 'wrong.ts': imports + source });
    expect(output.match(/^wrong\.ts\(\d+/gm)).toEqual(claims.map((_, index) => `wrong.ts(${index + 1}`));
  });

  it('shows a tree as plain object types', () => {
    const source = `
      import { any, precedence, seq } from 'sprig-peg';
      const a = any.as('a');
      export const record: 0 = seq(a.sepBy(',').as('list'), any.as('more').maybe()).parse('');
      export const recursive: 0 = precedence(a, [{ prefix: '-' }]).parse('');
      export const general: 0 = (a as import('sprig-peg').Atom).as('k').parse('');`;
    const output = project.compile(compiler, { 'shown.ts': source });
    const [record, recursive, general] = Array.from(output.matchAll(/TS2322: Type '(.*)' is not/g), ([, type]) => type);
    expect(record).toBe('{ list: { a: string; }[]; more?: string | undefined; }');
    expect(recursive).toContain('{ op: string; right: ');
    expect(recursive).not.toContain('<');
    expect(general).toBe('{ k: Tree; }');
  });

  it('refuses misuse, in words that say why', () => {
    const errors = project.compile(compiler, cases('misuse.ts')).split(/^(?=\S)/m);
    for (const [index, line] of readCase('misuse.ts').split('\n').entries()) {
      const found = errors.filter((error) => error.startsWith(`misuse.ts(${index + 1},`)).join('');
      const words = /; \/\/ (.+)$/.exec(line)?.[1];
      if (words) expect.soft(found, line).toContain(words);
      else expect.soft(found, line).toBe('');
      expect.soft(found.length, found).toBeLessThan(800);
    }
  });

  it('writes declarations that keep the types of exported grammars and generic rules', () => {
    expect(project.compile(compiler, cases('grammars.ts'), { declaration: true })).toBe('');
    const declarations = readFileSync(project.path('out/grammars.d.ts'), 'utf8');
    expect(declarations).not.toMatch(/\bany\b|node_modules|dist\//);
    const user = `
      import { any } from 'sprig-peg';
      import { tree } from './assert.js';
      import arithmetic, { dated, listOf, wrapped } from './library.js';
      type Sum = { int: string } | { left: Sum; op: string; right: Sum };
      tree(arithmetic).is<Sum>();
      tree(dated.rules.date).is<{ date: string }>();
      tree(wrapped(listOf(any.as('k')))).is<{ k: string }[]>();`;
    expect(project.compile(compiler, { ...cases(), 'library.d.ts': declarations, 'user.ts': user })).toBe('');
  });
});
