import { alt, anyOrder, lexer, seq, str } from 'sprig-peg';
import { fromAbnf, fromEbnf, fromPeg } from 'sprig-peg/notation';
import { print } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { standardLine } from '../../../examples/access-log/standard.js';
import { iniGrammar } from '../../../examples/ini/grammar.js';
import { queryGrammar } from '../../../examples/query.js';
import { calc, edited, json, language, reprinted, toml } from './support.js';

const CONFIG = `# Title

[server]  # main
host = "a"   # where
# the port
port = 80
list = [
  1, # one
  2, # two
]
row = [ 1, 2 ]
`;
const [HOST, PORT, LIST, ROW] = [1, 2, 3, 4];

const PROGRAM = `def f(a, b):
    let x = ((a + b)) * 2  # twice
    if x > 1:
        return 'big'

print(f(1, 2))
`;

const pair = (key, value) => ({ key: { path: [key] }, value });
const statement = (text) => language.parse(text).program.statements[0];

describe.each(['\n', '\r\n'])('a TOML file with the line break %j', (lineBreak) => {
  const withBreaks = (text) => text.replaceAll('\n', lineBreak);

  it.each([
    ['nothing', () => {}, '', ''],
    ['a value', (tree) => Object.assign(tree[PORT].value, { integer: '8080' }), '80', '8080'],
    ['the kind of a value', (tree) => Object.assign(tree[HOST], { value: { boolean: 'true' } }), '"a"', 'true'],
    ['a key', (tree) => tree[HOST].key.path.push('name'), 'host', 'host.name'],
    ['a new line', (tree) => tree.splice(LIST, 0, pair('tls', { integer: '1' })), '80\n', '80\ntls = 1\n'],
    ['a new item on its line', (tree) => tree[LIST].value.array.push({ integer: '3' }), 'two\n', 'two\n  3,\n'],
    ['a new item in a row', (tree) => tree[ROW].value.array.unshift({ integer: '0' }), '[ 1', '[ 0, 1'],
    ['a removed line, with its comment', (tree) => tree.splice(PORT, 1), '# the port\nport = 80\n', ''],
    ['a removed item, with its comment', (tree) => tree[LIST].value.array.shift(), '  1, # one\n', ''],
    ['an emptied list', (tree) => tree[ROW].value.array.splice(0), '[ 1, 2 ]', '[]'],
    ['the order of items', (tree) => tree[LIST].value.array.reverse(), '1, # one\n  2, # two', '2, # two\n  1, # one'],
  ])('changes %s, and no other text', (_, change, before, after) => {
    expect(edited(toml, withBreaks(CONFIG), change)).toBe(withBreaks(CONFIG.replace(before, after)));
  });
});

describe('print with an original', () => {
  it('keeps the comments of an item that is both moved and changed', () => {
    const swap = (tree) => {
      tree.reverse();
      tree[0].value.integer = '3';
    };
    expect(edited(toml, 'a = 1 # first\nb = 2 # second\n', swap)).toBe('b = 3 # second\na = 1 # first\n');
  });

  it.each([
    ['# only', '# only\nb=2\n'],
    ['\ufeffa = 1 # no line break', '\ufeffa = 1 # no line break\nb = 2'],
  ])('adds a line to %j', (original, expected) => {
    expect(edited(toml, original, (tree) => tree.push(pair('b', { integer: '2' })))).toBe(expected);
  });

  it('lays a nested new value out like others with its keys, at its own depth', () => {
    const [member] = json.parse('{"c":{"d":[3,4],"e":null}}').object;
    expect(edited(json, '{\n\t"a": 1,\n\t"b": [1, 2]\n}\n', (tree) => tree.object.push(member))).toBe(
      '{\n\t"a": 1,\n\t"b": [1, 2],\n\t"c": {\n\t\t"d": [3, 4],\n\t\t"e": null\n\t}\n}\n',
    );
  });

  it('adds the brackets that a change needs, and keeps spare ones', () => {
    expect(edited(calc, '1 + 2 + (3)', (tree) => Object.assign(tree, { op: '*' }))).toBe('(1 + 2) * (3)');
    expect(edited(calc, '1 - 2 * 3', (tree) => Object.assign(tree.right, { op: '+' }))).toBe('1 - (2 + 3)');
    expect(print(calc, calc.parse('1+2'), { original: '(1  +  2) * 3' })).toBe('1  +  2');
  });

  it("keeps a string's quotes", () => {
    const change = ({ program }) => {
      program.statements[0].body.statements[1].body.statements[0].return.string = "it's";
    };
    expect(edited(language, PROGRAM, change)).toBe(PROGRAM.replace('big', "it\\'s"));
  });

  it.each(['\n', '\r'])('indents a new block as the original does, between the line breaks %j', (lineBreak) => {
    const change = ({ program }) => {
      program.statements[0].body.statements[1].else = statement('while a:\n if b:\n  g(1,2)').body;
    };
    const expected = PROGRAM.replace("'big'\n", "'big'\n    else:\n        if b:\n            g(1, 2)\n");
    expect(edited(language, PROGRAM.replaceAll('\n', lineBreak), change)).toBe(expected.replaceAll('\n', lineBreak));
  });

  it('moves a record into a block with its text and its inner comments', () => {
    const wrap = ({ program: { statements } }) => {
      statements[0] = { while: { variable: 'ok' }, body: { statements: [statements[0]] } };
    };
    const [definition, rest] = PROGRAM.split('\n\n');
    expect(edited(language, PROGRAM, wrap)).toBe(`while ok:\n${definition.replace(/^/gm, '    ')}\n\n${rest}`);
  });

  it('keeps the order of an anyOrder when a part is added', () => {
    const lex = lexer({ blockComment: ['/*', '*/'] });
    const part = (key) => seq(lex.keyword(key), lex.integer.as(key));
    const box = anyOrder(part('w'), part('h'), part('d').maybe());
    expect(edited(box, 'h 1 /* cm */ w  2', (tree) => Object.assign(tree, { d: '3' }))).toBe('h 1 /* cm */ w  2 d 3');
  });

  it('changes a value at the bottom of a deep tree', () => {
    const original = `1${' + 1'.repeat(6000)}`;
    const change = (tree) => {
      let deepest = tree;
      while (deepest.left.left) deepest = deepest.left;
      deepest.op = '-';
    };
    expect(edited(calc, original, change)).toBe(original.replace('+', '-'));
  });
});

