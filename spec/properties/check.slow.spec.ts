import fc from 'fast-check';
import { alt, LimitError, node, seq as sprigSeq, subtree, text, transform } from 'sprig-peg';
import { check, generate } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { Analysis } from '../../lib/atoms/analysis/analysis.js';
import { CAPTURES, CUTS, USES_PENDING } from '../../lib/atoms/analysis/effects.js';
import { describe } from '../../lib/atoms/describe.js';
import { any, ignore, repeat, seq } from '../../lib/atoms/make.js';
import { Runner } from '../../lib/dsl/runner.js';
import { quietly } from '../../lib/text/quietly.js';
import { Covering } from '../../lib/tools/check/matching/covering.js';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor } from '../support/random-grammar.js';

const INTERPRETED = { engine: 'interpreted' };
/** A node with one of these effects cannot be run by itself. */
const CONTEXTUAL = CAPTURES | CUTS | USES_PENDING;

const matches = (facts, input) => new Runner(seq([ignore(facts.node), repeat(any)])).test(input, INTERPRETED);

function slipsThrough(wide, narrow, input) {
  try {
    return matches(narrow, input) && !matches(wide, input);
  } catch (error) {
    // A part may recurse for ever where the whole grammar never tries it.
    if (error instanceof LimitError) return false;
    // Only under `backtracking` may a repeat's item match nothing, so such a part cannot run by itself.
    if (/so repeating it would never end/.test(error.message)) return false;
    throw error;
  }
}

/** Checks `law` on random grammars that can run. It returns whether the grammar put it to the test. */
function forAllGrammars(count, share, law) {
  let tested = 0;
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const source = grammarSource(chance);
    const parser = evaluate(source);
    const inputs = quietly(() => inputsFor(chance, parser, 12));
    if (!inputs || ['', ...inputs].some((input) => quietly(() => parser.test(input, INTERPRETED)) === undefined))
      return;
    try {
      if (law(parser, inputs, chance, source)) tested++;
    } catch (error) {
      error.message = `${source}\n${error.message}`;
      throw error;
    }
  });
  fc.assert(property, { ...cases(count), includeErrorInReport: true });
  expect(tested).toBeGreaterThan(cases(count).numRuns * share);
}

function recordsIn(tree) {
  if (typeof tree !== 'object' || tree === null) return [];
  return [...(Array.isArray(tree) ? [] : [tree]), ...Object.values(tree).flatMap(recordsIn)];
}

/** A pattern for just this record's keys and texts. */
const patternFor = (record) =>
  Object.fromEntries(
    Object.entries(record).map(([key, value]) => [key, typeof value === 'object' && value ? subtree() : value]),
  );

const ruleFor = (pattern, options) => transform(options).rule(pattern, () => 0);

test('a rule that matches a real record is never called dead', () => {
  forAllGrammars(150, 0.2, (parser, inputs, chance) => {
    const records = inputs.flatMap((input) =>
      recordsIn(quietly(() => parser.parseWithRecovery(input, INTERPRETED).data)),
    );
    if (records.length === 0) return false;
    let fired = false;
    const pipeline = parser.pipe(transform().rule(patternFor(chance.pick(records)), () => (fired = true)));
    for (const input of inputs) quietly(() => pipeline.parseWithRecovery(input, INTERPRETED));
    // A record that a pipeline in the grammar has made is finished, and no rule is shown it.
    const isPiped = new Analysis(parser.node).all.some(({ node }) => node.kind === 'piped');
    if (!fired && isPiped) return false;
    const deadIn = (each) => check(each).filter(({ code }) => code === 'dead-rule');
    // Such a pipeline may have dead rules of its own.
    expect(deadIn(pipeline)).toEqual(isPiped ? deadIn(parser) : []);
    return true;
  });
});

