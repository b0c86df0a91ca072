import {
  alt,
  anyOrder,
  backref,
  backtracking,
  block,
  dynamic,
  grammar,
  integer,
  lexer,
  match,
  oneOf,
  precedence,
  seq,
  str,
} from 'sprig-peg';
import { PrintError, print } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { file as products } from '../../../examples/csv.js';
import { iniGrammar } from '../../../examples/ini/grammar.js';
import { Runner } from '../../../lib/dsl/runner.js';
import { calc, json, language, reprinted, toml } from './support.js';

const lex = lexer({ space: oneOf(' \t'), lineComment: '#', blockComment: ['/*', '*/'], keywords: ['let', 'not'] });
const { identifier: name, keyword, symbol } = lex;
const binding = grammar({
  binding: () => lex.fully(seq(keyword('let'), name.as('name'), symbol('='), lex.string.as('value'), symbol(';'))),
});

function refusal(run) {
  try {
    return run();
  } catch (error) {
    return error;
  }
}

describe('print', () => {
  it('writes what the tree leaves out as shortly as it can', () => {
    expect(reprinted(json, ' { "a" : [ 1, true, [ ] ] } ')).toBe('{"a":[1,true,[]]}');
    expect(reprinted(toml, '[ a . b ] # note\n\nx = [ 1, 2, ]')).toBe('[a.b]\nx=[1,2]\n');
  });

  it('prints a pipeline by its grammar', () => {
    expect(
      print(
        integer()
          .as('n')
          .pipe(({ n }) => Number(n)),
        { n: '4' },
      ),
    ).toBe('4');
  });

  it('takes keys in any order, and one that holds undefined as left out', () => {
    const size = seq(integer().as('w'), seq('x', integer().as('h')).maybe());
    expect(print(size, { h: '3', w: '4' })).toBe('4x3');
    expect(print(size, { w: '4', h: undefined })).toBe('4');
  });

  it.each([
    ['((1)) + (2 * 3)', '1+2*3'],
    ['(1 + 2) * 3', '(1+2)*3'],
    ['(1 - 2) - (3 - 4)', '1-2-(3-4)'],
    ['(2 ^ 3) ^ (4 ^ 5)', '(2^3)^4^5'],
    ['-(2 ^ 2) + (-2) ^ 2', '-2^2+(-2)^2'],
    ['1 - (-2)', '1--2'],
  ])('gives %s the brackets that it needs, and no others', (input, output) => {
    expect(reprinted(calc, input)).toBe(output);
  });

  it('brackets the operands of a left-recursive rule', () => {
    const sum = grammar({
      sum: (r) => alt(seq(r.sum.as('l'), '-', r.term.as('r')), r.term),
      term: (r) => alt(integer(), r.sum.between('(', ')')),
    });
    expect(reprinted(sum, '((1-2))-(3-(4))')).toBe('1-2-(3-4)');
  });

  it('parts words with a space, never with a comment', () => {
    expect(print(binding, { name: 'a', value: 'b' })).toBe('let a="b";');
    expect(reprinted(language, "return 1  and  'a'  or  b")).toBe('return 1 and "a" or b');
  });

  it('parts symbols that would be read as another symbol or as a comment, however many there are', () => {
    const prefix = alt(symbol('*'), symbol('--'), symbol('-'));
    const expression = precedence(name, [{ prefix }, { left: symbol('/') }]);
    expect(reprinted(expression, 'a  /  *  b')).toBe('a/ *b');
    expect(reprinted(expression, `a${' / * - - b'.repeat(300)}`)).toBe(`a${'/ *- -b'.repeat(300)}`);
  });

  it("escapes a lexer's string, and the text that a grammar replaces", () => {
    const value = 'a"\'\\\n\0\ud800😀';
    expect(print(lex.string, value)).toBe('"a\\"\'\\\\\\n\\u0000\\ud800😀"');
    const quoted = alt(str("''").replaceWith("'"), /[^']/).repeat().between("'", "'");
    expect(print(quoted, "it's")).toBe("'it''s'");
  });

  it('indents blocks', () => {
    const outline = grammar({ items: (r) => block(seq(match(/\w+/).as('name'), seq(':', r.items.as('in')).maybe())) });
    expect(reprinted(outline, 'a:\n\tb:\n\t\t\tc\n\td\n\ne')).toBe('a:\n  b:\n    c\n  d\ne');
    expect(reprinted(language, 'if a:\n b\nelse:\n c')).toBe('if a:\n  b\nelse:\n  c');
  });

  it('repeats what a backref refers to, and picks a delimiter that the values allow', () => {
    const tag = seq('<', match(/\w+/).capture('tag').as('tag'), '></', backref('tag'), '>');
    expect(print(tag, { tag: 'em' })).toBe('<em></em>');
    const cell = match(/./).except(backref('d')).repeat();
    expect(print(seq(oneOf(',;\t').capture('d'), cell.sepBy(backref('d')).as('row')), { row: ['a,', ';b'] })).toBe(
      '\ta,\t;b',
    );
  });

  it('prints many, anyOrder and backtracking', () => {
    expect(print(lex.integer.many(), ['1', '22', '3'])).toBe('1 22 3');
    expect(reprinted(anyOrder(str('a').as('a'), str('b').as('b').maybe(), '!'), '!ba')).toBe('ab!');
    expect(print(backtracking(seq(alt('a', 'ab').as('x'), 'c')), { x: 'ab' })).toBe('abc');
  });

  it('keeps to the bounds and the ends of a long list', () => {
    const items = Array.from({ length: 200 }, (_, index) => String(index));
    const list = (options) => integer().sepBy(',', options).between('[', ']');
    expect(print(list({ min: 100 }), items)).toBe(`[${items}]`);
    expect(print(list({ trailing: 'required' }), items)).toBe(`[${items},]`);
    expect(refusal(() => print(list({ max: 199 }), items)).path).toEqual([]);
  });

  it('gives where functions the context', () => {
    const known = name.where((text, { context }) => context.includes(text), 'unknown').as('name');
    expect(print(known, { name: 'a' }, { context: ['a'] })).toBe('a');
    expect(refusal(() => print(known, { name: 'a' }, { context: ['b'] })).path).toEqual(['name']);
  });

  it('prints a chain of any length', () => {
    const chain = `1${'-1'.repeat(20_000)}`;
    expect(reprinted(calc, chain)).toBe(chain);
  });

  // The compiled engine, once it has been asked for by name, is bound by the host's stack.
  it.runIf(process.env.SPRIG_SPEC_ENGINE === 'interpreted')('nests as deeply as maxDepth allows', () => {
    const depth = 20_000;
    let tree = { number: '1' };
    for (let level = 0; level < depth; level++) tree = { array: [tree] };
    expect(print(json, tree, { maxDepth: 2 * depth })).toBe(`${'['.repeat(depth)}1${']'.repeat(depth)}`);
    expect(refusal(() => print(json, tree)).name).toBe('LimitError');
  });
});

describe('what print refuses', () => {
  it.each(['a; drop', 'a="x"; let b', 'a # note', 'a ', ' a', 'let', ''])('%j as a name', (value) => {
    const error = refusal(() => print(binding, { name: value, value: 'b' }));
    expect(error).toBeInstanceOf(PrintError);
    expect(error.path).toEqual(['name']);
    expect(refusal(() => print(binding, { name: value, value: 'b' }, { original: 'let a = "b";' })).path).toEqual([
      'name',
    ]);
  });

  it('a value that fits its own atom, but would take in its neighbour', () => {
    const pair = seq(match(/[^=]+/).as('key'), '=', match(/.*/).as('value'), ';', match(/\w/).as('end')).maybe();
    expect(refusal(() => print(pair, { key: 'a', value: 'b', end: 'c' }))).toBeInstanceOf(PrintError);
    const row = match(/./).except(',').repeat().as('cell').sepBy(',');
    expect(refusal(() => print(row, [{ cell: 'a' }, { cell: 'b,c' }])).path).toEqual([1, 'cell']);
  });

  it.each([
    [{ number: '1]' }, ['number'], '"1]" at array[1].number'],
    [{ number: 1 }, ['number'], 'only strings, lists, records and null'],
    [{ number: '1', unit: 'px' }, ['unit'], 'no such key'],
    [{ size: '1' }, [], 'no record with just these keys'],
    [{ object: [{ key: 'a' }] }, ['object', 0], 'no record with just these keys'],
    [{ array: '1' }, ['array'], 'does not fit'],
    [undefined, [], 'undefined at array[1]'],
  ])('%j, with its path', (item, path, words) => {
    const error = refusal(() => print(json, { array: [{ number: '0' }, item] }));
    expect(error.path).toEqual(['array', 1, ...path]);
    expect(error.message).toContain(words);
  });

  it.each([undefined, '[1, 2]'])('a tree that holds itself', (original) => {
    const tree = { array: [] };
    tree.array.push(tree);
    expect(refusal(() => print(json, tree, { original })).message).toContain('holds itself');
  });

  it.each([
    ['dynamic', dynamic(() => integer()), '1', '2'],
    ['a pipeline', integer().pipe(Number), 1, 2],
  ])('a new value from %s, by the name of its rule', (what, atom, kept, changed) => {
    const pair = grammar({ pair: (r) => seq(r.size.as('size'), ' ', name.as('unit')), size: () => atom });
    for (const original of [undefined, '1 px']) {
      const error = refusal(() => print(pair, { size: changed, unit: 'em' }, { original }));
      expect(error).toMatchObject({ name: 'GrammarError', rule: 'size', message: expect.stringContaining(what) });
    }
    expect(print(pair, { size: kept, unit: 'em' }, { original: '1 px' })).toBe('1 em');
  });

  it('wrong arguments, and an original that does not parse', () => {
    expect(() => print('a', 'a')).toThrow('first argument');
    expect(() => print(json, {}, { orignal: '1' })).toThrow('orignal');
    expect(() => print(json, {}, { original: 1 })).toThrow('original');
    expect(refusal(() => print(json, { number: '1' }, { original: '[' })).name).toBe('ParseError');
  });
});

it.each([
  [/BEGIN:/i, 'BEGIN:x'],
  [/Data-Bank:/i, 'Data-Bank:x'],
  [/[Bb]y /, 'By x'],
])('writes %s in the case that the grammar has', (word, text) => {
  expect(print(seq(word, str('x').as('name')), { name: 'x' })).toBe(text);
});

it('tries another form of a text before it tries every spelling of the first', () => {
  // In quotes, INI reads \n as an escape only beside an escaped quote.
  const tree = { entries: [{ key: 'k', value: '\na\tb\n\n\nc\nd' }], sections: [] };
  expect(print(iniGrammar('common'), tree)).toBe('k=\n a\tb\n\n\n c\n d\n');
});

it('gives up on a deep value that has no text, without trying each option at every level', () => {
  const word = alt(match(/x+/).as('word'), seq('', match(/x+/).as('word')));
  const nested = grammar({
    top: (r) => alt(...['()', '[]', '{}'].map(([open, close]) => r.top.as('inner').between(open, close)), r.two),
    two: () => seq(word.as('first'), word.as('second')),
  });
  let tree = { first: { word: 'x' }, second: { word: 'x' } };
  for (let depth = 0; depth < 30; depth++) tree = { inner: tree };
  expect(() => print(nested, tree)).toThrow('no text was found');
});

it('goes on to another captured delimiter when a later cell holds the one that mended the first', () => {
  const table = new Runner(products.node);
  const text = 'sep=|\nname\n,|.52;\t,P\n';
  expect(reprinted(table, text)).toBe(text);
});
