import { describe, expect, it } from 'vitest';
import proto, { syntax } from '../../examples/proto.js';
import { refusal, sample } from './refusal.js';

/** A file whose second line is the first of `lines`. */
const file = (...lines: string[]): string => ['syntax = "proto3";', ...lines].join('\n');

/** The `fullName` of each reference, in the order of the text. */
const resolved = (ast: unknown): string[] =>
  [...JSON.stringify(ast).matchAll(/"fullName":"(.*?)"/g)].map(([, name]) => name);

const mistakes = (text: string, context?: unknown): string[] =>
  proto.safeParse(text, { context }).error?.errors.map(({ message }) => message.split('\n')[0]) ?? [];

describe('examples/proto.ts', () => {
  it('reads the sample', () => {
    const ast = proto.parse(sample('sample.proto'));
    expect(ast.body.map(({ type }) => type)).toEqual(['package', 'option', 'message', 'enum', 'service']);
    expect(ast.body[2].body).toMatchObject([
      { type: 'message', name: 'Line' },
      {
        ranges: [
          { from: 3, to: 3 },
          { from: 9, to: 11 },
        ],
        names: [],
      },
      { ranges: [], names: ['coupon'] },
      { type: 'field', label: 'repeated', name: 'lines', number: 1, options: [] },
      { type: 'field', label: null, holds: { type: 'reference', name: 'Status' } },
      {
        type: 'map',
        key: 'string',
        holds: { type: 'scalar' },
        options: [{ name: 'deprecated', value: { text: 'true' } }],
      },
      { type: 'oneof', body: [{ name: 'address' }, { name: 'store' }] },
    ]);
    expect(ast.body[4].body).toMatchObject([{ request: { stream: false }, response: { stream: true } }]);
    expect(resolved(ast)).toEqual(['.shop.v1.Order.Line', '.shop.v1.Status', '.shop.v1.Order', '.shop.v1.Order.Line']);
  });

  it("keeps each declaration's comments", () => {
    const [, , order, status, service] = proto.parse(sample('sample.proto')).body;
    expect(order.comments).toEqual({
      leading: ['// What a customer has asked for.', '// It never changes once it is paid.'],
      trailing: [],
    });
    expect(order.body[0].body[1].comments).toEqual({ leading: [], trailing: ['// At least one.'] });
    expect(order.body[6].comments.leading).toEqual(['/* Exactly one is set. */']);
    expect(status.body.map(({ comments }) => comments.trailing)).toEqual([[], [], ['// It has left the store.']]);
    expect(service.body[0].comments.leading).toEqual(['// Sends each line as it is packed.']);
  });

  it.each([
    [String.raw`"a\x41\101\n" '\'\u00e9\U0001F600'`, { type: 'string', text: "aAA\n'é😀" }],
    ['- 18446744073709551615', { type: 'number', text: '-18446744073709551615' }],
    ['.5e-3', { type: 'number', text: '.5e-3' }],
    ['-inf', { type: 'word', text: '-inf' }],
    ['{ a: [1], [b.c] < >; }', { entries: [{ name: 'a', value: { items: [{ text: '1' }] } }, { name: '[b.c]' }] }],
  ])('reads the option value %s', (text, value) => {
    expect(syntax.parse(file(`option (a.b).c = ${text};`)).body).toMatchObject([{ name: '(a.b).c', value }]);
  });

  it('takes keywords as names, numbers in any base, and empty statements', () => {
    const [{ body }] = syntax.parse(file('; message message { ; message option = 0x10;; bool map = 010; };')).body;
    expect(body).toMatchObject([
      { name: 'option', number: 16 },
      { name: 'map', number: 8 },
    ]);
  });

  it('resolves a name from the innermost scope outwards', () => {
    const text = file(
      'package a.b;',
      'message T {}',
      'message M { T one = 1; .a.b.T two = 2; b . T three = 3; message T { M four = 1; } }',
    );
    expect(resolved(proto.parse(text))).toEqual(['.a.b.M.T', '.a.b.T', '.a.b.T', '.a.b.M']);
    expect(mistakes(file('message A { message B {} }', 'message M { message A {} A.B b = 1; }'))).toEqual([
      'input:3:26: A.B is not defined',
    ]);
  });

  it('reports every unknown type and repeated number in one run', () => {
    const text = file(
      'message M {',
      '  Missing a = 1;',
      '  oneof either { bool b = 1; }',
      '  map<bool, Absent> c = 0x1;',
      '  message Inner { bool d = 1; }',
      '}',
      'service S { rpc R(M) returns (string); }',
    );
    expect(mistakes(text)).toEqual([
      'input:3:3: Missing is not defined',
      'input:4:27: a already has the number 1',
      'input:5:13: Absent is not defined',
      'input:5:25: a already has the number 1',
      'input:8:31: string is not defined',
    ]);
  });

  it('sees the types of imports and of their public imports, and warns if one is missing', () => {
    const files = new Map([
      ['a', syntax.parse(file('import public "b"; import "c"; package p; message A {}'))],
      ['b', syntax.parse(file('import public "a"; message B {}'))],
      ['c', syntax.parse(file('message C {}'))],
    ]);
    const text = file('import "a";', 'message M { p.A a = 1; B b = 2; C c = 3; }');
    expect(mistakes(text, { files })).toEqual(['input:3:33: C is not defined']);
    const columns: number[] = [];
    proto.parse(text, { onWarning: ({ column }) => columns.push(column) });
    expect(columns).toEqual([13, 24, 33]);
  });

  it.each([
    ['message M { bool a = 0; }', 'ValidationError 2:22'],
    ['message M { bool a = 19000; }', 'ValidationError 2:22'],
    ['message M { bool a = 536870912; }', 'ValidationError 2:22'],
    ['message M { map<float, M> a = 1; }', 'ValidationError 2:17'],
    ['message M { reserved 2 to 1; }', 'ValidationError 2:22'],
    ['enum E { A = 1; }', 'ValidationError 2:1'],
    ['message M { bool a = 1 }', 'ParseError 2:24'],
    ['message M { bool a = 09; }', 'ParseError 2:22'],
    ['message M { required bool a = 1; }', 'ParseError 2:27'],
    [String.raw`option a = "\q";`, 'ParseError 2:13'],
  ])('refuses %s', (text, error) => expect(refusal(proto, file(text))).toBe(error));

  it.each([
    ['', 'message M {'],
    ['option a = {', 'b {'],
  ])('stops at a limit in %s %s', (start, opener) => {
    expect(refusal(proto, file(start + opener.repeat(12_000)))).toMatch(/^LimitError/);
  });

  it('refuses proto2', () => expect(refusal(proto, 'syntax = "proto2";')).toBe('ParseError 1:10'));
});
