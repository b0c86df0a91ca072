import { alt, anyOrder, backtracking, dynamic, grammar, integer, lexer, match, seq, str } from 'sprig-peg';
import { matchers } from 'sprig-peg/testing';
import { complete, finish, trace } from 'sprig-peg/tools';
import { describe, expect, test } from 'vitest';
import { declarationsFor } from '../../lib/tools/module/declarations.js';
import { errorOf } from '../support/errors.js';

expect.extend(matchers);

const offered = (parser, text, options?) => complete(parser, text, options).map(({ display }) => display);
const traced = (parser, text, options?) => String(trace(parser, text, options)).split('\n');
const treeType = (parser) => /type Tree =\s(.*?);\n/s.exec(declarationsFor(parser))[1];
const offsets = ({ errors }) => errors.map(({ offset }) => offset);
const letters = match('[a-z]').repeat(1);

describe('many', () => {
  const list = seq(integer(), ';').text().recover(';').many();

  test('keeps a recovered error as an entry', () => {
    expect(list.parseWithRecovery('1;x;2;').data).toEqual(['1;', { error: 'x;' }, '2;']);
  });

  test('is completed, finished and declared', () => {
    expect(offered(alt('on', 'off').many(), 'onof')).toEqual(['off']);
    expect(finish(str('ab').many({ min: 3 }), 'aba')).toBe('bab');
    expect(treeType(letters.many())).toBe('string[]');
  });
});

describe('anyOrder', () => {
  const { keyword, symbol } = lexer({ keywords: ['public', 'static', 'final'] });
  const modifiers = seq(
    anyOrder(
      keyword('public').as('access'),
      keyword('static').as('static').maybe(),
      keyword('final').as('final').maybe(),
    ),
    symbol(';'),
  );

  test('expects the parts that are missing, and names one that is repeated', () => {
    expect(errorOf(modifiers, 'static ;').expected).toEqual(['"final"', '"public"']);
    expect(errorOf(modifiers, 'public statc;').message).toContain('did you mean "static"?');
    expect(errorOf(modifiers, 'public public;')).toMatchObject({ offset: 7, incomplete: false });
  });

  test('is recovered from', () => {
    const result = modifiers.recover(symbol(';')).many().parseWithRecovery('final final; public;');
    expect([offsets(result), result.data]).toEqual([[6], [{ error: 'final final;' }, { access: 'public' }]]);
  });

  test('offers only the parts that are missing', () => {
    expect(offered(modifiers, 'static ')).toEqual(['public', 'final']);
    expect(offered(modifiers, 'static public ')).toEqual(['final', ';']);
  });

  test('shows a repeated part in a trace', () => {
    const lines = traced(modifiers, 'public public;');
    expect(lines).toContain('✗ "public" repeats a part that may be given only once 1:8');
    expect(lines.join('\n')).not.toContain('✗ end of input');
  });

  test('is finished and declared', () => {
    expect(finish(modifiers, 'final sta')).toBe('tic public;');
    expect(treeType(anyOrder(str('a').as('a'), str('b').as('b').maybe()))).toBe('{ a: "a"; b?: "b" }');
  });
});

