// From a keystroke to its diagnostics, through `sprig lsp` and the whole pipeline of the proto example.
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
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

/** Of the .proto files in the folder that BENCH_FILES names, the shortest with at least `count` lines. */
function realLines(count) {
  const folder = process.env.BENCH_FILES;
  const files = folder ? readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.proto')) : [];
  return files
    .map((file) => readFileSync(join(folder, file), 'utf8').split('\n'))
    .filter((lines) => lines.length >= count)
    .sort((a, b) => a.length - b.length)[0];
}

/** The first keystrokes meet code that V8 has yet to optimise. */
const COLD = sized(20, 1);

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
    for (let version = 1; version <= COLD + sized(40, 1); version++) {
      const at = { line, character: 8 + version };
      const contentChanges = [{ range: { start: at, end: at }, text: 'a' }];
      const start = performance.now();
      const diagnostics = await diagnosed('didChange', { textDocument: { uri, version }, contentChanges });
      times.push(performance.now() - start);
      if (!diagnostics.some(({ message }) => message.startsWith('expected'))) throw new Error('no syntax error');
    }
    return [times[0], median(times.slice(0, COLD)), median(times.slice(COLD))];
  } finally {
    server.kill();
  }
}

export async function report() {
  const count = sized(3000, 200);
  const rows = [];
  for (const [kind, lines] of Object.entries({ generated: protoLines(count), real: realLines(count) })) {
    for (const [place, share] of lines ? Object.entries({ start: 0, middle: 0.5, end: 0.9 }) : []) {
      rows.push([`${lines.length} ${kind} lines, near the ${place}`, ...(await keystrokes(lines, share))]);
    }
  }
  table(
    'A keystroke in proto3, in ms',
    ['The mistake is in', 'first', `median of the first ${COLD}`, 'median after them'],
    rows,
  );
}
