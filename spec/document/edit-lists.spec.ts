import { alt, block, grammar, lexer, match, seq } from 'sprig-peg';
import { fromPeg } from 'sprig-peg/notation';
import { parseDocument } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { file as products } from '../../examples/csv.js';
import { ini } from '../../examples/ini.js';
import json from '../../examples/json.js';
import { syntax as language } from '../../examples/language.js';
import { syntax as proto } from '../../examples/proto.js';
import toml from '../../examples/toml.js';
import { partsOf } from '../support/syntax.js';

const edited = (parser, text, change) => parseDocument(parser, text).edit(change).text;

const lex = lexer({ lineComment: '#', blockComment: ['/*', '*/'] });
const listOf = (trailing) =>
  lex.fully(lex.identifier.sepBy(lex.symbol(','), { trailing }).between(lex.symbol('['), lex.symbol(']')));
const names = listOf('optional');

describe('remove', () => {
  it.each([
    ['[a, b, c]', [0], '[b, c]'],
    ['[a, b, c]', [1], '[a, c]'],
    ['[a, b, c]', [2], '[a, b]'],
    ['[a, b, c]', [1, 2], '[a]'],
    ['[a, b, c]', [0, 2], '[b]'],
    ['[a, b, c]', [0, 1, 2], '[]'],
    ['[ a, b, ]', [1], '[ a, ]'],
    ['[a,\n b]', [0], '[b]'],
    ['[a,\n b]', [1], '[a]'],
    ['[\n  a,\n  b\n]', [0], '[\n  b\n]'],
    ['[\n  a,\n  b\n]', [1], '[\n  a\n]'],
    ['[\r\n  a,\r\n  b,\r\n]', [1], '[\r\n  a,\r\n]'],
    ['[\n  a,\n  b\n]', [0, 1], '[\n]'],
    ['[ a\n, b\n, c\n]', [0], '[ b\n, c\n]'],
    ['[ a\n, b\n, c\n]', [1], '[ a\n, c\n]'],
    ['[ a\n, b\n, c\n]', [2], '[ a\n, b\n]'],
    ['[\n  a,\n\n  b,\n\n  c\n]', [1], '[\n  a,\n\n  c\n]'],
    ['[\n  a,\n\n  b,\n\n  c\n]', [0], '[\n  b,\n\n  c\n]'],
    ['[\n  a,\n\n  b,\n  c\n]', [1], '[\n  a,\n\n  c\n]'],
    ['[\n  # about a\n  a, # of a\n  b # of b\n]', [0], '[\n  b # of b\n]'],
    ['[\n  # about a\n  a, # of a\n  b # of b\n]', [1], '[\n  # about a\n  a # of a\n]'],
    ['[\n  # loose\n\n  a,\n  b\n]', [0], '[\n  # loose\n\n  b\n]'],
    ['[\n  a,\n  b\n  # last\n]', [1], '[\n  a\n  # last\n]'],
    ['[ # of the list\n  a,\n  b\n]', [0], '[ # of the list\n  b\n]'],
    ['[a /* 1 */, /* 2 */ b, c]', [0], '[/* 2 */ b, c]'],
    ['[a /* 1 */, /* 2 */ b, c]', [1], '[a /* 1 */, c]'],
    ['[a, # of a\n b]', [1], '[a # of a\n ]'],
  ])('from %j the items %j', (text, indexes, expected) => {
    const removeAll = (at, list) => {
      for (const index of indexes) at(list, index).remove();
    };
    expect(edited(names, text, removeAll)).toBe(expected);
  });

  it('takes the setting that holds a value, at either end of the file too', () => {
    const text = 'a = 1\n# about b\nb = 2 # of b\nc = 3';
    expect(edited(toml, text, (at, all) => at(all, 'a').remove())).toBe('# about b\nb = 2 # of b\nc = 3');
    expect(edited(toml, text, (at, all) => at(all, 'b').remove())).toBe('a = 1\nc = 3');
    expect(edited(toml, text, (at, all) => at(all, 'c').remove())).toBe('a = 1\n# about b\nb = 2 # of b');
    expect(edited(toml, '\ufeffa = 1\n', (at, all) => at(all, 'a').remove())).toBe('\ufeff');
  });

  it('takes a whole table or section, rather than leave its settings to the one above', () => {
    const text = '[a]\nx = 1\n\n# old\n[b]\ny = 2 # two\nz = 3\n\n[c]\nw = 4\n';
    for (const parser of [toml, ini])
      expect(edited(parser, text, (at, all) => at(all, 'b').remove())).toBe('[a]\nx = 1\n\n[c]\nw = 4\n');
    const tables = '# 1\n[[p]]\nn = 1\n\n# 2\n[[p]]\nn = 2\n\n# 3\n[[p]]\nn = 3\n';
    expect(edited(toml, tables, (at, { p }) => at(p[1]).remove())).toBe('# 1\n[[p]]\nn = 1\n\n# 3\n[[p]]\nn = 3\n');
  });

  it('takes all the tables of an array, and all those under a table', () => {
    const text = '[a.b]\nx = 1\n[[p]]\nn = 1\n[a]\ny = 2\n[[p]]\nn = 2\n';
    expect(edited(toml, text, (at, all) => at(all, 'p').remove())).toBe('[a.b]\nx = 1\n[a]\ny = 2\n');
    expect(edited(toml, text, (at, all) => at(all, 'a').remove())).toBe('[[p]]\nn = 1\n[[p]]\nn = 2\n');
    expect(() => edited(toml, text, (at, all) => at(all, 'a').replace('1'))).toThrow('spread over the text');
  });

  it('leaves what a node only refers to', () => {
    const linked = lex.fully(lex.identifier.as('name').many()).pipe((all) => {
      all[0].name = undefined;
      all[0].target = all[1];
      return all;
    });
    expect(edited(linked, 'a b', (at, [first]) => at(first).remove())).toBe('b');
  });

  it("leaves the comment of the statement around a list's last item", () => {
    const text = 'syntax = "proto3";\nmessage M {\n  reserved 1, 2; // gone\n}\n';
    const next = edited(proto, text, (at, { body }) => at(body[0].body[0].ranges[1]).remove());
    expect(next).toBe(text.replace('1, 2', '1'));
  });

  it('refuses to empty a list that needs an item', () => {
    const emptyBlock = (at, [{ body }]) => at(body.statements[0]).remove();
    expect(() => edited(language, 'if a:\n  f(x)\n', emptyBlock)).toThrow(/cannot remove \[0\]\.body\.statements\[0\]/);
  });
});

