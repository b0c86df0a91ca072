import { readFileSync } from 'node:fs';
import * as main from 'sprig-peg';
import * as notation from 'sprig-peg/notation';
import * as tools from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { compilers, readCase, userProject } from './support/project.js';

const project = userProject();
const api = readCase('api.ts');

it('uses every exported value in cases/api.ts', () => {
  const unused = (module: object, as: string) =>
    Object.keys(module).filter((name) => !new RegExp(`\\b${as}\\.${name}\\b`).test(api));
  expect([...unused(main, 's'), ...unused(tools, 'tools'), ...unused(notation, 'notation')]).toEqual([]);
});

describe.each(compilers)('on %s', (compiler) => {
  it('keeps every public signature', () => {
    const options = { noEmit: true, exactOptionalPropertyTypes: true, lib: ['es2023', 'dom'] };
    expect(project.compile(compiler, { 'assert.ts': readCase('assert.ts'), 'api.ts': api }, options)).toBe('');
  });

  it('exports each type that declarations need', () => {
    expect(project.compile(compiler, { 'library.ts': readCase('declarations.ts') }, { declaration: true })).toBe('');
    expect(readFileSync(project.path('out/library.d.ts'), 'utf8')).not.toMatch(/\bany\b|node_modules|dist\//);
  });
});
