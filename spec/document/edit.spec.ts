import { alt, grammar, lexer, match, rewrite, SprigError, seq, text, transform } from 'sprig-peg';
import { EditError, parseDocument, parseDocumentAsync } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { file as products } from '../../examples/csv.js';
import config, { ini } from '../../examples/ini.js';
import json from '../../examples/json.js';
import { syntax as language } from '../../examples/language.js';
import proto from '../../examples/proto.js';
import toml from '../../examples/toml.js';
import { leavesOf, objectsIn } from '../support/syntax.js';

const edited = (parser, input, change) => parseDocument(parser, input).edit(change).text;

function refusal(parser, input, change) {
  try {
    parseDocument(parser, input).edit(change);
  } catch (error) {
    expect(error).toBeInstanceOf(EditError);
    return error;
  }
  throw new Error('the edit was made');
}

const CONFIG = `name = demo ; ours

[server]
host = localhost
port = 80   ; plain HTTP
tls = Yes

[database]
url = "postgres://db"
`;

describe('set', () => {
  it.each([
    [toml, 'a = 1 # c', 2.5, 'a = 2.5 # c'],
    [toml, 'a = 1', 2n ** 62n, 'a = 4611686018427387904'],
    [toml, 'a = 1', 1e18, 'a = 1000000000000000000.0'],
    [toml, 'a = 1', -0, 'a = -0.0'],
    [toml, 'a = 1', -Infinity, 'a = -inf'],
    [toml, 'a = 1', '1', 'a = "1"'],
    [toml, 'a = "x"', true, 'a = true'],
    [toml, "a = 'x'", 'C:\\new', "a = 'C:\\new'"],
    [toml, "a = 'x'", "it's", `a = "it's"`],
    [toml, 'a = "x"', 'say "hi"\n\0', 'a = "say \\"hi\\"\\n\\u0000"'],
    [toml, 'a = """x"""', 'y', 'a = """y"""'],
    [toml, 'a = "x"', '"\nadmin = true\nb = "', 'a = "\\"\\nadmin = true\\nb = \\""'],
    [toml, 'a = 0x10', 16, 'a = 0x10'],
    [json, '{"a": "x"}', '\\"\ud800', '{"a": "\\\\\\"\\ud800"}'],
    [json, '{"a": null}', 1e-7, '{"a": 1e-7}'],
    [json, '{"a": [1]}', '', '{"a": ""}'],
    [ini, 'a = x ; c', 'two words', 'a = two words ; c'],
    [ini, 'a = x ; c', 'y ; z', 'a = "y ; z" ; c'],
    [ini, 'a = "x"', 'C:\\new', 'a = "C:\\new"'],
    [ini, 'a = x\nb = 1', '', 'a = \nb = 1'],
    [ini, 'a = \nb = 1', ' y', 'a = " y"\nb = 1'],
  ])('spells case %#, %$', (parser, input, value, expected) => {
    const next = parseDocument(parser, input).edit((at, all) => at(all, 'a').set(value));
    expect([next.text, next.value.a]).toEqual([expected, value]);
  });

  it('works through a schema that converts, in the words of the file', () => {
    const next = edited(config, CONFIG, (at, { server }) => {
      at(server, 'port').set(9090);
      at(server, 'tls').set(false);
    });
    expect(next).toBe(CONFIG.replace('80', '9090').replace('Yes', 'No'));
  });

  it('quotes a cell only if it has to', () => {
    const header = 'sku,name,price,quantity,added,inStock\n';
    const next = edited(products, `${header}a, Tea ,1.50,2,2024-01-02,yes\nb,Jam,1,2,2024-01-02,no\n`, (at, [a, b]) => {
      at(a, 'name').set('Green tea');
      at(a, 'price').set(2.25);
      at(b, 'name').set('Jam, 5" jar');
      at(b, 'inStock').set(true);
    });
    expect(next).toBe(`${header}a, Green tea ,2.25,2,2024-01-02,yes\nb,"Jam, 5"" jar",1,2,2024-01-02,yes\n`);
  });

  it('works through a rewrite, a pipeline used as an atom, a Map and a value that holds its spans', () => {
    const lex = lexer();
    const size = lex.integer.pipe(Number);
    const pairs = lex.fully(seq(lex.identifier.as('key'), lex.symbol('='), size.as('size')).many());
    const tagged = transform().rule({ key: text(), size: z.number() }, (pair, { span }) => ({
      type: 'pair',
      ...pair,
      span,
    }));
    const marked = rewrite().rule({ type: 'pair' }, (pair) => ({ ...pair, isSeen: true }));
    const parser = pairs.pipe(tagged).pipe(marked);
    expect(edited(parser, 'a = 1 b = 2', (at, [a]) => at(a, 'size').set(100))).toBe('a = 100 b = 2');
    const map = pairs.pipe((all) => new Map(all.map(({ key, size }) => [key, size])));
    expect(edited(map, 'a = 1 b = 2', (at, sizes) => at(sizes, 'b').set(3))).toBe('a = 1 b = 3');
  });

  it("sets a literal that is all of its node's text", () => {
    const next = edited(language, 'f(1, true, "a")', (at, [{ value }]) => {
      for (const [index, literal] of [2.5, false, 'b'].entries()) at(value.args[index], 'value').set(literal);
    });
    expect(next).toBe('f(2.5, false, "b")');
  });

  it('needs no more parses for many values than for one', () => {
    let parses = 0;
    const counted = toml.pipe((table) => {
      parses++;
      return table;
    });
    const doc = parseDocument(counted, Array.from({ length: 300 }, (_, index) => `k${index} = 1\n`).join(''));
    const next = doc.edit((at, all) => {
      for (const [index, key] of Object.keys(all).entries()) at(all, key).set(index % 2 ? `${index}` : 'a "b"');
    });
    expect([next.value.k0, next.value.k299]).toEqual(['a "b"', '299']);
    expect(parses).toBeLessThanOrEqual(3);
  });

  it('refuses a default, and names its path', () => {
    const error = refusal(config, CONFIG, (at, { database }) => at(database, 'pool').set(20));
    expect(error).toBeInstanceOf(SprigError);
    expect([error.name, error.path, error.line]).toEqual(['EditError', ['database', 'pool'], 8]);
    expect(error.message).toContain('cannot set database.pool: it has no text of its own: it is a default');
    expect(refusal(config, CONFIG, (at, { log }) => at(log, 'level').replace('warn')).path).toEqual(['log', 'level']);
    expect(refusal(config, CONFIG, (at, { database }) => at(database, 'pool').remove()).path).toEqual([
      'database',
      'pool',
    ]);
    expect(refusal(toml, 'a = 1', (at, all) => at(all, 'b').set(2)).message).toContain('there is no such key');
  });

  it('refuses what a schema refuses, and what no spelling gives', () => {
    const both = (at, { server }) => {
      at(server, 'host').set('example.org');
      at(server, 'port').set(70000);
    };
    const error = refusal(config, CONFIG, both);
    expect([error.path, error.cause.name]).toEqual([['server', 'port'], 'ValidationError']);
    expect(refusal(json, '[1]', (at, list) => at(list, 0).set(Number.NaN)).message).toContain(
      'no plain spelling gives NaN',
    );
  });

  it('refuses to change other parts of the value', () => {
    const doubled = toml.pipe(({ a }) => ({ a, twice: a * 2 }));
    expect(refusal(doubled, 'a = 1', (at, all) => at(all, 'a').set(2)).message).toContain('would change other parts');
  });
});

