// Sets up a project in which a release's specs, examples and manual meet today's tarball.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pack, root, run } from '../pack.mjs';

/** Imports by which the release's specs took public names straight from lib/. */
const PUBLIC_IMPORTS = [
  /(?<=from )'[./]+lib\/(?:transform\/)?index\.js'/g,
  /(?<=import \{(?: (?:configure|\w+Error),?)+ \} from )'[./]+lib\/[^']*'/g,
];

/** Every release's helpers read its sources and its manifest. These edits turn them to the tarball. */
const HARNESS_EDITS = [
  {
    file: 'spec/types/support/project.ts',
    was: /const output = tsc\('typescript', checkout, .*?throw new Error\(output\);/s,
    now: "process.getBuiltinModule('fs').cpSync(join(checkout, 'dist/types'), join(installed, 'dist/types'), { recursive: true });",
  },
  { file: 'spec/docs/support/run.ts', was: /tsc\(checkout, '-p', .*? \+ /, now: '' },
  { file: 'spec/docs/support/run.ts', was: /'\.\/types\/(.*?)'/g, now: "join(checkout, 'dist/types/$1')" },
  { file: 'tsconfig.json', was: '["lib", "examples"]', now: '["examples"]' },
  { file: 'vitest.config.ts', was: /import \{ vitePlugin.*/, now: '' },
  { file: 'vitest.config.ts', was: '[embedEngine]', now: '[]' },
  { file: 'vitest.config.ts', was: /`lib\/\$\{path\}`/, now: "'dist/' + path.replace('.ts', '.js')" },
];

/**
 * Makes the project in `folder`. `leftOut` lists the specs that cannot run without the release's internals.
 *
 * `ofTheSources` are the specs that read the sources or pack them, as today's spec/package does for today's.
 * `differences` are what the release's specs and pages expected, and today's package rightly does not give. Each has
 * the `file` in that release, a `kind` ('wording', 'wider place', 'corrected result', 'now allowed' or 'internal'), a
 * `reason`, and one of these:
 * - `was` and `now`, which replace that text throughout the file. Prefer this, since the rest of the test still runs.
 * - `test`, the full name of a test that is allowed to fail, as the report prints it.
 */
export function assemble(folder, { commit, ofTheSources, harnessEdits, differences }) {
  const project = join(folder, 'package');
  run('tar', ['-xzf', pack(folder).tarball], folder);
  for (const name of ['docs', 'examples']) rmSync(join(project, name), { recursive: true });
  const archive = join(folder, 'release.tar');
  const paths = [
    'spec',
    'examples',
    'docs',
    'bench',
    'README.md',
    'package-lock.json',
    'tsconfig.json',
    'vitest.config.ts',
  ];
  run('git', ['archive', '--output', archive, commit, ...paths]);
  run('tar', ['-xf', archive], project);
  // Today's changelog links to today's pages.
  writeFileSync(join(project, 'CHANGELOG.md'), '# Changelog\n');
  cpSync(join(root, 'scripts/pack.mjs'), join(project, 'scripts/pack.mjs'));
  linkPackages(project);

  for (const edit of [...HARNESS_EDITS, ...harnessEdits, ...differences.filter(({ was }) => was !== undefined)])
    apply(edit, project);
  const files = readdirSync(join(project, 'spec'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `spec/${name.replaceAll('\\', '/')}`);
  for (const file of files) importFromPackage(join(project, file));
  const leftOut = files
    .filter((file) => file.endsWith('.spec.ts'))
    .filter((file) => ofTheSources.includes(file) || reachesLib(join(project, file)))
    .sort();
  for (const file of leftOut) rmSync(join(project, file));
  return { project, leftOut };
}

/** The project is the unpacked tarball itself, since the release's specs look for dist/ beside spec/. */
function linkPackages(project) {
  mkdirSync(join(project, 'node_modules'));
  const link = (name, target) => symlinkSync(target, join(project, 'node_modules', name), 'junction');
  for (const name of readdirSync(join(root, 'node_modules'))) {
    if (name === '.bin' || !name.startsWith('.')) link(name, join(root, 'node_modules', name));
  }
}

function apply({ file, was, now }, project) {
  const before = readFileSync(join(project, file), 'utf8');
  const after = typeof was === 'string' ? before.replaceAll(was, () => now) : before.replace(was, now);
  if (after === before) throw new Error(`${file} of the release does not contain ${was}`);
  writeFileSync(join(project, file), after);
}

function importFromPackage(path) {
  const source = readFileSync(path, 'utf8');
  writeFileSync(
    path,
    PUBLIC_IMPORTS.reduce((text, pattern) => text.replace(pattern, "'sprig-peg'"), source),
  );
}

/** Whether the module at `path` imports from lib/, itself or through a helper. */
function reachesLib(path) {
  const reached = new Set([path]);
  for (const file of reached) {
    for (const [, target] of readFileSync(file, 'utf8').matchAll(/^(?:import .*|\}) from '(\.[^']*)\.js';$/gm)) {
      if (/^[./]+lib\//.test(target)) return true;
      const imported = join(dirname(file), `${target}.ts`);
      if (existsSync(imported)) reached.add(imported);
    }
  }
  return false;
}
