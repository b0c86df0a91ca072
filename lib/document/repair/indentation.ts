// Repairs for grammars that read indentation: the failing line or the one before it, alone or with the lines under it,
// is moved to a level that is in use.
import { type Candidate, COST } from './costs.js';
import { indentationAt, lineStart, linesAfter, linesBefore, startsLine } from './lines.js';
import { deletion, type Edit, insertion } from './patch.js';
import type { Site } from './site.js';

/** How many lines are looked at for their levels, and how many are moved together. */
const MOST_LINES = 300;

export function* indentationEdits({ text, place, lexemes, index }: Site): Generator<Candidate> {
  const token = lexemes.at(index);
  if (!token || token.from < place || !startsLine(text, token.from)) return;
  const own = indentationAt(text, token.from);
  const above: number[] = [];
  /** Those of the lines around this one, innermost first. */
  const levels = new Set<string>();
  let least = Infinity;
  for (const { first, depth } of linesBefore(text, token.from)) {
    if (above.push(first) > MOST_LINES || least === 0) break;
    if (depth < least) levels.add(indentationAt(text, first));
    least = Math.min(least, depth);
  }
  const [previous = ''] = levels;
  const [next] = linesAfter(text, token.from);
  const step = previous.includes('\t') ? '\t' : '  ';
  const distanceOf = (level: string): number => Math.abs(level.length - own.length);
  const wanted = new Set([...levels].sort((a, b) => distanceOf(a) - distanceOf(b))).add('');
  if (next) wanted.add(indentationAt(text, next.first));
  wanted.add(previous + step).delete(own);

  const moved = (first: number, old: string, level: string): Edit => {
    const from = lineStart(text, first);
    const to = from + old.length;
    if (level.startsWith(old)) return insertion(to, level.slice(old.length));
    return old.startsWith(level) ? deletion(from + level.length, to) : { from, to, text: level };
  };
  const run = [token.from];
  for (const { first } of linesAfter(text, token.from))
    if (!own || !text.startsWith(own, lineStart(text, first)) || run.push(first) > MOST_LINES) break;

  let cost = COST.indentation;
  // A line between two that agree is the odd one.
  if (above.length > 1 && previous !== own && indentationAt(text, above[1]) === own)
    yield { cost, edits: [moved(above[0], previous, own)] };
  for (const level of wanted) {
    cost += COST.distance / 4;
    yield { cost, edits: [moved(token.from, own, level)] };
    if (run.length > 1) yield { cost: cost + COST.joining, edits: run.map((first) => moved(first, own, level)) };
  }
  for (const level of above.length > 0 ? new Set([own, ...levels, own.slice(0, -step.length)]) : [])
    if (level !== previous) yield { cost: cost + COST.distance, edits: [moved(above[0], previous, level)] };
}
