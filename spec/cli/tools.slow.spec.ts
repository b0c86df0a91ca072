import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { project } from './support/command.js';
import { SETTINGS, source } from './support/grammars.js';

const settings = () => project({ 'g.ts': SETTINGS });

describe('sprig check', () => {
  it('exits with 0 when it finds nothing', async () => {
    expect(await settings().run('check g.ts --export tree')).toEqual({ status: 0, stdout: '[]\n', stderr: '' });
  });

  it('prints findings as JSON, or as text on a terminal, and exits with 1', async () => {
    const folder = project({ 'g.ts': source("export default grammar({ sign: () => seq(alt('<', '<='), '1') });") });
    const { status, stdout } = await folder.run('check g.ts');
    const [finding] = JSON.parse(stdout);
    expect([status, finding.rule]).toEqual([1, 'sign']);
    const shown = await folder.run('check g.ts', '', { terminal: true, env: { NO_COLOR: '1' } });
    expect(shown.stdout).toContain(`${finding.severity} ${finding.code} in sign\n  ${finding.message}`);
  });

  it('gives no rule for a finding outside any', async () => {
    const folder = project({ 'g.ts': source("export default seq(alt('<', '<='), '1');") });
    const [finding] = JSON.parse((await folder.run('check g.ts')).stdout);
    expect(Object.keys(finding)).toEqual(['code', 'severity', 'message', 'example']);
  });
});

describe('sprig trace', () => {
  it('prints the attempts, and the error apart from them', async () => {
    const { status, stdout, stderr } = await settings().run('trace g.ts --only setting,name', 'a=');
    expect(stdout).toBe('✗ setting 1:1\n  ✓ name 1:1 "a"\n');
    expect([status, stderr.slice(0, 11)]).toEqual([1, 'stdin:1:3: ']);
  });

  it('keeps to --limit', async () => {
    const { status, stdout } = await settings().run('trace g.ts --limit 5', 'a=1;'.repeat(50));
    expect(status).toBe(0);
    expect(stdout.match(/[✓✗]/g)?.length).toBeLessThanOrEqual(5);
  });
});

describe('sprig generate', () => {
  it('gives samples of a rule that follow the seed', async () => {
    const folder = settings();
    const samples = async (seed: number): Promise<string[]> =>
      JSON.parse((await folder.run(`generate g.ts --rule setting --count 3 --seed ${seed}`)).stdout);
    const first = await samples(1);
    expect(first).toEqual(Array(3).fill(expect.stringMatching(/^\p{L}+=\d+;$/u)));
    expect(await samples(1)).toEqual(first);
    expect(await samples(2)).not.toEqual(first);
  });
});

describe('sprig diagram', () => {
  it('prints a page, or writes it', async () => {
    const folder = settings();
    const { stdout } = await folder.run('diagram g.ts');
    expect(stdout).toMatch(/^<!doctype html>.*<svg/s);
    expect(await folder.run('diagram g.ts -o out/g.html')).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(readFileSync(folder.at('out/g.html'), 'utf8')).toBe(stdout);
  });

  it('never overwrites the grammar', async () => {
    const folder = settings();
    expect((await folder.run('diagram g.ts -o ./g.ts')).status).toBe(2);
    expect(readFileSync(folder.at('g.ts'), 'utf8')).toBe(SETTINGS);
  });
});

describe('sprig compile', () => {
  it.each([
    ['out.js', 'out.d.ts'],
    ['out.mjs', 'out.d.mts'],
  ])('writes %s with %s beside it', async (module, declarations) => {
    const folder = settings();
    const { status, stderr } = await folder.run(`compile g.ts -o ${module}`);
    expect([status, stderr]).toEqual([0, expect.stringContaining('plain tree')]);
    const { parse } = await import(pathToFileURL(folder.at(module)).href);
    expect(parse('a=1;')).toEqual([{ name: 'a', digits: '1' }]);
    expect(readFileSync(folder.at(declarations), 'utf8')).toContain('digits');
  });

  it('writes a brief module, whose declarations take only a string', async () => {
    const folder = settings();
    expect((await folder.run('compile g.ts --brief -o brief.mjs')).status).toBe(0);
    const { parse } = await import(pathToFileURL(folder.at('brief.mjs')).href);
    expect(parse('a=1;')).toEqual([{ name: 'a', digits: '1' }]);
    expect(() => parse('a=x;')).toThrow(/^input:1:3: expected [^\n]*$/);
    expect(readFileSync(folder.at('brief.d.mts'), 'utf8')).toContain('parse(input: string, ');
  });

  it('refuses a grammar that runs code, by the rule, and writes nothing', async () => {
    const folder = project({ 'g.ts': source("export default grammar({ odd: () => any.where(() => true, 'no') });") });
    const outcome = await folder.run('compile g.ts -o out.js');
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining('odd') });
    expect(existsSync(folder.at('out.js'))).toBe(false);
  });
});