describe('insertions', () => {
  it.each([
    ['[a, b]', 0, '[x, a, b]', '[a, x, b]'],
    ['[a,b]', 1, '[a,x,b]', '[a,b,x]'],
    ['[a , b]', 1, '[a , x , b]', '[a , b , x]'],
    ['[a]', 0, '[x, a]', '[a, x]'],
    ['[a, b,]', 1, '[a, x, b,]', '[a, b, x,]'],
    ['[\n\ta\n]', 0, '[\n\tx,\n\ta\n]', '[\n\ta,\n\tx\n]'],
    ['[\r\n  a,\r\n  b,\r\n]', 1, '[\r\n  a,\r\n  x,\r\n  b,\r\n]', '[\r\n  a,\r\n  b,\r\n  x,\r\n]'],
    ['[ a\n, b\n]', 1, '[ a\n, x\n, b\n]', '[ a\n, b\n, x\n]'],
    [
      '[\n  a, # 1\n  # 2\n  b # 3\n]',
      1,
      '[\n  a, # 1\n  x,\n  # 2\n  b # 3\n]',
      '[\n  a, # 1\n  # 2\n  b, # 3\n  x\n]',
    ],
    ['[\n  a, b # 1\n]', 1, '[\n  a, x, b # 1\n]', '[\n  a, b, # 1\n  x\n]'],
  ])('into %j next to item %i', (text, index, before, after) => {
    expect(edited(names, text, (at, list) => at(list, index).insertBefore('x'))).toBe(before);
    expect(edited(names, text, (at, list) => at(list, index).insertAfter('x'))).toBe(after);
  });

  it.each([
    ['[]', '[x, y]'],
    ['[ ]', '[ x, y ]'],
    ['[\n]', '[\n  x,\n  y\n]'],
    ['[ # none\n]', '[ # none\n  x,\n  y\n]'],
    ['[\n    # none\n]', '[\n    x,\n    y\n    # none\n]'],
    ['[a]', '[a, x, y]'],
  ])('at the end of %j', (text, expected) => {
    const appendTwo = (at, list) => {
      at(list).append('x');
      at(list).append('y');
    };
    expect(edited(names, text, appendTwo)).toBe(expected);
  });

  it('end in a separator where the grammar wants one', () => {
    expect(edited(listOf('required'), '[]', (at, list) => at(list).append('x'))).toBe('[x,]');
    expect(edited(listOf('required'), '[a,]', (at, list) => at(list).append('x'))).toBe('[a, x,]');
  });

  it.each([
    [[0], '[x, b]'],
    [[1], '[a, x]'],
    [[0, 1], '[x]'],
  ])('take the place of the removed items %j', (indexes, expected) => {
    const exchange = (at, list) => {
      for (const index of indexes) at(list, index).remove();
      at(list, indexes[0]).insertAfter('x');
    };
    expect(edited(names, '[a, b]', exchange)).toBe(expected);
  });

  it('go at the end of a table, a section or an object', () => {
    const text = '[a]\nx = 1 # one\n# next\n[b]\n\n[c]\n';
    for (const parser of [toml, ini]) {
      expect(edited(parser, text, (at, { a }) => at(a).append('y = 2'))).toBe(text.replace('one\n', 'one\ny = 2\n'));
      expect(edited(parser, text, (at, all) => at(all, 'b').append('y = 2'))).toBe(text.replace('[b]', '[b]\ny = 2'));
    }
    expect(edited(toml, 'a = 1\n\n[b]\nc = 2\n', (at, all) => at(all).append('d = 3'))).toBe(
      'a = 1\nd = 3\n\n[b]\nc = 2\n',
    );
    expect(edited(json, '{"a": {}}', (at, { a }) => at(a).append('"b": 1'))).toBe('{"a": {"b": 1}}');
    expect(edited(json, '{\n "a": [1]\n}', (at, all) => at(all).append('"b": 1'))).toBe('{\n "a": [1],\n "b": 1\n}');
  });

  it('fill an empty file or body', () => {
    expect(edited(toml, '', (at, all) => at(all).append('a = 1'))).toBe('a = 1\n');
    expect(edited(toml, '# mine\n', (at, all) => at(all).append('a = 1'))).toBe('# mine\n\na = 1\n');
    const addField = (at, { body }) => at(body[0], 'body').append('int32 a = 1;');
    expect(edited(proto, 'syntax = "proto3";\nmessage M {}\n', addField)).toBe(
      'syntax = "proto3";\nmessage M {\n  int32 a = 1;\n}\n',
    );
  });

  it('add and remove the rows of a CSV file', () => {
    const header = 'sku;name;price;quantity;added;inStock\r\n';
    const [a, b] = ['a', 'b'].map((sku) => `${sku};Tea;1,50;2;2024-01-02;yes`);
    expect(edited(products, header + a, (at, rows) => at(rows).append(b))).toBe(`${header}${a}\r\n${b}`);
    expect(edited(products, header, (at, rows) => at(rows).append(b))).toBe(`${header}${b}\r\n`);
    expect(edited(products, `${header}${a}\r\n${b}\r\n`, (at, rows) => at(rows[0]).remove())).toBe(`${header}${b}\r\n`);
  });

  it('end an inner list before the next item of an outer one', () => {
    const both = (at, [loop]) => {
      at(loop).insertAfter('h()');
      at(loop.body.statements[0]).insertAfter('g()');
    };
    expect(edited(language, 'while a:\n  f() # once', both)).toBe('while a:\n  f() # once\n  g()\nh()');
  });

  it('keep the column of a block that starts in mid-line', () => {
    const entry = seq('- ', block(match(/\w+/), { inline: true }));
    expect(edited(entry, '- a', (at, list) => at(list).append('b'))).toBe('- a\n  b');
    expect(edited(entry, '- a\n  b', (at, list) => at(list, 0).insertBefore('x'))).toBe('- x\n  a\n  b');
    expect(edited(entry, '- a\n  b', (at, list) => at(list, 0).insertAfter('x'))).toBe('- a\n  x\n  b');
    expect(edited(entry, '- a\n  b', (at, list) => at(list, 0).remove())).toBe('- b');
  });

  it.each(['x, y', '', 'x]', '# x'])('refuse %j, which is not one item', (source) => {
    expect(() => edited(names, '[a, b]', (at, list) => at(list, 0).insertAfter(source))).toThrow(
      /cannot insert after \[0\]/,
    );
  });
});

