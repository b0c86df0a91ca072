// Each tool on the atoms of layout, and on `backref` with a default.
import { alt, any, backref, block, endOfLine, eof, grammar, lexer, match, oneOf, precedence, seq } from 'sprig-peg';
import {
  check,
  complete,
  diagram,
  finish,
  generate,
  parseDocument,
  print,
  tokens,
  toModule,
  trace,
} from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';

const lex = lexer({ space: oneOf(' \t'), lineComment: '#' });
const free = lexer({ lineComment: '#' });
const { symbol, identifier: name } = lex;
const mark = backref('mark', { default: '+' });

/** A grammar, a text with a comment if it can have one, and a start of it with what may be offered there. */
const CASES = {
  inline: [
    grammar({
      list: (r) => block(seq(symbol('-'), block(r.entry, { inline: true }).as('entries'))),
      entry: () => seq(name.as('key'), symbol(':'), lex.integer.as('value')),
    }),
    '- a: 1 # c\n  b: 2\n- c: 3\n',
    ['- a: 1\n  b ', ':'],
  ],
  multiline: [
    grammar({
      lines: (r) => block(seq(r.sum.as('sum'), endOfLine)),
      sum: (r) =>
        precedence(alt(name, lex.multiline(r.items.between(symbol('['), symbol(']')))), [{ left: symbol('+') }]),
      items: (r) => r.sum.sepBy(symbol(',')).as('items'),
    }),
    '[a, # c\nb\n + c]\nd\n',
    ['[a\n', ']'],
  ],
  afterLineBreak: [
    seq(free.symbol('<'), free.identifier.as('a'), free.afterLineBreak, free.symbol('>')).many(),
    '<a # c\n> <b\n>',
    ['<a\n', '>'],
  ],
  'an optional block': [seq(block(name).as('names').maybe(), eof), '\n# c\n', ['# c\n', 'identifier']],
  'a default': [
    seq(any.as('mark').capture('mark').between('=', '').maybe(), match(/\d/).as('a'), mark, match(/\d/).as('b')),
    '1+2',
    ['1', '+'],
  ],
};

describe.each(Object.keys(CASES))('%s', (title) => {
  const [parser, text, [start, offer]] = CASES[title];
  const comments = text.includes('#') ? ['# c'] : [];

  it('is checked', () => expect(check(parser)).toEqual([]));

  it('is generated', () => {
    const samples = [...generate(parser, { count: 30, seed: 1 })];
    expect(samples.filter((sample) => !parser.test(sample))).toEqual([]);
    expect(new Set(samples).size).toBeGreaterThan(10);
  });

  it('is finished from anywhere', () => {
    for (let end = 0; end <= text.length; end++) {
      const typed = text.slice(0, end);
      expect(parser.test(typed + finish(parser, typed)), JSON.stringify(typed)).toBe(true);
    }
  });

  it('is completed', () => expect(complete(parser, start).map(({ display }) => display)).toContain(offer));

  it('is printed, afresh and from its original', () => {
    const tree = parser.parse(text);
    expect(parser.parse(print(parser, tree))).toEqual(tree);
    expect(print(parser, tree, { original: text })).toBe(text);
  });

  it('has tokens, a document and a trace', () => {
    const found = tokens(parser, text).filter(({ kind }) => kind === 'comment' || kind === 'error');
    expect(found.map((token) => token.text)).toEqual(comments);
    const { errors, value, syntax } = parseDocument(parser, text);
    const leaves = (node) => (node.children ? node.children.flatMap(leaves) : [node]);
    expect([errors, value]).toEqual([[], parser.parse(text)]);
    expect(leaves(syntax).flatMap((token) => (token.kind === 'comment' ? token.text : []))).toEqual(comments);
    expect(trace(parser, text).success).toBe(true);
  });

  it('is a module', async () => {
    const { parse } = await import(`data:text/javascript,${encodeURIComponent(toModule(parser))}`);
    expect(parse(text)).toEqual(parser.parse(text));
    expect(() => parse(`${text}?`)).toThrow(parser.safeParse(`${text}?`).error.message);
  });
});

it('draws and describes each rule once, though multiline copies it', () => {
  const [parser] = CASES.multiline;
  expect(diagram(parser).match(/(?<=<h2>)\w+/g)).toEqual(['lines', 'sum', 'items']);
  expect(String(parser).match(/^\S+/gm)).toEqual(['lines', 'sum', 'items']);
});

it('draws what is new', () => {
  expect(diagram(CASES.inline[0])).toContain('in mid-line');
  expect(diagram(CASES.afterLineBreak[0])).toContain('after line break');
  expect(diagram(mark)).toContain('by default');
});

it('generates and prints an inline block in mid-line', () => {
  const [parser] = CASES.inline;
  expect([...generate(parser, { count: 30, seed: 1 })].some((sample) => /- +\w+ *:.*\n +\w/.test(sample))).toBe(true);
  expect(print(parser, parser.parse('-\n a: 1\n b: 2'))).toBe('- a:1\n  b:2');
});

it.each([
  ['adds a last item', (list) => list.push({ key: 'z', value: '9' }), '- a: 1 # c\n  b: 2\n  z: 9\n- c: 3\n'],
  ['removes the first item', (list) => list.shift(), '- b: 2\n- c: 3\n'],
])('print %s of an inline block', (_, change, expected) => {
  const [parser, original] = CASES.inline;
  const tree = parser.parse(original);
  change(tree[0].entries);
  expect(print(parser, tree, { original })).toBe(expected);
});
