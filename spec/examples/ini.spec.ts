import { readFileSync } from 'node:fs';
import { check } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import config, { ini, iniWith } from '../../examples/ini.js';
import { ENCODINGS } from '../support/chunks.js';

const sample = readFileSync(new URL('../../examples/samples/sample.ini', import.meta.url), 'utf8');

const CONFIG = {
  name: 'Café Sprig',
  server: { host: '0.0.0.0', port: 8443, tls: true },
  database: { url: 'postgres://db.example/shop', password: '  semi;colon #1', pool: 20 },
  log: { level: 'warn', file: 'C:\\logs\\new shop.log' },
};

describe('INI', () => {
  it.each(Object.keys(ENCODINGS))('reads the sample in %s, with any line ends', (name) => {
    for (const end of ['\n', '\r\n', '\r', ' \t\n\n  '])
      expect(config.parse(ENCODINGS[name](sample.trimEnd().replaceAll('\n', end)))).toEqual(CONFIG);
  });

  it('fills in defaults', () => {
    expect(config.parse(sample.slice(0, sample.indexOf('pool')))).toMatchObject({
      database: { pool: 10 },
      log: { level: 'info' },
    });
  });

  it.each([
    ['', {}],
    ['; only a comment', {}],
    ['A=1\n[ My Part ] ; note\n\tb\u00a0:\u00a0x y ', { a: '1', 'my part': { b: 'x y' } }],
    ['a =\nb = ; note\nc = # note\nd = ""', { a: '', b: '', c: '', d: '' }],
    ['a = x;y#z ;note\nb = x # note\nc = x #\nd = "x"#note', { a: 'x;y#z', b: 'x', c: 'x', d: 'x' }],
    ['a = it\'s "so"\nb = \'"\'\nc = x=y:z', { a: 'it\'s "so"', b: '"', c: 'x=y:z' }],
    ['[s]\na=1\n[t]\n[S]\nb=2', { s: { a: '1', b: '2' }, t: {} }],
  ])('reads %j', (input, value) => {
    expect(ini.parse(input)).toEqual(value);
  });

  it('takes __proto__ for a name like any other', () => {
    expect(JSON.stringify(ini.parse('[__proto__]\nconstructor = 1'))).toBe('{"__proto__":{"constructor":"1"}}');
  });

  it.each([
    ['8443', '84x3', /^input:6:8: server.port: expected a whole number/],
    ['8443', '', /^input:6:11: server.port: expected a whole number/],
    ['8443', '70000', /^input:6:8: server.port: Too big/],
    ['pool: 20', 'pool: 8443', /^input:12:7: database.pool: Too big/],
    ['yes', 'maybe', /^input:7:8: server.tls: expected true, false/],
    ['tls ', 'tsl ', /^input:7:1: server: Unrecognized key: "tsl"/],
    ['[log]', '[logs]', /^input:15:2: Unrecognized key: "logs"/],
    ['host = 0.0.0.0', '', /^input:4:2: server.host: is missing/],
    ['tls  = yes', 'PORT = 1', /^input:7:\d+: port is already set on line 6/],
    ['name', 'log', /^input:15:2: log is already set on line 2/],
    ['Café Sprig', '#fff', /^input:2:8: put quotes around a value with a #/],
    ['Café Sprig', 'Shop #1', /^input:2:8: put quotes around a value with a #/],
    ['Café Sprig', '“Shop”', /^input:2:8: these quotes are typographic/],
    ['Café Sprig', '"Shop', /^input:2:13: the quote is not closed/],
    ['Café Sprig', '"Shop"2', /^input:2:14: expected .*a comment/],
    ['tls  = yes', 'tls', /^input:7:1: server.tls: expected true, false/],
    ['tls  = yes', 'tls yes', /^input:7:8: expected ":" or "="/],
    ['[log]', '[log', /^input:15:5: expected "]"/],
  ])('refuses %j replaced by %j', (before, after, message) => {
    expect(() => config.parse(sample.replace(before, after))).toThrow(message);
  });
});

describe('INI as other programs write it', () => {
  it.each([
    ['deps =\n    lib==2.0\n    other\nx = 1', { deps: '\nlib==2.0\nother', x: '1' }],
    ['  [s]\n  deps =\n      lib==2.0\n  x = 1\n  y = 2', { s: { deps: '\nlib==2.0', x: '1', y: '2' } }],
    ['a = Title\n  =====\n  b = 2', { a: 'Title\n=====\nb = 2' }],
    ['env =\r\n\tA = 1\r\n\r\n# note\r\n\tB = 2 \r\n\r\n[s]', { env: '\nA = 1\n\nB = 2', s: {} }],
    ['deps = a ; os == "nt"\n  b>=2 ; os == "x"', { deps: 'a ; os == "nt"\nb>=2 ; os == "x"' }],
    ['urls = a\n  https://b.example', { urls: 'a\nhttps://b.example' }],
    ['run = a \\\n  --b\n  c', { run: 'a \\\n--b\nc' }],
    ['a = "1"\n  b = 2', { a: '1', b: '2' }],
    ['a = 1\n  ; note\n  \nb = 2\n  [s]\n  c = 3\n\td = 4', { a: '1', b: '2', s: { c: '3', d: '4' } }],
  ])('reads the indented lines of %j', (input, value) => {
    expect(ini.parse(input)).toEqual(value);
  });

  it.each([
    ['a=/bin/app \\\n  --mode=fast', '/bin/app --mode=fast'],
    ['a=/bin/app \\\r\nmode=fast \\\r\n# note\r\n  -v ; note', '/bin/app mode=fast -v'],
    ['a=\\\n  x\\\n  y', 'x y'],
    ['a=x,\\\ny=1', 'x, y=1'],
    ['a=x \\\n\n', 'x'],
    ["a=sh -c 'x ; \\\n  y'", "sh -c 'x ; y'"],
    ['a="x; \\\n  y"', 'x; y'],
    ['a=sh -c "cd /srv ; go" ; note', 'sh -c "cd /srv ; go"'],
    ['a=sh -c \'x #y\' --z="1 # 2"', 'sh -c \'x #y\' --z="1 # 2"'],
    ['a=sh -c "x \\" ; y"', 'sh -c "x \\" ; y"'],
    ['a="C:\\x\\" "D:\\"', '"C:\\x\\" "D:\\"'],
    ["a=it's ; isn't", "it's"],
    ['a=5" ; or 6"', '5"'],
    ['a="A=1" "B=2 ; 3"', '"A=1" "B=2 ; 3"'],
    [String.raw`a = "!echo \"x\"; grep \\.c" ; note`, String.raw`!echo "x"; grep \.c`],
    [String.raw`a = "C:\new\" ; the "main" one`, 'C:\\new\\'],
    [String.raw`a = "\\host\new"`, String.raw`\\host\new`],
  ])('reads the value of %j', (input, a) => {
    expect(ini.parse(input)).toEqual({ a });
  });

  it.each([
    ['a=C:\\temp\\\nb=\\\nc=D:\\\n  [s]', { a: 'C:\\temp\\', b: '\\', c: 'D:\\', s: {} }],
    ['[branch "Fix"]\na=1\n[Branch "fix"]\na=2', { 'branch "Fix"': { a: '1' }, 'branch "fix"': { a: '2' } }],
    ['[branch "a]"]\n[*.[ch]]', { 'branch "a]"': {}, '*.[ch]': {} }],
    ['Name=x\nName[de]=y\nName[sr@latin]=z', { name: 'x', 'name[de]': 'y', 'name[sr@latin]': 'z' }],
    ['server role = standalone', { 'server role': 'standalone' }],
    ['skip-networking\nquick ; a=b\nx=', { 'skip-networking': null, quick: null, x: '' }],
    ['[s]\n!includedir /etc/x\n!includedir C:/y', { s: {}, '!includedir': ['/etc/x', 'C:/y'] }],
  ])('reads %j', (input, value) => {
    expect(ini.parse(input)).toEqual(value);
  });

  it.each([
    ['a = 1\n  b = 2', /^input:2:3: this line is indented under a setting.*'python' or 'flat'/],
    ['a = C:\\\n  b = 2', /^input:2:3: this line is indented under a setting/],
    ['a =\n  [b]', /^input:2:3: this line is indented under a setting/],
    ['a = x\\\ny', /^input:2:\d: .*the line above ends in a backslash/],
    ['a = "echo \\"x\\"', /^input:1:16: the quote is not closed/],
    ['After=a\nAfter=b', /^input:2:7: after is already set on line 1.*lists: \['after'\]/],
    ['{"a": 1}', /^input:1:1: expected .*a key/],
  ])('names the cause in %j', (input, message) => {
    expect(() => ini.parse(input)).toThrow(message);
  });

  it('reports every key that is set twice', () => {
    expect(ini.safeParse('a=1\nb=1\na=2\nb=2').error.errors.map(({ line }) => line)).toEqual([3, 4]);
  });

  it('gives lists for the keys named, or for all that are repeated', () => {
    const input = 'After=a\nWants=b\nAfter=c\nafter=d\nType=e';
    const after = ['a', 'c', 'd'];
    expect(iniWith({ lists: ['After', 'wants'] }).parse(input)).toEqual({ after, wants: ['b'], type: 'e' });
    expect(iniWith({ lists: true }).parse(input)).toEqual({ after, wants: 'b', type: 'e' });
    expect(() => iniWith({ lists: ['wants'] }).parse(input)).toThrow('after is already set');
  });

  it.each([true, ['a']])('places each item of a list, with lists: %j', (lists) => {
    const numbers = iniWith({ lists }).pipe(z.object({ a: z.array(z.string().regex(/\d/)) }));
    const lines = ['b=x\na=x\na=1\na=1', 'b=x\na=1\na=x\na=1', 'b=x\na=1\na=1\na=x'];
    expect(lines.map((input) => numbers.safeParse(input).error.line)).toEqual([2, 3, 4]);
  });

  it.each([
    ['flat', 'a = 1 ; note\n  b =\n    c = "3"', { a: '1', b: '', c: '3' }],
    ['python', 'a = "1" ; #x \\\n  b = 2\n  [c]\nd =', { a: '"1" ; #x \\\nb = 2\n[c]', d: '' }],
    ['systemd', 'a=x ; "y"\\\n# note\nb=2 \n  c=\\\\\nd=', { a: 'x ; "y" b=2', c: '\\\\', d: '' }],
    ['git', 'a = x"; y" \\"z\\\n\\t#note\n  b = "\\\\" \nc =', { a: 'x; y "z\t', b: '\\', c: '' }],
  ])('follows the dialect %s', (dialect, input, value) => {
    expect(iniWith({ dialect }).parse(input)).toEqual(value);
  });
});

it.each(['common', 'flat', 'python', 'systemd', 'git'])('gives check nothing to say of the dialect %s', (dialect) => {
  expect(check(iniWith({ dialect }))).toEqual([]);
});

it('reads a lone word under a comment that ends in a backslash', () => {
  expect(ini.parse('# basedir = C:\\mysql\\\r\nskip-networking')).toEqual({ 'skip-networking': null });
});
