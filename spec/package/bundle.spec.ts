// What a user's bundler takes from the built package.
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { root } from './support.js';

/** A text that only the named part of the library holds. */
const PARTS = { engine: 'maxDepth', search: '"drive",ops', rewrite: 'get remove(' };

/** The same for the code that a constructor carries. */
const CARRIED = {
  anyOrder: 'given only once',
  precedence: 'non-associative',
  block: 'unexpected indentation',
  backref: 'a capture named',
  integer: 'out of range',
  lexer: 'is a keyword',
  transform: '"a transform"',
};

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

test.each(Object.keys(CARRIED))('only a bundle with %s holds its code', async (name) => {
  const stdin = { contents: `export { alt, grammar, seq, ${name} } from 'sprig-peg'`, resolveDir: root };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  const held = Object.keys(CARRIED).filter((part) => outputFiles[0].text.includes(CARRIED[part]));
  // A lexer has an integer among its tokens.
  expect(held).toEqual(name === 'lexer' ? ['integer', name] : [name]);
});
