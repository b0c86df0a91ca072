// Runs a reader on a grammar's text. Whatever is wrong with the text comes out as a GrammarError with its place.
import { LimitError, ParseError, TransformError } from '../../text/errors.js';
import { Source } from '../../text/source.js';
import { mistake, mistakeFor } from '../mistake.js';
import { LIMITS, refuseOversized, TOO_DEEP, tooMany } from '../size-limits.js';
import type { Definition, GrammarComment } from '../syntax.js';
import type { NotationReader, ReaderNotes } from './reader.js';

export interface GrammarText {
  readonly source: Source;
  readonly reader: NotationReader;
  /** In the order of the text. There is at least one. */
  readonly definitions: readonly Definition[];
  /** The comments, and the notes on code between the rules, in the order of the text. */
  readonly comments: () => GrammarComment[];
}

/** One level of brackets enters at most this many of a reader's recursive rules. */
const RULES_PER_LEVEL = 4;
export const MAX_DEPTH = RULES_PER_LEVEL * LIMITS.depth;

export function readText(
  text: string,
  name: string | undefined,
  choose: (text: string) => NotationReader,
): GrammarText {
  const source = new Source(text, name);
  if (text.length > LIMITS.length) throw mistake(source, LIMITS.length, tooMany('characters', LIMITS.length));
  const context: ReaderNotes = { quoted: [], notes: [] };
  try {
    const reader = choose(text);
    const definitions = reader.parser.parse(text, { context, maxDepth: MAX_DEPTH });
    if (definitions.length === 0) throw mistake(source, text.length, 'the grammar has no rule');
    refuseOversized(definitions, source);
    return { source, reader, definitions, comments: () => commentsIn(text, reader.comment, context) };
  } catch (error) {
    if (error instanceof LimitError) throw mistake(source, error.offset ?? 0, TOO_DEEP);
    if (!(error instanceof ParseError || error instanceof TransformError)) throw error;
    throw mistakeFor(error, source);
  }
}

/** No comment holds a quoted part, so each lies whole in a gap between two of them. */
function commentsIn(text: string, comment: RegExp, { quoted, notes }: ReaderNotes): GrammarComment[] {
  const comments = [...notes];
  let start = 0;
  for (const { from, to } of [...quoted.toSorted((a, b) => a.from - b.from), { from: text.length, to: text.length }]) {
    for (const found of text.slice(start, from).matchAll(comment)) {
      const at = start + found.index;
      comments.push({ text: found.slice(1).join(''), from: at, to: at + found[0].length });
    }
    start = Math.max(start, to);
  }
  return comments.sort((a, b) => a.from - b.from);
}
