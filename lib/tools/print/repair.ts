// A template says nothing of its neighbours, so a text may still parse otherwise: an earlier option takes it, or a repeat
// reads on. This searches for other choices near the first fault, always from the text that was right for the longest.
import { type ChoicePoint, Choices, type Written } from './choice-points.js';
import type { Key } from './compare.js';
import { PrintError } from './print-error.js';

/** Where a text goes wrong: the offset of its syntax error, or the path of the first value that it parses differently. */
export type Fault = number | Key[];

/** How many texts are tried at most, and how many characters in all beyond a fixed multiple of one text. */
const MOST_TRIALS = 1500;
const SPARE_CHARACTERS = 500_000;
const MOST_PASSES = 12;
/** How many more retries a text may take than the first did. */
const SPARE_RETRIES = 100;
const NEAREST_POINTS = 32;

interface Trial {
  overrides: ReadonlyMap<string, number>;
  /** The value at which it goes wrong. */
  blamed: Written;
  score: number;
  moves: [name: string, option: number][];
}

function valueAt(written: readonly Written[], fault: Fault): number {
  if (typeof fault === 'number')
    return Math.max(
      0,
      written.findLastIndex(({ from }) => from <= fault),
    );
  let found = 0;
  let depth = 0;
  for (const [index, { parent, key }] of written.entries()) {
    if (parent === written[found] && key === fault[depth]) [found, depth] = [index, depth + 1];
  }
  return found;
}

/** The changes to try, the likeliest last. Once a choice has been overridden, all of its kind are tried together. */
function movesNear(at: number, { points, overrides }: Choices): Trial['moves'] {
  const distance = ({ from, to, isCaptured }: ChoicePoint): number =>
    (isCaptured ? 0 : Math.max(at - to, from - at, 0)) + Math.log2(1 + to - from) + Number(to > from);
  const near = [...points].sort((a, b) => distance(a) - distance(b)).slice(0, NEAREST_POINTS);
  const learnt = new Map(points.filter(({ id }) => overrides.has(id)).map(({ kind, chosen }) => [kind, chosen]));
  const moves: Trial['moves'] = [];
  for (const { kind, id } of near) {
    if (learnt.has(kind) && !overrides.has(kind) && !overrides.has(id)) moves.push([kind, learnt.get(kind) as number]);
  }
  for (let option = 0; near.some(({ count }) => option < count); option++) {
    // A captured text that mends one fault may cause the next, so its choice stays open.
    for (const { id, count, chosen, isCaptured } of near)
      if (option < count && (overrides.has(id) ? isCaptured && option > chosen : option !== chosen))
        moves.push([id, option]);
  }
  return moves.reverse();
}

function errorAt(blamed: Written): PrintError {
  const path: Key[] = [];
  for (let value = blamed; value.parent; value = value.parent) path.push(value.key);
  return new PrintError(blamed.value, path.reverse(), 'no text was found that parses back to it beside its neighbours');
}

/** Gives a text that has no fault, or throws. */
export function repair(
  write: (choices: Choices) => string | Error,
  faultOf: (text: string) => Fault | undefined,
): string {
  const trials: Trial[] = [];
  const seen = new Set<string>();
  let overrides = new Map<string, number>();
  let charactersLeft = SPARE_CHARACTERS;
  let mostRetries = Infinity;
  for (let count = 0; count < MOST_TRIALS && charactersLeft > 0; count++) {
    const choices = new Choices(overrides, mostRetries);
    const text = write(choices);
    if (count === 0) mostRetries = choices.retries + SPARE_RETRIES;
    if (typeof text !== 'string' && count === 0) throw text;
    if (typeof text === 'string' && !seen.has(text)) {
      seen.add(text);
      const fault = faultOf(text);
      if (fault === undefined) return text;
      const index = valueAt(choices.written, fault);
      const blamed = choices.written[index];
      const moves = movesNear(typeof fault === 'number' ? fault : blamed.from, choices);
      trials.push({ overrides, blamed, moves, score: index - 0.75 * overrides.size });
    }
    const [first] = seen;
    charactersLeft += first.length * (count === 0 ? MOST_PASSES : -1);
    let best: Trial | undefined;
    for (const trial of trials) if (trial.moves.length > 0 && (!best || trial.score > best.score)) best = trial;
    if (!best) break;
    overrides = new Map(best.overrides).set(...(best.moves.pop() as Trial['moves'][number]));
  }
  throw errorAt(trials.reduce((best, trial) => (trial.score > best.score ? trial : best)).blamed);
}
