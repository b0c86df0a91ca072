// The text of `ParseError.causeTree()`: the rules that led to a failure, with what each expected.
import { detach, escapeControls } from '../../text/quote.js';
import type { Source } from '../../text/source.js';
import type { Visit } from './failure-tree.js';

const FIRST_LINES = 20;
const LAST_LINES = 80;
const DEEPEST_INDENT = 30;

/** The closure is made outside `causeTree`, so that it keeps the text alive and not the input. */
const constant = (text: string) => (): string => text;

export function causeTree(visits: readonly Visit[], source: Source): () => string {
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
  return constant(detach(lines.join('\n')));
}
