import { alt, commentsOf, dynamic, lexer, match, optional, seq, TransformError, text, transform } from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { collect } from '../support/chunks.js';
import { caught } from '../support/errors.js';

const word = match(/\w+/);
const range = (span) => span && `${span.start.offset}-${span.end.offset}`;
const pairs = seq(word.as('key'), seq('=', word.as('value')).maybe()).sepBy(',');

describe("a handler's ctx", () => {
  const keep = transform().rule({ key: text(), value: optional(text()) }, (_, ctx) => ctx);

  it.each([
    ['first', pairs.pipe(keep)],
    ['later', pairs.pipe((tree) => tree).pipe(keep)],
  ])('stays right after the parse, and after other parses, in the %s stage', (_, parser) => {
    const [first, second] = parser.parse('a=1,bb');
    parser.parse('x,y,z=12345');
    expect([range(first.span), range(first.spanOf('value')), first.text, first.input]).toEqual([
      '0-3',
      '2-3',
      'a=1',
      'a=1,bb',
    ]);
    expect([range(second.span), second.spanOf('value'), second.text]).toEqual(['4-6', undefined, 'bb']);
    expect(caught(TransformError, () => first.fail('late')).message).toMatch(/^input:1:1: late\n/);
    expect(caught(TransformError, () => second.report('late')).offset).toBe(4);
  });

  it.each([
    [(...args) => args[1]],
    [(_, ctx = {}) => ctx],
    [((_, ctx) => ctx).bind(null)],
    [
      function () {
        // biome-ignore lint/complexity/noArguments: it is what is being tested
        return arguments[1];
      },
    ],
  ])('stays right however the handler takes it: %s', (handler) => {
    const parser = pairs.pipe(transform().rule({ key: text() }, handler));
    const [, kept] = parser.parse('a,bb');
    parser.parse('cccc,d');
    expect(kept.text).toBe('bb');
  });

  it('stays right after a long parse', () => {
    const parser = pairs.pipe(keep);
    const kept = parser.parse(`${'a=1,'.repeat(20_000)}bb=22`).at(-1);
    parser.parse(`${'ccc=1,'.repeat(20_000)}d`);
    expect([kept.text, range(kept.spanOf('value'))]).toEqual(['bb=22', '80003-80005']);
  });

  it('fails once, at its own node, from a closure that a later stage calls', () => {
    const lazy = transform().rule({ key: text() }, (_, ctx) => () => ctx.fail('no'));
    const parser = pairs.pipe(lazy).pipe((thunks) => thunks[1]());
    expect(caught(TransformError, () => parser.parse('a,b,c')).message).toMatch(/^input:1:3: no\n/);
  });

  it("gives the node's span for a fallback, in a transform made by `for`", () => {
    const rules = transform()
      .for(pairs)
      .rule({ key: text(), value: optional(text()) }, (_, ctx) => range(ctx.spanOf('value')));
    expect(pairs.pipe(rules).parse('a=1,bb')).toEqual(['2-3', '4-6']);
  });

  it('always has a place after `for`, or else says that apply needs spans', () => {
    const places = (source) =>
      transform()
        .for(source)
        .rule({ key: text() }, (_, { span, text, input }) => [range(span), text, input]);
    const keyed = lexer().fully(word.as('key'));
    const fresh = keyed.pipe(() => [{ key: 'new' }]);
    expect(keyed.pipe(places(keyed)).parse(' ab ')).toEqual(['1-3', 'ab', ' ab ']);
    expect(fresh.pipe(places(fresh)).parse(' ab ')).toEqual([['1-3', 'ab', ' ab ']]);
    expect(places(keyed).apply(keyed.parse(' ab ', { spans: true }))).toEqual(['1-3', 'ab', ' ab ']);
    expect(() => places(keyed).apply(keyed.parse(' ab '))).toThrow(/parsed with spans: true/);
  });

  it("has the record's text as `input` in a stream, and the whole text in a scan", async () => {
    const line = seq(word.as('key'), '\n').pipe(transform().rule({ key: text() }, (_, { input }) => input));
    expect(await collect(line.stream(['a\nb', 'b\n']))).toEqual(['a\n', 'bb\n']);
    expect([...line.scan('a\nb\n')].map(({ data }) => data)).toEqual(['a\nb\n', 'a\nb\n']);
  });
});

