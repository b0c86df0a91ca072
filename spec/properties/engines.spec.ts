import fc from 'fast-check';
import * as sprig from 'sprig-peg';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { Analysis } from '../../lib/atoms/analysis/analysis.js';
import { Attempt } from '../../lib/engine/attempt.js';
import { Sizes } from '../../lib/engine/lower/sizes.js';
import { Memo } from '../../lib/engine/match/memo.js';
import { Program } from '../../lib/engine/program.js';
import { COLLISION, model, UNMODELLED } from '../support/model.js';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor, KEYS } from '../support/random-grammar.js';

const ENGINES = ['compiled', 'interpreted'];

// Most cases make errors, and formatting their stacks would double the time. A failure prints its grammar instead.
Error.stackTraceLimit = 0;

/** Runs `work` with some methods replaced. A spy would keep every call's arguments, and a long run has millions. */
function replacing(methods, work) {
  const originals = methods.map(([{ prototype }, name]) => prototype[name]);
  for (const [{ prototype }, name, method] of methods) prototype[name] = method;
  try {
    return work();
  } finally {
    for (const [index, [{ prototype }, name]] of methods.entries()) prototype[name] = originals[index];
  }
}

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

/** Checks `law` on inputs of `count` random grammars. It returns whether the input was accepted, if it could tell. */
function forAllGrammars(count, law) {
  const verdicts = { true: 0, false: 0, undefined: 0 };
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const source = grammarSource(chance);
    const parser = evaluate(source);
    if (outcome(() => parser.test('')).name === 'GrammarError') return;
    for (const input of inputsFor(chance, parser, 8)) {
      try {
        verdicts[law({ parser, source, input, chance })]++;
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
  const { lowering } = Program.prototype;
  const { error } = Attempt.prototype;
  function withoutPasses() {
    return lowering.call(this, 'explaining');
  }
  function fromTheStart() {
    this.run.far = 0;
    return error.call(this);
  }
  const unoptimised = [
    [Program, 'lowering', withoutPasses],
    [Attempt, 'error', fromTheStart],
  ];
  forAllGrammars(80, ({ parser, source, input }) => {
    const options = { spans: true };
    const withSpans = (tree) => [tree, spansIn(tree)];
    const optimised = outcome(() => withSpans(parser.parse(input, { ...options, engine: 'compiled' })));
    const plain = replacing(unoptimised, () =>
      outcome(() => withSpans(evaluate(source).parse(input, { ...options, engine: 'interpreted' }))),
    );
    expect(optimised).toEqual(plain);
    return 'value' in plain;
  });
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
  const results = (source, input) => {
    const parser = evaluate(source);
    return ENGINES.map((engine) => {
      const { causes: _, ...result } = outcome(() => {
        const tree = parser.parse(input, { engine, spans: true });
        return [tree, spansIn(tree)];
      });
      return result;
    });
  };
  forAllGrammars(24, ({ source, input }) => {
    const usual = results(source, input);
    const eager = [
      [Sizes, 'isProcedure', () => true],
      [Sizes, 'isWorthMemoising', () => true],
      [Memo, 'affords', () => false],
    ];
    const always = replacing(eager, () => results(source, input));
    const never = input.length < 10 ? replacing([[Memo, 'affords', () => true]], () => results(source, input)) : usual;
    expect(always).toEqual(usual);
    expect(never).toEqual(usual);
    return 'value' in usual[0];
  });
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

function randomTransform({ below, pick, times }, calls) {
  const { simple, sequence, subtree, text, node, nodes, optional, each, rest } = sprig;
  const flat = [simple, simple, subtree, sequence, text, node, nodes, () => 'a', () => /b/, () => null];
  const schemas = [() => z.enum(['a', 'b', 'ab']), () => z.array(z.string().min(2)), () => z.coerce.string()];
  const deep = [() => each('all', subtree('x')), () => [subtree('first')], () => ({ [pick(KEYS)]: simple('inner') })];
  const kinds = pick([flat, flat, [...flat, ...schemas], [...flat, ...deep]]);
  const field = () => (below(5) ? pick(kinds)() : optional(pick(kinds)(), 'none'));
  const record = () => Object.fromEntries(times(1 + below(2), () => [pick(KEYS), field()]));
  const patterns = [record, record, record, () => ({ left: field(), op: field(), right: field() })];
  if (below(3) === 0)
    patterns.push(
      () => ({ ...record(), ...rest('others') }),
      () => sequence('list'),
      () => 'a',
    );

  let rules = sprig.transform({ strict: below(6) === 0 });
  for (let index = 0; index < 14; index++) {
    const result = pick([
      (bound) => ({ index, bound }),
      (bound) => Object.values(bound),
      () => `r${index}`,
      () => null,
    ]);
    const fails = below(30) === 0;
    const handler = (bound, ctx) => {
      calls.push(JSON.stringify([index, bound, ctx.span, Object.keys(bound).map(ctx.spanOf)]));
      return fails ? ctx.fail('refused') : result(bound);
    };
    const options = below(4) ? undefined : { when: (bound) => JSON.stringify(bound).length % 2 === 0 };
    const pattern = pick(patterns)();
    outcome(() => {
      rules = rules.rule(pattern, handler, options);
    });
  }
  return rules;
}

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
  forAllGrammars(60, ({ source, input }) => {
    const parser = evaluate(`seq(${source}.recover(','), ';').repeat(0, 3)`);
    const text = `${input};${input.slice(0, 3)};`.slice(0, input.length % 2 ? input.length + 1 : undefined);
    const usual = outcome(() => parser.parse(text));
    if (usual.name === 'GrammarError') return undefined;
    if (outcome(() => parser.parseWithRecovery(text)).name === 'GrammarError') return undefined;
    const result = parser.parseWithRecovery(text);
    if ('value' in usual) expect([JSON.stringify(result.data), result.errors]).toEqual([usual.value, []]);
    else expect(result.errors.map(({ message }) => message)).toContain(usual.message);
    return 'value' in usual;
  });
});
