import { ParseError } from '../../text/errors.js';
import { detach, escapeControls } from '../../text/quote.js';
import type { Source } from '../../text/source.js';
import type { Mode } from '../lower/modes.js';
import type { Captured } from '../match/captures.js';
import { Interpreter } from '../match/interpreter.js';
import { Run } from '../match/run.js';
import type { Program } from '../program.js';
import { Explainer } from './explainer.js';
import { type Failure, type Visit, walk } from './failure.js';

/**
 * Runs the grammar again, without optimisations, to say why `failed` did. It only pays attention from about where
 * that run got to. If it finds a failure there it is the furthest; if not, it starts earlier.
 * If the text may go on, `failed.hitEnd` then also tells whether more of it could change the error.
 */
export function explain(program: Program, failed: Run, mode: Mode, start: number, captures?: Captured): ParseError {
  const { source, maxDepth, far } = failed;
  for (const floor of [far, far - 1000, 0]) {
    const run = new Run(source, maxDepth, failed.partial);
    run.captures = captures;
    const explainer = new Explainer(run, floor);
    new Interpreter(run, start, 0, explainer).match(program.root('explaining', mode));
    run.release(program.lowering('explaining').marks);
    failed.hitEnd ||= run.hitEnd || explainer.failure?.place === source.text.length;
    if (explainer.failure) return errorFor(explainer.failure, source);
    if (floor <= start) break;
  }
  return errorFor({ rank: start, place: start }, source);
}

export function errorFor(root: Failure, source: Source): ParseError {
  const { place } = root;
  const visits = [...walk(root)];
  const expected = new Set<string>();
  const reasons = new Set<string>();
  const expects = ({ failure, muted }: Visit): boolean =>
    failure.expected !== undefined && !muted && failure.place === place;
  const hasBetter = visits.some((visit) => expects(visit) && !visit.failure.fallback);
  for (const visit of visits) {
    const { failure } = visit;
    if (failure.fallback && hasBetter) continue;
    if (expects(visit)) expected.add(failure.expected as string);
    if (failure.reason) reasons.add(failure.reason);
  }
  const code = source.text.codePointAt(place);
  return new ParseError(
    { source, offset: place },
    {
      expected: [...expected].sort(),
      found: code === undefined ? null : String.fromCodePoint(code),
      reasons: [...reasons],
      causeTree: constant(causeTree(visits, source)),
    },
  );
}

/** A closure made here holds nothing but the text. */
const constant = (text: string) => (): string => text;

const FIRST_LINES = 20;
const LAST_LINES = 80;
const DEEPEST_INDENT = 30;

function causeTree(visits: readonly Visit[], source: Source): string {
  const at = (offset: number): string => {
    const { line, column } = source.position(offset);
    return `at ${line}:${column}`;
  };
  // Saying each thing once also makes the text the same whichever attempts were memoised.
  const said = new Set<string>();
  const lines = visits.flatMap(({ failure: { node, from = 0, place, expected, reason }, depth }) => {
    const words =
      node?.kind === 'rule' ? `${node.name} ${at(from)}` : expected ? `expected ${expected} ${at(place)}` : reason;
    if (!words || said.has(words)) return [];
    said.add(words);
    return '  '.repeat(Math.min(depth, DEEPEST_INDENT)) + escapeControls(words);
  });
  const excess = lines.length - FIRST_LINES - LAST_LINES;
  if (excess > 1) lines.splice(FIRST_LINES, excess, `(${excess} more lines)`);
  return detach(lines.join('\n'));
}
