import { describe, expect, it } from 'vitest';
import { compilers, readCase, userProject } from './support/project.js';

const project = userProject();
const RULES = 400;
const each = (write: (index: number) => string, count = RULES): string[] =>
  Array.from({ length: count }, (_, index) => write(index));

/** Rules `r0` to `r400`, whose last refers back to the first. */
const chain = (body: (index: number, next: string) => string, last = "alt(int, seq('(', r.r0, ')'))"): string => `
  export const g = grammar({
    ${each((i) => `r${i}: (r) => ${body(i, `r.r${i + 1}`)},`).join('\n')}
    r${RULES}: (r) => ${last},
  }, { root: 'r0' });`;

const anyKey = each((i) => `{ k${i}: string }`).join(' | ');

const grammars: Record<string, string> = {
  'a chain of plain references': `${chain((_, next) => `seq('x', ${next})`)} tree(g).is<Int>();`,
  'a chain of captures': `${chain((i, next) => `seq('x', ${next}.as('k${i}'))`)}
    export const deep: object = g.parse('')${each((i) => `.k${i}`).join('')};`,
  'a chain that adds an option at each rule': `${chain((i, next) => `alt(any.as('k${i}'), ${next})`)}
    tree(g).is<Int | ${anyKey}>();`,
  'a chain that adds a key at each rule': `${chain((i, next) => `seq(any.as('k${i}').maybe(), ${next})`, 'int')}
    tree(g).is<{ int: string; ${each((i) => `k${i}?: string`).join('; ')} }>();`,
  'a chain that doubles its choices forty times': `
    ${chain((i, next) => (i % 10 ? next : `seq(alt(any.as('a${i}'), any.as('b${i}')), ${next})`), 'int')}
    export const digits: string = g.parse('').int;`,
  'a chain written from the bottom up': `
    const g = grammar({ r0: () => int, ${each((i) => `r${i + 1}: (r) => seq('x', r.r${i}),`).join('\n')} });
    tree(g).is<Int>();`,
  'a chain of lists': `${chain((_, next) => `seq(${next}, seq(',', ${next}).repeat())`)} tree(g).is<Int[]>();`,
  'levels of left-recursive operators': `
    ${chain((i, next) => `alt(seq(r.r${i}.as('left'), any.as('op'), ${next}.as('right')), ${next})`)}
    const value = g.parse('');
    export const found: string = 'op' in value ? value.op : value.int;`,
  'rules that each skip ahead and refer back': `
    ${chain((i, next) => `alt(${next}, r.r${Math.min(i + 2, RULES)}, seq('(', r.r${Math.floor(i / 2)}, ')'))`)}
    tree(g).is<Int>();`,
  'a wide, recursive choice': `
    export const g = grammar({
      all: (r) => alt(int, r.all.between('(', ')'), ${each((i) => `r.r${i}`).join(', ')}),
      ${each((i) => `r${i}: (r) => seq('${i}', r.all.sepBy(',').as('k${i}'), r.r${(i * 7) % RULES}.maybe().as('rest')),`).join('\n')}
    }, { root: 'all' });
    const value = g.extend({ r1: (r, base) => alt(base, r.r2) }).parse('');
    export const found: unknown[] | string = 'k7' in value ? value.k7 : 'int' in value ? value.int : '';`,
  'a chain of constants': `
    const c0 = int;
    ${each((i) => `const c${i + 1} = alt(seq('(', c${i}, ')'), any.as('k${i % 2}'));`).join('\n')}
    const g = grammar({ top: () => c${RULES} });
    tree(g).is<Int | { k0: string } | { k1: string }>();`,
  'constants that each use the one before three times': `
    const c0 = int;
    ${each((i) => `const c${i + 1} = alt(seq(c${i}.as('left'), '${i}', c${i}.as('right')), c${i});`, 30).join('\n')}
    const g = c30;
    export const found: object = g.parse('');`,
  'a choice of 3,000 literals': `
    export const g = alt(${each((i) => `'w${i}'`, 3000).join(', ')}).as('word');
    tree(g).is<{ word: string }>();
    tree(alt(int, ${each((i) => `str('w${i}')`, 3000).join(', ')})).is<Int | string>();`,
};

describe.each(compilers)('on %s', (compiler) => {
  it.each(Object.keys(grammars))('types %s', (name) => {
    const source = `
      import { alt, any, grammar, seq, str, type Tree } from 'sprig-peg';
      import { tree } from './assert.js';
      const int = any.as('int');
      type Int = { int: string };
      ${grammars[name]}
      export const general: Tree = g.parse('');`;
    const files = { 'assert.ts': readCase('assert.ts'), 'large.ts': source };
    const output = project.compile(compiler, files, { noEmit: true, extendedDiagnostics: true });
    expect(output).not.toContain('error');
    // A count of work, unlike a time, does not depend on the machine.
    expect(Number(/Instantiations:\s+(\d+)/.exec(output)?.[1])).toBeLessThan(4e6);
  });
});
