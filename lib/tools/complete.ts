// The `complete` tool, for a text with no mistake before the cursor. A document completes behind mistakes too.
import { type CompleteOptions, type Completion, checkedCursor, completionsOf } from '../document/complete/complete.js';
import type { Parser } from '../dsl/parser.js';
import { programOf } from '../engine/program.js';
import { asOptions, asString } from '../text/arguments.js';
import { partsOf } from './parts-of.js';

export type { CompleteOptions, Completion };

/**
 * What may be typed at the cursor: suggested words, keywords, literals and labels, none of which the grammar would
 * refuse there. Those that finish what is being typed come first. There are none if the text has an error earlier on.
 *
 * @example
 * complete(seq('git ', alt('pull', 'push', 'log')), 'git pu').map(({ text }) => text); // ['pull', 'push']
 */
export function complete(parser: Parser, text: string, options?: CompleteOptions): Completion[] {
  const program = programOf(partsOf(parser, 'complete').node);
  asString(text, "complete's text");
  const given = asOptions(options, 'complete', ['offset', 'level', 'context']);
  const { offset, level } = checkedCursor(text, given.offset, given.level);
  return completionsOf(program, text.slice(0, offset), level, { context: given.context });
}