describe('lists that are written by hand', () => {
  it('are told from a chain of operators of which they are the one operand', () => {
    const parser = fromPeg(`
      or = head:array tail:("|" array)*
      array = "[" (or ("," or)*)? "]"`);
    const doc = parseDocument(parser, '[[[]],[]]');
    const inner = partsOf(doc.syntax).find(({ rule, text }) => rule === 'array' && text === '[[]]');
    expect(doc.edit((at) => at(inner).append('[]')).text).toBe('[[[],[]],[]]');
    const chain = parseDocument(parser, '[[]|[]]');
    const or = partsOf(chain.syntax).find(({ rule, text }) => rule === 'or' && text === '[]|[]');
    expect(chain.edit((at) => at(or).append('[]')).text).toBe('[[]|[]|[]]');
  });

  const byRules = grammar({
    call: (r) =>
      seq(r.name, lex.symbol('('), seq(r.name, seq(lex.symbol(','), r.name).repeat()).maybe(), lex.symbol(')')),
    name: () => lex.identifier,
  });
  const fromText = fromPeg(`
    call = name "(" _ (head:name tail:(_ "," _ name)*)? _ ")"
    name = $[a-z]+
    _ = " "*`);

  it.each([byRules, fromText])('are edited through the syntax tree', (parser) => {
    const change = (text, name, edit) => {
      const doc = parseDocument(parser, text);
      const node = partsOf(doc.syntax).find((part) => part.text === name);
      return doc.edit((at) => edit(at(node))).text;
    };
    expect(change('f(a, b)', 'a', (part) => part.remove())).toBe('f(b)');
    expect(change('f(a, b)', 'b', (part) => part.remove())).toBe('f(a)');
    expect(change('f(a)', 'a', (part) => part.remove())).toBe('f()');
    expect(change('f(a, b)', 'a', (part) => part.insertBefore('x'))).toBe('f(x, a, b)');
    expect(change('f()', 'f()', (part) => part.append('x'))).toBe('f(x)');
    expect(() => change('f(a)', 'f', (part) => part.remove())).toThrow('it is in no list');
  });
});

