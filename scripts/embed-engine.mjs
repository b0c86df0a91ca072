// Makes the real content of lib/tools/module/embedded-runtime.ts: the run-time of a module from `toModule`, minified
// and cut into pieces, so that `toModule` can leave out what a grammar does not need without having a bundler.
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { parse } from 'acorn';
import { build } from 'esbuild';

const PLACEHOLDER = /[\\/]lib[\\/]tools[\\/]module[\\/]embedded-runtime\.ts$/;

/** Methods that the host calls without any code naming them. */
const IMPLICIT = new Set(['constructor', 'toString', 'valueOf', 'toJSON', 'then', 'next', 'return']);

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const childrenOf = (node) =>
  Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === 'string');

const keyName = ({ type, name }) => (type === 'PrivateIdentifier' ? `.#${name}` : `.${name}`);

function leaves(statement) {
  if (statement?.type === 'BlockStatement') return leaves(statement.body.at(-1));
  return ['ReturnStatement', 'BreakStatement', 'ContinueStatement', 'ThrowStatement'].includes(statement?.type);
}

/** The cases of a `switch`, in groups that no other case falls into. */
function groupsOf(cases) {
  const groups = [[]];
  for (const clause of cases) {
    groups.at(-1).push(clause);
    if (leaves(clause.consequent.at(-1))) groups.push([]);
  }
  return groups.filter((group) => group.length > 0);
}

/** The `Piece` (see embedded-runtime.ts) for the code from `start` to `end`, which holds `nodes`. */
function pieceOf(code, { start, end }, nodes, names) {
  const mentions = new Set();
  const inner = [];
  const cutOut = (range, parts, provided) => inner.push({ ...range, piece: pieceOf(code, range, parts, provided) });
  function visit(node) {
    const isNamed = node.computed === false && (node.key ?? node.property).type !== 'Literal';
    if (node.type === 'Identifier') mentions.add(node.name);
    else if (node.type === 'Literal' && /^\w+$/.test(node.value)) mentions.add(`"${node.value}`);
    else if (node.type === 'MethodDefinition' && isNamed && !IMPLICIT.has(node.key.name))
      cutOut(node, [node.value], [keyName(node.key)]);
    else if (node.type === 'SwitchStatement' && node.discriminant.property?.name === 'type') {
      visit(node.discriminant);
      for (const group of groupsOf(node.cases)) {
        const labels = group.map(({ test }) => test?.value);
        if (labels.some((label) => typeof label !== 'string')) group.forEach(visit);
        else {
          const range = { start: group[0].start, end: group.at(-1).end };
          cutOut(
            range,
            group.flatMap(({ consequent }) => consequent),
            labels.map((label) => `"${label}`),
          );
        }
      }
    } else if (isNamed) {
      mentions.add(keyName(node.key ?? node.property));
      for (const part of [node.object, node.value]) if (part) visit(part);
    } else childrenOf(node).forEach(visit);
  }
  nodes.forEach(visit);
  const parts = [];
  let at = start;
  for (const each of inner.sort((a, b) => a.start - b.start)) {
    parts.push(code.slice(at, each.start), each.piece);
    at = each.end;
  }
  return { names, mentions: [...mentions], parts: [...parts, code.slice(at, end)].filter(Boolean) };
}

/** One piece for each top-level declaration, and the minified name of each export. */
function cutUp(code) {
  const pieces = [];
  const exports = {};
  const add = (node, names, before = '', after = '') => {
    const piece = pieceOf(code, node, [node], names);
    pieces.push({ ...piece, parts: [before, ...piece.parts, after].filter(Boolean) });
  };
  for (const node of parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body) {
    if (node.type === 'ExportNamedDeclaration')
      for (const { exported, local } of node.specifiers) exports[exported.name] = local.name;
    else if (node.type === 'VariableDeclaration')
      for (const each of node.declarations) add(each, each.id.name && [each.id.name], 'var ', ';');
    else add(node, node.id && [node.id.name], '', node.id ? '' : ';');
  }
  return { pieces, exports };
}

/** A mention matters only if some piece goes by that name. */
function dropIdleMentions(pieces) {
  const all = [...pieces];
  for (const { parts } of all) all.push(...parts.filter((part) => typeof part !== 'string'));
  const names = new Set(all.flatMap((piece) => piece.names ?? []));
  for (const piece of all) piece.mentions = piece.mentions.filter((name) => names.has(name));
}

async function notice(name, path) {
  return `/*! ${name}\n${(await readFile(inProject(path), 'utf8')).trim()}\n*/\n`;
}

async function embeddedRuntime() {
  const { outputFiles, metafile } = await build({
    entryPoints: [inProject('lib/tools/module/runtime.ts')],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    metafile: true,
    write: false,
  });
  const packages = Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/([^/]+)/.exec(path)?.[1] ?? []);
  const notices = await Promise.all([
    notice('sprig-peg', 'LICENSE'),
    ...[...new Set(packages)].map((name) => notice(name, `node_modules/${name}/license`)),
  ]);
  const { pieces, exports } = cutUp(outputFiles[0].text);
  dropIdleMentions(pieces);
  return `export const RUNTIME = ${JSON.stringify({ notices: notices.join(''), pieces, exports })};`;
}

export const esbuildPlugin = {
  name: 'embed-engine',
  setup(bundler) {
    bundler.onLoad({ filter: PLACEHOLDER }, async () => ({ contents: await embeddedRuntime() }));
  },
};

export const vitePlugin = {
  name: 'embed-engine',
  load: (id) => (PLACEHOLDER.test(id) ? embeddedRuntime() : undefined),
};
