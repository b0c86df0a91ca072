import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { spanOf } from 'sprig-peg';
import { generate, print } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { tomlGrammar } from '../../examples/toml.js';
import { Runner } from '../../lib/dsl/runner.js';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor } from '../support/random-grammar.js';

const examples = readdirSync(new URL('../../examples', import.meta.url)).filter((file) => file.endsWith('.ts'));

/** The inputs that `parser` accepts, with their trees. */
function accepted(parser, inputs) {
  return [...new Set(inputs)].flatMap((input) => {
    try {
      return [{ input, tree: parser.parse(input) }];
    } catch {
      return [];
    }
  });
}

/** Whether `tree` prints. If it does, the text must parse to it; if not, the error must be one of those that print has. */
function roundTrips(parser, tree, original) {
  let text;
  try {
    text = print(parser, tree, { original });
  } catch (error) {
    expect(String(error)).toMatch(/^PrintError|^GrammarError.* it comes from/);
    return false;
  }
  expect(parser.parse(text), JSON.stringify({ text, original })).toStrictEqual(tree);
  return true;
}

const share = (verdicts) => verdicts.filter(Boolean).length / verdicts.length;

/** A random grammar whose source is wanted, and up to three inputs that it accepts. */
function grammarWith(seed, isWanted) {
  for (const chance = dice(seed); ; ) {
    const source = grammarSource(chance);
    if (!isWanted(source)) continue;
    const parser = evaluate(source);
    const found = accepted(parser, inputsFor(chance, parser, 6)).slice(0, 3);
    if (found.length > 0) return { source, parser, found };
  }
}

/** Whether each tree of some random grammars prints, afresh and over another input. */
function verdictsFor(isWanted) {
  const verdicts = [];
  const law = (seed) => {
    const { source, parser, found } = grammarWith(seed, isWanted);
    try {
      for (const [index, { input, tree }] of found.entries()) {
        expect(print(parser, tree, { original: input })).toBe(input);
        const other = found[(index + 1) % found.length].input;
        verdicts.push(roundTrips(parser, tree), roundTrips(parser, tree, other));
      }
    } catch (cause) {
      throw new Error(source, { cause });
    }
  };
  fc.assert(fc.property(seeds, law), { ...cases(20), includeErrorInReport: true });
  return verdicts;
}

const hasNodes = (source) => /asNode\(|nodes: true/.test(source);
const runsOneWay = (source) => /\.pipe\(|dynamic\(/.test(source) || hasNodes(source);

const ATOMS = ['seq(', 'many(', 'anyOrder(', 'backtracking(', 'precedence(', 'block(', 'lex.', 'backref(', 'nested('];

// One grammar on which the bounded search gives up is a twentieth of an atom's cases, so they are also judged together.
test('the trees of random grammars with each kind of atom print and parse back', { timeout: 120_000 }, () => {
  const all = ATOMS.map((atom) => verdictsFor((source) => source.includes(atom) && !runsOneWay(source)));
  for (const [index, verdicts] of all.entries()) expect(share(verdicts), ATOMS[index]).toBeGreaterThan(0.85);
  expect(share(all.flat())).toBeGreaterThan(0.97);
});

test('with a pipeline or a dynamic, the trees that hold no new value of theirs print', () => {
  expect(share(verdictsFor((source) => runsOneWay(source) && !hasNodes(source)))).toBeGreaterThan(0.5);
});

test('a tree with nodes prints as its original, and otherwise is mostly refused', () => {
  expect(share(verdictsFor(hasNodes))).toBeLessThan(0.5);
});

test.each(examples)('every generated tree of %s prints and parses back', async (file) => {
  const { default: pipeline } = await import(`../../examples/${file.slice(0, -3)}.ts`);
  const parser = new Runner(pipeline.node);
  const { seed, numRuns: count } = cases(15);
  const found = accepted(parser, generate(parser, { seed, count }));
  // What stands between a CSV file's cells depends on its header, and there the bounded search may give up.
  const least = file === 'csv.ts' ? 0.9 : 1;
  expect(share(found.map(({ tree }) => roundTrips(parser, tree)))).toBe(1);
  const overAnother = found.slice(1).map(({ tree }, index) => roundTrips(parser, tree, found[index].input));
  expect(share(overAnother)).toBeGreaterThanOrEqual(least);
});

test('a changed key or scalar of a TOML file changes only its own text', () => {
  const replacements = { string: '"new"', integer: '42', float: '4.25', boolean: 'false', dateTime: '2001-02-03' };
  const { seed, numRuns: count } = cases(30);
  let changes = 0;
  for (const original of generate(tomlGrammar, { seed, count })) {
    const tree = tomlGrammar.parse(original, { spans: true });
    const containers = [tree];
    for (const container of containers) {
      for (const [key, value] of Array.isArray(container) ? container.entries() : Object.entries(container)) {
        if (typeof value !== 'string') {
          containers.push(value);
          continue;
        }
        const { start, end } = spanOf(container, key);
        container[key] = replacements[key] ?? 'renamed';
        const expected = original.slice(0, start.offset) + container[key] + original.slice(end.offset);
        expect(print(tomlGrammar, tree, { original })).toBe(expected);
        container[key] = value;
        changes++;
      }
    }
  }
  expect(changes).toBeGreaterThan(count);
});
