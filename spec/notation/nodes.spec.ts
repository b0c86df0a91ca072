import { alt, GrammarError, integer, lexer, nodes, rest, seq, spanOf, text, transform } from 'sprig-peg';
import { asNode, fromAbnf, fromEbnf, fromPeg } from 'sprig-peg/notation';
import { check, parseDocument, print } from 'sprig-peg/tools';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { declarationsFor } from '../../lib/tools/module/declarations.js';
import { caught, errorOf } from '../support/errors.js';
import { outline } from './support.js';

const PATH = 'path = *( "." name / "[" index "]" )\nname = 1*ALPHA\nindex = "0" / %x31-39 *DIGIT';

test('a node has its rule, option, text and children, in that order', () => {
  const uri = fromAbnf('uri = 1*ALPHA [";" param]\nparam = "x" / "y"', { nodes: ['uri', 'param'] });
  expect(JSON.stringify(uri.parse('abc'))).toBe('[{"rule":"uri","option":0,"text":"abc","children":[]}]');
  expect(uri.parse('a;y')[0].children).toStrictEqual([{ rule: 'param', option: 1, text: 'y', children: [] }]);
});

test("a node's text leaves out the space that its atom skips first, wherever the node stands", () => {
  const node = asNode(lexer().fully('a'), 'n');
  for (const parser of [node, node.repeat(0, 1), alt('b', node)]) expect(parser.parse('  a ')[0].text).toBe('a');
});

describe('the list', () => {
  const CALC = 'sum = a:sum "+" b:n / a:sum "-" b:n / n\nn = $[0-9]+';
  test.each([
    [fromAbnf, PATH, ['name', 'index'], '.a[0]', 'name/0 a, index/0 0'],
    [fromAbnf, PATH, ['name', 'index'], '[10].a', 'index/1 10, name/0 a'],
    [fromAbnf, PATH, ['name'], '[0]', ''],
    [fromAbnf, PATH, [], '.a', ''],
    [fromAbnf, PATH, true, '.a', 'path/0 .a (name/0 a)'],
    [fromAbnf, PATH, ['NAME', 'Alpha'], '.aB', 'NAME/0 aB (Alpha/1 a, Alpha/0 B)'],
    [fromAbnf, 's = "a" / "b"\nS =/ "c"', true, 'c', 's/2 c'],
    [fromAbnf, 's = ("a" / "b") "c" / e\ne = ""', true, '', 's/1  (e/0 )'],
    [fromEbnf, "s ::= w - 'if'  w ::= [a-z]+", true, 'it', 's/0 it (w/0 it)'],
    [fromEbnf, "l ::= l ',' i | i  i ::= [a-z]", ['i'], 'a,b,c', 'i/0 a, i/0 b, i/0 c'],
    [fromPeg, CALC, ['sum'], '6+2', 'sum/0 6+2 (sum/2 6)'],
    [fromPeg, CALC, true, '6-2', 'sum/1 6-2 (sum/2 6 (n/0 6), n/0 2)'],
    [fromPeg, 's = &a $(@a !b) a|2.., b|\na = "a"\nb = "b"', ['a', 'b'], 'aaba', 'a/0 a, a/0 a, b/0 b, a/0 a'],
    [fromPeg, 's = a|..2, ","|\na = "a"', ['a'], '', ''],
    [fromPeg, 's <- a / a b\na <- "a"\nb <- "b"', true, 'ab', 's/1 ab (a/0 a, b/0 b)'],
  ])('case %#', (from, grammar, listed, input, expected) => {
    expect(outline(from(grammar, { nodes: listed }).parse(input))).toBe(expected);
  });

  test('is what each rule yields by itself, and holds the text of a supplied rule', () => {
    const parser = fromAbnf('s = t ":" port\nt = "x"', { nodes: ['port'], rules: { port: integer().pipe(Number) } });
    expect(outline(parser.parse('x:80'))).toBe('port/0 80');
    expect(parser.rules.t.parse('x')).toStrictEqual([]);
  });

  test('takes the nodes of an override', () => {
    const path = fromAbnf(PATH, { nodes: ['index'] }).extend({
      index: (_, base) => alt(base, asNode('*', 'index', 2)),
    });
    expect(outline(path.parse('[*][0]'))).toBe('index/2 *, index/0 0');
  });

  test('is as long as a recursive rule makes it', () => {
    const list = fromAbnf('list = item / list "," item\nitem = 1*DIGIT', { nodes: ['item'] });
    const items = Array.from({ length: 15_000 }, (_, index) => `${index}`);
    expect(list.parse(items.join()).map((node) => node.text)).toEqual(items);
  });
});

