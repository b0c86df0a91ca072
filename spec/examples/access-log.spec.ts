import { createReadStream, readFileSync } from 'node:fs';
import { check } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import line, { file, fromLogFormat, skip } from '../../examples/access-log.js';
import { collect, cut, ENCODINGS } from '../support/chunks.js';

const path = new URL('../../examples/samples/access.log', import.meta.url);
const sample = readFileSync(path, 'utf8');
const LINE = '192.0.2.1 - - [01/Feb/2024:00:30:00 +0100] "GET / HTTP/1.1" 200 5 "-" "curl"';

describe('the access log', () => {
  it('streams the sample', async () => {
    const entries = await collect(line.stream(createReadStream(path)));
    expect(entries[1]).toEqual({
      host: '2001:db8::8a2e:7334',
      identity: null,
      user: 'admin',
      time: new Date('2024-03-18T08:15:07Z'),
      request: 'POST /api/orders?dry=1 HTTP/2.0',
      method: 'POST',
      target: '/api/orders?dry=1',
      protocol: 'HTTP/2.0',
      status: 201,
      size: 87,
      referer: 'https://shop.example/cart',
      agent: 'curl/8.5.0',
    });
    expect(entries).toMatchObject([
      { host: '192.0.2.14', user: null, time: new Date('2024-03-18T08:15:02Z'), referer: null },
      {},
      { time: new Date('2024-03-18T08:15:11Z'), target: '/café', size: 0, agent: 'Reader "beta" 2.1' },
      { host: 'crawler.example.net', user: 'night shift', agent: null },
      { request: null, method: null, status: 408 },
    ]);
  });

  it.each(Object.keys(ENCODINGS))('reads it alike in %s with CRLF and blank lines, whole or streamed', async (name) => {
    const bytes = ENCODINGS[name](`\n${sample} `.replaceAll('\n', ' \r\n\r\n'));
    expect(file.parse(bytes)).toEqual(file.parse(sample));
    expect(await collect(line.stream(cut(bytes, 5), { skip }))).toEqual(file.parse(sample));
  });

  it('gives a line without waiting for the next', async () => {
    async function* live() {
      yield `${LINE}\n`;
      throw new Error('pulled again');
    }
    expect((await line.stream(live(), { skip }).next()).value.status).toBe(200);
  });

  it.each([
    ['192.0.2.1', '::ffff:192.0.2.1', { host: '::ffff:192.0.2.1' }],
    ['192.0.2.1', 'fe80::1%eth0', { host: 'fe80::1%eth0' }],
    ['+0100', '-0930', { time: new Date('2024-02-01T10:00:00Z') }],
    ['GET / HTTP/1.1', String.raw`\x16\x03\xfc`, { request: String.raw`\x16\x03\xfc`, method: null }],
    ['GET / HTTP/1.1', 'GET /a b HTTP/1.1', { target: '/a b' }],
    ['GET / HTTP/1.1', '', { request: '', method: null }],
    ['curl', String.raw`\x22a\x22 \\x41\t\\`, { agent: '"a" \\x41\t\\' }],
  ])('reads %s replaced by %s', (before, after, fields) => {
    expect(line.parse(LINE.replace(before, after))).toMatchObject(fields);
  });

  it.each([
    ['01/Feb', '30/Feb', /:1:16: time: there is no such date/],
    ['Feb', 'Fev', /:1:16: time: there is no such date/],
    [' +0100', '', /:1:16: expected a time such as/],
    ['192.0.2.1', '1:2:3', /:1:1: host: expected an IP address/],
    ['192.0.2.1', 'some other text 192.0.2.1', /:1:\d+: too many fields come before the time.*fromLogFormat/],
    ['192.0.2.1 - -', 'some text 192.0.2.1 - ann', /:1:\d+: too many fields/],
    ['- -', '-', /:1:13: expected a user/],
    [' "curl"', '', /:1:70: expected space/],
    ['"curl"', '"cu', /:1:74: expected "\\""/],
    ['"curl"', `"curl" ${LINE}`, /:1:92: /],
  ])('refuses %j replaced by %j', (before, after, message) => {
    expect(() => line.parse(LINE.replace(before, after))).toThrow(message);
  });

  it.each([
    'Mar  3 08:00:00 web nginx:',
    '<190>Mar 13 08:00:00 web nginx[71]:',
    '2024-03-03T08:00:00.123456+01:00 web apache2[7]:',
    '<190>1 2024-03-03T08:00:00Z web nginx 7 - -',
    'web-1  |',
    '\x1b[36mweb-1  |\x1b[0m',
    'nginx[7]:',
    'web_1 | 2024-03-03T08:00:00.000000000Z',
    '2024-03-03T08:00:00.123456789Z stdout F',
    '[pod/web-5d/nginx]',
  ])('sets the prefix %j apart', (prefix) => {
    for (const text of [LINE, LINE.replace('192.0.2.1 - -', '2001:db8:: - night shift')])
      expect(line.parse(`${prefix} ${text}`)).toStrictEqual({ prefix, ...line.parse(text) });
  });

  it.each([
    [' "-" "curl"', '', { referer: null, agent: null }],
    ['200 5', '- -', { status: null, size: 0 }],
    ['192.0.2.1', 'shop.example:443 192.0.2.1', { virtualHost: 'shop.example:443' }],
    ['192.0.2.1 - -', 'shop.example a.example - ann', { virtualHost: 'shop.example', host: 'a.example', user: 'ann' }],
    ['192.0.2.1 - -', 'shop 192.0.2.1 id ann', { virtualHost: 'shop', identity: 'id', user: 'ann' }],
    ['192.0.2.1', 'web | shop 192.0.2.1', { prefix: 'web |', virtualHost: 'shop' }],
    ['- -', 'id Ann - Lee', { identity: 'id', user: 'Ann - Lee' }],
    ['- -', '- 10.1.2.3', { user: '10.1.2.3' }],
    ['"curl"', '"curl" "10.0.0.1, 10.0.0.2" rt=0.004 up="a b" ', { extra: '"10.0.0.1, 10.0.0.2" rt=0.004 up="a b"' }],
  ])('reads the layout with %j replaced by %j', (before, after, fields) => {
    expect(line.parse(LINE.replace(before, after))).toStrictEqual({ ...line.parse(LINE), ...fields });
  });

  it('reports a line with a Latin-1 byte, and goes on', () => {
    const bad = [];
    const input = Buffer.from(`${LINE}\n${LINE.replace('curl', 'café')}\n${LINE}\n`, 'latin1');
    expect([...line.records(input, { onError: ({ error }) => bad.push(error.message) })]).toHaveLength(2);
    expect(bad).toEqual([expect.stringMatching(/^input:2:75: the bytes here are not valid UTF-8/)]);
  });

  it('loses only the line that was cut short', async () => {
    const bad = [];
    const input = `${LINE.slice(0, 50)}\n${LINE}\n`;
    expect(await collect(line.stream([input], { onError: ({ text }) => bad.push(text) }))).toHaveLength(1);
    expect(bad).toEqual([`${LINE.slice(0, 50)}\n`]);
  });
});

describe('a log in a layout of its own', () => {
  const APACHE = String.raw`%h %l %u %t \"%r\" %>s %b \"%{Referer}i\" \"%{User-agent}i\"`;
  const NGINX = `log_format main escape=default '$remote_addr - $remote_user [$time_local] "$request" ' # first
                   '$status $body_bytes_sent "$http_referer" "$http_user_agent"';`;

  it.each([APACHE, APACHE.replaceAll('\\', ''), `LogFormat "${APACHE}" combined`])(
    'reads the sample by %s',
    (format) => {
      expect(fromLogFormat(format).file.parse(`\n${sample}\n`)).toEqual(file.parse(sample));
    },
  );

  it("streams the sample by nginx's directive", async () => {
    const entries = await collect(fromLogFormat(NGINX).line.stream(cut(sample, 7), { skip }));
    expect(entries).toEqual(file.parse(sample).map(({ identity, ...others }) => others));
  });

  it.each([
    [
      '$time_iso8601|$host|$status|$http_user_agent|$request_time',
      '2024-03-03T08:00:00+01:00|shop|-|a b|0.004',
      {
        time: new Date('2024-03-03T07:00:00Z'),
        virtualHost: 'shop',
        status: null,
        agent: 'a b',
        $request_time: '0.004',
      },
    ],
    [
      '$http_x_forwarded_for $upstream_status $uri$is_args$args $upstream_addr',
      '10.0.0.1, 10.0.0.2 502 : 200 /a?b -',
      {
        $http_x_forwarded_for: '10.0.0.1, 10.0.0.2',
        $upstream_status: '502 : 200',
        $uri$is_args$args: '/a?b',
        $upstream_addr: null,
      },
    ],
    [
      '{"ip":"$remote_addr","agent":"$http_user_agent","size":$body_bytes_sent}',
      String.raw`{"ip":"::1","agent":"a\"b\u001b","size":5}`,
      { host: '::1', agent: 'a"b\x1b', size: 5 },
    ],
    [
      `$\{msec}s $host $server_name $host`,
      '1.5s a b c',
      { $msec: '1.5', virtualHost: 'a', $server_name: 'b', $host: 'c' },
    ],
    [
      String.raw`%v:%p\t%m %U%q\t%D 100%% %{X-Id}i`,
      'shop:80\tGET /a?b\t12 100% x',
      { virtualHost: 'shop', '%p': '80', method: 'GET', target: '/a?b', '%D': '12', '%{X-Id}i': 'x' },
    ],
  ])('reads a line of %s', (format, text, entry) => {
    expect(fromLogFormat(format).line.parse(text)).toStrictEqual(entry);
  });

  it('places a mistake in a line', () => {
    const parsers = fromLogFormat('%D %h %t %T');
    expect(() => parsers.line.parse('1 a [30/Feb/2024:00:00:00 +0000] 1')).toThrow(
      /^input:1:6: time: there is no such/,
    );
    expect(() => parsers.file.parse('\n1 a:b [01/Feb/2024:00:00:00 +0000] 1')).toThrow(
      /^input:2:3: .*host: expected an IP/,
    );
    expect(() => parsers.line.parse('1 a [01/Feb/2024:00:00:00 +0000] 1 2')).toThrow(
      /^input:1:36: expected end of input/,
    );
    expect(() => fromLogFormat(APACHE).line.parse(`Mar  3 08:00:00 web nginx: ${LINE}`)).toThrow('too many fields');
    expect(parsers.file.parse('\n')).toEqual([]);
  });

  it.each(['combined', '%h %{Referer', "log_format main '$status"])('refuses the format %j', (format) => {
    expect(() => fromLogFormat(format)).toThrow(/^log format:1:\d+: .*expected/);
  });

  it('gives check nothing to say', () => {
    expect([APACHE, NGINX].flatMap((format) => check(fromLogFormat(format).file))).toEqual([]);
  });
});

it('gives check nothing to say', () => {
  expect([line, file].flatMap((parser) => check(parser))).toEqual([]);
});
