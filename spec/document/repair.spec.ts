import { alt, eof, grammar, integer, lexer, ParseError, seq, spanOf, str, text, transform } from 'sprig-peg';
import { fromAbnf, fromPeg } from 'sprig-peg/notation';
import { complete, parseDocument, parseDocumentAsync } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import json from '../../examples/json.js';
import { languageGrammar } from '../../examples/language/grammar.js';
import { protoGrammar } from '../../examples/proto/grammar.js';
import { tomlGrammar } from '../../examples/toml/grammar.js';
import { fixed } from '../support/repair.js';
import { expectNesting, leavesOf } from '../support/syntax.js';

const HEADER = 'syntax = "proto3";\n';

const blocks = fromPeg(`
  block = _ statement*
  statement = "if" end name "then" end block ("else" end block)? "end" end / name "=" _ name
  name = !(("if" / "then" / "else" / "end") ![a-z]) [a-z]+ _
  end = ![a-z] _
  _ = [ \\n]*
`);

const PARSERS = { json, proto: protoGrammar, toml: tomlGrammar, language: languageGrammar, blocks };

/** In `marked`, ‹ › holds what the repair has to put in, and « » what it has to leave out. */
function expectRepair(name, marked, count = 1) {
  const whole = name === 'proto' ? HEADER + marked : marked;
  const broken = whole.replace(/‹[^›]*›|[«»]/g, '');
  const mended = whole.replace(/«[^»]*»|[‹›]/g, '');
  const parser = PARSERS[name];
  const doc = parseDocument(parser, broken);
  expect(fixed(broken, doc.errors)).toBe(mended);
  expect(doc.errors).toHaveLength(count);
  expect(doc.errors[0].offset).toBe(parser.safeParse(broken).error.offset);
  expect(doc.value).toEqual(parser.parse(mended));
  expect(leavesOf(doc.syntax).reduce((all, token) => all + token.text, '')).toBe(broken);
  expectNesting(doc.syntax);
}

describe('repair mends', () => {
  it.each([
    ['a missing comma', 'json', '{"a": 1‹,› "b": 2}'],
    ['a trailing comma', 'json', '[1, 2«,»]'],
    ['a missing value', 'json', '{\n  "a": ‹null›,\n  "b": 2\n}'],
    ['a key with no quotes', 'json', '{‹"›a‹"›: 1}'],
    ['a comment of another language', 'json', '[1, «/* one, two */» 2]'],
    ['a missing semicolon after a comment', 'proto', 'message A {\n  /* 🛒 */ int32 a = 1‹;›\n}\nmessage B {}\n'],
    ['a missing opener', 'proto', 'message A ‹{›\n  int32 a = 1;\n}\n'],
    ['a closer missing far above', 'json', '{\n  "a": {\n    "x": 1‹\n  }›\n  ,\n  "b": 2,\n  "c": 3\n}\n'],
    ['a closer missing above a comment', 'proto', 'message A {\n  int32 a = 1;‹\n}›\n\n// B\nmessage B {\n}\n'],
    ['the same with CRLF', 'proto', 'message A {\r\n  int32 a = 1;‹\r\n}›\r\nmessage B {\r\n}\r\n'],
    [
      'a closing word',
      'blocks',
      'if a then\n  if b then\n    c = d\n  else\n    e = f‹\n  end›\n  g = h\nend\ni = j\n',
    ],
    ['a closing word too many', 'blocks', 'if a then\n  b = c«\n  end»\n  d = e\n  f = g\n  h = i\nend\nj = k\n'],
    ['a bracket left open', 'language', 'let a = f(1, 2‹)›\nlet b = 3\n'],
    ['a string left open', 'json', '{\n  "a": "x‹"›,\n  "b": 2\n}'],
    ['a string that runs into the next', 'json', '{"a": "x‹"›, "b": 2}'],
    ["a lexer's string left open", 'language', 'print("hello‹"›)\nprint(2)\n'],
    ['a long string left open', 'toml', 'a = """\nfoo\nbar‹"""›\n\n[x]\nb = 1\n'],
    ['a comment left open', 'proto', '/* about\n * A‹*/›\nmessage A {\n  int32 a = 1;\n}\n'],
    ['a misspelt keyword', 'proto', '«mesage»‹message› A {}\n'],
    ['a misspelt keyword that passes for a name', 'language', 'def f(a):\n  «retrun»‹return› a\n'],
    ['a half-typed word', 'json', '{"a": [1, tr‹ue]}›'],
    ['a half-typed last line', 'proto', 'message A {\n  int32 a = 1;\n  string name‹=0;}›'],
    ['a half-typed line among others', 'proto', 'message A {\n  int32 a = 1;\n«  string na\n»  int32 b = 2;\n}\n'],
    ['a line indented too far', 'language', 'def f(a):\n  let x = 1\n  « »let y = 2\n  return x\n'],
    ['a line indented too little', 'language', 'def f(a):\n  let x = 1\n‹  ›let y = 2\n  return x\n'],
    ['a body that is not indented', 'language', 'def f(a):\n‹  ›return a\nprint(1)\n'],
    ['two statements on one line', 'toml', 'a = 1« »‹\n›b = 2\n'],
    ['a merge', 'language', '«<<<<<<< HEAD\n»let a = 1\n«=======\n»let a = 2\n«>>>>>>> other\n»print(a)\n'],
    ['a merge of sides that clash', 'json', '{\n«<<<<<<< HEAD\n»  "a": 1\n«=======\n  "a": 2\n>>>>>>> other\n»}'],
    ['a line of something else', 'json', '{\n "a": 1,\n« this is "no, }" member\n» "b": 2\n}'],
  ])('%s', (_, name, marked) => expectRepair(name, marked));

  it('each of several mistakes, also where they stand close together', () => {
    expectRepair('json', '[1‹,› 2‹,› 3‹,› 4]', 3);
    expectRepair('json', '[1‹,› 2, 3, 4, 5«,»]', 2);
    expectRepair('toml', 'a«:»‹=› 1\nb«:»‹=› 2\n', 2);
    expectRepair(
      'proto',
      'message A {\n  int32 a = 1;‹\n}›\nmessage B {\n  message C {\n    int32 c = 1;‹\n  }›\n  int32 b = 2;\n}\n',
      2,
    );
  });

  it('a text of a grammar that backtracks', () => {
    const list = fromAbnf('list = "(" item *("," item) ")"\nitem = 1*DIGIT / list\n');
    const broken = '(1,(2,,3),4,5,6,7';
    expect(fixed(broken, parseDocument(list, broken).errors)).toBe('(1,(2,3),4,5,6,7)');
  });
});