test('nodes have places, for spans, handlers and schemas', () => {
  const path = fromAbnf(PATH, { nodes: ['name', 'index'] });
  const [, index] = path.parse('.ab[12]', { spans: true });
  for (const span of [spanOf(index), spanOf(index, 'text')])
    expect([span.start.offset, span.end.offset]).toEqual([4, 6]);

  const steps = path.pipe(
    transform()
      .for(path)
      .rule({ rule: 'index', option: 0, ...rest() }, () => ({ first: true }))
      .rule({ rule: 'index', text: text(), ...rest() }, (node) => ({ index: Number(node.text) }))
      .rule({ rule: 'name', children: nodes(), ...rest() }, (_, ctx) => ({ name: ctx.text }))
      .exhaustive(),
  );
  expect(steps.parse('[0].a[7]')).toStrictEqual([{ first: true }, { name: 'a' }, { index: 7 }]);
  expect(errorOf(steps.pipe(z.array(z.object({ index: z.number().max(9).optional() }))), '.a[7][12]').column).toBe(7);
  expect(check(steps)).toEqual([]);
});

test('a document has nodes in spite of mistakes, and edits them', () => {
  const list = fromEbnf("list ::= '[' (pair (',' pair)*)? ']'  pair ::= KEY '=' KEY  KEY ::= [a-z]+", {
    skip: /\s/,
    nodes: ['pair', 'KEY'],
  });
  const broken = parseDocument(list, '[a = b, c = d');
  expect([broken.value.length, broken.errors.length]).toEqual([2, 1]);
  const edited = parseDocument(list, '[a = b, c = d, e = f]').edit((at, [first, second, third]) => {
    at(first.children[1]).replace('x');
    at(second).remove();
    at(third).insertAfter('g = h');
  });
  expect(edited.text).toBe('[a = x, e = f, g = h]');
  expect(parseDocument(list, '[a = b]').edit((at, [pair]) => at(pair.children[0], 'text').set('z')).text).toBe(
    '[z = b]',
  );
  expect(caught(GrammarError, () => print(list, edited.value)).message).toContain('it comes from nodes');
});

test('check holds a transform against the nodes', () => {
  const path = fromAbnf(PATH, { nodes: ['name', 'index'] });
  const findings = check(path.pipe(transform().rule({ rule: 'nmae', ...rest() }, () => 1)));
  expect(findings.find(({ code }) => code === 'dead-rule').message).toContain('did you mean "name"?');
  expect(findings.find(({ code }) => code === 'unmatched-record').message).toContain(
    '{ rule, option, text, children }',
  );
});

test("a module's declarations have a type for each rule", () => {
  const declarations = declarationsFor(fromAbnf(PATH, { nodes: true }));
  expect(declarations).toContain('Tree = PathNode[];');
  expect(declarations).toContain(
    'PathNode = { rule: "path"; option: 0; text: string; children: (NameNode | IndexNode)[] };',
  );
  expect(declarations).toContain('IndexNode = { rule: "index"; option: 0 | 1; text: string; children: never[] };');
});

test.each([
  [() => fromAbnf(PATH, { nodes: ['nmae'] }), 'did you mean "name"?'],
  [() => fromAbnf(PATH, { nodes: 'name' }), "an array of rules' names, or true"],
  [() => fromAbnf(PATH, { nodes: true, keep: ['name'] }), 'give only one'],
  [() => fromPeg('s <- anyOrder(a, "b")\na <- "a"', { nodes: ['a'] }), 'inside anyOrder()'],
  [() => asNode(seq('a'), 'a', -1), "asNode's option"],
])('mistake %# is named', (action, message) => {
  expect(caught(GrammarError, action).message).toContain(message);
});

describe('listing a left-recursive rule changes no parse', () => {
  const texts = (nodes) => nodes.flatMap(({ text, children }) => [text, ...texts(children)]);

  test.each([
    [fromEbnf, 'e ::= e "-" e | [0-9]'],
    [fromPeg, 'e = e "-" e / [0-9]'],
  ])('an operator between two of it associates to the left (%#)', (from, source) => {
    expect(texts(from(source, { nodes: true }).parse('1-2-3'))).toEqual(['1-2-3', '1-2', '1', '2', '3']);
  });

  test('nor where it derives itself', () => {
    const source = `r0 ::= ((r0 | r3 | "ab") | "a"?) | "a"
r1 ::= r2* | "b"
r2 ::= ("a"* ("a" r1) r2?) | "b"
r3 ::= ("a" "a" r1+) | ((r2 | r3 | r3) | r3+)`;
    const only = (nodes) =>
      nodes.flatMap(({ rule, text, children }) =>
        /r[12]/.test(rule) ? [[rule, text, only(children)]] : only(children),
      );
    const [all, some] = [true, ['r1', 'r2']].map((nodes) => only(fromEbnf(source, { nodes }).parse('aa')));
    expect(all).toEqual(some);
  });
});
