// A server's life: parses, documents and edits of texts that never come twice. It prints what it has done, and the
// megabytes of heap in use after each fifth of it.
import { EditError, parseDocument } from 'sprig-peg/tools';
import json from '../../examples/json.js';
import { checked as language } from '../../examples/language.js';
import proto from '../../examples/proto.js';
import toml from '../../examples/toml.js';
import { dice } from '../support/random.js';

declare const REQUEST_COUNT: number;

const { below, pick, times } = dice(Number(process.env.SPRIG_SEED ?? 1));
const name = () => `n${below(2 ** 24).toString(36)}`;
const items = (item) => times(2 + below(5), (_, index) => item(index + 1));

/** Each has a list of items, and a number in each item. */
const DIALECTS = [
  {
    parser: json,
    item: (number) => `{ "${name()}": [true, "é${name()}"], "size": ${number} }`,
    file: (all) => `[\n  ${all.join(',\n  ')}\n]\n`,
    listOf: (value) => value,
    numberOf: (item) => [item, 'size'],
  },
  {
    parser: toml,
    item: (number) => `{ ${name()} = '${name()}', size = ${number} }`,
    file: (all) => `# ${name()}\n${name()} = 1.5\nlist = [\n  ${all.join(`, # ${name()}\n  `)},\n]\n`,
    listOf: ({ list }) => list,
    numberOf: (item) => [item, 'size'],
  },
  {
    parser: proto,
    item: (number) => `${pick(['int32', 'repeated string'])} ${name()} = ${number};`,
    file: (all) => `syntax = "proto3";\n// ${name()}\nmessage M${name()} {\n  ${all.join('\n  ')}\n}\n`,
    listOf: ({ body }) => body[0].body,
    numberOf: (item) => [item, 'number'],
  },
  {
    parser: language,
    item: (number) => `let ${name()} = ${number}`,
    file: (all) => `${all.join(` # ${name()}\n`)}\n`,
    listOf: ({ statements }) => statements,
    numberOf: ({ value }) => [value, 'value'],
  },
];

function damaged(text) {
  const at = below(text.length);
  return text.slice(0, at) + pick(['', '', '"', '}', '?', ' = ', '\n ']) + text.slice(at + below(3));
}

function edited({ item, listOf, numberOf }, doc) {
  try {
    return doc.edit((at, value) => {
      const list = listOf(value);
      const index = below(list.length);
      pick([
        () => at(...numberOf(list[index])).set(100 + below(9000)),
        () => at(list, index).replace(item(99)),
        () => at(list, index).insertAfter(item(98)),
        () => at(list, index).remove(),
        () => at(list).append(item(97)),
        () => at(list, index).replace(damaged(item(96))),
      ])();
    });
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    return undefined;
  }
}

// Each request gives the name of its outcome.

const parse = ({ parser }, text) => (parser.safeParse(text, { spans: below(2) === 0 }).success ? 'parsed' : 'failed');

const refuse = ({ parser }, text) => (parser.safeParse(damaged(text)).error?.message ? 'refused' : 'parsed');

function read({ parser }, text) {
  const doc = parseDocument(parser, text, { source: name() });
  return JSON.stringify([doc.syntax, doc.commentsOf(doc.value)]) && doc.errors.length === 0 ? 'read' : 'failed';
}

function repair({ parser }, text) {
  const broken = damaged(text);
  const doc = parseDocument(parser, broken);
  doc.complete(below(broken.length));
  return doc.errors.some(({ fix }) => fix) ? 'repaired' : 'read';
}

/** Edits go on from one another, until the list has grown too short or too long, or a stage objects. */
function edit(dialect, text) {
  const { parser, open, listOf } = dialect;
  const length = open?.errors.length === 0 ? listOf(open.value).length : 0;
  const doc = length < 2 || length > 8 ? parseDocument(parser, text) : open;
  dialect.open = edited(dialect, doc);
  return dialect.open ? 'edited' : 'not edited';
}

const REQUESTS = [parse, parse, parse, refuse, refuse, read, read, repair, edit, edit];

const done = {};
const heap = times(5, () => {
  for (let left = REQUEST_COUNT / 5; left > 0; left--) {
    const dialect = pick(DIALECTS);
    const outcome = pick(REQUESTS)(dialect, dialect.file(items(dialect.item)));
    done[outcome] = (done[outcome] ?? 0) + 1;
  }
  gc();
  gc();
  return process.memoryUsage().heapUsed / 1e6;
});
console.log(JSON.stringify({ done, heap }));
