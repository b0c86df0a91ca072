// Layout as real languages have it: `inline` blocks, `lex.multiline`, `lex.afterLineBreak`, and files with no items.
import {
  alt,
  backtracking,
  block,
  dynamic,
  endOfLine,
  eof,
  grammar,
  lexer,
  match,
  nextLine,
  oneOf,
  precedence,
  present,
  seq,
  spanOf,
  str,
} from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../support/errors.js';

const lex = lexer({ space: oneOf(' \t'), lineComment: '#' });
const { symbol, identifier: name } = lex;

describe('an inline block', () => {
  const yaml = grammar({
    node: (r) =>
      alt(block(r.entry, { inline: true }), block(seq(symbol('-'), r.node.as('item')), { inline: true }), lex.integer),
    entry: (r) => seq(name.as('key'), symbol(':'), r.node.as('value')),
  });

  it('takes the column of its first item for its level', () => {
    expect(yaml.parse('a:\n  - k: 1\n    j: 2\n  - - 3\n    - 4\n')).toEqual([
      {
        key: 'a',
        value: [
          {
            item: [
              { key: 'k', value: '1' },
              { key: 'j', value: '2' },
            ],
          },
          { item: [{ item: '3' }, { item: '4' }] },
        ],
      },
    ]);
  });

  it('may start on a line of its own, and must then be deeper too', () => {
    expect(yaml.parse('-\n  k: 1')).toEqual(yaml.parse('- k: 1'));
    expect(yaml.test('a:\nb: 1')).toBe(false);
  });

  it('says why a line does not fit', () => {
    expect(errorOf(yaml, '- k: 1\n   j: 2').message).toContain('unexpected indentation');
    expect(errorOf(yaml, '- k: 1\n j: 2').message).toContain('matches no open level');
    expect(errorOf(yaml, '- k: 1\n\tj: 2').message).toContain('mixes tabs and spaces');
  });

  it('counts a character as one column, keeps tabs, and ignores a byte-order mark', () => {
    const list = seq(match(/\S+\s/u).ignore(), block(name, { inline: true }));
    for (const text of ['😀 a\n  b', 'let\ta\n   \tb', '\ufeff- a\r\n  b'])
      expect(list.parse(text)).toEqual(['a', 'b']);
  });

  it('starts its span at its first item', () => {
    expect(spanOf(yaml.parse('-  k: 1', { spans: true })[0].item).start.column).toBe(4);
  });

  it('is not the default, nor asked for by an index', () => {
    expect(seq('- ', [name].map(block)[0]).test('- a')).toBe(false);
    expect(() => block(name, { inline: 1 })).toThrow("block's inline must be true or false");
  });
});

