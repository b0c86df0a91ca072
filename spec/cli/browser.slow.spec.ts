import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { describeInBrowser } from './support/browser.js';
import { eventually, project, ROOT } from './support/command.js';
import { withExample } from './support/editor.js';
import { NAMES, SETTINGS, source } from './support/grammars.js';
import { column, play, retype, shows, textOf } from './support/playground.js';

describeInBrowser('the playground', (visit) => {
  async function open(grammar: string, input: string, flags = '') {
    const folder = project({ 'g.ts': grammar, input });
    const served = await play(folder, `g.ts input ${flags}`);
    return { folder, ...served, ...(await visit(served.url)) };
  }

  it('shows every stage as one types, asking only its own server', async () => {
    const { page, url, requests, complaints } = await open(SETTINGS, 'a=1;');
    await shows(page, column(2), 'size: 1');
    await page.keyboard.type('b=22;');
    await shows(page, column(0), 'digits: "22"');
    await shows(page, column(1), 'size: 22');
    expect(await page.locator('.name').allTextContents()).toEqual(['Tree', 'Transform', 'Schema']);
    expect(requests.filter((each) => !each.startsWith(url))).toEqual([]);
    expect(complaints).toEqual([]);
  });

  it('folds the middle of a long pipeline until it is asked for', async () => {
    const stages = 'pipe(Number).pipe(function double(n) { return 2 * n; }).pipe((n) => n + 1)';
    const { page } = await open(source(`export default remainder.${stages};`), '21');
    await shows(page, column(3), '43');
    expect(await page.isVisible(column(2))).toBe(false);
    await page.getByRole('button', { name: 'double' }).click();
    expect(await page.isVisible(column(2))).toBe(true);
    await shows(page, column(2), '42');
  });

  it("highlights a node's source, from any stage", async () => {
    const { page } = await open(SETTINGS, 'a=1;bee=22;');
    for (const stage of [0, 1, 2]) {
      await page.locator(`${column(stage)} .string`, { hasText: 'bee' }).hover();
      await eventually(async () => expect(await textOf(page, '#editor .pointed')).toBe('bee'));
      await page.hover('h1');
      await eventually(async () => expect(await textOf(page, '#editor .pointed')).toBe(''));
    }
  });

  it('keeps carriage returns, so that places stay right', async () => {
    const { page } = await open(source("export default match(/\\w+/).as('w').sepBy('\\r\\n');"), 'a\r\nb\r\nsee');
    await page.locator(`${column(0)} .string`, { hasText: 'see' }).hover();
    await eventually(async () => expect(await textOf(page, '#editor .pointed')).toBe('see'));
  });

  it('underlines errors of syntax and of the schema', async () => {
    const { page } = await open(SETTINGS, 'a=oops;b=1;');
    await shows(page, '#problems', 'ParseError at 1:3');
    await shows(page, '.cm-lintRange-error', 'oops');
    await shows(page, column(0), 'error: "a=oops;"');
    await retype(page, 'a=100;b=200;');
    await eventually(async () => expect(await textOf(page, '.cm-lintRange-error')).toBe('a=100;b=200;'));
    await shows(page, '#problems', 'ValidationError at 1:1');
    await retype(page, 'a=1;');
    await shows(page, '#status', 'Parsed');
    await eventually(async () => expect(await page.locator('.cm-lintRange-error, #problems li').count()).toBe(0));
  });

  it('marks every report and warning of a pass, which gets the exported context', async () => {
    const { page } = await open(NAMES, 'say x;\nsay old;\nsay a;\nsay yy;');
    await shows(page, '#status', '2 errors, 1 warning');
    expect(await page.locator('#problems .place').allTextContents()).toEqual([
      'TransformError at 1:5',
      'Warning at 2:5',
      'TransformError at 4:5',
    ]);
    expect(await textOf(page, '.cm-lintRange-error')).toBe('xyy');
    expect(await textOf(page, '.cm-lintRange-warning')).toBe('old');
    expect(await page.locator('.heading').allTextContents()).toEqual(['Tree', 'Transform', 'Rewriterecovered']);
  });

  it('shows a span on one line, and marks its text', async () => {
    const { page } = await open(NAMES, 'say a;\n  say old;');
    await page.locator(`${column(1)} .span`, { hasText: '2:3-2:11' }).hover();
    await eventually(async () => expect(await textOf(page, '#editor .pointed')).toBe('say old;'));
    expect(await textOf(page, column(1))).not.toContain('offset');
  });

  it('colours the tokens, also of a refused input, and dims what reached no capture', async () => {
    const { page } = await open(NAMES, 'say a; # note');
    await shows(page, '.mark-comment', '# note');
    expect([await textOf(page, '.mark-keyword'), await textOf(page, '.mark-name')]).toEqual(['say', 'a']);
    expect((await textOf(page, '.mark-uncaptured')).replaceAll(' ', '')).toBe('say;#note');
    await retype(page, '# other\nsay');
    await shows(page, '.mark-comment', '# other');
    expect(await textOf(page, '.mark-uncaptured')).toBe('');
  });

  it('shows async stages, Standard Schemas and pipelines used as atoms', async () => {
    const grammar = source(`
      const small = { '~standard': { version: 1, vendor: 'spec', validate: async (value) =>
        value.n < 10 ? { value } : { issues: [{ message: 'too big', path: ['n'] }] } } };
      export default seq('n=', match(/\\d+/).pipe(Number).as('n')).pipe(small);`);
    const { page } = await open(grammar, 'n=7');
    for (const stage of [0, 1]) await shows(page, column(stage), 'n: 7');
    expect(await page.locator('.name').allTextContents()).toEqual(['Tree', 'Schema']);
    await retype(page, 'n=77');
    await shows(page, '#problems', 'n: too big');
    expect(await textOf(page, '.cm-lintRange-error')).toBe('77');
  });

  it("offers the grammar's completions", async () => {
    const { page } = await open(source("export default seq('git ', alt('pull', 'push', 'log'));"), '');
    await shows(page, '#status', '1 error');
    await page.keyboard.type('git pu');
    await eventually(async () => expect(await textOf(page, '[role=option]')).toBe('pullpush'));
    await page.getByRole('option', { name: 'push' }).click();
    await shows(page, column(0), '"git push"');
  });

  it.each(['Enter', 'Tab'])('accepts a completion by %s, in place of the whole word', async (key) => {
    const { page } = await open(source("export default seq('git ', alt('commit', 'log'));"), 'git comxit');
    await shows(page, '#status', '1 error');
    for (const each of ['End', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Control+Space']) await page.keyboard.press(each);
    await shows(page, '[role=option][aria-selected]', 'commit');
    // CodeMirror takes no key for a choice in a list's first 75 ms.
    await page.waitForTimeout(200);
    await page.keyboard.press(key);
    await shows(page, column(0), '"git commit"');
  });

  it('shows every syntax error and the repaired value, and keeps a node folded', async () => {
    const folder = withExample('proto');
    const { page } = await visit((await play(folder, `proto.ts ${ROOT}/examples/samples/sample.proto`)).url);
    await page
      .locator(`${column(1)} .row`, { hasText: 'type: "message"' })
      .first()
      .locator('.string')
      .first()
      .hover();
    await eventually(async () => expect(await textOf(page, '#editor .pointed')).toMatch(/^message(?: Order|$)/));
    expect(await page.locator('#editor .cm-line:has(.pointed)').first().innerText()).toBe('message Order {');

    await page
      .locator(`${column(0)} summary`)
      .nth(1)
      .click();
    await retype(page, 'syntax = "proto3";\nmessage A {\n  int32 a = 1\n  int32 b = 2;\n}\nenum B {\n  C 0;\n}\n');
    await shows(page, '#status', '2 errors');
    await shows(page, column(1), 'name: "C"');
    expect(await page.locator('.state').first().innerText()).toBe('repaired');
    expect(
      await page
        .locator(`${column(0)} details`)
        .nth(1)
        .getAttribute('open'),
    ).toBeNull();
  });

  it('starts at another rule, and makes samples of it', async () => {
    const { page } = await open(SETTINGS, 'abc', '--rule name');
    await shows(page, column(0), '"abc"');
    await page.selectOption('#rule', 'setting');
    await shows(page, '#status', '1 error');
    await page.click('#sample');
    await shows(page, column(1), 'size: ');
  });

  it('shows the trace, the diagram and the findings, with all text as text', async () => {
    const markup = '<img src=x>';
    const { page, complaints } = await open(
      source(`export default grammar({ '${markup}': () => seq(alt('<', '<='), remainder).text().as('${markup}') });`),
      markup,
    );
    await shows(page, column(0), `${markup}: "${markup}"`);
    await page.getByRole('tab', { name: 'Trace' }).click();
    await shows(page, '#trace', `✓ ${markup} 1:1 "${markup}"`);
    await page.getByRole('tab', { name: 'Findings' }).click();
    await shows(page, '#findings h3', `in ${markup}`);
    await page.getByRole('tab', { name: 'Diagram' }).click();
    expect(await page.frameLocator('#diagram').locator('h2').innerText()).toBe(markup);
    for (const frame of page.frames()) expect(await frame.locator('img[src=x]').count()).toBe(0);
    expect(complaints).toEqual([]);
  });

  it('reloads a saved grammar and keeps the input, through a broken one and a stuck one', async () => {
    const keyed = (key: string): string => source(`export default remainder.as('${key}');`);
    const { page, folder } = await open(keyed('first'), '', '--timeout 2');
    await retype(page, 'typed');
    await shows(page, column(0), 'first: "typed"');
    folder.replace('g.ts', 'const = 1;');
    await shows(page, '#failure', 'g.ts:1:');
    folder.write('g.ts', 'for (;;);');
    await shows(page, '#failure', 'still loading');
    folder.replace('g.ts', keyed('second'));
    await shows(page, column(0), 'second: "typed"');
    expect(await page.isVisible('#failure')).toBe(false);
    await page.reload();
    await shows(page, column(0), 'second: "typed"');
  });

  it('lives on after an input that hangs the grammar, and says when the command has stopped', async () => {
    const grammar = source("export default remainder.pipe((text) => { while (text === 'hang'); return text; });");
    const { page, running } = await open(grammar, 'hang', '--timeout 2');
    await shows(page, '#failure', 'still running after 2 s');
    await retype(page, 'fine');
    await shows(page, column(1), '"fine"');
    running.child.kill();
    await shows(page, '#failure', 'has stopped');
  });
});

describeInBrowser('the library under a policy without unsafe-eval', (visit) => {
  /** What the calculator gives in a page, and how often the page tried to evaluate code. */
  async function calculate(setUp: string): Promise<unknown> {
    const contents = `
      import { configure } from 'sprig-peg';
      import { z } from 'zod';
      // zod tries new Function too, unless it is told not to.
      z.config({ jitless: true });
      ${setUp}
      let tries = 0;
      // Violations are reported in order, so the one for the image comes after all the others.
      const reported = new Promise((resolve) =>
        addEventListener('securitypolicyviolation', ({ blockedURI }) => (blockedURI === 'eval' ? tries++ : resolve())));
      const { default: calc, evaluate } = await import('./examples/calc.ts');
      // Only a long input is worth compiling for.
      const value = calc.pipe(evaluate).parse('2 * (3 + 4)'.padEnd(100_000));
      const errors = ['2 *', '1e999'].map((text) => calc.safeParse(text).error.name);
      new Image().src = '/image';
      await reported;
      document.querySelector('output').textContent = JSON.stringify({ value, errors, tries });`;
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: ROOT },
      bundle: true,
      format: 'esm',
      write: false,
    });
    const server = createServer(({ url }, response) => {
      const page = url === '/';
      response.setHeader('content-security-policy', "default-src 'none'; script-src 'self'");
      response.setHeader('content-type', `text/${page ? 'html' : 'javascript'}; charset=utf-8`);
      response.end(page ? '<output></output><script type="module" src="main.js"></script>' : outputFiles[0].text);
    });
    onTestFinished(() => void server.close());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { page } = await visit(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await shows(page, 'output', 'value');
    return JSON.parse(await textOf(page, 'output'));
  }

  const results = { value: 14, errors: ['ParseError', 'ValidationError'] };

  it('falls back to the interpreter after one try', async () => {
    expect(await calculate('')).toEqual({ ...results, tries: 1 });
  });

  it('never tries once it is configured to interpret', async () => {
    expect(await calculate("configure({ engine: 'interpreted' });")).toEqual({ ...results, tries: 0 });
  });
});
