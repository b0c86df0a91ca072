import fc from 'fast-check';
import * as sprig from 'sprig-peg';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { Analysis } from '../../lib/atoms/analysis/analysis.js';
import { COLLISION, model, UNMODELLED } from '../support/model.js';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor } from '../support/random-grammar.js';
import { randomTransform } from '../support/random-transform.js';
import { EagerMemo, IdleMemo, tuned } from '../support/tuned.js';

const ENGINES = ['compiled', 'interpreted'];

// Most cases make errors, and formatting their stacks would double the time. A failure prints its grammar instead.
Error.stackTraceLimit = 0;

/** A value or an error, as data. Going through JSON makes the order of keys count. */
function outcome(run) {
  try {
    return { value: JSON.stringify(run()) };
  } catch (error) {
    if (!(error instanceof sprig.SprigError)) throw error;
    const { name, message, offset, expected, reasons } = error;
    return { name, message, offset, expected, reasons, causes: error.causeTree?.() };
  }
}

/**
 * Checks `law` on inputs of `count` random grammars. It returns whether the input was accepted, if it could tell.
 * @param prepare gives what else the law needs, once for each grammar
 */
function forAllGrammars(count, law, prepare = () => ({})) {
  const verdicts = { true: 0, false: 0, undefined: 0 };
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const source = grammarSource(chance);
    const parser = evaluate(source);
    if (outcome(() => parser.test('')).name === 'GrammarError') return;
    const prepared = prepare(parser, source);
    for (const input of inputsFor(chance, parser, 8)) {
      try {
        verdicts[law({ ...prepared, parser, source, input, chance })]++;
      } catch (error) {
        const values = 'actual' in error ? `\n${JSON.stringify(error.actual)}\n${JSON.stringify(error.expected)}` : '';
        error.message = `${source}\non ${JSON.stringify(input)}\n${error.message}${values}`;
        throw error;
      }
    }
  });
  fc.assert(property, { ...cases(count), includeErrorInReport: true });
  const all = cases(count).numRuns * 8;
  expect(verdicts.true).toBeGreaterThan(all / 10);
  expect(verdicts.false).toBeGreaterThan(all / 10);
}

function spansIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return [sprig.spanOf(value), Object.keys(value).map((key) => [sprig.spanOf(value, key), spansIn(value[key])])];
}

const placedOutcome = (parser, input, engine) =>
  outcome(() => {
    const tree = parser.parse(input, { engine, spans: true });
    return [tree, spansIn(tree)];
  });

test('the engines agree on values, spans and errors', () => {
  forAllGrammars(140, ({ parser, input }) => {
    const [compiled, interpreted] = ENGINES.map((engine) => ({
      parse: outcome(() => parser.parse(input, { engine })),
      prefix: outcome(() => parser.parsePrefix(input, { engine })),
      spans: outcome(() => spansIn(parser.parse(input, { engine, spans: true }))),
      accepts: outcome(() => parser.test(input, { engine })),
    }));
    expect(compiled).toEqual(interpreted);
    expect(outcome(() => parser.parse(input, { spans: true }))).toEqual(compiled.parse);
    if (compiled.parse.name === 'ParseError') expect(compiled.accepts.value).toBe('false');
    return 'value' in compiled.parse;
  });
});

test('neither the passes nor the place where explaining starts change a value or an error', () => {
  const prepare = (parser) => ({ unoptimised: tuned(parser, { passes: false, watchesAll: true }) });
  const law = ({ parser, unoptimised, input }) => {
    const plain = placedOutcome(unoptimised, input, 'interpreted');
    expect(placedOutcome(parser, input, 'compiled')).toEqual(plain);
    return 'value' in plain;
  };
  forAllGrammars(80, law, prepare);
});

test('parsing follows the model of the tree rules', () => {
  forAllGrammars(240, ({ parser, input, chance }) => {
    let expected;
    try {
      expected = model(parser.node, input, 'b');
    } catch (thrown) {
      if (thrown === UNMODELLED) return undefined;
      throw thrown;
    }
    const found = outcome(() => parser.parse(input, { context: 'b', engine: chance.pick(ENGINES) }));
    if (!expected || expected.tree === COLLISION) expect(found.name).toBe(expected ? 'GrammarError' : 'ParseError');
    else expect(found).toEqual({ value: JSON.stringify(expected.tree) });
    return expected !== undefined;
  });
});

