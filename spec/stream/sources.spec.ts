// How a stream treats its source. Vitest fails the run on any unhandled rejection or uncaught error.
import { getEventListeners, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, request } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { alt, chars, match, seq, str, take, until } from 'sprig-peg';
import { describe, expect, it, vi } from 'vitest';
import { collect, cut, drain } from '../support/chunks.js';

const line = seq(match(/\d+/), str('\n').ignore());
const DONE = { done: true, value: undefined };

/** Sources that give `chunks` and then stay silent, unless they are to `end`. */
const SOURCES = {
  'an async iterator'(chunks, end = false) {
    const state = { pulls: 0, closed: false };
    const iterator = {
      async next() {
        const value = chunks[state.pulls++];
        return value !== undefined ? { value } : end ? DONE : new Promise(() => {});
      },
      async return() {
        state.closed = true;
        return DONE;
      },
    };
    return { state, source: { [Symbol.asyncIterator]: () => iterator }, closed: () => state.closed };
  },
  'a Node stream'(chunks) {
    const source = new PassThrough();
    for (const chunk of chunks) source.write(chunk);
    return { source, closed: () => source.destroyed };
  },
  'a web stream'(chunks) {
    let cancelled = false;
    const source = new ReadableStream({
      start(controller) {
        for (const chunk of chunks) controller.enqueue(chunk);
      },
      cancel() {
        cancelled = true;
      },
    });
    return { source, closed: () => cancelled && !source.locked };
  },
};

const live = SOURCES['an async iterator'];

