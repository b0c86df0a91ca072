// Adds a dummy kind of atom and of pattern to the source, and holds that the compiler finds each switch that lacks it.
import { join, relative } from 'node:path';
import ts from 'typescript-5';
import { expect, test } from 'vitest';
import { root } from './support.js';

const ADDITIONS = {
  'lib/atoms/node.ts': [
    ['export type Node =', "export type Node = Wrapper<'dummy'>"],
    ['const KINDS = {', "const KINDS = { dummy: { children: BODY, reads: 'own', yields: 'own' },"],
  ],
  'lib/transform/pattern.ts': [
    ['export type PatternData =', "export type PatternData = { kind: 'dummy'; name: string }"],
  ],
};

function programWithDummies() {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent({ ...config, include: ['lib'] }, ts.sys, root);
  const host = ts.createCompilerHost(options, true);
  host.readFile = (file) =>
    (ADDITIONS[relative(root, file)] ?? []).reduce((text, [from, to]) => text.replace(from, to), ts.sys.readFile(file));
  return { program: ts.createProgram(fileNames, options, host), fileNames };
}

test('a new kind of atom or pattern is a compile error in every switch over kinds', () => {
  const { program, fileNames } = programWithDummies();
  const checker = program.getTypeChecker();
  const switches = [];
  for (const file of fileNames.map((name) => program.getSourceFile(name))) {
    const visit = (node) => {
      const type = ts.isSwitchStatement(node) ? checker.getTypeAtLocation(node.expression) : undefined;
      if (type?.types?.some(({ value }) => value === 'dummy')) {
        const owner = ts.findAncestor(node, ts.isFunctionLike);
        const errors = program.getSemanticDiagnostics(file);
        switches.push({
          place: `${relative(root, file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`,
          isFound: errors.some(({ start }) => start >= owner.pos && start < owner.end),
        });
      }
      ts.forEachChild(node, visit);
    };
    if (file.text.includes('switch (')) visit(file);
  }
  expect(switches.map(({ place }) => place).join()).toMatch(/lib\/atoms\/analysis\/first.*lib\/transform\/match/);
  expect(switches.filter(({ isFound }) => !isFound).map(({ place }) => place)).toEqual([]);
});