test('memoising everything, or nothing, changes no value and no error', () => {
  const results = (parser, input) =>
    ENGINES.map((engine) => ({ ...placedOutcome(parser, input, engine), causes: undefined }));
  const prepare = (parser) => ({
    always: tuned(parser, { everyNode: true, Memo: EagerMemo }),
    never: tuned(parser, { Memo: IdleMemo }),
  });
  const law = ({ parser, always, never, input }) => {
    const usual = results(parser, input);
    expect(results(always, input)).toEqual(usual);
    if (input.length < 10) expect(results(never, input)).toEqual(usual);
    return 'value' in usual[0];
  };
  forAllGrammars(24, law, prepare);
});

test('recover, label and the like around every choice and reference change no value', () => {
  forAllGrammars(40, ({ parser, source, input, chance }) => {
    const method = chance.pick(["recover(',')", "label('it')", 'hide()', "capture('unused')"]);
    // A left-recursive rule that derives itself has endless parses. A capture makes the search tell more of them apart.
    const isSearchedRecursion =
      source.includes('backtracking') && new Analysis(parser.node).all.some(({ cycle }) => cycle);
    if (isSearchedRecursion && method.startsWith('capture')) return undefined;
    const wrapped = source
      .replace(/\br\.r\d/g, `$&.${method}`)
      .replace(/\balt\(/g, `((...options) => alt(...options).${method})(`);
    const [plain, found] = [parser, evaluate(wrapped)].map((each) => outcome(() => each.parse(input)));
    expect([found.value, found.name], method).toEqual([plain.value, plain.name]);
    return 'value' in plain;
  });
});

test('a pipeline gives what applying its transform to the tree gives, by the same calls', () => {
  let handled = 0;
  forAllGrammars(70, ({ parser, source, input, chance }) => {
    const calls = [];
    const rules = randomTransform(chance, calls);
    const traced = (run) => ({ ...outcome(run), calls: calls.splice(0) });
    const later = chance.pick([
      undefined,
      undefined,
      z.array(z.object({ index: z.number().max(6) })),
      z.record(z.string(), z.string()),
    ]);
    const pipeline = later ? parser.pipe(rules).pipe(later) : parser.pipe(rules);
    const [compiled, interpreted] = ENGINES.map((engine) => traced(() => pipeline.parse(input, { engine })));
    expect(compiled).toEqual(interpreted);

    const tree = outcome(() => parser.parse(input));
    if (!('value' in tree)) return false;
    handled += compiled.calls.length;
    // A bare text or null has no spans to carry into `apply`, and a tree does not say which values pipelines made.
    if (!/^[[{]/.test(tree.value) || source.includes('.pipe(')) return true;
    const applied = traced(() => (later ? rules.pipe(later) : rules).apply(parser.parse(input, { spans: true })));
    expect([applied.value, applied.name, applied.calls]).toEqual([compiled.value, compiled.name, compiled.calls]);
    return true;
  });
  expect(handled).toBeGreaterThan(cases(70).numRuns / 2);
});

test('recovery leaves valid input alone, and reports the first error of any other', () => {
  const prepare = (item) => ({ list: sprig.seq(item.recover(','), ';').repeat(0, 3) });
  const law = ({ list, input }) => {
    const text = `${input};${input.slice(0, 3)};`.slice(0, input.length % 2 ? input.length + 1 : undefined);
    const usual = outcome(() => list.parse(text));
    if (usual.name === 'GrammarError') return undefined;
    let result;
    const { name } = outcome(() => {
      result = list.parseWithRecovery(text);
    });
    if (name === 'GrammarError') return undefined;
    if ('value' in usual) expect([JSON.stringify(result.data), result.errors]).toEqual([usual.value, []]);
    else expect(result.errors.map(({ message }) => message)).toContain(usual.message);
    return 'value' in usual;
  };
  forAllGrammars(60, law, prepare);
});
