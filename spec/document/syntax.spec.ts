import {
  alt,
  any,
  anyOrder,
  backtracking,
  dynamic,
  grammar,
  lexer,
  match,
  precedence,
  seq,
  spanOf,
  str,
  text,
  transform,
  until,
} from 'sprig-peg';
import { fromAbnf } from 'sprig-peg/notation';
import { check, parseDocument, parseDocumentAsync, tokens } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { standardLine } from '../../examples/access-log/standard.js';
import { ini } from '../../examples/ini.js';
import { languageGrammar } from '../../examples/language.js';
import { protoGrammar } from '../../examples/proto.js';
import { tomlGrammar } from '../../examples/toml.js';
import { leavesOf, objectsIn, outline, partsOf } from '../support/syntax.js';

const lex = lexer({ lineComment: '#', blockComment: ['/*', '*/'] });
const { symbol } = lex;
const treeOf = (parser, input) => outline(parseDocument(parser, input).syntax);
const kindsOf = (parser, input) =>
  leavesOf(parseDocument(parser, input).syntax)
    .filter(({ kind }) => kind !== 'space')
    .map(({ kind, text }) => `${kind} ${text}`);
const name = () => lex.identifier.as('name');

describe('the syntax tree', () => {
  it.each([
    [
      'lexer',
      { top: (r) => lex.fully(r.name.sepBy(symbol(','))), name },
      '# a\nx /* b */ , y # c',
      'top(# a name(x) /* b */ , name(y) # c)',
    ],
    [
      'precedence',
      { top: (r) => precedence(r.name, [{ left: symbol('+') }]), name },
      'a + b',
      'top(name(a) + name(b))',
    ],
    [
      'left recursion',
      { top: (r) => alt(seq(r.top.as('l'), symbol('-'), r.name), r.name), name },
      'a - b - c',
      'top(top(top(name(a)) - name(b)) - name(c))',
    ],
    [
      'anyOrder',
      { top: (r) => anyOrder(r.name, r.size), name, size: () => lex.integer.as('size') },
      '1 a',
      'top(size(1) name(a))',
    ],
    [
      'dynamic',
      {
        top: (r) =>
          seq(
            dynamic(() => 'if '),
            dynamic(() => r.name),
          ),
        name,
      },
      'if a',
      'top(if  name(a))',
    ],
    [
      'nested',
      { top: (r) => seq(r.window.nested(r.name.many()), ';'), window: () => until(';'), name },
      'a b;',
      'top(name(a) name(b) ;)',
    ],
    [
      'backtracking',
      { top: (r) => backtracking(seq(r.stem, r.end)), stem: () => any.repeat(), end: () => str('ing') },
      'singing',
      'top(stem(sing) end(ing))',
    ],
    [
      'a lookahead and a failed option',
      { top: (r) => seq(r.name.present(), alt(seq(r.name, '!'), r.word)), name, word: () => /\w+/ },
      'a',
      'top(word(a))',
    ],
    [
      'an empty match',
      { top: (r) => seq(r.sign, r.size, r.sign), sign: () => /-?/, size: (r) => seq(r.sign, /\d+/) },
      '1',
      'top(sign() size(sign() 1) sign())',
    ],
    [
      'rules for space and single characters',
      {
        top: (r) => seq(r._, r.size, r.unit, r._),
        _: () => / */,
        size: (r) => r.digit.repeat(1),
        digit: () => /\d/,
        unit: () => alt('px', 'm'),
      },
      ' 10m',
      'top(size(10) unit(m))',
    ],
  ])('has the rules that won, with %s', (_, rules, input, expected) => {
    expect(treeOf(grammar(rules), input)).toBe(expected);
  });

  it('cuts a word where a rule ends, but not between the characters of a repeat', () => {
    const words = grammar({
      top: (r) => seq(r.cell, ' ', r.name),
      cell: (r) => seq(r.column, r.row),
      column: () => /[A-Z]/,
      row: () => /\d/,
      name: (r) => seq(r.start, r.part.repeat()),
      start: () => /[a-z]/,
      part: () => alt(/[a-z\d]/, seq('\\', any)),
    });
    expect(treeOf(words, 'A1 ab2')).toBe('top(cell(column(A) row(1)) name(ab2))');
    expect(tokens(words, 'A1 ab2').map(({ text }) => text)).toEqual(['A1', ' ', 'ab2']);
  });

  it('follows blocks, and ends no node with the space after it', () => {
    const { syntax } = parseDocument(languageGrammar, 'if a:\n  f() # c\n\nb\n');
    const statements = partsOf(syntax).filter(({ rule }) => rule === 'statement');
    expect(statements.map(({ text, span }) => [text, span.start.line])).toEqual([
      ['if a:\n  f()', 1],
      ['f()', 2],
      ['b', 4],
    ]);
  });

  it("has a notation's rules, and a root without a name where the grammar is no rule", () => {
    expect(treeOf(fromAbnf('date = year "-" month\nyear = 4DIGIT\nmonth = 2DIGIT'), '2024-01')).toBe(
      'date(year(2024) - month(01))',
    );
    expect(treeOf(seq('a', 'b'), 'ab')).toBe('(ab)');
    expect(parseDocument(str(''), '').syntax.children).toEqual([]);
  });

  it('may be of any depth', () => {
    const list = grammar({ list: (r) => seq('[', r.list.maybe(), ']') });
    const deep = '['.repeat(30_000) + ']'.repeat(30_000);
    expect(partsOf(parseDocument(list, deep, { maxDepth: Infinity, engine: 'interpreted' }).syntax)).toHaveLength(
      90_000,
    );
    const { errors, syntax } = parseDocument(list, deep, { maxDepth: 100 });
    expect([errors.map((error) => error.name), syntax.text]).toEqual([['LimitError'], deep]);
  });

  it('of a long text owes nothing to the text before it', () => {
    const words = lex.fully(name().many());
    for (const [piece, kinds] of [
      ['ab # c\n', 4],
      ['x ', 2],
      ['/* y */z', 2],
    ]) {
      const input = piece.repeat(4000);
      expect([parseDocument(words, input).syntax.children.length, tokens(words, input).length]).toEqual([
        4000 * kinds,
        4000 * kinds,
      ]);
    }
  });

  it('keeps its objects, and writes itself as JSON', () => {
    const { syntax } = parseDocument(grammar({ top: name }), 'a');
    expect(syntax.children[0]).toBe(syntax.children[0]);
    expect(JSON.parse(JSON.stringify(syntax))).toMatchObject({ rule: 'top', children: [{ kind: 'name', text: 'a' }] });
  });
});