describe('lex.multiline', () => {
  const FORMS = {
    around: (content) => lex.multiline(content.between(symbol('('), symbol(')'))),
    inside: (content) => lex.multiline(content).between(symbol('('), symbol(')')),
  };

  it('names a rule at its start that is only itself', () => {
    const endless = grammar({ top: (r) => lex.multiline(seq(r.self, name)), self: (r) => r.self });
    expect(() => endless.parse('a')).toThrow(expect.objectContaining({ name: 'GrammarError', rule: 'self' }));
  });

  describe.each(Object.keys(FORMS))('%s the brackets', (form) => {
    const code = grammar({
      lines: (r) => block(seq(r.sum, endOfLine)),
      sum: (r) =>
        precedence(alt(name, FORMS[form](r.sum)), [
          { postfix: FORMS[form](r.sum.sepBy(symbol(','))) },
          { left: symbol('+') },
        ]),
    });

    it('skips line breaks and comments between them, through rules', () => {
      expect(code.parse('f( # one\r\n\n a\n+ (\nb\n)\n, c\n)\nd')).toEqual(code.parse('f(a + (b), c)\nd'));
    });

    it('skips none before or after them', () => {
      expect(code.parse('(a)\n(b)\nf\n(c)')).toEqual(['a', 'b', 'f', 'c']);
      expect(code.test('(a)\n+ b')).toBe(false);
      expect(code.test('(a) +\nb')).toBe(false);
    });

    it('keeps them out of spans, and names an open bracket', () => {
      expect(spanOf(code.parse('(\na + b\n)', { spans: true })[0]).end).toMatchObject({ line: 2, column: 6 });
      expect(errorOf(code, '(a\nb').message).toContain('"(" was opened at line 1');
    });
  });

  it('knows brackets behind a rule, a capture or a choice', () => {
    const lines = grammar({
      top: (r) => seq(lex.multiline(r.group.as('group')), '\n'),
      group: () => alt(name.between(symbol('('), symbol(')')), name.between(symbol('['), symbol(']'))),
    });
    expect(lines.parse('[\na\n]\n')).toEqual({ group: 'a' });
  });

  it('leaves other lexers alone, and may alternate with theirs without end', () => {
    const other = lexer({ space: ' ' });
    const nest = grammar({
      a: (r) => seq(name, other.token('!'), lex.multiline(r.b).between('<', '>').maybe()),
      b: (r) => seq(other.token('?'), other.multiline(r.a).between('<', '>').maybe()),
    });
    expect(['a!<\n?>', 'a!<?\n>', 'a!<?<a\n!\n<?\n>>>'].map((text) => nest.test(text))).toEqual([true, false, true]);
  });

  it('reaches into dynamic and backtracking, and follows extend', () => {
    const pair = seq(name, name);
    for (const inner of [dynamic(() => pair), backtracking(pair)])
      expect(lex.multiline(inner).parse('a\nb')).toBe('ab');
    const base = grammar({ top: (r) => lex.multiline(r.item.many()), item: () => name });
    expect(base.extend({ item: () => lex.integer }).parse('1\n2')).toEqual(['1', '2']);
  });

  it('gives a block inside it lines again', () => {
    const call = FORMS.around(seq(symbol(':'), block(name.many({ min: 1 }).as('line'))));
    expect(call.parse('(:\n  a b\n  c\n)')).toEqual([{ line: ['a', 'b'] }, { line: ['c'] }]);
  });

  it("lets a block know its lexer's comments", () => {
    expect(block(FORMS.around(name)).parse('(a)\n# and\n(b)')).toEqual(['a', 'b']);
  });
});

describe('lex.afterLineBreak', () => {
  const free = lexer({ lineComment: '//', blockComment: ['/*', '*/'] });
  const end = alt(free.symbol(';'), free.afterLineBreak, present('}'), eof).ignore();
  const value = free.identifier.except(free.afterLineBreak).as('value').maybe();
  const program = seq(free.keyword('return').as('do'), value, end).many();

  it.each(['\n', '\r', ' // c\n', ' /* \n */ '])('holds after %j', (gap) => {
    expect(program.parse(`return${gap}return a`)).toEqual([{ do: 'return' }, { do: 'return', value: 'a' }]);
  });

  it('does not hold on the same line', () => {
    expect(errorOf(program, 'return a /* c */ return').expected).toContain('line break');
  });

  it("looks only at what was skipped, not at a token's own text or at what a failed option skipped", () => {
    expect(seq(free.token('a\n'), free.afterLineBreak).test('a\n ')).toBe(false);
    expect(seq(alt(seq(free.symbol('a'), 'x'), 'a\n'), free.afterLineBreak).test('a\n')).toBe(false);
  });

  it('is not answered from the memo of a path that skipped otherwise', () => {
    const rules = grammar({
      top: (r) => alt(...Array.from({ length: 60 }, () => seq('a\n', r.rest, 'x')), seq(free.symbol('a'), r.rest)),
      rest: (r) => seq(free.afterLineBreak, 'b', r.rest.maybe()),
    });
    expect(rules.test('a\nb')).toBe(true);
  });
});

describe('an optional block', () => {
  const file = grammar({ top: (r) => r.lines.as('lines').maybe(), lines: () => block(name) });

  it.each(['', '# only', '\n  # one\r\n\n# two\n'])('takes the file %j', (text) => {
    expect(block(name).maybe().parse(text)).toBe(block(name).maybe().parse(''));
    for (const parser of [file, lex.fully(file), seq(file, eof), backtracking(seq(file, str('!').maybe()))]) {
      expect(parser.parse(text)).toEqual(parser.parse(''));
    }
    expect(block(name).test(text)).toBe(false);
  });

  it('reads nothing anywhere else where it is absent', () => {
    expect(seq('a', block(name).maybe(), '\n').test('a\n')).toBe(true);
    expect(seq(block(name).maybe(), '\n!').test('\n!')).toBe(true);
    expect(
      block(seq(name, nextLine(symbol('!')).maybe()))
        .maybe()
        .test('# c\n?'),
    ).toBe(false);
  });
});
