import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CLI, eventually, type Folder, project, ROOT } from './command.js';

/** A project with a copy of an example, as `NAME.ts` and its folder. */
export function withExample(name: string, files = {}): Folder {
  const folder = project(files);
  for (const path of [name, `${name}.ts`]) cpSync(join(ROOT, 'examples', path), folder.at(path), { recursive: true });
  return folder;
}

const uri = 'file:///input';

/** Starts `sprig lsp` in a folder, and acts as an editor with one file. */
export async function editor(folder: Folder, args: string) {
  const child = spawn(process.execPath, [CLI, 'lsp', ...args.split(' ')], { cwd: folder.path });
  const ended = once(child, 'close');
  const connection = createMessageConnection(child.stdout, child.stdin);
  const seen = { published: [], log: '', faults: [] };
  child.stderr.on('data', (text) => {
    seen.log += text;
  });
  connection.onNotification('textDocument/publishDiagnostics', (params) => void seen.published.push(params));
  connection.onError(([error]) => seen.faults.push(error));
  connection.listen();
  onTestFinished(async () => {
    child.kill();
    await ended;
    expect(seen.faults).toEqual([]);
  });
  const { capabilities } = await connection.sendRequest('initialize', { processId: null, capabilities: {} });
  let file = TextDocument.create(uri, '', 0, '');

  const textOf = (range) => file.getText(range);
  const latest = () => seen.published.findLast(({ version }) => version === file.version)?.diagnostics;
  const send = (text) => {
    file = TextDocument.create(uri, '', file.version + 1, text);
    const { version } = file;
    return version === 1
      ? connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: '', version, text } })
      : connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        });
  };
  return {
    capabilities,
    connection,
    ended,
    seen,
    textOf,
    latest,
    send,
    /** Sets the text, and gives its diagnostics. */
    async type(text) {
      await send(text);
      await eventually(() => expect(latest()).toBeDefined());
      return latest();
    },
    /** The position of the mark `‸` in a piece of the text. */
    at(piece) {
      const start = file.getText().indexOf(piece.replace('‸', ''));
      expect(start).toBeGreaterThanOrEqual(0);
      return file.positionAt(start + piece.indexOf('‸'));
    },
    ask: (method, params = {}) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params }),
    edited: ({ changes }) => TextDocument.applyEdits(file, changes[uri]),
  };
}
