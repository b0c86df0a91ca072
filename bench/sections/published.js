// The CSS and JavaScript grammars that come with PEG.js, unchanged, on Bootstrap and jQuery.
import { readFileSync } from 'node:fs';
import { packageText, saved } from '../support/inputs.js';
import {
  compare,
  inProcess,
  millisecondsOf,
  peakMemory,
  SMOKE,
  sized,
  underHeap,
  warmMilliseconds,
} from '../support/measure.js';
import { flagsFor } from '../support/released.js';
import { figure, ratio, table } from '../support/report.js';

const HEAP = 128;

const grammarText = (language) => packageText(`pegjs/examples/${language}.pegjs`);

/** Peggy runs the grammar's actions. It needs its cache for JavaScript, where its time is exponential without. */
async function parserFor(language, contender) {
  if (contender !== 'peggy') return (await import('../support/imported.js')).fromPeg(grammarText(language));
  return (await import('peggy')).default.generate(grammarText(language), { cache: language === 'javascript' });
}

export async function measure(language, contender, file) {
  const [parser, text] = [await parserFor(language, contender), readFileSync(file, 'utf8')];
  const speedOf = (method) => text.length / warmMilliseconds(() => parser[method](text), 600) / 1000;
  return { parse: speedOf('parse'), ...(parser.test && { test: speedOf('test') }) };
}

/** One call, with the grammar's analysis and compilation in it. */
export async function measureOnce(contender, file) {
  const [parser, text] = [await parserFor('javascript', contender), readFileSync(file, 'utf8')];
  const milliseconds = millisecondsOf(() => {
    if (!parser.test(text)) throw new Error(`${contender} refused the input`);
  });
  return { speed: text.length / milliseconds / 1000, peak: peakMemory() };
}

/** The grammar is that of CSS 2.1, so this keeps those of Bootstrap's top-level rules that Peggy's parser accepts. */
async function bootstrap() {
  const { parse } = await parserFor('css', 'peggy');
  const rules = packageText('bootstrap/dist/css/bootstrap.css').split(/(?<=^\}\n)/m);
  const isAccepted = (rule) => {
    try {
      return Boolean(parse(rule));
    } catch {
      return false;
    }
  };
  return rules.slice(0, sized(rules.length, 30)).filter(isAccepted).join('');
}

const jquery = () => packageText(SMOKE ? 'jquery/src/core/nodeName.js' : 'jquery/dist/jquery.js');

async function reportSpeeds() {
  const rows = [];
  const inputs = { css: ['bootstrap.css', await bootstrap()], javascript: ['jquery.js', jquery()] };
  for (const [language, [name, text]] of Object.entries(inputs)) {
    const file = saved(name, text);
    const run = (contender) => inProcess(import.meta.url, 'measure', [language, contender, file], flagsFor(contender));
    const { sprig, released, peggy } = compare(['sprig', 'released', 'peggy'], run);
    for (const method of ['parse', 'test']) {
      const title = `${method}, ${figure(text.length / 1000)} kB of ${name}`;
      rows.push([title, sprig[method], released[method], peggy[method], ratio(sprig[method] / released[method])]);
    }
  }
  table("PEG.js's example grammars, in MB/s", ['', 'sprig', 'released', 'peggy', 'sprig ÷ released'], rows);
}

function reportMemory() {
  const text = jquery();
  const file = saved('jqueries.js', text.repeat(Math.ceil(sized(3.5e6) / text.length)));
  const rows = ['sprig', 'released'].map((contender) => {
    const call = [import.meta.url, 'measureOnce', [contender, file], flagsFor(contender)];
    const capped = underHeap(HEAP, ...call);
    const { speed, peak } = capped ?? underHeap(2048, ...call) ?? {};
    return [contender, capped ? 'yes' : 'no', speed, peak];
  });
  const head = ['', `fits a ${HEAP} MB heap`, 'MB/s', 'peak memory of the process, MB'];
  table('A first `test` of 3.5 MB of JavaScript: copies of jquery.js', head, rows);
}

export async function report() {
  await reportSpeeds();
  reportMemory();
}