describe('print with a grammar from a notation', () => {
  const mediaType = fromAbnf(
    `media-type = type "/" subtype *( OWS ";" OWS parameter )
     type       = token
     subtype    = token
     parameter  = name "=" value
     name       = token
     value      = token / DQUOTE *( SP / ALPHA ) DQUOTE
     token      = 1*( ALPHA / DIGIT / "-" )
     OWS        = *( SP / HTAB )`,
    { keep: ['type', 'subtype', 'parameter', 'name', 'value'] },
  );

  it('changes a header, and lets no value add another', () => {
    const header = 'text/html; charset=utf-8';
    const add = (value) => (tree) => tree.parameter.push({ name: 'title', value });
    expect(reprinted(mediaType, header)).toBe('text/html;charset=utf-8');
    expect(edited(mediaType, header, add('"a b"'))).toBe(`${header}; title="a b"`);
    expect(() => edited(mediaType, header, add('a\r\nSet-Cookie: b'))).toThrow('at parameter[1].value');
  });

  it('prints a list that may be empty, as RFCs write one', () => {
    const list = fromAbnf('list = [ item *( *SP "," *SP item ) ]\nitem = 1*ALPHA', { keep: ['item'] });
    expect(edited(list, 'a, b', ({ item }) => item.push('c'))).toBe('a, b, c');
    expect(print(list, { item: [] })).toBe('');
  });

  it('takes a text that only a later option matches', () => {
    const address = fromAbnf('ip = octet "." octet\noctet = DIGIT / %x31-39 DIGIT / "1" 2DIGIT', { keep: ['octet'] });
    expect(edited(address, '1.2', (tree) => tree.octet.splice(0, 1, '192'))).toBe('192.2');
    expect(() => print(address, { octet: ['1', '200'] })).toThrow('at octet[1]');
  });

  it('prints PEG and EBNF grammars', () => {
    const sum = fromPeg('sum = head:term tail:(_ op:[+-] _ term:term)*\nterm = n:$[0-9]+ / "(" @sum ")"\n_ = " "*');
    expect(edited(sum, '1 + (2 - 3)', ({ tail }) => tail.push({ op: '-', term: { n: '4' } }))).toBe('1 + (2 - 3) - 4');
    const list = fromEbnf("list ::= '(' item (' '+ item)* ')'\nitem ::= [a-z]+", { keep: ['item'] });
    expect(print(list, { item: ['a', 'bc'] })).toBe('(a bc)');
  });
});

it('does not take a key named __proto__ for one that the original has', () => {
  const parser = alt(seq('1', str('a').as('a').maybe()).as('__proto__'), str('b').as('b'));
  expect(print(parser, parser.parse('1'), { original: 'b' })).toBe('1');
});

it('lays new records out afresh where their model has a line break that only brackets allow', () => {
  const tree = language.parse('while not a():\n  b\nnot not not -c');
  const text = print(language, tree, { original: 'if (a % -\nnot 6): # why\n  b\n' });
  expect(text).toBe('while not a(): # why\n  b\nnot not not-c\n');
});

it('knows a line that is indented with a no-break space', () => {
  const add = ({ entries }) => entries.push({ flag: 'b' });
  expect(edited(iniGrammar('common'), '\u00a0# about a\na\n', add)).toBe('\u00a0# about a\na\nb\n');
});

it('captures the indentation of a line that follows a last comment', () => {
  const tree = { entries: [{ key: 'a', value: '\nb' }], sections: [] };
  expect(print(iniGrammar('common'), tree, { original: '  # none' })).toBe('  # none\na=\n b\n');
});

it('sets new text apart from a word of the original that it would go on', () => {
  const tree = queryGrammar.parse('(k AND NOT NOT f:[6 TO *]) OR (,r:[0 TO 8]) AND (h:[* TO *] OR l AND o)');
  const text = print(queryGrammar, tree, { original: 'z OR( NOT( p : [* TO * ]AND NOT NOT NOT NOT r :e ))' });
  expect(queryGrammar.parse(text)).toEqual(tree);
});

it('takes a text that fits only with a space after it', () => {
  const rest = ' h - u [03/Mar/2024:08:00:00 +0000] "" 200 1';
  const line = `2024-03-03T08:00:00Z a: 2024-03-03T08:00:00Z c:${rest}`;
  expect(print(standardLine, standardLine.parse(line), { original: `x |${rest}` })).toBe(line);
});
