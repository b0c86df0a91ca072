// The code that tests whether a character is in a set: a few comparisons, or else a look in a table.
import { END_SLOT, type Mask, tableOf } from '../../atoms/mask.js';

/** More comparisons than this are slower than a table. */
const MOST_RANGES = 2;

/** The runs of slots that hold `wanted`. */
function ranges(table: Uint8Array, wanted: number): [number, number][] {
  const found: [number, number][] = [];
  for (let from = table.indexOf(wanted), to = 0; from >= 0; from = table.indexOf(wanted, to + 1)) {
    for (to = from; table[to + 1] === wanted; ) to++;
    found.push([from, to]);
  }
  return found;
}

function within(c: string, [from, to]: [number, number]): string {
  if (from === to) return `${c}===${from}`;
  return to === END_SLOT ? `${c}>=${from}` : from === 0 ? `${c}<=${to}` : `${c}>=${from}&&${c}<=${to}`;
}

/** Gives the test of whether the slot in a variable is in `mask`. */
export function conditionFor(mask: Mask, constant: (value: unknown) => string): (c: string) => string {
  const table = tableOf(mask);
  const [inside, outside] = [ranges(table, 1), ranges(table, 0)];
  const negated = outside.length < inside.length;
  const fewer = negated ? outside : inside;
  if (fewer.length <= MOST_RANGES) {
    return (c) => `${negated ? '!' : ''}(${fewer.map((range) => within(c, range)).join('||') || 'false'})`;
  }
  const name = constant(table);
  return (c) => `(${name}[${c}]===1)`;
}
