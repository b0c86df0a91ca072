import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { root } from './support.js';

const PARSING = ['text', 'atoms', 'engine', 'syntax', 'places', 'transform', 'schema', 'pipeline', 'stream', 'dsl'];

const MAY_IMPORT = {
  text: [],
  atoms: ['text'],
  engine: ['text', 'atoms'],
  syntax: ['text', 'atoms', 'engine'],
  places: ['text', 'engine', 'syntax'],
  transform: ['text', 'engine', 'syntax', 'places'],
  schema: ['text', 'places', 'transform'],
  pipeline: ['text', 'atoms', 'engine', 'syntax', 'places', 'transform', 'schema'],
  stream: ['text', 'atoms', 'engine', 'transform', 'pipeline'],
  dsl: PARSING,
  document: PARSING,
  notation: [...PARSING, 'document'],
  tools: [...PARSING, 'document'],
};

const lib = join(root, 'lib');
const layerOf = (file: string): string => file.split(sep)[0];

/** Each source file, with its text and with what it imports: a path from lib/, or a package. */
const files = new Map(
  (readdirSync(lib, { recursive: true }) as string[])
    .filter((name) => name.endsWith('.ts'))
    .map((name) => {
      const text = readFileSync(join(lib, name), 'utf8');
      const imports = [...text.matchAll(/^(?:import|export) (type )?[^;'`]*? from '([^']*)';/gm)].map(
        ([, type, from]) => ({
          target: from.startsWith('.') ? join(dirname(name), from).replace(/\.js$/, '.ts') : from,
          typesOnly: type !== undefined,
        }),
      );
      return [name, { text, imports }];
    }),
);

const importsOf = (layer: string) =>
  [...files].flatMap(([name, { imports }]) =>
    layerOf(name) === layer ? imports.map((each) => ({ name, ...each })) : [],
  );

test('every folder of lib is a known layer', () => {
  const folders = readdirSync(lib).filter((name) => !name.endsWith('.ts'));
  expect(folders.sort()).toEqual([...Object.keys(MAY_IMPORT), 'cli'].sort());
});

test.each(Object.entries(MAY_IMPORT))('lib/%s imports only %j, and nothing of Node', (layer, allowed) => {
  const isStray = ({ target }) =>
    target.startsWith('node:') || (files.has(target) && ![layer, ...allowed].includes(layerOf(target)));
  expect(importsOf(layer).length).toBeGreaterThan(0);
  expect(importsOf(layer).filter(isStray)).toEqual([]);
});

test('no file imports itself through others at run time', () => {
  const circles: string[] = [];
  const done = new Set<string>();
  const visit = (name: string, path: string[]): void => {
    if (path.includes(name)) circles.push([...path.slice(path.indexOf(name)), name].join(' -> '));
    if (done.has(name)) return;
    done.add(name);
    for (const { target, typesOnly } of files.get(name)?.imports ?? []) if (!typesOnly) visit(target, [...path, name]);
  };
  for (const name of files.keys()) visit(name, []);
  expect(circles).toEqual([]);
});

test("only lib/schema reads zod's internals", () => {
  const readers = [...files].filter(([, { text }]) => /\._zod\b|'_zod' in /.test(text)).map(([name]) => layerOf(name));
  expect(new Set(readers)).toEqual(new Set(['schema']));
});

test('the main entry bundles for a browser, without the tools, the notations or zod', async () => {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['lib/index.ts'],
    bundle: true,
    write: false,
    metafile: true,
  });
  expect(
    Object.keys(metafile.inputs).filter((input) => /lib\/(?:tools|cli|notation|document)|\/zod\//.test(input)),
  ).toEqual([]);
});
