import { GrammarError, match, rewrite } from 'sprig-peg';
import { parseDocument } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { checked } from '../../examples/language.js';
import proto from '../../examples/proto.js';

const at = ({ start }) => `${start.line}:${start.column}`;
const textOf = (text, { start, end }) => text.slice(start.offset, end.offset);

/** Each declaration and its uses, all of which must spell its name. */
function outline(parser, text) {
  return parseDocument(parser, text).declarations.map(({ name, kind, span, uses }) => {
    for (const each of [span, ...uses]) expect(textOf(text, each)).toBe(name);
    return [kind, name, ...uses.map(at)].join(' ');
  });
}

describe('declare and refer', () => {
  const words = match(/\w+/).as('word').sepBy(' ');
  let kept;
  const firstDeclares = rewrite()
    .scope(() => new Map())
    .rule({}, ({ word }, ctx) => {
      if (ctx.scope.has(word)) ctx.refer(ctx.scope.get(word));
      else ctx.scope.set(word, ctx.declare(word, { kind: 'word' }));
      kept = { ctx, declaration: ctx.scope.get(word) };
    });

  it('list each name and use once, in the order of the text, however a pass meets them', () => {
    const twice = words.pipe((list) => [list[1], list[0], ...list.slice(2).reverse(), list[2]]).pipe(firstDeclares);
    expect(outline(twice.pipe(firstDeclares), 'a b a a')).toEqual(['word a 1:5 1:7', 'word b']);
  });

  it('change no document that is made, and keep nothing outside one', () => {
    const doc = parseDocument(words.pipe(firstDeclares), 'a');
    const { ctx, declaration } = kept;
    ctx.refer(ctx.declare('late'));
    ctx.refer(declaration);
    parseDocument(
      words.pipe((_, { refer }) => refer(declaration)),
      'b',
    );
    expect(doc.declarations).toMatchObject([{ name: 'a', uses: [] }]);
    words.pipe(firstDeclares).parse('b a a');
    expect([kept.declaration.uses, at(kept.declaration.span)]).toEqual([[], '1:3']);
  });

  it('run under apply without places, and refuse what is no name or declaration', () => {
    firstDeclares.apply(words.parse('a a'));
    expect(() => kept.declaration.span).toThrow(/spans: true/);
    expect(() => kept.ctx.refer(undefined)).toThrow(GrammarError);
    expect(() => kept.ctx.declare('a', { knid: 'word' })).toThrow('no other options than { span, kind,');
  });
});

describe('the proto example', () => {
  const text = `syntax = "proto3";
service S { rpc R(M) returns (M . N); }
message M { message N { E e = 1; } }
enum E { A = 0; }`;
  const names = [
    'service S',
    'method R',
    'message M 2:19 2:31',
    'message N 2:35',
    'field e',
    'enum E 3:25',
    'enumMember A',
  ];

  it('declares every name, and refers from each part of a dotted one', () => {
    expect(outline(proto, text)).toEqual(names);
    const [, , , inner, field] = parseDocument(proto, text).declarations;
    expect([textOf(text, inner.extent), inner.detail, field.detail]).toEqual([
      'message N { E e = 1; }',
      'M.N',
      'E e = 1',
    ]);
  });

  it.each([
    ['a refused number', 'e = 1', 'e = 0'],
    ['a missing number', 'e = 1', 'e ='],
    ['a missing semicolon', 'e = 1;', 'e = 1'],
    ['a value without a name', 'A = 0;', 'A = 0; = 1;'],
  ])('still does after %s', (_, right, wrong) => expect(outline(proto, text.replace(right, wrong))).toEqual(names));
});

describe('the language example', () => {
  const text = 'let n = f(1)\ndef f(n):\n  n += 1\n  return n and f(n)\nprint(n)';
  const names = ['variable n 5:7', 'function f 1:9 4:16', 'parameter n 3:3 4:10 4:18'];

  it('tells a parameter from the variable that it hides, through desugaring', () => {
    expect(outline(checked, text)).toEqual(names);
  });

  it.each([
    ['a missing colon', 'f(n):', 'f(n)'],
    ['a missing operand', '+= 1', '+='],
    ['a missing bracket', 'print(n)', 'print(n'],
  ])('still does after %s', (_, right, wrong) => expect(outline(checked, text.replace(right, wrong))).toEqual(names));
});
