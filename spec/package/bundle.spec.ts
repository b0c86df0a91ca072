// What a user's bundler takes from the built package.
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { root } from './support.js';

/** A text that only the named part of the library holds. */
const PARTS = { engine: 'maxDepth', search: '"drive",ops', rewrite: 'get remove(' };

test.each([
  ['transform, text, node', []],
  ['rewrite', ['rewrite']],
  ['seq, grammar, lexer, transform', ['engine']],
  ['backtracking', ['engine', 'search']],
])('a bundle of %s holds, of the large parts, only %j', async (names, expected) => {
  const stdin = { contents: `export { ${names} } from 'sprig-peg'`, resolveDir: root };
  const { outputFiles, warnings } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  expect(Object.keys(PARTS).filter((part) => outputFiles[0].text.includes(PARTS[part]))).toEqual(expected);
  expect(warnings).toEqual([]);
});