it("lets a function stage's ctx be spread, and tells it its input's text", () => {
  const parser = word.between('(', ')').pipe((_, ctx) => [ctx.text, { ...ctx }.context, typeof { ...ctx }.fail]);
  expect(parser.parse('(ab)', { context: 1 })).toEqual(['ab', 1, 'function']);
});

it('keeps what an earlier stage shares from the handlers of a later one', () => {
  const shared = Object.freeze({ list: Object.freeze([Object.freeze({ k: 'x' })]) });
  const changes = transform().rule({ list: [{ k: 'x' }] }, () => 'nested', { when: () => false });
  const popping = changes.extend(
    transform().rule({ list: z.any() }, ({ list }) => Object.assign(list.pop(), { k: 'y' })),
  );
  expect(
    word
      .pipe(() => shared)
      .pipe(popping)
      .parse('a'),
  ).toEqual({ k: 'y' });
});

describe('comments', () => {
  const lex = lexer({ lineComment: '//', blockComment: ['/*', '*/'] });
  const statement = seq(lex.identifier.as('name'), lex.symbol(';'));
  const program = lex.fully(statement.recover(lex.symbol(';')).many());
  const texts = ({ before, after }) => [before, after].map((list) => list.map(({ text }) => text));
  const commented = (atom) => atom.pipe(transform().rule({ name: text() }, (_, ctx) => texts(ctx.comments)));
  const none = [[], []];

  it.each([
    ['// one\n// two\na; // three', [[['// one', '// two'], ['// three']]]],
    ['// far\n\n// near\r\na;\n// below', [[['// near'], []]]],
    ['a; // of a\nb;', [[[], ['// of a']], none]],
    [
      'a; /* x */ // y\n/* z */ b;',
      [
        [[], ['/* x */', '// y']],
        [['/* z */'], []],
      ],
    ],
    ['a; b; // of b', [none, [[], ['// of b']]]],
    ['a /* inside */ ;', [none]],
    ['/* over\n\nlines */\na;', [[['/* over\n\nlines */'], []]]],
  ])('of %j', (input, expected) => {
    expect(commented(program).parse(input)).toEqual(expected);
    expect(program.parse(input, { spans: true }).map((each) => texts(commentsOf(each)))).toEqual(expected);
  });

  it('have their spans, and are none without `spans`', () => {
    expect(range(commentsOf(program.parse('a; // x', { spans: true })[0]).after[0].span)).toBe('3-7');
    expect(commentsOf(program.parse('a; // x')[0])).toEqual({ before: [], after: [] });
  });

  it('reach past the separator of a list', () => {
    const list = lex.fully(lex.identifier.as('name').sepBy(lex.symbol(',')));
    expect(commented(list).parse('a, // x\nb')).toEqual([[[], ['// x']], none]);
  });

  it('are not those of a branch that failed', () => {
    const url = alt(seq(lex.identifier, '!'), seq(word.as('name'), '//', word));
    expect(commented(url).parse('a//b')).toEqual(none);
  });

  it('are found in a dynamic, and after an error that was recovered from', () => {
    expect(commented(dynamic(() => statement)).parse('a; // x')).toEqual([[], ['// x']]);
    expect(commented(program).parseWithRecovery('1;\n// doc\nb;').data).toEqual([{ error: '1;' }, [['// doc'], []]]);
  });

  it('cost a parse that does not ask nothing', () => {
    let tests = 0;
    const counted = lex.identifier.where(() => ++tests > 0, 'never').as('name');
    counted.pipe(transform().rule({ name: text() }, (_, ctx) => ctx.span)).parse('a // x');
    expect(tests).toBe(1);
  });
});
