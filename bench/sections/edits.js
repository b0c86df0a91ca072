// What `doc.edit` costs, against one parse of the same text. Time should not grow with the number of edits.
import { parseDocument } from '../../dist/tools.js';
import { compare, inProcess, millisecondsOf, sized, warmMilliseconds } from '../support/measure.js';
import { flat } from '../support/random.js';
import { ratio, table } from '../support/report.js';

const ITEMS = sized(2e4);

const TEXTS = {
  'JSON on one line': {
    example: 'json',
    text: () =>
      JSON.stringify({
        list: Array.from({ length: ITEMS }, (_, id) => ({ id, name: `the item number ${id}`, ok: true })),
      }),
    source: '{"id":0}',
  },
  'TOML with comments': {
    example: 'toml',
    text: () =>
      `list = [\n${Array.from({ length: ITEMS }, (_, id) => `  { id = ${id}, name = "item" }, # about item ${id}\n`).join('')}]\n`,
    source: '{ id = 0 }',
  },
};

const CHANGES = {
  set: (at, item) => at(item, 'name').set('a "new" name'),
  'set, where the first spelling fails': (at, item) => at(item, 'id').set('a "new" name'),
  insertAfter: (at, item, source) => at(item).insertAfter(source),
  remove: (at, item) => at(item).remove(),
};

export async function measure(name) {
  const { example, text: make, source } = TEXTS[name];
  const { default: parser } = await import(`../../examples/${example}.ts`);
  const text = flat(make());
  const times = { size: text.length, parse: warmMilliseconds(() => parser.parse(text)) };
  times.document = warmMilliseconds(() => parseDocument(parser, text));
  for (const [title, change] of Object.entries(CHANGES)) {
    parseDocument(parser, text).edit((at, { list }) => change(at, list[0], source));
    for (const step of [20, 2]) {
      const editAll = (at, { list }) => {
        for (let index = 0; index < list.length; index += step) change(at, list[index], source);
      };
      // A new document each time, since one keeps the places that it has been asked for. Its code is warm already.
      const doc = parseDocument(parser, text);
      times[`${title} ${step}`] = millisecondsOf(() => doc.edit(editAll));
    }
  }
  return times;
}

export function report() {
  const results = compare(
    Object.keys(TEXTS),
    (name) => inProcess(import.meta.url, 'measure', [name], ['--import', 'tsx']),
    1,
  );
  const rows = Object.entries(results).flatMap(([name, times]) =>
    Object.keys(CHANGES).map((title) => {
      const [few, many] = [times[`${title} 20`], times[`${title} 2`]];
      return [
        `${name}, ${(times.size / 1e6).toFixed(1)} MB: ${title}`,
        few,
        many,
        ratio(many / times.parse),
        ratio(many / times.document),
      ];
    }),
  );
  table(
    '`doc.edit`, in ms',
    ['', `${ITEMS / 20} edits`, `${ITEMS / 2} edits`, 'that ÷ parse', '÷ parseDocument'],
    rows,
  );
}
