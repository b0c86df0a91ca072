import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { eventually, Folder, project } from './support/command.js';

const PEG = 'pair = key:name "=" value:number { return 1; }\nname = $[a-zé]+\nnumber = $[0-9]+\n';
const ABNF = 'pair = key "=" value\nkey = 1*(ALPHA / %xE9)\nvalue = 1*DIGIT\n';
const EBNF = 'pair ::= key "=" value\nkey ::= [a-zé]+\nvalue ::= [0-9]+\n';
const PAIR = { status: 0, stdout: '{ "key": "é", "value": "1" }\n', stderr: '' };

const FILES = [
  ['g.peggy', PEG, ''],
  ['g.pegjs', PEG, ''],
  ['g.peg', PEG, ''],
  ['g.abnf', ABNF, '--keep key,value'],
  ['g.ebnf', EBNF, '--keep key --keep value'],
];

describe('a notation file', () => {
  it.each(FILES)('%s parses, in a folder with nothing installed', async (name, text, flags) => {
    expect(await new Folder({ [name]: text }).run(`parse ${name} ${flags}`, 'é=1')).toEqual(PAIR);
  });

  it.each(FILES.slice(2))('%s may have a byte-order mark and CRLF, in UTF-8 or UTF-16', async (name, text, flags) => {
    const marked = `\ufeff${text.replaceAll('\n', '\r\n')}`;
    const little = Buffer.from(marked, 'utf16le');
    for (const bytes of [Buffer.from(marked), little, Buffer.from(little).swap16()]) {
      expect(await new Folder({ [name]: bytes }).run(`parse ${name} ${flags}`, 'é=1')).toEqual(PAIR);
    }
  });

  it.each([
    ['parse g.abnf --root value', '12', '"12"'],
    ['parse g.abnf --rule value', '12', '"12"'],
    ['scan g.abnf --keep key', '1 a=1', '"key":"a"'],
    ['stream g.abnf --keep key --skip LF', 'a=1\nb=2\n', '{"key":"a"}\n{"key":"b"}\n'],
    ['check g.abnf --root line', '', '[]'],
    ['trace g.abnf', 'a=1', '✓ key'],
    ['generate g.abnf', '', '='],
    ['diagram g.abnf', '', '<svg'],
    ['compile g.abnf', '', 'export'],
  ])('serves %s', async (args, input, printed) => {
    const outcome = await new Folder({ 'g.abnf': `${ABNF}line = pair LF\nLF = %x0A\n` }).run(args, input);
    expect(outcome).toEqual({ status: 0, stdout: expect.stringContaining(printed), stderr: '' });
  });

  it.each([
    [
      'g.bnf --nodes name --skip-space --ignore-case --tokens name',
      'LET  ab',
      '"rule": "name", "option": 0, "text": "ab"',
    ],
    ['g.bnf --skip-space --tokens /^(name|x{1,2})$/ --nodes', 'let ab', '"rule": "let"'],
    ['g.txt --notation ebnf --dialect wirth', 'a', '"a"'],
  ])('is read as %s says', async (args, input, printed) => {
    const folder = new Folder({ 'g.bnf': '<let> ::= "let" <name>\n<name> ::= [a-z]+', 'g.txt': 's ::= [ "a" ]' });
    expect(await folder.run(`parse ${args}`, input)).toEqual({
      status: 0,
      stdout: expect.stringContaining(printed),
      stderr: '',
    });
  });

  it.each([
    ['g.ebnf', 'under --dialect w3c, and an optional part under --dialect wirth'],
    ['g.g4', 'a grammar for ANTLR, whose notation is not read'],
    ['g.peg', 'reads as ABNF, which --notation can name'],
    ['g.peg --dialect iso', '--dialect needs a grammar in EBNF'],
    ['g.peg --notation yacc', 'It must be peg, abnf or ebnf'],
    ['g.ebnf --tokens /(/', 'a valid RegExp'],
  ])('%s is refused in the words of the command', async (args, message) => {
    const folder = new Folder({ 'g.ebnf': 's ::= [ "a" ]', 'g.g4': 'grammar G;', 'g.peg': ABNF });
    expect(await folder.run(`parse ${args}`, 'a')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  it('gives text back under --rule, as it does at its root', async () => {
    const folder = new Folder({ 'g.abnf': 'all = word\nword = *ALPHA "x"\n' });
    expect((await folder.run('parse g.abnf --rule word', 'abx')).stdout).toBe('"abx"\n');
  });

  it('has its predicates refused unless they are ignored, and never run', async () => {
    const folder = new Folder({ 'g.peggy': 'a = &{ process.exit(9) } "a" { process.exit(9) }' });
    expect(await folder.run('parse g.peggy', 'a')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^g\.peggy:1:5: .*--ignore-predicates/),
    });
    expect(await folder.run('parse g.peggy --ignore-predicates', 'a')).toMatchObject({ status: 0, stdout: '"a"\n' });
  });

  it.each([
    ['parse bad.abnf', /^bad\.abnf:2:5: .*\n {2}2 \| b = \?\n/],
    ['parse latin.ebnf', /^sprig: cannot load latin\.ebnf:2:13: .*UTF-8 or UTF-16\n$/],
    ['parse g.abnf --keep kee', /did you mean "key"/],
    ['parse g.abnf --root vale', /did you mean "value"/],
    ['parse g.ts --keep a', /--keep needs a \.peggy/],
    ['convert g.ts', /cannot convert g\.ts/],
    ['convert gone.abnf', /no such file/],
    ['convert g.abnf -o g.abnf', /the grammar itself/],
  ])('is refused in %s', async (args, message) => {
    const files = {
      'bad.abnf': 'a = b\nb = ?\n',
      'latin.ebnf': Buffer.from(EBNF, 'latin1'),
      'g.abnf': ABNF,
      'g.ts': '',
    };
    expect(await new Folder(files).run(args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  it('is watched', async () => {
    const folder = new Folder({ 'g.peg': 'a = first:.', input: 'x' });
    const running = folder.start('parse g.peg input --watch');
    await eventually(() => expect(running.stdout).toContain('"first"'));
    folder.replace('g.peg', 'a = second:.');
    await eventually(() => expect(running.stdout).toContain('"second"'));
  });
});

describe('sprig convert', () => {
  it.each(FILES.slice(2))('writes %s as a module that gives the same tree', async (name, text, flags) => {
    const folder = project({ [name]: text });
    expect(await folder.run(`convert ${name} ${flags} -o out/g.ts`)).toEqual({ status: 0, stdout: '', stderr: '' });
    expect((await folder.run(`convert ${name} ${flags}`)).stdout).toBe(readFileSync(folder.at('out/g.ts'), 'utf8'));
    expect(await folder.run('parse out/g.ts', 'é=1')).toEqual(PAIR);
  });

  it('writes nothing for a grammar with a mistake', async () => {
    const folder = new Folder({ 'g.peg': 'a = b' });
    expect((await folder.run('convert g.peg -o g.ts')).status).toBe(2);
    expect(existsSync(folder.at('g.ts'))).toBe(false);
  });
});
