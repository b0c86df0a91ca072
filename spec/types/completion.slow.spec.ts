import { writeFileSync } from 'node:fs';
import ts from 'typescript-5';
import { expect, it } from 'vitest';
import { userProject } from './support/project.js';

const project = userProject();

const PRELUDE = `
  import { alt, any, node, rewrite, seq, text, transform } from 'sprig-peg';
  const sum = seq(any.as('int').as('left'), alt('+', '-').as('op'), any.as('int').as('right'));
  const checked = transform<number>().for(sum);
  type Expr = { type: 'int'; value: number } | { type: 'negate'; operand: Expr };
`;

/** What an editor offers at the `|` in `code`. */
function offered(code: string): string[] {
  const file = project.path('editing.ts');
  writeFileSync(file, PRELUDE + code.replace('|', ''));
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2023.d.ts'],
      types: [],
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
  });
  const found = service.getCompletionsAtPosition(file, PRELUDE.length + code.indexOf('|'), {});
  return (found?.entries ?? []).map(({ name }) => name).sort();
}

it.each([
  ['checked.rule({ | })', ['int', 'left', 'op', 'right']],
  ['checked.rule({ le| }, () => 0)', ['int', 'left', 'op', 'right']],
  ['checked.rule({ int: text() }, () => 0).rule({ left: node(), | }, () => 0)', ['int', 'op', 'right']],
  ['checked.rule({ left: node(), op: text("sign"), right: node() }, ({ | }) => 0)', ['left', 'right', 'sign']],
  ['rewrite<Expr>().rule({ | })', ['operand', 'type', 'value']],
  ['rewrite<Expr>().rule({ type: "|" }, () => {})', ['int', 'negate']],
  ['rewrite<Expr>().rule({ type: "int" }, (int) => { int.| })', ['type', 'value']],
])('completes %s', (code, names) => expect(offered(code)).toEqual(names));
