import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { kinds, largeRewrite, largeTransform } from './support/large-transform.js';
import { compilers, readCase, userProject } from './support/project.js';

const project = userProject();
const cases = (...names: string[]) => Object.fromEntries(names.map((name) => [name, readCase(name)]));

/** By line number, the first two lines of each message that the compiler printed for `file`. */
function messagesByLine(output: string, file: string): Map<number, string> {
  const found = new Map<number, string>();
  for (const message of output.split(/\n(?=\S)/).filter((each) => each.startsWith(`${file}(`))) {
    const line = Number.parseInt(message.slice(file.length + 1), 10);
    found.set(line, (found.get(line) ?? '') + message.split('\n').slice(0, 2).join('\n'));
  }
  return found;
}

describe.each(compilers)('on %s', (compiler) => {
  it.each(['checked', 'rewrites'])('accepts cases/%s.ts, and writes its declarations', (name) => {
    expect(project.compile(compiler, cases('assert.ts', `${name}.ts`), { declaration: true })).toBe('');
    expect(readFileSync(project.path(`out/${name}.d.ts`), 'utf8')).not.toMatch(/\bany\b|node_modules|dist\//);
  });

  it.each(['checked-misuse.ts', 'rewrite-misuse.ts'])('refuses each marked line of %s, in plain words', (file) => {
    const messages = messagesByLine(project.compile(compiler, cases('assert.ts', 'rewrites.ts', file)), file);
    const lines = readCase(file).split('\n');
    expect(messages.size).toBeGreaterThan(15);
    for (const [index, line] of lines.entries()) {
      const words = line.split('; // ')[1];
      const message = messages.get(index + 1);
      if (words === undefined) expect.soft(message, line).toBeUndefined();
      else expect.soft(message?.slice(0, 500) ?? 'accepted', line).toContain(words);
    }
  });

  it.each(Object.keys(kinds))('checks 100 rules against %s', (kind) => {
    const files = { 'large.ts': largeTransform(kinds[kind], 100, true) };
    const output = project.compile(compiler, files, { noEmit: true, extendedDiagnostics: true });
    expect(output).not.toContain('error');
    // A count of work, unlike a time, does not depend on the machine.
    expect(Number(/Instantiations:\s+(\d+)/.exec(output)?.[1])).toBeLessThan(3e6);
  });

  it('checks passes over an AST of 100 kinds', () => {
    const output = project.compile(
      compiler,
      { 'large.ts': largeRewrite(100) },
      { noEmit: true, extendedDiagnostics: true },
    );
    expect(output).not.toContain('error');
    expect(Number(/Instantiations:\s+(\d+)/.exec(output)?.[1])).toBeLessThan(4e6);
  });

  it('names the one record in 100 that has no rule', () => {
    const source = largeTransform(kinds['a chain of captures'], 100, true).replace(
      /^.*type: 'n98', inner \}\)\)$/m,
      '',
    );
    expect(project.compile(compiler, { 'large.ts': source })).toMatch(/NoRuleFor<"\{ (k98, next|next, k98) \}">/);
  });
});
