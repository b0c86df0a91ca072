import {
  absent,
  alt,
  dynamic,
  each,
  grammar,
  lexer,
  match,
  node,
  nodes,
  optional,
  precedence,
  rest,
  seq,
  sequence,
  simple,
  str,
  subtree,
  text,
  transform,
} from 'sprig-peg';
import { check } from 'sprig-peg/tools';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { silentOn } from './support.js';

const name = match(/[a-z]+/);
const digits = match(/\d+/);
const lex = lexer();
const sums = grammar({
  top: (r) => lex.fully(r.sum),
  sum: (r) => precedence(r.operand, [{ prefix: lex.symbol('-') }, { left: lex.token(/[+*]/) }]),
  operand: (r) => alt(lex.integer.as('int'), r.sum.between(lex.symbol('('), lex.symbol(')'))),
});
const INT = { int: text() };
const NEGATION = { op: '-', right: node() };
const BINARY = { left: node(), op: text(), right: node() };

const rulesOn = (empty, patterns) => patterns.reduce((all, pattern) => all.rule(pattern, () => 0), empty);
const rules = (...patterns) => rulesOn(transform(), patterns);
const strict = (...patterns) => rulesOn(transform({ strict: true }), patterns);
const codes = (parser) => check(parser).map(({ code }) => code);

test('runs no handler, guard, schema or function', () => {
  const spy = vi.fn(() => true);
  const first = transform().rule({ int: z.string().refine(spy) }, spy, { when: spy });
  expect(codes(sums.pipe(first).pipe(z.number().refine(spy)).pipe(spy))).toContain('unmatched-record');
  expect(spy).not.toHaveBeenCalled();
});

test('a pipeline that a dynamic returns gives a finished value, and its stages are not run', () => {
  const stage = vi.fn((digits) => digits + digits);
  const parser = dynamic(() => digits.pipe(stage)).as('value');
  expect(codes(parser.pipe(strict({ value: node() })))).toEqual([]);
  expect(codes(parser.pipe(strict({ other: node() })))).toContain('unmatched-record');
  expect(stage).not.toHaveBeenCalled();
});