describe('a repaired document', () => {
  const lex = lexer({ lineComment: '#' });
  const setting = seq(lex.identifier.as('name'), lex.symbol('='), lex.integer.as('size'), lex.symbol(';'));
  const toSetting = transform().rule({ name: text(), size: text() }, ({ name, size }, ctx) => {
    if (size === '0') ctx.report('no size', ctx.spanOf('size'));
    if (size === '0') ctx.warn('small', ctx.spanOf('size'));
    return { name, size: Number(size) };
  });
  const settings = lex.fully(setting.repeat()).pipe(toSetting);
  const rangeOf = ({ start, end }) => [start.offset, end.offset];

  it('has missing and error tokens', () => {
    const odd = leavesOf(parseDocument(json, '[1 2, 3, 4, 5, 6, 7, @ 8]').syntax).filter(
      ({ kind, missing }) => missing || kind === 'error',
    );
    expect(odd.map(({ kind, text, missing, span }) => [kind, text, missing, ...rangeOf(span)])).toEqual([
      ['symbol', '', true, 2, 2],
      ['error', '@', undefined, 21, 22],
    ]);
  });

  it('places values, comments and reports in the real text, and says nothing of what it made up', () => {
    const doc = parseDocument(settings, 'a = ;\nb = 1;\n@@ c = 2; # note\nd = 0;', { source: 'x' });
    expect(doc.value.map(({ name }) => name)).toEqual(['a', 'b', 'c', 'd']);
    expect([spanOf(doc.value[0], 'size'), spanOf(doc.value[2], 'name')].map(rangeOf)).toEqual([
      [4, 4],
      [16, 17],
    ]);
    expect(doc.commentsOf(doc.value[2]).after.map(({ text }) => text)).toEqual(['# note']);
    expect(doc.errors.map(({ name, line, column }) => [name, line, column])).toEqual([
      ['ParseError', 1, 5],
      ['ParseError', 3, 1],
      ['TransformError', 4, 5],
    ]);
    expect(doc.errors[1].message).toMatch(/^x:3:1: .*\n {2}3 \| @@ c = 2; # note\n/);
    expect(doc.warnings.map(({ line }) => line)).toEqual([4]);
  });

  it("places a schema's issues in the real text, and awaits stages", async () => {
    const checked = settings.pipe(async (list) => list).pipe(z.array(z.object({ size: z.number().max(9) })));
    const doc = await parseDocumentAsync(checked, 'a 1;\nb = 2;\nc = 10;');
    expect(doc.errors.map(({ name, offset }) => [name, offset])).toEqual([
      ['ParseError', 2],
      ['ValidationError', 16],
    ]);
  });

  it('words later errors by the real lines', () => {
    const { errors } = parseDocument(languageGrammar, '<<<<<<< a\nx\n=======\ny\n>>>>>>> b\nprint("open)\n');
    expect(errors[1].message).toContain('unclosed string, opened at line 6, column 7');
  });

  it('has no value if no text is accepted', () => {
    const doc = parseDocument(
      integer().where(() => false, 'never'),
      '1',
    );
    expect([doc.value, doc.errors.length, doc.errors[0].fix, doc.syntax.text]).toEqual([undefined, 1, undefined, '1']);
  });

  it('gives up on a text in another language, and says so', () => {
    const text = `[1,\n${'if (a) { b(c); } else return;\n'.repeat(300)}`;
    const { errors, value } = parseDocument(json, text);
    expect(errors.length).toBeLessThanOrEqual(101);
    expect(errors.at(-1).message).toMatch(/the rest of the text, from line \d+, was left out/);
    expect(json.parse(fixed(text, errors))).toEqual(value);
  });

  it('soon gives up on a short text that nothing mends', () => {
    let runs = 0;
    const counted = str('').where(() => ++runs > 0, 'never');
    const list = grammar({ list: (r) => seq('(', alt(r.list, 'a').sepBy(','), ')') });
    const never = seq(counted, list, '.', str('.').present(), eof);
    expect(parseDocument(never, '(a,((a,(').value).toBeUndefined();
    expect(runs).toBeLessThan(2000);
  });

  it('finds hundreds of mistakes', () => {
    const { errors, value } = parseDocument(json, `[\n${'{"a": 1 "b": 2},\n'.repeat(200)}0]`);
    expect([errors.length, value.length, errors.every((error) => error instanceof ParseError)]).toEqual([
      200,
      201,
      true,
    ]);
  });

  it('completes behind mistakes', () => {
    const offers = (text) => parseDocument(protoGrammar, text.replace('|', '')).complete(text.indexOf('|'));
    const text = `${HEADER}message A {\n  int32 a 1;\n  repe|\n}\n`;
    expect(complete(protoGrammar, text, { offset: text.indexOf('|') })).toEqual([]);
    expect(offers(text)).toEqual([{ start: text.indexOf('repe'), text: 'repeated', display: 'repeated' }]);
    expect(offers(`${HEADER}message A {\n  int32 a = 1\n  repe|\n}\n`).map(({ text }) => text)).toEqual(['repeated']);
    expect(
      offers(`${HEADER}message A {\n  int32 a = 1;\nmessage B {}\nserv|ice S {}\n`).map(({ text }) => text),
    ).toEqual(['service']);
  });

  it('completes valid text as the tool does, and checks its arguments', () => {
    const command = seq('git ', alt('pull', 'push'));
    const doc = parseDocument(command, 'git push');
    expect(doc.complete(6)).toEqual(complete(command, 'git pu'));
    expect(() => doc.complete(99)).toThrow(/at most the text's length/);
  });
});

it("a notation reports all the syntax errors of a grammar's text", () => {
  const read = () => fromPeg('a = = "x"\nb = "y"\nc = "z" )\nd = "w"\ne = [a\n', { source: 'g.peggy' });
  expect(read).toThrow(/^g\.peggy:1:5: [\s\S]*\ng\.peggy:3:9: [\s\S]*\ng\.peggy:5:/);
  expect(read).toThrow(expect.objectContaining({ name: 'GrammarError', line: 1, column: 5 }));
});

describe('in a language where a name is a statement', () => {
  const { keyword, symbol, identifier, fully } = lexer({ keywords: ['function', 'if', 'then', 'end'] });
  const script = grammar({
    script: (r) => fully(r.statement.many()),
    statement: (r) =>
      alt(
        seq(keyword('function'), identifier, r.statement.many(), keyword('end')),
        seq(keyword('if'), r.test, keyword('then'), r.statement.many(), keyword('end')),
        identifier,
      ),
    test: () => seq(identifier, alt(...['^', '*', '+', '=='].map((sign) => symbol(sign))), identifier),
  });

  it.each([
    ['an end too many is left out', 'function f\n  a\nend\nend\n', 'function f\n  a\nend\n\n'],
    ['the same before more', 'function f\n  a\nend\nend\nb\n', 'function f\n  a\nend\n\nb\n'],
    ['= becomes ==', 'if a = b then c end', 'if a == b then c end'],
  ])('%s', (_, broken, mended) => {
    expect(fixed(broken, parseDocument(script, broken).errors)).toBe(mended);
  });

  it('the message names a keyword that was misspelt lines before', () => {
    const [error] = parseDocument(script, 'fucntion f\n  a\nend\n').errors;
    expect(error.message).toMatch(/^input:3:1: .*; did you mean "function" instead of "fucntion" at line 1\?$/m);
  });
});
