// `check` with many, anyOrder, backtracking, pipelines used as atoms, rewrites and a context.
import {
  alt,
  any,
  anyOrder,
  backtracking,
  dynamic,
  grammar,
  lexer,
  match,
  maybe,
  node,
  nodes,
  rewrite,
  seq,
  str,
  text,
  transform,
} from 'sprig-peg';
import { fromAbnf, fromPeg } from 'sprig-peg/notation';
import { check } from 'sprig-peg/tools';
import { describe, expect, test, vi } from 'vitest';
import { silentOn, sole } from './support.js';

const name = match(/[a-z]+/);
const digits = match(/\d+/);
const rules = (...patterns) =>
  patterns.reduce((all, pattern) => all.rule(pattern, () => 0), transform({ strict: true }));
const codes = (parser, options) => check(parser, options).map(({ code }) => code);

describe('backtracking', () => {
  const mistakes = [
    ['hidden-option', seq(alt('<', '<='), digits)],
    ['hidden-option', seq(alt(digits, /[\dA-F]+/), ';')],
    ['greedy-repeat', seq('"', any.repeat(), '"')],
    ['greedy-repeat', seq(name.sepBy(','), ',', 'x')],
  ];

  test.each(mistakes)('is offered as a fix for %s in %s, and is one', (code, parser) => {
    const { message, example } = sole(parser, code);
    expect(message).toContain('backtracking()');
    expect(backtracking(parser).test(example)).toBe(true);
    expect(check(backtracking(parser))).toEqual([]);
  });

  test('is not offered for a RegExp, which gives nothing back even there', () => {
    expect(sole(seq(name, 'ing'), 'greedy-repeat').message).not.toContain('backtracking');
  });

  test('does not hide a mistake in a rule that is also used outside it, or in a token', () => {
    const less = alt('<', '<=');
    sole(seq(backtracking(seq(less, digits)), ' ', less, digits), 'hidden-option');
    sole(backtracking(seq(lexer().token(less), digits)), 'hidden-option');
  });

  test('still loses text', () => {
    sole(backtracking(seq(any.repeat(1).as('head'), alt('+', '-'))), 'lost-text');
  });
});

describe('anyOrder', () => {
  const [width, height] = [seq('w', digits.as('width')), seq('h', digits.as('height'))];

  test('merges its keys as a seq does', () => {
    const size = anyOrder(width, height.maybe());
    expect(check(size.pipe(rules({ width: text() }, { width: text(), height: text() })))).toEqual([]);
    expect(sole(size.pipe(rules({ width: text(), height: text() })), 'unmatched-record').example).toMatch(/^w\d+$/);
  });

  test('may give a key twice', () => {
    const parser = anyOrder(width.maybe(), seq('W', digits.as('width')).maybe());
    expect(() => parser.parse(sole(parser, 'key-collision').example)).toThrow(/twice/);
  });

  test('drops a flag that is not captured', () => {
    expect(sole(anyOrder(width, maybe('!')), 'lost-text').message).toContain('"!"?');
  });

  test('is hidden in only some of its orders', () => {
    expect(sole(seq(alt('ab', anyOrder('a', 'b', 'c')), ';'), 'hidden-option').message).toContain('cannot match "abc"');
  });

  silentOn({ 'the order of its parts': anyOrder(width, height) });
});

describe('a pipeline that is used as an atom', () => {
  const number = digits.pipe(Number);
  const setting = seq(name.as('key'), seq('=', digits.as('value')).maybe());

  test('has none of its stages run', () => {
    const spy = vi.fn(Number);
    const sum = seq(digits.pipe(spy).as('a'), alt('+', '-'), alt('<', '<=').pipe(spy).as('b'), ';');
    expect(codes(sum.pipe(rules({ a: node() })))).toEqual([
      'unmatched-record',
      'hidden-option',
      'lost-text',
      'dead-rule',
    ]);
    expect(spy).not.toHaveBeenCalled();
  });

  test('has its transform checked against its own part, with a whole input as the example', () => {
    const parser = seq('[', setting.pipe(rules({ key: text(), value: text() })).as('setting'), ']');
    const { example, message } = sole(parser, 'unmatched-record');
    expect(message).toContain('{ key }');
    expect(parser.safeParse(example).error.name).toBe('TransformError');
  });

  test('has a dead rule if only the grammar outside gives the record', () => {
    const inner = digits.as('int').pipe(rules({ int: text() }, { outer: node() }));
    expect(sole(inner.as('outer'), 'dead-rule').rule).toBe('{ outer: node }');
  });

  test('hides its records from the transform outside', () => {
    const inner = digits.as('int').pipe((tree) => tree);
    expect(sole(inner.as('n').pipe(rules({ n: node() }, { int: text() })), 'dead-rule').rule).toBe('{ int: text }');
  });

  test('loses text beside it and inside it', () => {
    expect(sole(seq(maybe('-'), number), 'lost-text')).toMatchObject({ example: '1', otherExample: '-1' });
    sole(seq(maybe('-'), digits.as('n')).pipe(String).many(), 'lost-text');
  });

  const shared = rules({ int: text() }, { word: text() });
  silentOn({
    'a finished value in a field': seq('#', number)
      .as('n')
      .pipe(rules({ n: node() })),
    'a list of finished values': seq(number, ';')
      .repeat()
      .as('all')
      .pipe(rules({ all: nodes() })),
    'options that differ in their stages': alt(
      seq(
        '-',
        digits.pipe((n) => -n),
      ),
      number,
    ),
    'a transform that serves two parts': alt(digits.as('int').pipe(shared), name.as('word').pipe(shared)).many(),
    recursion: grammar({ list: (r) => alt(number, r.list).sepBy(',').between('[', ']').pipe(Array.from) }),
  });

  test('agrees with the transform about one that is absent', () => {
    const parser = seq('#', number.maybe())
      .as('n')
      .pipe(rules({ n: node() }));
    expect(codes(parser)).toEqual(parser.safeParse('#').success ? [] : ['unmatched-record']);
  });
});

test('many keeps each record whole', () => {
  const items = alt(digits.as('int'), name).many().as('items');
  expect(sole(items.pipe(rules({ int: text() }, { items: nodes() })), 'unmatched-record').example).toMatch(/[a-z]/);
});

test('takes a rewrite to have a use for any record, as it does a function', () => {
  expect(check(digits.as('int').pipe(transform()).pipe(rewrite()))).toEqual([]);
});

test('shows its context to where and dynamic', () => {
  const known = name.where((word, { context }) => word.length <= context.longest, 'too long');
  const parser = seq(
    known.as('name'),
    dynamic((_, { context }) => str(context.gap)),
    alt('+', '-'),
  );
  expect(codes(parser, { context: { longest: 3, gap: ':' } })).toEqual(['lost-text']);
  expect(() => check(parser, { contxt: 1 })).toThrow(/did you mean "context"/);
});

test('finds in a PEG what is no mistake in ABNF', () => {
  sole(fromPeg('test = ("<" / "<=") [0-9]'), 'hidden-option');
  expect(check(fromAbnf('test = ("<" / "<=") *DIGIT DIGIT\n'))).toEqual([]);
});
