import { expect, it } from 'vitest';
import { compilers, readCase, userProject } from './support/project.js';

const project = userProject();

it.each(compilers)('on %s, a document has the type of its value, and its edits those of their keys', (compiler) => {
  const files = Object.fromEntries(['assert.ts', 'documents.ts'].map((name) => [name, readCase(name)]));
  expect(project.compile(compiler, files, { declaration: true })).toBe('');
});