describe('a record that is plainly complete comes without another pull', () => {
  it.each([
    ['a line feed', seq(until(chars.newline), chars.newline), 'a\n'],
    ['a CRLF', seq(until(chars.newline), chars.newline), 'a\r\n'],
    ['a literal CR', seq(/\w+/, '\r'), 'OK\r'],
    ['a RegExp', match(/.*?;/), 'a;'],
    ['a RegExp with a back reference', match(/(["'])(?:(?!\1).)*\1/), '"a"'],
    ['a count', take(3), 'a😀c'],
    ['a bounded RegExp', match(/\d{1,3}/), '123'],
    ['a word in any case', str('école', { ignoreCase: true }), 'ÉCOLE'],
    ['the first of two options', alt('ab', 'abc'), 'ab'],
    ['one of many options', alt(...Array.from({ length: 60 }, (_, n) => `${n};`)), '42;'],
  ])('when it ends in %s', async (_, record, text) => {
    for (const chunk of [text, Buffer.from(text)]) {
      const { source, state } = live([chunk], true);
      expect(await record.stream(source, { skip: ' ' }).next()).toEqual({ done: false, value: text });
      expect(state.pulls).toBe(1);
    }
  });

  it('and so does an error that is plain', async () => {
    await expect(line.stream(live(['1x']).source).next()).rejects.toMatchObject({ name: 'ParseError', column: 2 });
  });

  it('and a long one comes once the source is silent', async () => {
    const digits = '1'.repeat(100_000);
    const records = line.stream(live(cut(`${digits}\n`, 100)).source);
    expect((await records.next()).value).toBe(digits);
    await records.return();
  });
});

describe('back-pressure', () => {
  it('pulls only when a record is asked for and none is at hand', async () => {
    const { source, state } = live(['1\n2\n', '3\n', '4\n']);
    const records = line.stream(source);
    const pulls = [];
    for (let asked = 0; asked < 4; asked++) {
      await turn();
      pulls.push(state.pulls);
      await records.next();
    }
    expect(pulls).toEqual([0, 1, 1, 2]);
  });

  it("reaches a Node stream's producer", async () => {
    let made = 0;
    const source = new Readable({ highWaterMark: 16, read: () => source.push(`${++made}\n`) });
    const records = line.stream(source);
    await records.next();
    await turn();
    expect(made).toBeLessThan(40);
    await records.return();
  });
});

describe.each(Object.keys(SOURCES))('%s is closed', (kind) => {
  const open = SOURCES[kind];

  it('on break', async () => {
    const { source, closed } = open(['1\n2\n']);
    for await (const _ of line.stream(source)) break;
    expect(closed()).toBe(true);
  });

  it('on a bad record, after which the stream is done', async () => {
    const { source, closed } = open(['1\nx\n2\n']);
    const records = line.stream(source);
    expect(await drain(records)).toMatchObject({ values: ['1'], error: { name: 'ParseError' } });
    expect(closed()).toBe(true);
    expect(await records.next()).toEqual(DONE);
  });

  it('on return before the first record', async () => {
    const { source, closed } = open(['1\n']);
    const records = line.stream(source);
    await records.return();
    expect(closed()).toBe(true);
    expect(await records.next()).toEqual(DONE);
  });

  it('on return while it is silent', async () => {
    const { source, closed } = open(['1']);
    const records = line.stream(source);
    const waiting = records.next();
    await turn();
    await records.return();
    expect(await waiting).toEqual(DONE);
    expect(closed()).toBe(true);
  });

  it('on abort while it is silent', async () => {
    const { source, closed } = open(['1']);
    const controller = new AbortController();
    const waiting = line.stream(source, { signal: controller.signal }).next();
    await turn();
    controller.abort('enough');
    await expect(waiting).rejects.toBe('enough');
    expect(closed()).toBe(true);
  });

  it('on abort between records, without another read', async () => {
    const { source, closed } = open(['1\n2\n']);
    const controller = new AbortController();
    const records = line.stream(source, { signal: controller.signal });
    await records.next();
    controller.abort();
    await turn();
    expect(closed()).toBe(true);
    await expect(records.next()).rejects.toMatchObject({ name: 'AbortError' });
    expect(await records.next()).toEqual(DONE);
  });

  it('on abort from a stage', async () => {
    const { source, closed } = open(['1\n2\n']);
    const controller = new AbortController();
    const aborting = line.pipe((digits) => controller.abort('enough') ?? digits);
    expect(await drain(aborting.stream(source, { signal: controller.signal }))).toEqual({
      values: ['1'],
      error: 'enough',
    });
    expect(closed()).toBe(true);
  });

  it('by a signal that has aborted already', async () => {
    const { source, closed } = open(['1\n']);
    const records = line.stream(source, { signal: AbortSignal.abort('enough') });
    await turn();
    expect(closed()).toBe(true);
    await expect(records.next()).rejects.toBe('enough');
  });
});

describe('a source', () => {
  const failure = new Error('disk');
  function* failing(chunks) {
    yield* chunks;
    throw failure;
  }

  it.each([
    ['a generator', failing],
    ['a Node stream', (chunks) => Readable.from(failing(chunks), { highWaterMark: 0 })],
    ['a web stream', (chunks) => ReadableStream.from(failing(chunks))],
  ])('that fails, such as %s, has its error thrown once, after its records', async (_, open) => {
    const records = line.stream(open(['1\n2']));
    expect(await drain(records)).toEqual({ values: ['1'], error: failure });
    expect(await records.next()).toEqual(DONE);
  });

  it('that fails right after a long record still has that delivered', async () => {
    const digits = '1'.repeat(100_000);
    expect(await drain(line.stream(failing(cut(`${digits}\n`, 100))))).toEqual({ values: [digits], error: failure });
  });

  it('that fails before the first read has its error thrown by that read', async () => {
    const source = createReadStream(new URL('no-such-file', import.meta.url));
    const records = line.stream(source);
    await new Promise((resolve) => source.on('close', resolve));
    await expect(records.next()).rejects.toMatchObject({ code: 'ENOENT' });
  });

  it('that fails to close does not hide the error that closed it', async () => {
    const source = new ReadableStream({
      pull: (controller) => controller.enqueue('x'),
      cancel: () => Promise.reject(failure),
    });
    await expect(line.stream(source).next()).rejects.toMatchObject({ name: 'ParseError' });
  });

  it('that is a generator runs its finally block', async () => {
    let finished = false;
    async function* source() {
      try {
        for (;;) yield '1\n';
      } finally {
        await turn();
        finished = true;
      }
    }
    for await (const _ of line.stream(source())) break;
    expect(finished).toBe(true);
  });

  it('that ends leaves no lock and no listener behind', async () => {
    const source = new Blob(['1\n']).stream();
    const { signal } = new AbortController();
    await collect(line.stream(source, { signal }));
    expect([source.locked, getEventListeners(signal, 'abort')]).toEqual([false, []]);
  });
});

it('keeps the order of strings and bytes, and lets no string split a character', async () => {
  const rest = seq(until('\n'), str('\n').ignore());
  const mixed = [Uint8Array.of(0x61, 0), 'b\n', Uint8Array.of(0xc3), '', Uint8Array.of(0xa9, 10)];
  expect(await collect(rest.stream(mixed))).toEqual(['a\0b', 'é']);
  const split = [Uint8Array.of(0x61, 0xc3), 'x', Uint8Array.of(0xa9, 10)];
  await expect(collect(rest.stream(split))).rejects.toMatchObject({ name: 'ParseError', offset: 1 });
});

describe('a source is closed as its own iterator would close it', () => {
  it.each([
    ['a bad record', '1\nx\n', 400],
    ['an abort while it is silent', '1\n', 408],
  ])('so a server can answer an unfinished upload after %s', async (_, body, status) => {
    const server = createServer(async (upload, response) => {
      const controller = new AbortController();
      const watched = line.pipe(() => status === 408 && setTimeout(() => controller.abort(), 5));
      const { error } = await drain(watched.stream(upload, { signal: controller.signal }));
      response.writeHead(error.name === 'ParseError' ? 400 : 408).end();
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = request({ host: '127.0.0.1', port: server.address().port, method: 'POST', agent: false });
    try {
      client.write(body);
      const [response] = await once(client, 'response');
      expect(response.statusCode).toBe(status);
    } finally {
      client.destroy();
      server.close().closeAllConnections();
    }
  });

  it('so one that has ended, and is not to destroy itself, stays open', async () => {
    const source = Readable.from(['1\n'], { autoDestroy: false });
    await collect(line.stream(source));
    expect(source.destroyed).toBe(false);
  });

  it('so the method destroy of any other iterable is not called', async () => {
    const source = Object.assign(['1\n2\n'], { destroy: vi.fn() });
    for await (const _ of line.stream(source)) break;
    expect(source.destroy).not.toHaveBeenCalled();
  });
});

describe('onError is not called', () => {
  it.each(['an abort', 'a return'])('again after %s from inside it', async (how) => {
    const controller = new AbortController();
    const onError = vi.fn(() => void (how === 'a return' ? records.return() : controller.abort('enough')));
    const records = line.stream('x\ny\n1\n', { signal: controller.signal, onError });
    expect(await drain(records)).toEqual({ values: [], error: how === 'a return' ? undefined : 'enough' });
    expect(onError).toHaveBeenCalledTimes(1);
  });

  it('for a stage that aborts and then throws', async () => {
    const controller = new AbortController();
    const onError = vi.fn();
    const refusing = line.pipe((_, ctx) => controller.abort('enough') ?? ctx.fail('no'));
    expect((await drain(refusing.stream('1\n', { signal: controller.signal, onError }))).error).toBe('enough');
    expect(onError).not.toHaveBeenCalled();
  });
});