describe('role', () => {
  const long = seq('[[', until(']]').as('text'), ']]');

  it.each(['[[a b]]', '[[a]]', '[[+]]', '[[]]'])('makes one string of %s, whatever it holds', (input) => {
    expect(kindsOf(long.role('string'), input)).toEqual([`string ${input}`]);
    expect(kindsOf(lex.token(long.role('string')), `${input} # c`)).toEqual([`string ${input}`, 'comment # c']);
    expect(long.role('string').parse(input)).toEqual(long.parse(input));
  });

  it("overrides a lexer's kind, but leaves a comment one", () => {
    const path = seq(lex.identifier, symbol('.'), lex.identifier).role('keyword');
    expect(kindsOf(path, 'a.b # c')).toEqual(['keyword a.b', 'comment # c']);
    expect(kindsOf(path, 'a/* c */.b')).toEqual(['keyword a', 'comment /* c */', 'keyword .b']);
  });

  it('makes a comment for every feature', () => {
    const remark = match(/REM \w+\n?/).role('comment');
    const names = seq(remark.repeat().ignore(), match(/[a-z]+/).as('name'));
    const inner = seq(remark.repeat().ignore(), seq(match(/[a-z]+/).as('name')).many());
    const found = inner.pipe(
      transform().rule({ name: text() }, (_, ctx) => ctx.comments.before.map((each) => each.text)),
    );
    expect(found.parse('REM one\nx')).toEqual([['REM one\n']]);
    expect(tokens(names, 'REM one\nx').map(({ kind }) => kind)).toEqual(['comment', 'name']);
    const lost = (atom) => check(seq(match(/[a-z]/).as('a'), atom)).map(({ code }) => code);
    expect([lost(match(/REM \w+/)), lost(remark)]).toEqual([['lost-text'], []]);
  });

  it('refuses an unknown kind', () => {
    expect(() => any.role('error')).toThrow("role's kind must be one of keyword, name");
  });

  it('is guessed for comments that a grammar spells out, also among its space', () => {
    const gap = match(/(?:\s|#.*)*/);
    expect(kindsOf(seq(gap, 'x', gap), ' # a b\n# c\nx')).toEqual(['comment # a b', 'comment # c', 'name x']);
    expect(kindsOf(seq('a', seq(';', /[^;]*/).repeat()), 'a;b c')).toEqual(['name a', 'symbol ;', 'name b', 'name c']);
  });

  it('is given in the examples', () => {
    expect(kindsOf(tomlGrammar, '1 = 1979-05-27 07:32:00 #\ntrue = [inf, true, """\n"""]')).toEqual([
      ...['name 1', 'symbol =', 'number 1979-05-27 07:32:00', 'comment #'],
      ...[
        'name true',
        'symbol =',
        'symbol [',
        'number inf',
        'symbol ,',
        'keyword true',
        'symbol ,',
        'string """\n"""',
        'symbol ]',
      ],
    ]);
    expect(kindsOf(ini, '[a b]\nmax size = 1 ;c')).toEqual([
      'symbol [',
      'name a b',
      'symbol ]',
      'name max size',
      'symbol =',
      'number 1',
      'comment ;c',
    ]);
    expect(kindsOf(standardLine, '10.0.0.1 - - [31/Jan/2024:23:59:00 +0100] "GET / HTTP/1.1" 200 -')).toEqual([
      ...['name 10.0.0.1', 'name -', 'name -', 'symbol [', 'number 31/Jan/2024:23:59:00 +0100', 'symbol ]'],
      ...['string "GET / HTTP/1.1"', 'number 200', 'number -'],
    ]);
  });
});

describe('commentsOf', () => {
  /** Each object that owns a comment, by its text. */
  function owners(parser, input) {
    const doc = parseDocument(parser, input);
    return objectsIn(doc.value).flatMap((node) =>
      Object.entries(doc.commentsOf(node)).flatMap(([side, comments]) => {
        const { start, end } = spanOf(node) ?? {};
        return comments.map(
          ({ text }) => `${text} ${side} ${node === doc.value ? 'root' : input.slice(start.offset, end.offset)}`,
        );
      }),
    );
  }

  it.each([
    ['# 1\nf(a) # 2\n', ['# 1 before f(a)', '# 2 after f(a)']],
    ['# 1\n\nf(a)\n# 2\n', ['# 1 inside root', '# 2 inside root']],
    ['# 1\n', ['# 1 inside root']],
    [
      'if a:\n  # 1\n  f() # 2\n  g() # 3\n',
      ['# 3 after if a:\n  # 1\n  f() # 2\n  g()', '# 1 before f()', '# 2 after f()'],
    ],
  ])('gives those of %j to the outermost item', (input, expected) => {
    expect(owners(languageGrammar, input)).toEqual(expected);
  });

  it('gives one between two items on a line to the later, and a loose one to the smallest node around it', () => {
    const list = lex.fully(name().sepBy(symbol(',')).between(symbol('['), symbol(']')).as('list'));
    expect(owners(list, '[a /* 1 */, /* 2 */ b]')).toEqual(['/* 1 */ after a', '/* 2 */ before b']);
    expect(owners(list, '[a\n# 1\n] # 2')).toEqual(['# 2 after [a\n# 1\n]', '# 1 inside [a\n# 1\n]']);
    const message = 'syntax = "proto3";\nmessage M { int32 /* 1 */ a = /* 2 */ 1; }';
    expect(owners(protoGrammar, message)).toEqual(['/* 1 */ after int32', '/* 2 */ before 1']);
  });

  it('gives nothing for any other object', () => {
    expect(parseDocument(lex.fully(name()), '# a\nb').commentsOf({})).toEqual({ before: [], after: [], inside: [] });
  });
});

describe('parseDocument', () => {
  const numbers = lex.fully(lex.integer.pipe(Number).many());

  it('lists each report, issue and warning by itself, in the order of the text', () => {
    const checked = numbers
      .pipe((list, ctx) => {
        for (const index of [3, 1]) ctx.report('odd', ctx.spanOf(list, index));
        for (const index of [2, 0]) ctx.warn('even', ctx.spanOf(list, index));
        return { list };
      })
      .pipe(z.object({ list: z.array(z.number().max(5)) }));
    const { value, errors, warnings } = parseDocument(checked, '8 1 6 3', { source: 'n' });
    expect(errors.map((error) => `${error.name} ${error.source}:${error.column}`)).toEqual([
      'ValidationError n:1',
      'TransformError n:3',
      'ValidationError n:5',
      'TransformError n:7',
    ]);
    expect([value, warnings.map(({ column }) => column)]).toEqual([undefined, [1, 5]]);
  });

  it('has no value where a pipeline that stands as an atom fails, rather than one of another type', () => {
    const small = lex.fully(lex.integer.pipe(z.coerce.number().max(5)).many());
    const { value, errors } = parseDocument(small, '7 1 8');
    expect([value, errors.map(({ column }) => column)]).toEqual([undefined, [1, 5]]);
  });

  it('reads bytes, and does not throw for those that are no text', () => {
    expect(parseDocument(numbers, Buffer.from('\ufeff1 2', 'utf16le')).value).toEqual([1, 2]);
    const { text, syntax, value, errors } = parseDocument(numbers, Uint8Array.of(0x31, 0xff, 0x32));
    expect([text, syntax.text, value, errors.length]).toEqual(['1\ufffd2', '1\ufffd2', undefined, 1]);
  });

  it('awaits stages under parseDocumentAsync, and never changes', async () => {
    const doc = await parseDocumentAsync(
      numbers.pipe(async (list) => list.length),
      '1 2',
    );
    expect([doc.value, Object.isFrozen(doc), Object.isFrozen(doc.errors)]).toEqual([2, true, true]);
  });

  it('refuses what is no parser or option', () => {
    expect(() => parseDocument('a', 'a')).toThrow("parseDocument's first argument");
    expect(() => parseDocument(numbers, '', { sorce: 'a' })).toThrow('sorce');
  });
});