describe('unmatched-record', () => {
  const entry = seq(name.as('key'), seq('=', digits.as('value')).maybe());
  const pairs = seq(name.as('key'), '=', digits.as('value')).sepBy(',').as('pairs');

  test.each([
    ['a forgotten operator', sums, [INT, BINARY], /\{ op, right \}/],
    ['a forgotten leaf, and not all that hold it', sums, [NEGATION, BINARY], /\{ int \}/],
    ['a forgotten literal', sums, [INT, NEGATION, { ...BINARY, op: '+' }], /"op" holds the text "\*"/],
    ['a key that may be missing', entry, [{ key: text(), value: text() }], /\{ key \}.*"value".*optional/],
    ['a key that may be there', entry, [{ key: text() }], /\{ key, value \}.*add "value"/],
    ['a null', name.maybe().as('k'), [{ k: text() }], /holds null/],
    ['a list of text', digits.sepBy(',').as('k'), [{ k: nodes() }], /holds a list of text/],
    ['text that a RegExp refuses', digits.as('k'), [{ k: /^\d$/ }], /holds the text "\d\d+"/],
    ['the items of a list', pairs, [{ pairs: nodes() }], /\{ key, value \}/],
    ['an empty record', seq('x', name.as('k').maybe()), [{ k: text() }], /\{\}/],
    [
      'an item that a nested pattern misses',
      entry.sepBy(',').as('all'),
      [{ all: each({ key: text(), value: text() }) }],
      /\{ key \}/,
    ],
  ])('reports %s, with an input that a strict transform refuses', (_, parser, patterns, message) => {
    const findings = check(parser.pipe(strict(...patterns)));
    expect(findings).toMatchObject([
      { code: 'unmatched-record', severity: 'error', message: expect.stringMatching(message) },
    ]);
    expect(parser.pipe(strict(...patterns)).safeParse(findings[0].example).error.name).toBe('TransformError');
  });

  test('is a warning unless the transform is strict, and names the rule', () => {
    expect(check(sums.pipe(rules(INT, BINARY)))).toMatchObject([{ severity: 'warning', rule: 'sum' }]);
  });

  test('reports a record that a later schema refuses, or one in the pattern', () => {
    const Expr = z.union([z.number(), z.object({ type: z.string(), kids: z.array(z.lazy(() => Expr)) })]);
    expect(codes(sums.pipe(rules(INT, BINARY)).pipe(Expr))).toEqual(['unmatched-record']);
    expect(codes(pairs.pipe(rules({ pairs: z.array(z.number()) })))).toEqual(['unmatched-record']);
  });

  test('reports a record that keeps a rule from firing, even before a function', () => {
    expect(check(sums.pipe(rules(INT, BINARY)).pipe(String))).toMatchObject([
      { message: expect.stringContaining('{ op, right }') },
    ]);
  });

  test('blames the leaf that a nested pattern waits for', () => {
    const index = seq(name.as('list'), digits.as('int').as('at').between('[', ']').as('op'));
    expect(check(index.pipe(rules({ list: text(), op: { at: node() } })))).toMatchObject([
      { message: expect.stringContaining('record { int }') },
    ]);
  });

  test("reports recover's record, with an input that needs recovery", () => {
    const lines = seq(digits.as('int'), ';').recover(';').repeat();
    const [{ message, example }, ...others] = check(lines.pipe(strict(INT)));
    expect(message).toMatch(/\{ error \}.*recover/);
    expect(lines.parseWithRecovery(example).data).toContainEqual({ error: expect.any(String) });
    expect(others).toEqual([]);
  });

  test('reports without an example where no input can be made', () => {
    const secret = name.where((word) => word === 'swordfish', 'wrong').as('secret');
    const findings = check(seq(secret, digits.as('int')).pipe(transform()));
    expect(findings).toEqual([expect.objectContaining({ code: 'unmatched-record' })]);
    expect(findings[0]).not.toHaveProperty('example');
  });

  const Pair = z.object({ key: z.string(), value: z.string() });
  silentOn({
    'a complete transform': sums.pipe(strict(INT, NEGATION, BINARY)),
    'a rule for each literal': sums.pipe(strict(INT, NEGATION, { ...BINARY, op: '+' }, { ...BINARY, op: /\*/ })),
    optional: entry.pipe(strict({ key: text(), value: optional(text()) })),
    rest: entry.pipe(strict({ key: text(), ...rest() })),
    subtree: pairs.pipe(strict({ pairs: subtree() })),
    each: pairs.pipe(strict({ pairs: each({ key: text(), value: text() }) })),
    'a nested pattern': entry.as('entry').pipe(strict({ entry: { key: simple(), value: optional(simple()) } })),
    'a schema in a pattern': pairs.pipe(strict({ pairs: z.array(Pair) })),
    'a guard': name.as('k').pipe(transform().rule({ k: text() }, () => 0, { when: () => false })),
    'a shape that a lookahead rules out': seq(seq(name.as('a'), absent(digits)).maybe(), digits.as('b').maybe()).pipe(
      strict({ a: text() }, { b: text() }, {}),
    ),
    'records that a schema takes': pairs.pipe(transform()).pipe(z.object({ pairs: z.array(Pair) })),
    'records that a function takes': sums.pipe(rules(INT)).pipe(String),
    'records that a later transform takes': sums.pipe(rules(INT)).pipe(strict(NEGATION, BINARY)),
    "a rule for recover's record": digits
      .as('int')
      .recover(';')
      .pipe(strict(INT, { error: text() })),
    'a record that is meant as an item': seq(name.as('head'), seq(' ', digits.as('int')).repeat()).pipe(
      strict({ head: text() }, INT),
    ),
  });
});