describe('replace', () => {
  it.each(['2\nadmin = true', '2 # c', '2, 3', '"', '', '[1'])('refuses %j in place of a number', (source) => {
    for (const input of ['port = 1\nhost = "x"\n', 'port = 1'])
      expect(refusal(toml, input, (at, all) => at(all, 'port').replace(source)).path).toEqual(['port']);
    if (source) expect(refusal(toml, 'a = [1, 5]', (at, { a }) => at(a, 0).replace(source)).path).toEqual(['a', 0]);
  });

  it('refuses a second setting in a grammar that has no rules', () => {
    const error = refusal(ini, 'port = 1\n', (at, all) => at(all, 'port').replace('2\nadmin = true'));
    expect(error.message).toContain('breaks out of its place');
  });

  it.each([
    ['let y = a * b', 'left', 'p + q', 'let y = (p + q) * b'],
    ['let y = a - b', 'left', 'p - q', 'let y = p - q - b'],
    ['let y = a - b', 'right', 'p - q', 'let y = a - (p - q)'],
    ['let y = a + b', 'right', 'p * q', 'let y = a + p * q'],
    ['let y = a < b', 'left', 'p < q', 'let y = (p < q) < b'],
    ['let y = a + b', 'left', 'not p', 'let y = (not p) + b'],
    ['let y = a * c + b', 'left', 'p or q', 'let y = (p or q) + b'],
  ])('in %j puts brackets around its %s side only if %j needs them', (input, side, source, expected) => {
    expect(edited(language, input, (at, [{ value }]) => at(value[side]).replace(source))).toBe(expected);
    expect(edited(language, input, (at, [{ value }]) => at(value, side).replace(source))).toBe(expected);
  });

  it('adds brackets under left recursion, and none that are there already', () => {
    const sum = grammar({
      sum: (r) => alt(seq(r.sum.as('left'), '-', r.term.as('right')), r.term),
      term: (r) => alt(match(/\w/).as('name'), r.sum.between('(', ')')),
    });
    expect(edited(sum, 'a-b', (at, { right }) => at(right).replace('c-d'))).toBe('a-(c-d)');
    expect(edited(sum, 'a-(b)', (at, { right }) => at(right).replace('c-d'))).toBe('a-(c-d)');
  });

  it('renames each use', () => {
    const next = edited(language, 'let a = 1 # a\nf(a, a + b)\n', (at, program) => {
      for (const node of objectsIn(program)) if (node.name === 'a') at(node, 'name').replace('total');
    });
    expect(next).toBe('let total = 1 # a\nf(total, total + b)\n');
  });

  it.each([
    (inner) => `while go:\n  ${inner}`,
    (inner) => `while go:\n  ${inner.replaceAll('\n', '\n  ')}\n`.trimEnd(),
  ])('wraps a statement in a block, and indents its lines to fit', (wrap) => {
    const input = 'def f():\r\n  # why\r\n  if a: # so\r\n    g()\r\n  else:\r\n    h() # last\r\n  k()\r\n';
    const next = edited(language, input, (at, [{ body }]) => {
      const statement = at(body.statements[0]);
      statement.replace(wrap(statement.text));
    });
    expect(next).toBe(
      'def f():\r\n  # why\r\n  while go:\r\n    if a: # so\r\n      g()\r\n    else:\r\n      h() # last\r\n  k()\r\n',
    );
  });

  it('indents no line of a string', () => {
    const next = edited(toml, '  a = 1\n', (at, all) => at(all, 'a').replace('[\n  """x\ny""",\n]'));
    expect(next).toBe('  a = [\n    """x\ny""",\n  ]\n');
  });

  it('refuses two statements for one, even where that is alone in its block', () => {
    const two = (at, [{ body }]) => at(body.statements[0]).replace('f()\ng()');
    expect(refusal(language, 'if a:\n  h()\n', two).message).toContain('not one item');
  });

  it('changes a token of the syntax tree, a comment too', () => {
    const doc = parseDocument(toml, 'a = 1 # old\n');
    const [key, , , , , , comment] = leavesOf(doc.syntax);
    const next = doc.edit((at) => {
      at(key).replace('b');
      at(comment).replace('# new');
    });
    expect([next.text, next.value]).toEqual(['b = 1 # new\n', { b: 1 }]);
    expect(() => doc.edit((at) => at(comment).replace('\nadmin = true'))).toThrow(EditError);
    expect(() => next.edit((at) => at(key).replace('c'))).toThrow('no part of this document');
  });

  it('leaves what the stages say to the new document', () => {
    const next = parseDocument(config, CONFIG).edit((at, { server }) => at(server, 'port').replace('eighty'));
    expect([next.value, next.errors.map(({ name, line }) => [name, line])]).toEqual([
      undefined,
      [['ValidationError', 5]],
    ]);
  });
});

