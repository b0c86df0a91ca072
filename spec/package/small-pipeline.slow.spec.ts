import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { describeInBrowser } from '../cli/support/browser.js';
import { smallPipeline } from './small-pipeline.js';

const MAIN = `
import { read, spanOf } from './pipeline.js';
const failure = (input) => { try { read(input); } catch ({ name, message }) { return name + ' ' + message; } };
const ast = read('{"a":\\n  [1, true]}');
const [member] = ast.members;
const results = {
  member,
  spans: [spanOf(member), spanOf(member, 'key'), spanOf(member.value.items[1])].map(({ start, end }) => [start.offset, end.offset]),
  errors: ['[1 2]', '[\\n 1e999]', '['.repeat(6000)].map(failure),
};
document.body.append(Object.assign(document.createElement('pre'), { textContent: JSON.stringify(results) }));`;

describeInBrowser('a brief module and a typed transform', (visit) => {
  test('give the AST with its places under a policy that forbids generated code', async () => {
    const files = {
      '/': '<!doctype html><title>Sprig</title><body><script type="module" src="main.js"></script>',
      '/main.js': MAIN,
      '/pipeline.js': await smallPipeline(),
    };
    const server = createServer(({ url }, response) => {
      response.setHeader('content-type', url === '/' ? 'text/html' : 'text/javascript');
      response.setHeader('content-security-policy', "default-src 'none'; script-src 'self'; img-src 'self'");
      response.end(files[url] ?? '');
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');

    const { page, complaints } = await visit(`http://127.0.0.1:${server.address().port}/`);
    expect(JSON.parse(await page.textContent('pre'))).toEqual({
      member: {
        type: 'member',
        key: 'a',
        value: { type: 'array', items: [{ type: 'number', value: 1, line: 2 }, { type: 'true' }] },
      },
      spans: [
        [1, 17],
        [1, 4],
        [12, 16],
      ],
      errors: [
        'ParseError a.json:1:4: expected "," or "]"',
        'TransformError a.json:2:2: 1e999 is too large',
        expect.stringMatching(/^LimitError a\.json:1:\d+: the input nests/),
      ],
    });
    expect(complaints).toEqual([]);
  });
});
