// Type-checking a recursive grammar whose rules all capture, and a transform of its tree with `.for` and without.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratch } from '../support/inputs.js';
import { compare, millisecondsOf, sized } from '../support/measure.js';
import { table } from '../support/report.js';

const COMPILERS = { 'TypeScript 7': 'typescript', 'TypeScript 5.9': 'typescript-5' };
const SIZES = [3, 40, 400];

const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** A transform with a rule for each statement. Both kinds prove that the result is a list of nodes. */
function transformOf(names, isChecked) {
  const rule = (name) =>
    `.rule({ ${name}: text('digits'), body: optional(nodes(), []) }, (fields) => ({ type: '${name}', ...fields }))`;
  return `type Ast = ${names.map((name) => `{ type: '${name}'; digits: string; body: Ast[] }`).join(' | ')};
    const toAst = transform<Ast>(${isChecked ? ').for(language' : '{ strict: true }'})
      ${names.map(rule).join('\n')}${isChecked ? '.exhaustive()' : ''};
    export const ast: Ast[] = language.pipe(toAst).parse('');`;
}

function write(count, transform) {
  const names = Array.from({ length: count - 2 }, (_, index) => `word${index}`);
  const statement = (name) =>
    `${name}: (r) => seq(lex.keyword('${name}'), lex.integer.as('${name}'), r.program.between('{', '}').as('body').maybe()),`;
  const path = scratch(`rules-${count}.mts`);
  writeFileSync(
    path,
    `import { alt, grammar, lexer, nodes, optional, seq, text, transform } from ${JSON.stringify(inRoot('dist/types/index.js'))};
     const lex = lexer();
     const language = grammar({
       program: (r) => r.statement.repeat(),
       statement: (r) => alt(${names.map((name) => `r.${name}`)}),
       ${names.map(statement).join('\n')}
     }, { root: 'program' });
     const [first] = language.parse('');
     export const digits: string = 'word0' in first ? first.word0 : '';
     ${transform ? transformOf(names, transform === '.for') : ''}`,
  );
  return path;
}

function check(compiler, file) {
  const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
  const args = [inRoot(`node_modules/${compiler}/bin/tsc`), file, ...options];
  const run = () => execFileSync(process.execPath, args, { cwd: dirname(file), stdio: 'inherit' });
  return { seconds: millisecondsOf(run) / 1000 };
}

/** For each compiler, its title and the seconds that it takes on the file that `fileFor` gives for each of `columns`. */
const rowsFor = (columns, fileFor) =>
  Object.entries(COMPILERS).map(([title, compiler]) => {
    const all = compare(columns, (column) => check(compiler, fileFor(column)), 3);
    return [title, ...columns.map((column) => all[column].seconds)];
  });

export function report() {
  table('Running tsc on a grammar, in seconds', ['', ...SIZES.map((size) => `${size} rules`)], rowsFor(SIZES, write));
  const count = sized(100, 4);
  const rows = rowsFor(['plain', '.for'], (transform) => write(count, transform));
  table(
    `Running tsc on a grammar of ${count} rules and its transform, in seconds`,
    ['', 'without .for', 'with .for', 'ratio'],
    rows.map(([title, plain, checked]) => [title, plain, checked, checked / plain]),
  );
}
