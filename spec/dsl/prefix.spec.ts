import { match, seq, spanOf } from 'sprig-peg';
import { expect, test } from 'vitest';
import { sharedSource } from '../../lib/pipeline/source-of.js';
import { Source } from '../../lib/text/source.js';

const line = seq(match(/\w+/).as('word'), '\n');

test('a loop of parsePrefix over one text indexes its lines once', () => {
  const asked = new Set();
  class Watched extends Source {
    position(offset) {
      asked.add(offset);
      return super.position(offset);
    }
  }
  const text = 'word\n'.repeat(50);
  sharedSource(new Watched(text));
  for (let start = 5; start < text.length; start += 5) {
    expect(spanOf(line.parsePrefix(text, { start, spans: true }).data).start.line).toBe(1 + start / 5);
    expect(asked).toContain(start);
  }
});

test('each call has its own text and name', () => {
  expect(() => line.parsePrefix('a\n?', { start: 2, source: 'one' })).toThrow('one:2:1');
  expect(() => line.parsePrefix('a\n?', { start: 2, source: 'two' })).toThrow('two:2:1');
  expect(() => line.parsePrefix('a ?', { start: 2, source: 'two' })).toThrow('two:1:3');
});
