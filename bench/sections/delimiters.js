// EDIFACT, whose first segment may declare its delimiters, in the ways that a grammar can follow them.
import { compare, inProcess, sized, warmMilliseconds } from '../support/measure.js';
import { flat } from '../support/random.js';
import { ratio, table } from '../support/report.js';
import { alt, any, backref, dynamic, seq, take, until } from '../support/sprig.js';

export const extra = true;

const DEFAULTS = { component: ':', element: '+', segment: "'" };
const names = Object.keys(DEFAULTS);

const referred = (name) => backref(name, { default: DEFAULTS[name] });
const chosen = (name) => dynamic((captures) => captures[name] ?? DEFAULTS[name]);

/** A delimiter by its name, and the text up to the next one. */
const WAYS = {
  'backref with a default': () => [referred, until(alt(...names.map(referred)))],
  'a dynamic for each delimiter': () => [chosen, until(alt(...names.map(chosen)))],
  'a dynamic that makes an equal atom for each value': () => [
    chosen,
    dynamic((captures) => until(alt(...names.map((name) => captures[name] ?? DEFAULTS[name])))),
  ],
};

export function measure(way) {
  const [mark, value] = WAYS[way]();
  const advice = seq('UNA', any.capture('component'), any.capture('element'), take(3), any.capture('segment'));
  const elements = value.sepBy(mark('component'), { min: 1 }).sepBy(mark('element'), { min: 1 });
  const file = seq(advice.ignore().maybe(), seq(elements.as('elements'), mark('segment')).many());
  const text = flat(`UNA:+.? '${"NAD+BY+5412345000013::9++Some Company+High Street 1'".repeat(sized(10_000))}`);
  return { time: warmMilliseconds(() => file.parse(text)) };
}

export function report() {
  const ways = Object.keys(WAYS);
  const results = compare(ways, (way) => inProcess(import.meta.url, 'measure', [way]), 3);
  const rows = ways.map((way) => [way, results[way].time, ratio(results[way].time / results[ways[0]].time)]);
  table('Parsing 0.5 MB of EDIFACT', ['', 'ms', '÷ backref'], rows);
}
