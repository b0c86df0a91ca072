// The error for a mistake in a grammar's text.
import { GrammarError, placePrefix, type SprigError } from '../text/errors.js';
import type { Source } from '../text/source.js';

/** A `GrammarError` with the line and caret of `offset`. */
export const mistake = (source: Source, offset: number, message: string, rule?: string): GrammarError =>
  new GrammarError(message, { rule, at: { source, offset } });

/** The same for an error that a reader met, as it would for any input. */
export function mistakeFor({ message, offset = 0, source: name }: SprigError, source: Source): GrammarError {
  const prefix = placePrefix(name, source.position(offset));
  return mistake(source, offset, message.split('\n')[0].slice(message.startsWith(prefix) ? prefix.length : 0));
}
