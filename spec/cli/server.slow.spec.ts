import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { eventually, project, ROOT } from './support/command.js';
import { SETTINGS, source } from './support/grammars.js';
import { play } from './support/playground.js';

const JSON_TYPE = { 'content-type': 'application/json' };

/** Unlike `fetch`, this sends the path and the headers just as they are given. */
async function send(url: string, path: string, headers: Record<string, string> = {}, body?: string) {
  const method = body === undefined ? 'GET' : 'POST';
  const [response] = await once(request(url, { path, method, headers }).end(body), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const run = async (url: string, input: string) =>
  JSON.parse((await send(url, '/run', JSON_TYPE, JSON.stringify({ text: input }))).body);

const serve = (grammar = SETTINGS, flags = '') => play(project({ 'g.ts': grammar }), `g.ts ${flags}`);

describe("the playground's server", () => {
  it('serves its page under a strict policy, and no other files', async () => {
    const { url } = await serve();
    const policy = (await send(url, '/')).headers['content-security-policy'];
    expect(policy).toContain("default-src 'none'");
    expect(policy).not.toContain('unsafe');
    for (const path of ['/g.ts', '/package.json', '/../cli.js', '/%2e%2e/cli.js', '/run']) {
      expect((await send(url, path)).status, path).toBe(404);
    }
  });

  it('refuses other hosts and other sites', async () => {
    const { url } = await serve();
    const foreign: Record<string, string>[] = [
      { host: 'example.test' },
      { host: 'localhost.example.test' },
      { origin: 'http://example.test' },
      { origin: 'null' },
      { 'sec-fetch-site': 'cross-site' },
      { 'sec-fetch-site': 'same-site' },
    ];
    for (const headers of foreign) {
      expect((await send(url, '/start', headers)).status).toBe(403);
      expect((await send(url, '/outline', { ...JSON_TYPE, ...headers }, '{}')).status).toBe(403);
    }
    expect((await send(url, '/start', { host: 'localhost:4000', origin: 'http://localhost:4000' })).status).toBe(200);
    expect((await send(url, '/', { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' })).status).toBe(200);
  });

  it('outlives requests that make no sense', async () => {
    const { url } = await serve();
    expect((await send(url, '/run', {}, '{}')).status).toBe(415);
    expect((await send(url, '/run', JSON_TYPE, '{')).status).toBe(400);
    expect((await send(url, '/run', JSON_TYPE, ' '.repeat(17 * 2 ** 20))).status).toBe(413);
    expect(JSON.parse((await send(url, '/run', JSON_TYPE, 'null')).body)).toHaveProperty('failure');
    expect((await run(url, 'a=1;')).answer.problems).toEqual([]);
  });

  it('bounds what it sends of a wide, deep, long and cyclic value', async () => {
    const { url } = await serve(
      source(`export default remainder.pipe(() => {
        const deep = Array.from({ length: 50_000 }).reduce((inner) => [inner], 0);
        const value = { deep, long: 'x'.repeat(1e6), loop: {}, wide: Array(1000).fill(Array(100).fill(1n)) };
        return Object.assign(value, { loop: value });
      });`),
      '--timeout 60',
    );
    const shown = JSON.stringify((await run(url, '')).answer.results[1].value);
    expect(shown.length).toBeLessThan(300_000);
    for (const part of ['(cycle)', '1n', 'x…']) expect(shown).toContain(part);
  });

  it('outlives a grammar that ends its process', async () => {
    const { url } = await serve(source('export default remainder.pipe((text) => text || process.exit(3));'));
    expect((await run(url, '')).failure).toContain('status 3');
    expect((await run(url, 'a')).answer.problems).toEqual([]);
  });

  it('does not let a stuck question that was withdrawn hold up the next', async () => {
    const stuck = "remainder.pipe((text) => { if (text) { console.error('stuck'); for (;;); } })";
    const { url, running } = await serve(source(`export default ${stuck};`), '--timeout 3600');
    const first = request(url, { path: '/run', method: 'POST', headers: JSON_TYPE }).end('{ "text": "a" }');
    first.on('error', () => undefined);
    await eventually(() => expect(running.stderr).toContain('stuck'));
    first.destroy();
    expect((await run(url, '')).answer.problems).toEqual([]);
  });

  it('takes a grammar from the page only where the page edits one, and guards that route too', async () => {
    const question = JSON.stringify({ text: 'a=1;', draft: { notation: 'peg', text: 'a = "other"' } });
    expect(JSON.parse((await send((await serve()).url, '/run', JSON_TYPE, question)).body).answer.problems).toEqual([]);
    const { url } = await play(project(), '');
    expect(JSON.parse((await send(url, '/run', JSON_TYPE, question)).body).answer.problems).toHaveLength(1);
    expect((await send(url, '/run', { ...JSON_TYPE, origin: 'http://example.test' }, question)).status).toBe(403);
    for (const draft of [undefined, 1, { notation: 'ts', text: '' }, { notation: 'peg', text: {} }]) {
      const reply = await send(url, '/run', JSON_TYPE, JSON.stringify({ text: '', draft }));
      expect(JSON.parse(reply.body)).toHaveProperty('failure');
    }
  });

  it('takes a stuck grammar with it when it is stopped', async () => {
    const { running } = await serve("console.error('stuck'); for (;;);", '--timeout 600');
    await eventually(() => expect(running.stderr).toContain('stuck'));
    running.child.kill();
    // The pipes close only when the grammar's process, which shares them, has ended too.
    expect((await running.ended).status).toBe(143);
  });

  it('says when its port is taken', async () => {
    const { port } = new URL((await serve()).url);
    const outcome = await project({ 'g.ts': SETTINGS }).run(`play g.ts --port ${port}`);
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining('address already in use') });
  });

  it('ships the licences of what its page includes', () => {
    const notices = readFileSync(join(ROOT, 'dist/playground/LICENSES.txt'), 'utf8');
    expect(notices).toMatch(/@codemirror\/view .*Permission is hereby granted/s);
  });
});
