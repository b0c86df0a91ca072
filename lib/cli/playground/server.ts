// The playground's HTTP server: the page, and a route for each question that the page may ask of the grammar.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Supervisor } from '../evaluator/supervisor.js';
import { systemReason, UsageError } from '../failure.js';
import { DATA_POLICY, DIAGRAM_POLICY, isOwnRequest, pagePolicy } from './guard.js';
import type { PageStart, Saved, Topic } from './protocol.js';
import type { SavedDrafts } from './saved-drafts.js';

const MAX_BODY_BYTES = 16 * 2 ** 20;
/** What is too long to parse is still worth keeping. */
const MAX_SAVED_BYTES = 256 * 2 ** 20;
const TOPICS: readonly Topic[] = [
  'outline',
  'check',
  'run',
  'marks',
  'complete',
  'trace',
  'sample',
  'diagram',
  'notation',
  'convert',
];
const ASSETS = { 'page.js': 'text/javascript', 'page.css': 'text/css', 'icon.svg': 'image/svg+xml' };

/** What the command was given, as it is now. */
type Starter = () => Omit<PageStart, 'id' | 'revision' | 'folder' | 'key'>;

/** By method and path. */
type RouteTable = Map<string, (request: IncomingMessage, response: ServerResponse) => unknown>;

/** Serves the playground on the loopback address, and gives its URL. No request names a file: the routes are fixed. */
export async function listen(port: number, routes: RouteTable): Promise<string> {
  const server = createServer(async (request, response) => {
    if (!isOwnRequest(request)) return send(response, 403, 'text/plain', 'The playground serves only its own page.');
    const route = routes.get(`${request.method} ${request.url?.split('?')[0]}`);
    if (!route) return send(response, 404, 'text/plain', 'Not found.');
    try {
      await route(request, response);
    } catch {
      send(response, 400, 'text/plain', 'The request could not be read.');
    }
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (thrown) {
    throw new UsageError(`cannot listen on port ${port}: ${systemReason(thrown)}`);
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

export function routesFor(assets: URL, supervisor: Supervisor, drafts: SavedDrafts, start: Starter): RouteTable {
  const read = (name: string): string => readFileSync(new URL(name, assets), 'utf8');
  const page = read('index.html');
  const routes: RouteTable = new Map();
  const id = randomUUID();
  let revision = id;
  supervisor.listeners.add(() => {
    revision = randomUUID();
  });
  let diagram = '';

  routes.set('GET /', (_, response) => {
    const nonce = randomUUID();
    send(response, 200, 'text/html', page.replace('NONCE', nonce), pagePolicy(nonce));
  });
  for (const [name, type] of Object.entries(ASSETS)) {
    const content = read(name);
    routes.set(`GET /${name}`, (_, response) => send(response, 200, type, content));
  }
  routes.set('GET /start', (_, response) =>
    send(
      response,
      200,
      'application/json',
      JSON.stringify({ ...start(), id, revision, folder: drafts.folder, key: drafts.key }),
    ),
  );
  routes.set('GET /saved', (request, response) =>
    send(response, 200, 'application/json', JSON.stringify(drafts.find(nameIn(request)) ?? null)),
  );
  routes.set('POST /saved', async (request, response) => {
    const saved = await readJson(request, response, MAX_SAVED_BYTES);
    if (saved === undefined) return;
    try {
      drafts.save(nameIn(request), saved as Saved);
      send(response, 200, 'text/plain', 'Saved.');
    } catch (thrown) {
      send(response, 500, 'text/plain', `cannot write to ${drafts.folder}: ${systemReason(thrown)}`);
    }
  });
  // The page polls this rather than listen to /changes, since a browser holds only six connections to one server.
  routes.set('GET /revision', (_, response) => send(response, 200, 'text/plain', revision));
  routes.set('GET /changes', (_, response) => {
    const announce = (): void => void response.write('data: changed\n\n');
    response.writeHead(200, headers('text/event-stream')).write('retry: 1000\n\n');
    supervisor.listeners.add(announce);
    response.on('close', () => supervisor.listeners.delete(announce));
  });
  // The frame loads the diagram that the page last asked for, since only a document of its own has its own policy.
  routes.set('GET /diagram', (_, response) => send(response, 200, 'text/html', diagram, DIAGRAM_POLICY));
  for (const topic of TOPICS) {
    routes.set(`POST /${topic}`, async (request, response) => {
      const withdrawal = new AbortController();
      response.on('close', () => withdrawal.abort());
      const question = await readJson(request, response, MAX_BODY_BYTES);
      if (question === undefined) return;
      const reply = await supervisor.ask(topic, question, withdrawal.signal);
      if (topic === 'diagram' && reply.failure === undefined) diagram = String(reply.answer);
      send(response, 200, 'application/json', JSON.stringify(reply));
    });
  }
  return routes;
}

const nameIn = ({ url = '' }: IncomingMessage): string | null => new URLSearchParams(url.split('?')[1]).get('name');

/** The body, or nothing if it has been refused. It reads to the end even past the limit, so that the client hears that. */
async function readJson(
  request: IncomingMessage,
  response: ServerResponse,
  limit: number,
): Promise<object | undefined> {
  // No form on another site can send this type.
  if (request.headers['content-type'] !== 'application/json')
    return void send(response, 415, 'text/plain', 'Send JSON.');
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request) {
    length += chunk.length;
    if (length <= limit) chunks.push(chunk);
  }
  if (length > limit) return void send(response, 413, 'text/plain', 'The input is too long for the playground.');
  return { ...JSON.parse(Buffer.concat(chunks).toString()) };
}

function headers(type: string, policy = DATA_POLICY): Record<string, string> {
  return {
    'content-type': `${type}; charset=utf-8`,
    'content-security-policy': policy,
    'cross-origin-resource-policy': 'same-origin',
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  };
}

function send(response: ServerResponse, status: number, type: string, body: string, policy?: string): void {
  response.writeHead(status, headers(type, policy)).end(body);
}