describe('a name and then arguments that are spelt as it is', () => {
  const word = lex.token(/\w+/);
  const commands = lex.fully(seq(word.as('name'), word.many().as('args'), lex.symbol(';')).many());

  it('removes the whole command by its name', () => {
    expect(edited(commands, 'gzip on;\nuser a;\n', (at, [gzip]) => at(gzip, 'name').remove())).toBe('user a;\n');
  });

  it.each([
    ['stop;\n', 'stop now;\n'],
    ['stop;\nuser a b;\n', 'stop now;\nuser a b;\n'],
    ['stop it;\n', 'stop it now;\n'],
  ])('appends an argument to %j', (text, expected) => {
    expect(edited(commands, text, (at, [stop]) => at(stop.args).append('now'))).toBe(expected);
  });
});

describe('a separator that is a word', () => {
  const all = lex.fully(lex.token(/\d+/).as('n').sepBy(lex.keyword('and')).between(lex.symbol('('), lex.symbol(')')));

  it('is set apart from the only item', () => {
    expect(edited(all, '(1)', (at, list) => at(list).append('2'))).toBe('(1 and 2)');
  });

  it('is set apart from the first items', () => {
    const text = edited(all, '()', (at, list) => {
      for (const item of ['1', '2']) at(list).append(item);
    });
    expect(text).toBe('(1 and 2)');
  });
});

describe('a list whose first item is spelt unlike the rest', () => {
  const [first, later] = [lex.integer.as('n'), seq(lex.symbol(','), lex.identifier.as('n'))];
  const rows = lex.fully(seq(first, later.many()).between(lex.symbol('['), lex.symbol(']')).as('row').many());

  it.each(['[1, a, b] [2]', '[1] [2]'])('does not lose all of %s with that item', (text) => {
    const refusal = /cannot remove \[0\].row\[0\]: the grammar reads it apart/;
    expect(() => edited(rows, text, (at, [{ row }]) => at(row, 0).remove())).toThrow(refusal);
    expect(() => edited(rows, text, (at, [{ row }]) => at(row[0]).remove())).toThrow(refusal);
  });

  it('can lose another item, or go as a whole', () => {
    expect(edited(rows, '[1, a, b] [2]', (at, [{ row }]) => at(row, 1).remove())).toBe('[1, b] [2]');
    expect(edited(rows, '[1, a, b] [2]', (at, [first]) => at(first).remove())).toBe('[2]');
  });
});

