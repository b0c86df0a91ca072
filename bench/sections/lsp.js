// From a keystroke to its diagnostics, through `sprig lsp` and the whole pipeline of the proto example.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { median, sized } from '../support/measure.js';
import { table } from '../support/report.js';
import { protoText } from '../support/sources.js';

export const extra = true;

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const uri = 'file:///input.proto';

/** Whole declarations, of at least `count` lines. */
function protoLines(count) {
  const lines = protoText(count * 100).split('\n');
  return [...lines.slice(0, lines.indexOf('}', count) + 1), ...lines.slice(lines.lastIndexOf('message Last {'))];
}

/** Types a field's name letter by letter on a new line, which is a mistake until it is finished. */
async function keystrokes(lines, share) {
  const server = spawn(process.execPath, [path('dist/cli.js'), 'lsp', path('examples/proto.ts')]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  let answered;
  connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => answered(diagnostics));
  connection.listen();
  const diagnosed = (method, params) =>
    new Promise((resolve) => {
      answered = resolve;
      connection.sendNotification(`textDocument/${method}`, params);
    });
  try {
    await connection.sendRequest('initialize', { processId: null, capabilities: {} });
    const line = lines.findIndex((text, index) => index >= share * lines.length && text.startsWith('message')) + 1;
    const text = lines.toSpliced(line, 0, '  string ').join('\n');
    await diagnosed('didOpen', { textDocument: { uri, languageId: 'proto', version: 0, text } });
    const times = [];
    for (let version = 1; version <= sized(40, 2); version++) {
      const at = { line, character: 8 + version };
      const contentChanges = [{ range: { start: at, end: at }, text: 'a' }];
      const start = performance.now();
      const diagnostics = await diagnosed('didChange', { textDocument: { uri, version }, contentChanges });
      times.push(performance.now() - start);
      if (!diagnostics[0]?.message.startsWith('expected')) throw new Error('no syntax error');
    }
    return [median(times), Math.max(...times)];
  } finally {
    server.kill();
  }
}

export async function report() {
  const lines = protoLines(sized(3000, 200));
  const rows = [];
  for (const [place, share] of Object.entries({ start: 0, middle: 0.5, end: 0.9 })) {
    rows.push([`near the ${place}`, ...(await keystrokes(lines, share))]);
  }
  table(`A keystroke in ${lines.length} lines of proto3`, ['The mistake is', 'median ms', 'slowest ms'], rows);
}
