import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeInBrowser } from './support/browser.js';
import { eventually, Folder } from './support/command.js';
import { column, play, retype, shows, textOf } from './support/playground.js';

const DRAFT = '#draft-editor';
const PAIR = 'pair = key "=" value\nkey = 1*ALPHA\nvalue = 1*DIGIT\n';

const isSaved = (page) => page.waitForSelector('#saving[data-state=saved]');
const savedFiles = (folder) =>
  readdirSync(folder.at('state/sprig/playground')).map((name) => `state/sprig/playground/${name}`);

async function stop({ running }) {
  running.child.kill();
  await running.ended;
}

describeInBrowser('what is typed in the playground', (visit) => {
  it('is there again in another tab, after a restart on another port', async () => {
    const folder = new Folder();
    const first = await play(folder, '');
    const { page } = await visit(first.url);
    await shows(page, '#saving', folder.at('state/sprig/playground'));
    await retype(page, 'all = rest:$.*', DRAFT);
    await retype(page, `mine${'.\n'.repeat(100)}`);
    await isSaved(page);
    await page.close();
    await stop(first);

    const again = (await visit((await play(folder, '')).url)).page;
    await shows(again, column(0), 'rest: "mine');
    await again.click('#reset');
    await shows(again, column(0), 'key: "width"');
    await again.getByRole('button', { name: 'Bring it back' }).click();
    await shows(again, column(0), 'rest: "mine');
  });

  it('is kept through an input of 5 MB, and while the command is stopped', async () => {
    const folder = new Folder({ input: `${'x'.repeat(99)}\n`.repeat(52_000), 'g.peggy': 'a = "?"' });
    const first = await play(folder, 'g.peggy input');
    const { page } = await visit(first.url);
    await page.click('#editor .cm-line');
    await page.keyboard.press('ControlOrMeta+Home');
    await page.keyboard.insertText('typed');
    await isSaved(page);
    await page.reload();
    await shows(page, '#editor', 'typedxxx');

    await stop(first);
    await retype(page, 'offline');
    await shows(page, '#saving', 'Not kept yet');
    await play(folder, `g.peggy input --port ${new URL(first.url).port}`);
    await isSaved(page);
    await page.reload();
    await shows(page, '#editor', 'offline');
  });

  it('is read from a file of format 1, and other files are left alone', async () => {
    const folder = new Folder();
    const { url } = await play(folder, '');
    const { key } = await (await fetch(`${url}start`)).json();
    const typed = { text: 'a=1', rule: 'pair', draft: { text: PAIR, notation: 'abnf', keep: ['value'] } };
    const files = [
      JSON.stringify({ version: 1, typed, given: {} }),
      '{ "version": 2, "typed": { "text": "later" }, "given": {} }',
      '{',
    ];
    for (const [index, content] of files.entries())
      folder.write(`state/sprig/playground/${key}-${index}.json`, content);
    const { page } = await visit(url);
    await shows(page, column(0), 'value: "1"');
    await retype(page, 'b=2');
    await isSaved(page);
    expect(savedFiles(folder).map((name) => readFileSync(folder.at(name), 'utf8'))).toEqual(
      expect.arrayContaining(files),
    );
  });

  it('gives way to a file that has changed, with a notice, also if the page was away', async () => {
    const folder = new Folder({ 'g.abnf': PAIR, input: 'a=1' });
    const { url } = await play(folder, 'g.abnf input --keep value');
    const { page } = await visit(url);
    await retype(page, `${PAIR}; my edit`, DRAFT);
    await shows(page, '#grammar', 'edited here');
    folder.replace('g.abnf', `${PAIR}; saved`);
    await shows(page, DRAFT, '; saved');
    await page.getByRole('button', { name: 'Bring it back' }).click();
    await shows(page, DRAFT, '; my edit');
    await isSaved(page);

    await page.goto('about:blank');
    folder.replace('g.abnf', PAIR.replace('1*DIGIT', '2DIGIT'));
    await eventually(async () => expect(await (await fetch(`${url}start`)).text()).toContain('2DIGIT'));
    await page.goto(url);
    await shows(page, '#status', '1 error');
    await shows(page, '#notice', 'has taken the place of what you typed');
  });

  it('works in eight tabs, none of which overwrites another', async () => {
    const folder = new Folder();
    const { url } = await play(folder, '');
    const { page } = await visit(url);
    const tabs = [page];
    while (tabs.length < 8)
      tabs.push((await Promise.all([page.waitForEvent('popup'), page.evaluate(() => void open(location.href))]))[0]);
    for (const [index, tab] of [tabs[0], tabs[7]].entries()) {
      await retype(tab, `tab = ${index}`);
      await shows(tab, column(0), `value: "${index}"`);
      await isSaved(tab);
    }
    await page.reload();
    await shows(page, column(0), 'value: "0"');
  });

  it('leaves the page as a file, as TypeScript, as a call and as a command', async () => {
    const folder = new Folder();
    const { page, complaints } = await visit((await play(folder, '')).url);
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await retype(page, PAIR, DRAFT);
    await page.fill('#nodes', 'key, value');
    await page.check('#skip-space');
    await eventually(async () => expect(await textOf(page, '#rule')).toContain('value'));
    await page.selectOption('#rule', 'key');
    const saved = async (button) => {
      const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
      return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
    };
    expect(await saved('#save-grammar')).toEqual(['grammar.abnf', PAIR]);
    expect(await saved('#save-typescript')).toEqual(['grammar.ts', expect.stringContaining("root: 'key'")]);
    const copied = async (button, sign) => {
      await page.click(button);
      await shows(page, '#notice', sign);
      return page.evaluate(() => navigator.clipboard.readText());
    };
    expect(await copied('#copy-call', 'import')).toContain(
      `fromAbnf(readFileSync("grammar.abnf", 'utf8'), { root: "key", nodes: ["key","value"], skip: /\\s/ })`,
    );
    const command = await copied('#copy-command', 'npx');
    folder.write('grammar.abnf', PAIR);
    expect(JSON.parse((await folder.run(command.replace('npx sprig ', ''), ' ab ')).stdout)).toMatchObject([
      { rule: 'key', text: 'ab' },
    ]);
    expect(complaints).toEqual([]);
  });
});
