import { describe, expect, it } from 'vitest';
import { eventually, project } from './support/command.js';
import { editor, withExample } from './support/editor.js';
import { source } from './support/grammars.js';

const PROTO = `syntax = "proto3";
// What is asked for.
// It never changes.
message Order {
  message Line {
    /* 🛒 */ string product = 1;
  }
  /* 🛒🛒 */ repeated Line lines = 1;
  Status status = 2;
}
enum Status {
  PAID = 0;
}
service Orders {
  rpc Watch(Order) returns (Order.Line);
}
`;

describe.each([
  ['valid text', PROTO, 0],
  [
    'broken text with CRLF',
    PROTO.replace('product = 1;', 'product = 1').replace('PAID =', 'PAID').replaceAll('\n', '\r\n'),
    2,
  ],
])('on %s', (_, text, errors) => {
  it('knows the structure', async () => {
    const { type, ask, at, textOf, capabilities } = await editor(withExample('proto'), 'proto.ts --stdio');
    expect(await type(text)).toHaveLength(errors);

    const { data } = await ask('semanticTokens/full');
    const coloured = [];
    for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
      line += data[index];
      character = data[index + 1] + (data[index] ? 0 : character);
      const spelt = textOf({ start: { line, character }, end: { line, character: character + data[index + 2] } });
      if (line === 7)
        coloured.push(`${capabilities.semanticTokensProvider.legend.tokenTypes[data[index + 3]]} ${spelt}`);
    }
    expect(coloured).toEqual([
      'comment /* 🛒🛒 */',
      'keyword repeated',
      'struct Line',
      'property lines',
      'operator =',
      'number 1',
      'operator ;',
    ]);

    const folds = (await ask('foldingRange')).map(({ startLine, endLine }) => `${startLine}-${endLine}`);
    expect(folds).toEqual(['1-2', '3-8', '4-5', '10-11', '13-14']);

    const widening = [];
    for (let [step] = await ask('selectionRange', { positions: [at('li‸nes')] }); step; step = step.parent)
      widening.push(textOf(step.range));
    expect([widening[0], widening.at(-1)]).toEqual(['lines', text]);
    expect(widening).toContain('repeated Line lines = 1;');

    const names = (symbols) =>
      symbols.map(({ name, children }) => (children.length ? { [name]: names(children) } : name));
    expect(names(await ask('documentSymbol'))).toEqual([
      { Order: [{ Line: ['product'] }, 'lines', 'status'] },
      { Status: ['PAID'] },
      { Orders: ['Watch'] },
    ]);
  });

  it('knows the names', async () => {
    const { type, ask, at, edited } = await editor(withExample('proto'), 'proto.ts');
    await type(text);
    expect((await ask('definition', { position: at('repeated Li‸ne') })).range).toEqual({
      start: at('message ‸Line'),
      end: at('message Line‸'),
    });
    const uses = await ask('references', { position: at('message Line‸'), context: { includeDeclaration: false } });
    expect(uses.map(({ range }) => range.start)).toEqual([at('repeated ‸Line'), at('Order.‸Line')]);
    expect((await ask('hover', { position: at('(‸Order)') })).contents.value).toBe(
      'message Order\n\nOrder\n\n// What is asked for.\n// It never changes.',
    );
    expect(await ask('definition', { position: at('‸repeated') })).toBeNull();

    const offered = async (piece) => (await ask('completion', { position: at(piece) })).items.map(({ label }) => label);
    expect(await offered('Sta‸tus status')).toEqual(expect.arrayContaining(['Status']));
    expect(await offered('ser‸vice')).toEqual(['service']);
    expect(await offered('status = ‸2')).not.toContain('Status');
    expect(await offered('// What is ‸asked')).toEqual([]);

    const rename = (piece, newName) => ask('rename', { position: at(piece), newName });
    expect(edited(await rename('Order.L‸ine', 'Item'))).toBe(text.replace(/\bLine\b/g, 'Item'));
    await expect(rename('message ‸Line', 'a b')).rejects.toThrow('Cannot rename "Line" to "a b"');
    await expect(rename('message ‸Line', 'X {} //')).rejects.toThrow('Cannot rename');
    await expect(rename('message ‸Line', 'Status')).rejects.toThrow('would change what a name refers to');
    await expect(rename('‸repeated', 'x')).rejects.toThrow('no declared name');
  });
});

it('gives each syntax error its quick fix, beside the reports of the stages', async () => {
  const { type, ask, edited, textOf } = await editor(withExample('proto'), 'proto.ts');
  const valid = PROTO.replace('Status status', 'State status');
  const diagnostics = await type(
    valid.replace('repeated Line lines = 1', 'repeated Line lines 1').replace('enum', 'enmu'),
  );
  expect(diagnostics.map(({ range }) => textOf(range))).toEqual(['1', 'State', 'enmu']);
  const actions = await ask('codeAction', { range: diagnostics[2].range, context: { diagnostics: [] } });
  expect(actions.map(({ title }) => title)).toEqual(['Replace "enmu" with "enum"', 'Fix all 2 syntax errors']);
  expect(edited(actions[1].edit).replaceAll(' ', '')).toBe(valid.replaceAll(' ', ''));
});

it('serves a notation file', async () => {
  const { type, ask, at } = await editor(project({ 'g.abnf': 'line = verb " /"\nverb = "GET" / "LOCK"\n' }), 'g.abnf');
  expect(await type('GET /')).toEqual([]);
  expect(await type('LO')).toHaveLength(1);
  expect((await ask('completion', { position: at('LO‸') })).items.map(({ label }) => label.toUpperCase())).toEqual([
    'LOCK',
  ]);
});

it('outlives a grammar that prints, throws, loops or is broken, and follows its saves', async () => {
  const grammar = source(`
    console.log('loading');
    export default any.repeat().pipe((text) => {
      process.stdout.write('Content-Length: 1\\r\\n\\r\\n');
      if (text === 'throw') throw new Error('thrown');
      while (text === 'loop');
    });`);
  const folder = project({ 'g.ts': grammar });
  const { type, ask, latest, seen } = await editor(folder, 'g.ts --timeout 3');
  expect(await type('fine')).toEqual([]);
  expect(seen.log).toContain('loading');
  expect((await type('throw'))[0].message).toContain('thrown');
  expect((await type('loop'))[0].message).toContain('was stopped');
  expect(await ask('foldingRange')).toBeNull();
  expect(await type('fine')).toEqual([]);
  folder.write('g.ts', 'const = 1;');
  await eventually(() => expect(latest()[0]?.message).toContain('cannot load g.ts'));
  folder.write('g.ts', source("export default str('other');"));
  await eventually(() => expect(latest()[0]?.message).toContain('expected "other"'));
});

it('drops the work for text that has changed since', async () => {
  const grammar = source(
    "export default any.repeat().pipe((text) => { console.log(text); while (text === 'loop'); });",
  );
  const { type, send, ask, seen } = await editor(project({ 'g.ts': grammar }), 'g.ts --timeout 1000');
  await send('loop');
  await eventually(() => expect(seen.log).toContain('loop'));
  const outdated = ask('foldingRange').catch(({ message }) => message);
  await send('passed over');
  expect(await type('last')).toEqual([]);
  expect(await outdated).toBe('The text has changed.');
  expect(seen.published.map(({ version }) => version)).toEqual([3]);
});

it('ends when the editor says so', async () => {
  const { connection, ended } = await editor(project({ 'g.ts': source('export default any;') }), 'g.ts');
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect(await ended).toEqual([0, null]);
});