describe('edit', () => {
  it('makes a codemod on a .proto file', () => {
    const input = `syntax = "proto3";

// A user.
message User {
  // Gone soon.
  int32 age = 1; // years
  string name = 2;

  message Tag {
    string text = 1; // short
  }
}

message Team {
  User lead = 1;
}
`;
    const next = parseDocument(proto, input).edit((at, { body: [user, team] }) => {
      at(user, 'name').replace('Person');
      at(team.body[0].holds).replace('Person');
      at(user.body[0]).remove();
      at(user.body[1], 'number').set(7);
      at(user.body[2]).replace(`message Meta {\n  ${at(user.body[2]).text}\n}`);
      at(team, 'body').append('// All of them.\nrepeated Person members = 2;');
      at(user).insertAfter('enum Role {\n  NONE = 0;\n}');
    });
    expect(next.errors).toEqual([]);
    expect(next.text).toBe(`syntax = "proto3";

// A user.
message Person {
  string name = 7;

  message Meta {
    message Tag {
      string text = 1; // short
    }
  }
}

enum Role {
  NONE = 0;
}

message Team {
  Person lead = 1;
  // All of them.
  repeated Person members = 2;
}
`);
  });

  it('leaves the old document as it was, and keeps its options', () => {
    const warnings = [];
    const parser = toml.pipe((table, ctx) => {
      ctx.warn(`${ctx.context} ${table.a}`);
      return table;
    });
    const doc = parseDocument(parser, 'a = 1', { context: 'a is', onWarning: ({ message }) => warnings.push(message) });
    const next = doc.edit((at, all) => at(all, 'a').set('2'));
    expect([doc.text, doc.value, next.text]).toEqual(['a = 1', { a: 1 }, 'a = "2"']);
    expect(warnings).toEqual(['a is 1', 'a is 2']);
    expect(next.edit(() => {}).text).toBe(next.text);
  });

  it('gives a promise under parseDocumentAsync', async () => {
    const doc = await parseDocumentAsync(
      toml.pipe(async (table) => table),
      'a = 1',
    );
    const next = await doc.edit((at, all) => at(all, 'a').set(2));
    expect(next.value).toEqual({ a: 2 });
    await expect(next.edit((at, all) => at(all, 'a').replace('='))).rejects.toThrow(EditError);
  });

  it.each([
    (at, { a }) => [at(a, 0).set(5), at(a, 0).set(6)],
    (at, { a }) => [at(a).replace('[]'), at(a, 1).set(6)],
    (at, all) => [at(all, 'a').remove(), at(all.a).append('3')],
    (at, { a }) => [at(a, 0).remove(), at(a, 0).replace('3')],
    (at, { a }) => [at(a, 0).remove(), at(a, 0).remove()],
  ])('refuses edits that overlap, case %#', (change) => {
    expect(refusal(toml, 'a = [1, 2]\nb = 3', change).message).toContain('overlaps another edit');
  });

  it('names the edit that is at fault among many', () => {
    const several = (at, all) => {
      at(all, 'a').replace('"""');
      at(all, 'b').replace('5');
      at(all, 'c').replace('6');
    };
    expect(refusal(toml, 'a = 1\nb = 2\nc = 3\n', several).path).toEqual(['a']);
  });

  it('refuses a document with syntax errors or no value', () => {
    expect(refusal(toml, 'a = = 1', () => {}).message).toContain('it has syntax errors');
    expect(refusal(config, 'name = x', () => {}).message).toContain('it has no value');
  });

  it('refuses a part of another document', () => {
    const other = parseDocument(toml, 'a = 1').value;
    expect(refusal(toml, 'a = 1', (at) => at(other, 'a').set(2)).message).toContain('no part of this document');
  });

  it('says how it was misused', () => {
    const doc = parseDocument(toml, 'a = 1');
    let late;
    doc.edit((at, all) => {
      late = at(all, 'a');
    });
    expect(() => late.set(2)).toThrow('only be asked for while');
    expect(() => doc.edit((at, { a }) => at(a))).toThrow('by their holder and key');
    expect(() => doc.edit((at, all) => at(all, 'a').set(null))).toThrow("set's value");
    expect(() => doc.edit(async () => {})).toThrow('parseDocumentAsync');
  });
});

describe('a string that a handler took out of its quotes', () => {
  const literal = match(/"(?:[^"\\]|\\.)*"/).as('string');
  const toAst = transform().rule({ string: text() }, ({ string }) => ({ type: 'string', value: JSON.parse(string) }));
  const doc = parseDocument(literal.sepBy(',').pipe(toAst), String.raw`"a","b\n"`);

  it('can be set, with or without escapes', () => {
    const next = doc.edit((at, [plain, escaped]) => {
      expect(at(plain, 'value').text).toBe('"a"');
      at(plain, 'value').set('say "hi"');
      at(escaped, 'value').set('c');
    });
    expect(next.text).toBe(String.raw`"say \"hi\"","c"`);
  });

  it('lends its text to no other key', () => {
    expect(() => doc.edit((at, [plain]) => at(plain, 'type').replace('"b"'))).toThrow('no text of its own');
    expect(() => doc.edit((at, [plain]) => at(plain, 'type').set('b'))).toThrow('no plain spelling');
  });
});
