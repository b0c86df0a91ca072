import { configure } from 'sprig-peg';
import { afterEach, expect, it, vi } from 'vitest';

afterEach(() => {
  vi.restoreAllMocks();
  configure({ engine: process.env.SPRIG_SPEC_ENGINE === 'interpreted' ? 'interpreted' : 'compiled' });
});

it('shows a real file, a tree, an AST and an error', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../../examples/demo/main.js');
  expect(log.mock.calls.join('\n')).toMatch(
    /name: 'sprig-peg'.*number: '2'.*type: 'binary'.*\b14\b.*input:1:10: expected.*order.proto:3:3: Item is not.*order.proto:4:18: item already/s,
  );
});