describe('a new item that ends in a line comment', () => {
  const text = '[\n  a, # first\n  b,\n]';

  it('has its separator before the comment', () => {
    const next = edited(names, text, (at, list) => {
      at(list, 0).insertBefore('x # new');
      at(list).append('y # one');
      at(list).append('z # two');
    });
    expect(next).toBe('[\n  x, # new\n  a, # first\n  b,\n  y, # one\n  z, # two\n]');
  });

  it('cannot bring in another item behind what only looks like a comment', () => {
    const signed = lex.fully(lex.token(/(?:--)?\w+/).sepBy(lex.symbol(','), { trailing: 'optional' }));
    expect(() => edited(signed, 'a, b', (at, list) => at(list, 0).insertAfter('x --y,'))).toThrow('cannot insert');
  });
});

describe('items that end in their own punctuation', () => {
  const mark = alt(lex.symbol(','), lex.symbol(';'));
  const endedBy = (end) =>
    lex.fully(seq(lex.identifier.as('name'), end).many().between(lex.symbol('['), lex.symbol(']')));
  const [required, optional] = [endedBy(lex.symbol(';')), endedBy(mark.maybe())];

  it.each([
    [required, '[a; b;]', 'x', '[a; b; x;]'],
    [required, '[a; b;]', 'x;', '[a; b; x;]'],
    [required, '[\n]', 'x', '[\n  x;\n]'],
    [optional, '[\n]', 'x', '[\n  x\n]'],
    [optional, '[a b]', 'x', '[a b x]'],
    [optional, '[a; b;]', 'x', '[a; b; x;]'],
    [optional, '[a; b;]', 'x,', '[a; b; x,]'],
    [optional, '[a, b]', 'x', '[a, b, x]'],
    [optional, '[\n  a,\n  b # of b\n]', 'x', '[\n  a,\n  b, # of b\n  x\n]'],
    [optional, '[\n  a;\n]', 'x# of x', '[\n  a;\n  x# of x\n]'],
  ])('end a new one alike, case %#', (parser, text, source, expected) => {
    expect(edited(parser, text, (at, list) => at(list).append(source))).toBe(expected);
  });

  it('joins several new items', () => {
    const next = edited(optional, '[a, b]', (at, list) => {
      at(list, 0).insertBefore('w');
      at(list, 1).insertBefore('x');
      at(list).append('y');
      at(list).append('z');
    });
    expect(next).toBe('[w, a, x, b, y, z]');
  });
});

describe('an item whose text is also the sole item of a list', () => {
  const graph = grammar(
    {
      file: (r) => lex.fully(r.body),
      body: (r) => seq(r.chain, lex.symbol(';').maybe()).many().as('body').between(lex.symbol('{'), lex.symbol('}')),
      // A list of the text that the value lacks.
      path: () => lex.identifier.sepBy(lex.symbol('.'), { min: 1 }).text(),
      chain: (r) => alt(r.path.as('name'), r.body).sepBy(lex.symbol(','), { min: 1 }).as('ends'),
    },
    { root: 'file' },
  );

  it.each([
    ['{ a; b; }', '{ a; x; b; }', '{ a, x; b; }', '{ b; }'],
    ['{ a b }', '{ a x b }', '{ a, x b }', '{ b }'],
    ['{ a; }', '{ a; x; }', '{ a, x; }', '{  }'],
  ])('is told from that one in %j', (text, statement, end, removed) => {
    expect(edited(graph, text, (at, { body }) => at(body[0]).insertAfter('x'))).toBe(statement);
    expect(edited(graph, text, (at, { body }) => at(body, 0).insertAfter('x'))).toBe(statement);
    expect(edited(graph, text, (at, { body }) => at(body[0].ends[0]).insertAfter('x'))).toBe(end);
    expect(edited(graph, text, (at, { body }) => at(body[0].ends, 0).insertAfter('x'))).toBe(end);
    expect(edited(graph, text, (at, { body }) => at(body[0], 'ends').append('x'))).toBe(end);
    expect(edited(graph, text, (at, { body }) => at(body[0]).remove())).toBe(removed);
  });

  it('does not take the enclosing item along when it is named by its field', () => {
    const calls = lex.fully(
      seq(
        lex.identifier.as('callee'),
        lex.identifier.as('name').sepBy(lex.symbol(',')).as('args').between(lex.symbol('('), lex.symbol(')')),
      ).many(),
    );
    expect(edited(calls, 'f(a) g(b)', (at, [f]) => at(f.args[0], 'name').remove())).toBe('f() g(b)');
    expect(edited(calls, 'f(a) g(b)', (at, [f]) => at(f, 'args').remove())).toBe('g(b)');
  });
});
