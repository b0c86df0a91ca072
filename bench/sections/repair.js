// How well documents repair one-token mistakes in real files, beside Lezer, and what that costs.
import { readdirSync, readFileSync } from 'node:fs';
import { fromPeg } from '../../dist/notation.js';
import { parseDocument } from '../../dist/tools.js';
import { packageText } from '../support/inputs.js';
import { inProcess, millisecondsOf, sized, warmMilliseconds } from '../support/measure.js';
import { isUnchangedOutside, mistakesIn, nodesOf, tokensOf, withEdits } from '../support/mistakes.js';
import { chooser, flat } from '../support/random.js';
import { figure, ratio, table } from '../support/report.js';
import { SOURCES } from '../support/sources.js';

export const extra = true;

/** How many texts get one mistake. Half as many get three. */
const TEXTS = Number(process.env.BENCH_TEXTS ?? sized(100, 2));
const SLASHES = /\/\/.*|\/\*[\s\S]*?\*\//;

const isSmall = (text) => text.length > 500 && text.length < 9000;

const textsIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => readFileSync(new URL(name, folder), 'utf8'));

const inPackage = (folder, ending) => textsIn(new URL(`../node_modules/${folder}/`, import.meta.url), ending);

/** The example's sample or, if BENCH_FILES names a folder that has any, the files of that kind in it. */
function samples(ending) {
  const own = process.env.BENCH_FILES ? textsIn(new URL(`file://${process.env.BENCH_FILES}/`), ending) : [];
  return own.length > 0 ? own : textsIn(new URL('../../examples/samples/', import.meta.url), ending);
}

const example = async (path, name) => (await import(`../../examples/${path}.ts`))[name];
const published = (language) => fromPeg(packageText(`pegjs/examples/${language}.pegjs`));

/** Bootstrap's top-level rules that CSS 2.1 has, forty to a text. */
function stylesheets(parser) {
  const rules = packageText('bootstrap/dist/css/bootstrap.css')
    .split(/(?<=^\}\n)/m)
    .slice(0, sized(2000, 200))
    .filter((rule) => parser.test(rule));
  return Array.from({ length: rules.length / 40 }, (_, index) => rules.slice(40 * index, 40 * index + 40).join(''));
}