describe('backtracking', () => {
  const gerund = backtracking(seq(letters.as('stem'), 'ing', '!'));
  const nested = backtracking(
    grammar({
      value: (r) =>
        alt(seq('[', r.value, seq(',', r.value).repeat(), ']'), seq('#', match('[0-9]').repeat(4, 4))).text(),
    }),
  );

  test('is explained at the furthest failure of any parse, with its opener', () => {
    expect(errorOf(gerund, 'singing?')).toMatchObject({ offset: 7, incomplete: false });
    expect(errorOf(gerund, 'singing?').expected).toContain('"!"');
    expect(errorOf(nested, '[#1234,[#1234?').message).toContain('"[" was opened at line 1, column 8');
    expect(errorOf(gerund, 'sin').incomplete).toBe(true);
  });

  test.each([
    ['around it', gerund.recover('!').many()],
    ['inside it', backtracking(seq(letters.as('stem'), 'ing', '!').recover('!').many())],
  ])('is recovered from by a recover %s', (_, parser) => {
    const result = parser.parseWithRecovery('going!1!singing!2!');
    expect(offsets(result)).toEqual([6, 16]);
    expect(result.data).toEqual([{ stem: 'go' }, { error: '1!' }, { stem: 'sing' }, { error: '2!' }]);
  });

  test('is completed, after a long text too', () => {
    expect(offered(gerund, 'singing')).toContain('!');
    expect(offered(gerund, `${'a'.repeat(2000)}ing`)).toContain('!');
  });

  test('is traced', () => {
    expect(traced(gerund, 'going!').slice(-2)).toEqual(['✓ "ing" 1:3', '✓ "!" 1:6']);
  });

  test('is finished and declared', () => {
    expect(finish(nested, '[[#1234,[[#1')).toBe('000]]]]');
    expect(finish(seq('<', nested, '>'), '')).toBe('<#0000>');
    expect(treeType(gerund)).toBe('{ stem: string }');
  });
});

describe('a pipeline used as an atom', () => {
  const calls = [];
  const number = integer().pipe((digits) => calls.push(digits) && Number(digits));
  const list = seq(number.as('n'), ';').recover(';').many();

  test('is explained, completed, traced and finished without its stages', () => {
    calls.length = 0;
    expect(errorOf(list, '1;x').expected).toEqual(['end of input', 'integer']);
    expect(offered(list, '1;')).toEqual(['integer']);
    expect(traced(list, '1;')[0]).toBe('✓ integer 1:1 "1"');
    expect(finish(list, '1')).toBe(';');
    expect(calls).toEqual([]);
  });

  test('gives its values under recovery and toParse', () => {
    expect(list.parseWithRecovery('1;2x;3;').data).toEqual([{ n: 1 }, { error: '2x;' }, { n: 3 }]);
    expect(list).toParse('4;', [{ n: 4 }]);
  });

  test('has no declarations', () => {
    expect(() => declarationsFor(list)).toThrow('a pipeline used as an atom');
  });
});

describe('an opaque label', () => {
  const flag = grammar({
    flag: (r) => seq('--', r.name).label('flag', { opaque: true }),
    name: () => alt('all', 'any'),
  });

  test('is offered and traced without its inside', () => {
    expect([offered(flag, ''), offered(flag, '--a')]).toEqual([['flag'], []]);
    expect(offered(flag.suggest(['--all']), '--a')).toEqual(['--all']);
    expect(traced(flag, '--all')).toEqual(['✓ flag 1:1 "--all"']);
  });
});

describe('the context', () => {
  const context = { names: ['ab'], end: '!' };
  const name = letters.where((text, { context }) => context.names.includes(text), 'unknown name');
  const parser = seq(
    name.suggest(['ab', 'ac']),
    dynamic((_, { context }) => context.end),
  );

  test('reaches errors and recovery', () => {
    expect(errorOf(parser, 'ab?', { context }).expected).toContain('"!"');
    const sync = dynamic((_, { context }) => context.end);
    const result = parser.recover(sync).many().parseWithRecovery('zz!ab!y!', { context });
    expect(result.data).toEqual([{ error: 'zz!' }, 'ab!', { error: 'y!' }]);
  });

  test('reaches the tools', () => {
    expect(offered(parser, 'a', { context })).toEqual(['ab']);
    expect(trace(parser, 'ab!', { context }).success).toBe(true);
    expect(finish(parser, 'a', { context })).toBe('b!');
    expect(parser).toParse('ab!', 'ab!', { context });
    expect(parser).toParse('ab!', undefined, { context });
    expect(parser).not.toParse('ac!', undefined, { context });
  });
});
