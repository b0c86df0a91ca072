import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lexer, precedence } from 'sprig-peg';
import { toModule } from 'sprig-peg/tools';
import { expect, onTestFinished, test } from 'vitest';

const lex = lexer();
const sums = precedence(lex.identifier.as('name'), [{ prefix: lex.symbol('-') }, { left: lex.symbol('+') }]);

test('runs as a module on its own, where generating code is forbidden', () => {
  const source = toModule(sums);
  expect(source).not.toMatch(/\bFunction\b|\beval\b|\bimport\b|\brequire\b/);
  const folder = mkdtempSync(join(tmpdir(), 'sprig-module-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'sums.mjs'), source);
  const program = "import * as all from './sums.mjs'; console.log(JSON.stringify([Object.keys(all), all.parse('-a')]))";
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '-e', program];
  const printed = execFileSync(process.execPath, flags, { cwd: folder, encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual([['parse'], { op: '-', right: { name: 'a' } }]);
});
