import { match, seq, spanOf } from 'sprig-peg';
import { afterEach, expect, test, vi } from 'vitest';
import { Source } from '../../lib/text/source.js';

afterEach(() => vi.restoreAllMocks());

const line = seq(match(/\w+/).as('word'), '\n');

test('a loop of parsePrefix over one text indexes its lines once', () => {
  const asked = vi.spyOn(Source.prototype, 'position');
  const text = 'word\n'.repeat(50);
  for (let start = 5; start < text.length; start += 5) {
    expect(spanOf(line.parsePrefix(text, { start, spans: true }).data).start.line).toBe(1 + start / 5);
  }
  expect(new Set(asked.mock.contexts).size).toBe(1);
});

test('each call has its own text and name', () => {
  expect(() => line.parsePrefix('a\n?', { start: 2, source: 'one' })).toThrow('one:2:1');
  expect(() => line.parsePrefix('a\n?', { start: 2, source: 'two' })).toThrow('two:2:1');
  expect(() => line.parsePrefix('a ?', { start: 2, source: 'two' })).toThrow('two:1:3');
});
