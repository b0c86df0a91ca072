import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeInBrowser } from './support/browser.js';
import { eventually, Folder } from './support/command.js';
import { column, play, retype, shows, textOf } from './support/playground.js';

const DRAFT = '#draft-editor';

describeInBrowser('a grammar that is edited in the playground', (visit) => {
  async function open(args = '', files = {}) {
    const folder = new Folder(files);
    const { url } = await play(folder, args);
    return { folder, url, ...(await visit(url)) };
  }

  it('starts with an example that works and has no findings, in each notation', async () => {
    const { page, url, requests, complaints } = await open();
    for (const [notation, sign] of [
      ['peg', '$[a-z]+'],
      ['abnf', '1*ALPHA'],
      ['ebnf', '::='],
    ]) {
      await page.selectOption('#notation', notation);
      await shows(page, DRAFT, sign);
      await retype(page, `${notation} = 1\n`);
      await shows(page, column(0), `key: "${notation}"`);
      await page.getByRole('tab', { name: 'Findings' }).click();
      await shows(page, '#findings', 'No findings');
      await page.getByRole('tab', { name: 'Results' }).click();
    }
    expect(requests.filter((each) => !each.startsWith(url))).toEqual([]);
    expect(complaints).toEqual([]);
  });

  it('follows each key with the tree, the errors, the findings and the diagram', async () => {
    const { page } = await open();
    await retype(page, '<=');
    await retype(page, 'start = sign:', DRAFT);
    await page.keyboard.type('op');
    await shows(page, '#mistakes', 'GrammarError at 1:14');
    await shows(page, '#status', 'Error in the grammar');
    await page.keyboard.type('\nop = "<" / "<="');
    await shows(page, '#problems', 'ParseError at 1:2');
    await shows(page, '#count', '1');
    expect(await textOf(page, '#mistakes')).toBe('');
    await page.getByRole('tab', { name: 'Diagram' }).click();
    await retype(page, 'start = sign:longer\nlonger = "<=" / "<"', DRAFT);
    await eventually(async () =>
      expect(await page.frameLocator('#diagram').locator('h2').allInnerTexts()).toEqual(['start', 'longer']),
    );
    await eventually(async () => expect(await page.isVisible('#count')).toBe(false));
    await page.reload();
    await shows(page, column(0), 'sign: "<="');
  });

  it('opens a notation file with its flags, follows it when it is saved, and never writes it', async () => {
    const text = 'pair = key "=" value\r\nkey = 1*ALPHA\r\nvalue = 1*DIGIT\r\n';
    const { page, folder } = await open('g.abnf input --keep key', { 'g.abnf': text, input: 'a=1' });
    await shows(page, column(0), '{ key: "a" }');
    await page.fill('#keep', 'key, value');
    await shows(page, column(0), 'value: "1"');
    await retype(page, 'pair = key "=" value\nkey = ALPHA\nvalue = "2"', DRAFT);
    await shows(page, '#status', '1 error');
    expect(readFileSync(folder.at('g.abnf'), 'utf8')).toBe(text);
    folder.replace('g.abnf', 'pair = value "=" key\nkey = DIGIT\nvalue = ALPHA\n');
    await shows(page, column(0), 'key: "1"');
  });

  it.each(['peg', 'abnf', 'ebnf'])('tells the notation of what is pasted over the %s starter', async (notation) => {
    const { page } = await open();
    await page.selectOption('#notation', notation);
    await retype(page, 'GET');
    await retype(page, 'line = method *(SP method)\nmethod = 1*ALPHA\n', DRAFT);
    await shows(page, column(0), '"GET"');
    expect([await page.inputValue('#notation'), await page.inputValue('#keep')]).toEqual(['abnf', '']);
  });

  it('takes the chosen rule for the root, even where the first rule reaches prose', async () => {
    const grammar = 'all = date <anything>\ndate = year "-" 2DIGIT\nyear = 4DIGIT\n';
    const { page } = await open('g.abnf input --nodes year', { 'g.abnf': grammar, input: '2020-01' });
    await shows(page, '#status', 'Error in the grammar');
    await page.selectOption('#rule', 'date');
    await shows(page, column(0), 'text: "2020"');
    await page.getByRole('tab', { name: 'Diagram' }).click();
    await eventually(async () =>
      expect(await page.frameLocator('#diagram').locator('h2').allInnerTexts()).toEqual([
        'grammar',
        'date',
        'year',
        'DIGIT',
      ]),
    );
    await page.getByRole('tab', { name: 'Findings' }).click();
    await shows(page, '#findings', 'lost-text in date');
    expect(await textOf(page, '#findings')).not.toContain('unused-rule');
  });

  it('lets a tab and a CRLF be typed', async () => {
    const { page } = await open('g.abnf', { 'g.abnf': 'lines = 2(ALPHA HTAB 1*DIGIT CRLF)\n' });
    await page.check('#crlf');
    for (const key of [
      'a',
      'Tab',
      '1',
      'Enter',
      'b',
      'Tab',
      '2',
      'Enter',
      'Enter',
      'Backspace',
      'ArrowLeft',
      '3',
      'End',
      '4',
    ]) {
      await page.keyboard.press(key);
    }
    await shows(page, column(0), '"a\\t1\\r\\nb\\t234\\r\\n"');
  });

  it('gives samples that are not empty', async () => {
    const { page } = await open();
    for (let round = 0; round < 5; round++) {
      await retype(page, '?');
      await shows(page, '#status', 'error');
      await page.click('#sample');
      await shows(page, '#status', 'Parsed');
      expect(await textOf(page, '#editor .cm-content')).toContain('=');
    }
  });

  it('never runs the code in it', async () => {
    const { page, folder, complaints } = await open();
    const code = "{ process.getBuiltinModule('fs').writeFileSync('ran', ''); return true; }";
    await retype(page, '<img src=x>');
    await retype(page, `{${code}}\na = &${code} tag:"<img src=x>" ${code}`, DRAFT);
    await shows(page, '#mistakes', 'Ignore predicates');
    await page.check('#ignore-predicates');
    await shows(page, column(0), 'tag: "<img src=x>"');
    expect([existsSync(folder.at('ran')), await page.locator('img[src=x]').count(), complaints]).toEqual([
      false,
      0,
      [],
    ]);
  });

  it.each([
    ['loops', 'a = ("x"?)*'],
    ['calls itself', 'a = a'],
    ['grows', 'a = b|1000|\nb = c|1000|\nc = d|1000|\nd = e|1000|\ne = x:"y"? z:""'],
  ])('goes on after a grammar that %s', async (_, grammar) => {
    const { page } = await open('--timeout 2');
    await shows(page, '#status', 'Parsed');
    await retype(page, grammar, DRAFT);
    await eventually(async () => expect(await page.getAttribute('#status', 'data-tone')).toBe('bad'));
    await retype(page, 'a = all:$.*', DRAFT);
    await shows(page, column(0), 'all: "width');
  });
});
