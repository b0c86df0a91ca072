// What a user ships: JSON's brief module and a typed transform, bundled against the built package.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { toModule } from 'sprig-peg/tools';
import { jsonGrammar } from '../../examples/json.js';
import { root } from './support.js';

const PIPELINE = `
import { node, nodes, spanOf, text, transform } from 'sprig-peg';
import type { jsonGrammar } from './examples/json.js';
import { parse } from 'json-parser';

const toAst = transform()
  .for<typeof jsonGrammar>()
  .rule({ string: text() }, ({ string }) => ({ type: 'string', raw: string }))
  .rule({ number: text() }, ({ number }, ctx) => {
    if (!Number.isFinite(Number(number))) ctx.fail(ctx.text + ' is too large');
    return { type: 'number', value: Number(number), line: ctx.span.start.line };
  })
  .rule({ literal: text() }, ({ literal }) => ({ type: literal }))
  .rule({ key: text(), value: node() }, ({ key, value }) => ({ type: 'member', key, value }))
  .rule({ object: nodes() }, ({ object }) => ({ type: 'object', members: object }))
  .rule({ array: nodes() }, ({ array }) => ({ type: 'array', items: array }))
  .exhaustive();

export const read = (input: string) => toAst.apply(parse(input, { source: 'a.json', spans: true }));
export { spanOf };`;

/** The minified bundle of `contents`, in which `json-parser` is JSON's brief module. */
export async function bundled(contents: string): Promise<string> {
  const parser = {
    name: 'json-parser',
    setup(bundler) {
      bundler.onResolve({ filter: /^json-parser$/ }, ({ path }) => ({ path, namespace: 'module' }));
      bundler.onLoad({ filter: /^/, namespace: 'module' }, () => ({
        contents: toModule(jsonGrammar, { errors: 'brief' }),
      }));
    },
  };
  const stdin = { contents, resolveDir: root, loader: 'ts' as const };
  const result = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false, plugins: [parser] });
  return result.outputFiles[0].text;
}

export const smallPipeline = (): Promise<string> => bundled(PIPELINE);

export const gzipped = (code: string): number => gzipSync(code, { level: 9 }).length;
