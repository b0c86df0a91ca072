// What the tools cost, as multiples of a plain parse, on about 400 kB. Lezer reads the same JavaScript. The plain parse
// gives the grammar's own tree: a transform would add to it, and so make the multiples look smaller.
import { complete, parseDocument, tokens } from '../../dist/tools.js';
import { compare, inProcess, warmMilliseconds } from '../support/measure.js';
import { figure, ratio, table } from '../support/report.js';
import { SOURCES } from '../support/sources.js';

function ensure(holds, what) {
  if (!holds) throw new Error(`${what} gave a wrong result`);
}

/** Visits every node and token, and gives the length of the tokens' texts. */
function walk(node) {
  let length = 0;
  for (const child of node.children) length += child.children ? walk(child) : child.text.length;
  return length;
}

/** Each row's work. The first is what the others are divided by. */
export const ROWS = {
  'a plain parse': ({ parser, text }) => parser.parse(text),
  'a parse that fails near the end, message included': ({ parser, broken, mistake }) => {
    const { error } = parser.safeParse(broken);
    ensure(error.message && error.offset > mistake, 'safeParse');
  },
  '`tokens`': ({ parser, text }) => ensure(tokens(parser, text).at(-1).span.end.offset === text.length, 'tokens'),
  '`complete` at the end': ({ parser, typed, mistake }) =>
    ensure(
      complete(parser, typed).some(({ start }) => start === mistake),
      'complete',
    ),
  '`parseWithRecovery`, one error near the end': ({ recovering, broken }) => {
    const { data, errors } = recovering.parseWithRecovery(broken);
    ensure(data && errors.length === 1, 'parseWithRecovery');
  },
  '`parseDocument`, and a walk over its syntax tree': ({ parser, text }) =>
    ensure(walk(parseDocument(parser, text).syntax) === text.length, 'parseDocument'),
};

const LEZER_ROWS = {
  'a plain parse': (parser, { text }) => parser.parse(text),
  'a parse that fails near the end, message included': (parser, { broken }) => parser.parse(broken),
  '`parseWithRecovery`, one error near the end': (parser, { broken }) => parser.parse(broken),
  '`parseDocument`, and a walk over its syntax tree': (parser, { text }) => parser.parse(text).iterate({ enter() {} }),
};

/** V8 takes about this long to optimise the JavaScript grammar's functions. */
const BUDGET = 900;

export async function measure(contender) {
  const source = await SOURCES[contender === 'lezer' ? 'javascript' : contender]();
  const lezer = contender === 'lezer' && (await import('@lezer/javascript')).parser;
  const times = Object.entries(lezer ? LEZER_ROWS : ROWS).map(([title, work]) => [
    title,
    warmMilliseconds(() => (lezer ? work(lezer, source) : work(source)), lezer ? 400 : BUDGET),
  ]);
  return { ...Object.fromEntries(times), size: source.text.length };
}

export function report() {
  const { proto, javascript, lezer } = compare(['proto', 'javascript', 'lezer'], (contender) =>
    inProcess(import.meta.url, 'measure', [contender], ['--import', 'tsx']),
  );
  const [plain] = Object.keys(ROWS);
  const cells = (times, title) => [times[title], ratio(times[title] / times[plain])];
  const heading = (name, { size }) => [`${name}, ${figure(size / 1000)} kB`, '÷ parse'];
  table(
    'Tools beside a plain parse, in ms',
    ['', ...heading('proto', proto), ...heading('JavaScript', javascript), 'Lezer, the same JavaScript'],
    Object.keys(ROWS).map((title) => [title, ...cells(proto, title), ...cells(javascript, title), lezer[title]]),
  );
}
