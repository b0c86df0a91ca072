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
  const lines: string[] = [];
  // A rule is named again only above something new. An ambiguous search may reach one failure from many of its starts,
  // and which of those it tries depends on where the explaining began.
  const named = new Set<string | undefined>();
  let waiting: [words: string, depth: number][] = [];
  for (const { failure, depth } of visits) {
    const { node, from = 0, place, expected, reason } = failure;
    const rule = node?.kind === 'rule' ? node.name : undefined;
    const words = rule ? `${rule} ${at(from)}` : expected ? `expected ${expected} ${at(place)}` : reason;
    while (waiting.length > 0 && waiting[waiting.length - 1][1] >= depth) waiting.pop();
    if (!words || said.has(words)) continue;
    waiting.push([words, depth]);
    if (rule && named.has(rule)) continue;
    named.add(rule);
    for (const [line, level] of waiting) {
      said.add(line);
      lines.push('  '.repeat(Math.min(level, DEEPEST_INDENT)) + escapeControls(line));
    }
    waiting = [];
  }
  const excess = lines.length - FIRST_LINES - LAST_LINES;
  if (excess > 1) lines.splice(FIRST_LINES, excess, `(${excess} more lines)`);
  return constant(detach(lines.join('\n')));
}