function expectSameTree(parser, first, second) {
  expect(first.toLowerCase()).not.toBe(second.toLowerCase());
  expect(parser.parse(first, INTERPRETED)).toEqual(parser.parse(second, INTERPRETED));
}

const losses = (parser) => check(parser).filter(({ code }) => code === 'lost-text');

test('a sign that is dropped beside a grammar is nearly always found, and never once it is kept or ignored', () => {
  let missed = 0;
  const sign = alt('+', '-');
  const blamesSign = ({ message }) => message.includes('"+" / "-"');
  forAllGrammars(60, 0.4, (parser, inputs) => {
    const signed = (prefix) => sprigSeq(prefix, parser.as('value'));
    if (!inputs.some((input) => quietly(() => signed(sign).safeParse(`+${input}`, INTERPRETED).success))) return false;
    const found = losses(signed(sign));
    for (const { example, otherExample } of found) expectSameTree(signed(sign), example, otherExample);
    if (!found.some(blamesSign)) missed++;
    expect(losses(signed(sign.ignore())).filter(blamesSign)).toEqual([]);
    expect(losses(signed(sign).text())).toEqual([]);
    return true;
  });
  expect(missed).toBeLessThan(cases(60).numRuns / 10);
});

test('every example shows its finding', () => {
  forAllGrammars(60, 0.2, (parser, _, chance, source) => {
    const pipeline = parser.pipe(
      ruleFor({ [chance.pick(['k', 'l'])]: chance.pick([text(), node()]) }, { strict: true }),
    );
    const shown = check(pipeline).filter(({ example }) => example !== undefined);
    // A warning is about a transform inside the grammar, which has to be strict too for the record to be refused.
    const strict = {
      error: pipeline,
      warning: evaluate(source.replaceAll('transform()', 'transform({ strict: true })')),
    };
    for (const { code, severity, message, example, otherExample } of shown) {
      if (code === 'lost-text') expectSameTree(parser, example, otherExample);
      else if (message.startsWith('the lexer skips')) expect(example).toMatch(/[ #]/);
      else if (code === 'key-collision') expect(() => parser.parse(example, INTERPRETED)).toThrow(/twice/);
      else if (code === 'record-in-list') expect(JSON.stringify(parser.parse(example, INTERPRETED))).toContain('[');
      else if (code !== 'unmatched-record') expect(parser.test(example, INTERPRETED), example).toBe(false);
      else
        expect(strict[severity].parseWithRecovery(example, INTERPRETED).errors.at(-1)?.name, example).toBe(
          'TransformError',
        );
    }
    return shown.length > 0;
  });
});

test('a node that covers another matches wherever that does', () => {
  forAllGrammars(300, 0.3, (parser, inputs, chance) => {
    const { all } = new Analysis(parser.node);
    const covering = new Covering();
    const parts = all.filter(
      (facts) => !facts.cycle && ![facts, ...facts.children].some(({ effects }) => effects & CONTEXTUAL),
    );
    const pairs = chance.times(parts.length > 0 ? 40 : 0, () => [chance.pick(parts), chance.pick(parts)]);
    const covered = pairs.filter(([wide, narrow]) => wide !== narrow && covering.covers(wide, [narrow]));
    for (const [wide, narrow] of covered.slice(0, 6)) {
      for (const start of inputsFor(chance, narrow, 3)) {
        const input = start + chance.pick(['', ...inputs]);
        const uncovered = slipsThrough(wide, narrow, input);
        expect(uncovered, `${describe(wide.node)}\n${describe(narrow.node)}\n${input}`).toBe(false);
      }
    }
    return covered.length > 0;
  });
});

test('generate finds an input wherever a blind search does', () => {
  forAllGrammars(200, 0.4, (parser, inputs) => {
    if (inputs.filter((input) => parser.test(input, INTERPRETED)).length < 2) return false;
    for (const input of generate(parser, { count: 2 })) expect(parser.test(input, INTERPRETED)).toBe(true);
    return true;
  });
});
