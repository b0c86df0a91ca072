// What ABNF's backtracking costs: JSON as a specification writes it, against a grammar written for Sprig.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pipelineFor } from '../support/contenders.js';
import { realFile } from '../support/inputs.js';
import { compare, inProcess, peakMemory, warmMilliseconds } from '../support/measure.js';
import { ratio, table } from '../support/report.js';

const FILES = ['vega-datasets/data/movies.json', 'vega-datasets/data/earthquakes.json'];

async function parserFor(contender) {
  if (contender === 'by hand') return pipelineFor('json');
  const { fromAbnf } = await import('../../dist/notation.js');
  return fromAbnf(readFileSync(new URL('../grammars/json.abnf', import.meta.url), 'utf8'));
}

export async function measure(contender, file) {
  const [parser, text] = [await parserFor(contender), readFileSync(file, 'utf8')];
  if (!parser.test(text)) throw new Error(`the grammar ${contender} refused ${file}`);
  const peak = peakMemory();
  return { peak, speed: text.length / warmMilliseconds(() => parser.test(text)) / 1000 };
}

export function report() {
  const rows = FILES.map((path) => {
    const file = realFile(path);
    const all = compare(['by hand', 'in ABNF'], (name) => inProcess(import.meta.url, 'measure', [name, file]));
    const [hand, abnf] = Object.values(all);
    return [basename(path), hand.speed, abnf.speed, ratio(hand.speed / abnf.speed), hand.peak, abnf.peak];
  });
  const head = ['', 'by hand, MB/s', 'fromAbnf, MB/s', 'by hand ÷ fromAbnf', 'by hand, peak MB', 'fromAbnf, peak MB'];
  table('`test` of JSON with a grammar in ABNF', head, rows);
}
