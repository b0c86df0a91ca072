import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { paintJson } from '../../lib/cli/output/colour.js';
import { jsonLine, jsonPieces } from '../../lib/cli/output/json.js';

const indented = (value: unknown): string => [...jsonPieces(value, true)].join('');

describe('printing values', () => {
  it('gives back any JSON value, indented, on one line or coloured', () => {
    const property = fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
      expect(JSON.parse(indented(value))).toEqual(value);
      expect(JSON.parse(jsonLine(value))).toEqual(value);
      expect(paintJson(indented(value), (_, text) => text)).toBe(indented(value));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it.each<[unknown, string]>([
    [2n ** 70n, '1180591620717411303424'],
    [-0, '-0'],
    [[Number.NaN, -Infinity], '[{"$number":"NaN"},{"$number":"-Infinity"}]'],
    [{ a: undefined }, '{"a":{"$undefined":true}}'],
    [new Array(1), '[{"$undefined":true}]'],
    [new Date(0), '"1970-01-01T00:00:00.000Z"'],
    [new Date(Number.NaN), '{"$date":"Invalid Date"}'],
    [new Map([[1, new Set(['a'])]]), '{"$map":[[1,{"$set":["a"]}]]}'],
    [[/a/g, Symbol('s'), Math.max], '[{"$regexp":"/a/g"},{"$symbol":"s"},{"$function":"max"}]'],
    [new RangeError('far'), '{"$error":"RangeError: far"}'],
    [[Promise.resolve(1), Object.create(null)], '[{"$instance":"Promise"},{}]'],
    [new Uint8Array([1, 2]), '[1,2]'],
    [new URL('file:///a'), '"file:///a"'],
    [JSON.parse('{"__proto__":1,"toJSON":2}'), '{"__proto__":1,"toJSON":2}'],
    ['\x1b\x9b\u202e', '"\\u001b\\u009b\\u202e"'],
  ])('loses nothing of case %#', (value, json) => {
    expect(jsonLine(value)).toBe(`${json}\n`);
    expect(JSON.parse(indented(value))).toEqual(JSON.parse(json));
  });

  it('marks a cycle, and writes a shared object in full', () => {
    const shared = { n: 1 };
    const parent = { kids: [shared, shared] as unknown[] };
    parent.kids.push({ parent });
    const printed = { kids: [shared, shared, { parent: { $cycle: 3 } }] };
    expect([JSON.parse(jsonLine(parent)), JSON.parse(indented(parent))]).toEqual([printed, printed]);
  });

  it('spreads only what does not fit on a line', () => {
    const long = 'x'.repeat(90);
    expect(indented({ a: [1, { b: [] }], long })).toBe(`{\n  "a": [1, { "b": [] }],\n  "long": "${long}"\n}\n`);
  });
});
