// Types never lie: each tree that a random grammar really gives is assignable to the type inferred for it.
import * as sprig from 'sprig-peg';
import { beforeAll, describe, expect, it } from 'vitest';
import { cases, dice } from '../support/random.js';
import { compilers, userProject } from './support/project.js';
import { prelude, randomGrammar } from './support/random-source.js';

const project = userProject();
const { numRuns, seed } = cases(60);
const timeout = numRuns * 3000;
const names = Object.keys(sprig).join(', ');

/** The records in `tree`: at any depth, or only those that are in no other. */
function recordsIn(tree: unknown, isDeep: boolean): object[] {
  if (typeof tree !== 'object' || tree === null) return [];
  const inner = Array.isArray(tree) || isDeep ? Object.values(tree).flatMap((each) => recordsIn(each, isDeep)) : [];
  return Array.isArray(tree) ? inner : [tree, ...inner];
}

/** Statements that compile if `.for` takes a rule for each record in `trees`, and misses one that is left out. */
function writeChecks(rule: string, trees: unknown[]): string[] {
  const start = `transform().for(${rule})`;
  const pattern = (record: object, binder: (value: unknown) => string): string =>
    `{ ${Object.entries(record)
      .map(([key, value]) => `${key}: ${binder(value)}`)
      .sort()} }`;
  const literal = (value: unknown) =>
    typeof value === 'string' || value === null ? JSON.stringify(value) : 'subtree()';
  const fitting = new Set(recordsIn(trees, true).map((record) => pattern(record, literal)));
  const roots = [...new Set(recordsIn(trees, false).map((record) => pattern(record, () => 'anything')))];
  const allButOne = roots.slice(1, 6).map((each) => `.rule(${each}, () => 0)`);
  return [
    ...[...fitting].slice(0, 6).map((each) => `${start}.rule(${each}, () => 0);`),
    ...(roots.length > 0 ? [`lacksRule(${start}${allButOne.join('')}.exhaustive);`] : []),
  ];
}

/** One line that defines a grammar and assigns its trees, what that covers, and for each rule a line of `.for` checks. */
function writeCase(index: number): { line: string; rules: string[]; trees: number; checks: string[] } {
  const { source, rules } = randomGrammar(dice(Math.imul(seed * 100_003 + index, 0x9e3779b1)));
  const grammar = new Function(`{ ${names} }`, `${prelude} return ${source};`)(sprig);
  const written = { line: `const g${index} = ${source};`, rules: [] as string[], trees: 0, checks: [] as string[] };
  for (const [at, { sample }] of rules.entries()) {
    const trees = new Set<string>();
    for (let attempt = 0; attempt < 24; attempt++) {
      try {
        trees.add(JSON.stringify(grammar.rules[`r${at}`].parse(sample(attempt % 4).slice(0, 60))));
      } catch (error) {
        if (!(error instanceof sprig.SprigError)) throw new Error(source, { cause: error });
      }
    }
    if (trees.size === 0) continue;
    const rule = `g${index}.rules.r${at}`;
    written.line += [...trees].map((tree) => ` gives(${rule}, ${tree});`).join('');
    written.rules.push(rule);
    written.checks.push(writeChecks(rule, JSON.parse(`[${[...trees]}]`)).join(' '));
    written.trees += trees.size;
  }
  return written;
}

const header = `
  import { ${names}, type Parser, type Tree } from 'sprig-peg';
  declare function gives<Out>(parser: Parser<Out>, tree: NoInfer<Out>): void;
  declare function precise<Out>(parser: Parser<Out>, ...vague: Tree extends Out ? [never] : []): void;
  declare function lacksRule(exhaustive: { '~missing': unknown }): void;
  declare const anything: import('zod').ZodUnknown;
  ${prelude}`.replaceAll('\n', ' ');

let written: ReturnType<typeof writeCase>[] = [];

beforeAll(() => {
  written = Array.from({ length: numRuns }, (_, index) => writeCase(index));
}, timeout);

describe.each(compilers)('on %s', (compiler) => {
  it('gives random grammars types that hold their trees and are seldom just Tree', { timeout }, () => {
    const rules = written.flatMap((each) => each.rules);
    expect(rules.length).toBeGreaterThan(numRuns);
    expect(written.reduce((sum, { trees }) => sum + trees, 0)).toBeGreaterThan(rules.length * 3);

    const lines = [header, ...written.map(({ line }) => line), rules.map((rule) => `precise(${rule});`).join(' ')];
    const errors = project.compile(compiler, { 'random.ts': lines.join('\n') }).split(/^(?=\S)/m);
    const isVague = (error: string): boolean => error.startsWith(`random.ts(${lines.length},`) && /TS2554/.test(error);
    const lies = errors
      .filter((error) => error && !isVague(error))
      .map((error) => {
        const [, line, column] = (/\((\d+),(\d+)\)/.exec(error) ?? []).map(Number);
        const text = lines[line - 1] ?? '';
        return `${text.split(' gives(')[0]}\n${text.slice(text.lastIndexOf('gives(', column), column + 200)}\n${error}`;
      });
    expect(lies.slice(0, 5)).toEqual([]);
    expect(errors.filter(isVague).length).toBeLessThan(rules.length / 5);
  });

  it('lets .for take a rule for each record that they give, and miss none', { timeout }, () => {
    const checks = written.flatMap((each) => each.checks).filter(Boolean);
    const grammars = written.map(({ line }) => line.split(' gives(')[0]).join(' ');
    const output = project.compile(compiler, { 'random.ts': [header + grammars, ...checks].join('\n') });
    const errors = output.split(/^(?=\S)/m).filter(Boolean);
    const checkOf = (error: string): string => checks[Number(/\((\d+),/.exec(error)?.[1]) - 2];
    const vague = new Set(errors.filter((error) => error.includes('not known in full')).map(checkOf));
    const lies = errors.filter((error) => !vague.has(checkOf(error)));
    expect(lies.slice(0, 5).map((error) => `${checkOf(error)}\n${error}`)).toEqual([]);
    expect(checks.length - vague.size).toBeGreaterThan(numRuns / 3);
  });
});
