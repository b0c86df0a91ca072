// The error for a mistake in a grammar's text.
import { GrammarError } from '../text/errors.js';
import type { Source } from '../text/source.js';

/** A `GrammarError` with the line and caret of `offset`. */
export const mistake = (source: Source, offset: number, message: string, rule?: string): GrammarError =>
  new GrammarError(message, { rule, at: { source, offset } });