describe('dead-rule', () => {
  const complete = [INT, NEGATION, BINARY];
  const dead = (parser, ...patterns) =>
    check(parser.pipe(rules(...patterns))).filter(({ code }) => code === 'dead-rule');

  test.each([
    ['a misspelt key', { itn: text() }, /no key "itn"; did you mean "int"\?/],
    ['keys that never meet', { left: node(), right: node() }, /the nearest is \{ left, op, right \}/],
    ['an operator that the grammar lacks', { ...BINARY, op: '%' }, /"op" holds "\*" or "\+"/],
    ['a RegExp that no operator matches', { ...BINARY, op: /%/ }, /"op" holds/],
    ['a node where text is', { int: node() }, /"int" holds text, which node does not match/],
    ['a number where text is', { int: 0 }, /"int" holds text/],
    ['a list where text is', { int: sequence() }, /"int" holds text/],
    ['a record from a recover that is not there', { error: text() }, /no key "error"/],
  ])('reports %s', (_, pattern, message) => {
    expect(check(sums.pipe(rules(pattern, ...complete)))).toMatchObject([
      { code: 'dead-rule', severity: 'warning', message: expect.stringMatching(message) },
    ]);
  });

  test('reports text() on a list', () => {
    expect(dead(digits.sepBy(',').as('k'), { k: text() })).toMatchObject([
      { rule: '{ k: text }', message: expect.stringContaining('holds a list') },
    ]);
  });

  test('reports only the misspelling, not the rules that wait for it', () => {
    expect(codes(sums.pipe(rules({ itn: text() }, NEGATION, BINARY)))).toEqual(['dead-rule', 'unmatched-record']);
  });

  test('beside a dynamic, reports only a likely misspelling', () => {
    const parser = seq(name.as('name'), ':', dynamic(() => digits.as('int')).as('value'));
    expect(dead(parser, INT, { name: text(), value: node() })).toEqual([]);
    expect(dead(parser, INT, { nmae: text(), value: node() })).toHaveLength(1);
    expect(
      dead(
        alt(
          digits.as('x'),
          dynamic(() => name.as('y')),
        ),
        { y: text() },
      ),
    ).toEqual([]);
  });

  const parts = grammar({ top: (r) => seq(r.int.as('a'), '!'), int: () => digits.as('int') });
  silentOn({
    'a pattern that looks into what a rule returned': sums.pipe(
      rules({ op: '-', right: { type: 'int' } }, ...complete),
    ),
    'text that a rule may have rewritten': name.as('k').pipe(rules(/a/, { k: node() }, { k: text() })),
    'a transform that serves the whole grammar': parts.rules.int.pipe(rules(INT, { a: node() })),
    'a rule that an extension hides': sums.pipe(rules(...complete).extend(rules(INT))),
    'either case': str('a', { ignoreCase: true })
      .as('k')
      .pipe(rules({ k: 'A' }, { k: 'a' })),
    'replaced text': str('a')
      .replaceWith('b')
      .as('k')
      .pipe(rules({ k: 'b' })),
  });
});

describe('on large grammars', () => {
  test('finds the one missing rule among 400', () => {
    const level = (n) => (r) => alt(seq(`<${n}>`, r.r0.as(`k${n}`)), n < 399 ? r[`r${n + 1}`] : digits.as('int'));
    const numbers = Array.from({ length: 400 }, (_, n) => n);
    const parser = grammar(Object.fromEntries(numbers.map((n) => [`r${n}`, level(n)])));
    const patterns = numbers.filter((n) => n !== 321).map((n) => ({ [`k${n}`]: node() }));
    expect(check(parser.pipe(rules(INT, ...patterns)))).toMatchObject([
      { code: 'unmatched-record', rule: 'r321', example: expect.stringMatching(/^<321>\d+$/) },
    ]);
  });

  test('copes with a record of 40 optional keys', () => {
    const keys = Array.from({ length: 40 }, (_, n) => `k${n}`);
    const parser = seq(...keys.map((key) => str(`${key};`).as(key).maybe()));
    const pattern = (some) => Object.fromEntries(some.map((key) => [key, optional(text())]));
    expect(check(parser.pipe(strict(pattern(keys))))).toEqual([]);
    const findings = check(parser.pipe(strict(pattern(keys.slice(1)))));
    expect(findings.length).toBeGreaterThan(0);
    expect(findings.length).toBeLessThanOrEqual(5);
    for (const { example } of findings) expect(example).toMatch(/^k0;/);
  });
});

test('does not advise making a misspelt key optional', () => {
  const pair = seq(seq(match(/a/).as('left'), ',').maybe(), match(/b/).as('right'));
  const messages = check(pair.pipe(transform().rule({ lefft: text(), right: text() }, () => 1))).map((f) => f.message);
  expect(messages).toContain('no rule of the transform matches the record { right }. Add a rule for it');
});