const LANGUAGES = {
  JSON: {
    parser: () => example('json', 'jsonGrammar'),
    texts: () => [...inPackage('vega-datasets/data', '.json'), ...inPackage('.', 'package.json')],
    lezer: '@lezer/json',
  },
  TOML: { parser: () => example('toml/grammar', 'tomlGrammar'), texts: () => samples('.toml'), comment: /#.*/ },
  proto3: { parser: () => example('proto/grammar', 'protoGrammar'), texts: () => samples('.proto'), comment: SLASHES },
  'the indented language': {
    parser: () => example('language/grammar', 'languageGrammar'),
    texts: () => samples('.lang').map((text) => text.repeat(3)),
    comment: /#.*/,
  },
  CSS: { parser: () => published('css'), texts: stylesheets, comment: /\/\*[\s\S]*?\*\//, lezer: '@lezer/css' },
  JavaScript: {
    parser: () => published('javascript'),
    texts: () => [...inPackage('jquery/src', '.js'), ...inPackage('pegjs/lib', '.js')],
    comment: SLASHES,
    lezer: '@lezer/javascript',
  },
};

/** Each reader gives a text's count of errors, its nodes, and whether it has been repaired. */
const sprig = (parser) => (text) => {
  const { errors, value, syntax } = parseDocument(parser, text);
  const fixes = errors.flatMap(({ fix }) => fix ?? []);
  const repaired = value !== undefined && parser.test(withEdits(text, fixes));
  return { errors: errors.length, nodes: () => nodesOf(syntax), repaired };
};

/** Error nodes that touch, or have only space between them, count as one. */
const lezer = (parser) => (text) => {
  const nodes = [];
  let [errors, depth, end] = [0, 0, -1];
  const enter = ({ name, from, to, type }) => {
    if (type.isError && (end < 0 || (from > end && text.slice(end, from).trim()))) errors++;
    if (type.isError) end = Math.max(end, to);
    nodes.push({ name, from, to, depth: depth++ });
  };
  parser.parse(text).iterate({ enter, leave: () => void depth-- });
  return { errors, nodes: () => nodes };
};

export async function quality(name) {
  const language = LANGUAGES[name];
  const parser = await language.parser();
  const readers = [sprig(parser), ...(language.lezer ? [lezer((await import(language.lezer)).parser)] : [])];
  const texts = language
    .texts(parser)
    .filter((text) => (isSmall(text) || !language.lezer) && text.split('\n').length > 10 && parser.test(text));
  const choices = chooser(22);
  const damaged = (count) => {
    for (;;) {
      const text = choices.pick(texts);
      const edits = mistakesIn(text, tokensOf(text, language.comment), count, (each) => parser.test(each), choices);
      if (edits) return { text, edits, broken: withEdits(text, edits) };
    }
  };
  const ones = Array.from({ length: TEXTS }, () => damaged(1));
  const threes = Array.from({ length: Math.ceil(TEXTS / 2) }, () => damaged(3));
  const share = (verdicts) => verdicts.filter(Boolean).length / verdicts.length;
  return readers.map((read) => {
    const results = ones.map(({ broken }) => read(broken));
    const isLocal = ({ text, edits }, index) =>
      isUnchangedOutside(text, edits[0], read(text).nodes(), results[index].nodes());
    return {
      files: texts.length,
      repaired: results[0].repaired === undefined ? undefined : share(results.map(({ repaired }) => repaired)),
      one: share(results.map(({ errors }) => errors === 1)),
      three: share(threes.map(({ broken }) => read(broken).errors === 3)),
      local: share(ones.map(isLocal)),
    };
  });
}

export async function cost(name) {
  const { parser, text, broken } = await SOURCES[name]();
  const { text: foreign } = await SOURCES[name === 'proto' ? 'javascript' : 'proto']();
  const ends = [...text.matchAll(name === 'proto' ? /=(?= \d+;$)/gm : /(?<=^\s+if )\(/gm)];
  const withMistakes = (count) => {
    const step = Math.ceil(ends.length / count);
    const chosen = ends.filter((_, index) => index % step === 0);
    const damaged = flat(
      withEdits(
        text,
        chosen.map(({ index }) => ({ from: index, to: index + 1, text: '' })),
      ),
    );
    return millisecondsOf(() => parseDocument(parser, damaged)) / Math.max(chosen.length, 1);
  };
  const plain = warmMilliseconds(() => parser.parse(text), 900);
  const one = warmMilliseconds(() => parseDocument(parser, broken), 1500);
  const [few, many] = [withMistakes(25), withMistakes(100)];
  return { size: text.length, plain, one, few, many, foreign: millisecondsOf(() => parseDocument(parser, foreign)) };
}

const measured = (what, name) => inProcess(import.meta.url, what, [name], ['--import', 'tsx']);

export function report() {
  const percent = (share) => (share === undefined ? undefined : `${Math.round(100 * share)}%`);
  table(
    `Repair of one-token mistakes: ${TEXTS} texts with one, and half as many with three`,
    ['', 'files', 'repaired', 'one error for one', 'three for three', 'tree unchanged outside the item'],
    Object.keys(LANGUAGES).flatMap((name) =>
      measured('quality', name).map(({ files, repaired, one, three, local }, index) => [
        index === 0 ? name : `${name}, Lezer`,
        `${files}`,
        ...[repaired, one, three, local].map(percent),
      ]),
    ),
  );
  table(
    'What repair costs, in ms',
    ['', 'plain parse', 'one mistake', '÷ parse', 'each of 25', 'each of 100', 'a file in another language'],
    ['proto', 'javascript'].map((name) => {
      const { size, plain, one, few, many, foreign } = measured('cost', name);
      return [`${name}, ${figure(size / 1000)} kB`, plain, one, ratio(one / plain), few, many, foreign];
    }),
  );
}
