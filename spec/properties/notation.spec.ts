// The notations against outside judges: real Peggy, the parser that was printed, and the definition of a language.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import peggy from 'peggy';
import asts from 'peggy/lib/compiler/asts.js';
import { GrammarError } from 'sprig-peg';
import { fromAbnf, fromEbnf, fromPeg } from 'sprig-peg/notation';
import { expect, test } from 'vitest';
import { childrenOf } from '../../lib/atoms/node.js';
import { toTypeScript } from '../../lib/notation/convert.js';
import {
  allTexts,
  contextFree,
  evaluated,
  languages,
  PEG_ALPHABET,
  peggySource,
  written,
} from '../notation/support.js';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor } from '../support/random-grammar.js';

/** Checks `property` on grammars, and that a fair share of the verdicts that it notes go each way. */
function checkVerdicts(count, property) {
  const verdicts = [];
  fc.assert(
    fc.property(seeds, (seed) => {
      property(dice(seed), (verdict) => verdicts.push(verdict));
    }),
    cases(count),
  );
  expect(verdicts.length).toBeGreaterThan(count);
  const share = verdicts.filter(Boolean).length / verdicts.length;
  expect(share).toBeGreaterThan(0.1);
  expect(share).toBeLessThan(0.9);
}

function orNothing(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function nodesIn(ast) {
  const nodes = new Set([ast]);
  for (const node of nodes) for (const child of Object.values(node)) if (child instanceof Object) nodes.add(child);
  return nodes;
}

/** Peggy looks for loops over nothing only outside other loops, and hangs on the ones that it misses. */
function mayLoopForEver(source) {
  const ast = peggy.parser.parse(source);
  const nodes = nodesIn(ast);
  const reads = (node) => node && asts.alwaysConsumesOnSuccess(ast, node);
  return [...nodes].some(
    ({ type, max, expression, delimiter }) =>
      (type === 'zero_or_more' || type === 'one_or_more' || max?.value === null || max?.type === 'function') &&
      !reads(expression) &&
      !reads(delimiter),
  );
}

const treeOf = (parser, input) => parser.safeParse(input).data;

test("the random grammars for Peggy have every kind of node in Peggy's syntax tree", () => {
  const drawn = Array.from({ length: 100 }, (_, seed) => orNothing(() => peggy.parser.parse(peggySource(dice(seed)))));
  const kinds = new Set([...nodesIn(drawn)].map(({ type }) => type));
  const declared = readFileSync(createRequire(import.meta.url).resolve('peggy/lib/peg.d.ts'), 'utf8');
  const all = Array.from(declared.matchAll(/(?:Node|Expr|CodeBlock|CodeBlockExpr)<([^>]*)>/g), ([, names]) => names);
  const missing = all.flatMap((names) => names.match(/(?<=")\w+(?=")/g) ?? []).filter((kind) => !kinds.has(kind));
  expect(all.length).toBeGreaterThan(10);
  // An import needs a second grammar, and the rule is supplied here.
  expect(missing.filter((kind) => !/import|library/.test(kind))).toEqual([]);
});

test('fromPeg gives the verdicts of Peggy from each rule, and its converted source gives the same trees', () => {
  checkVerdicts(100, (choices, note) => {
    const source = peggySource(choices);
    const theirs = orNothing(() => peggy.generate(source, { allowedStartRules: ['*'] }));
    if (!theirs || mayLoopForEver(source)) return;
    const options = { predicates: 'ignore', keep: choices.below(4) ? [] : ['r0'] };
    let ours;
    try {
      ours = fromPeg(source, options);
    } catch (error) {
      // Peggy lets a rule pass that can never finish.
      if (/no way out/.test(error.message)) return;
      throw error;
    }
    const code = toTypeScript(source, 'peg', options);
    const actions = [...nodesIn(peggy.parser.parse(source))].filter(({ type }) => type === 'action');
    expect(code.split('// Action left out').length - 1, `${source}\n${code}`).toBe(actions.length);
    const converted = evaluated(code);
    for (const [startRule, parser] of Object.entries(ours.rules)) {
      for (const sample of inputsFor(choices, parser, 8)) {
        const input = choices.below(3) ? sample : sample.replace(/./u, choices.pick(PEG_ALPHABET));
        const accepted = orNothing(() => [theirs.parse(input, { startRule })]) !== undefined;
        const about = `${source}\nfrom ${startRule} on ${JSON.stringify(input)}`;
        expect(parser.safeParse(input).success, about).toBe(accepted);
        if (startRule === 'r0') expect(treeOf(converted, input), about).toStrictEqual(treeOf(ours, input));
        note(accepted);
      }
    }
  });
});

/** The notation has no words for code, a lexer's space and tokens, or indentation. */
function canBeSaid(root) {
  const nodes = new Set([root]);
  for (const node of nodes) for (const child of childrenOf(node)) nodes.add(child);
  return ![...nodes].some(
    ({ kind, check, of, probe }) =>
      kind === 'skip' ||
      probe === 'afterLineBreak' ||
      kind === 'dynamic' ||
      check?.type === 'where' ||
      of === 'indentation',
  );
}

test('fromPeg(String(parser)) accepts what the parser does', () => {
  checkVerdicts(120, (choices, note) => {
    const source = grammarSource(choices);
    const parser = evaluate(source);
    if (orNothing(() => parser.test('')) === undefined || !canBeSaid(parser.node)) return;
    const about = `${source}\n${parser}`;
    let reread;
    expect(() => (reread = fromPeg(String(parser))), about).not.toThrow();
    for (const input of inputsFor(choices, parser, 12)) {
      const accepted = orNothing(() => parser.test(input));
      if (accepted === undefined) continue;
      expect(reread.safeParse(input).success, `${about}\non ${JSON.stringify(input)}`).toBe(accepted);
      note(accepted);
    }
  });
});

/** Notes, for each path of keys in a tree, whether it holds a list. */
function noteLists(tree, owner, seen) {
  if (typeof tree !== 'object' || tree === null) return;
  expect(Array.isArray(tree)).toBe(false);
  for (const [key, value] of Object.entries(tree)) {
    expect(seen.get(`${owner} ${key}`) ?? Array.isArray(value)).toBe(Array.isArray(value));
    seen.set(`${owner} ${key}`, Array.isArray(value));
    for (const item of [value].flat()) noteLists(item, key, seen);
  }
}

test.each([
  ['abnf', fromAbnf],
  ['ebnf', fromEbnf],
])('each rule of an %s grammar accepts its language, and kept rules hold their shape', (notation, from) => {
  const inputs = allTexts(4);
  checkVerdicts(12, (choices, note) => {
    const rules = contextFree(choices, notation === 'ebnf');
    const source = written(rules, notation);
    const keep = rules.map((_, index) => `r${index}`).filter(() => choices.below(2));
    const texts = languages(rules, 4);
    const about = `${source}\nkeeping ${keep}`;
    for (const [index, language] of texts.entries()) {
      const options = { root: `r${index}`, keep };
      let parser;
      try {
        parser = from(source, options);
      } catch (error) {
        if (error instanceof GrammarError && /no way out/.test(error.message)) continue;
        throw error;
      }
      const converted = index === 0 ? evaluated(toTypeScript(source, notation, options)) : parser;
      const seen = new Map();
      for (const input of inputs) {
        const { success, data } = parser.safeParse(input);
        const here = `${about}\nfrom r${index} on "${input}": ${JSON.stringify(data)}`;
        expect(success, here).toBe(language.has(input));
        note(success);
        if (!success) continue;
        expect(converted.parse(input), here).toStrictEqual(data);
        if (keep.length === 0) expect(data ?? '', here).toBe(input);
        else expect(data?.constructor, here).toBe(Object);
        expect(() => noteLists(data, '', seen), here).not.toThrow();
      }
    }
  });
});
