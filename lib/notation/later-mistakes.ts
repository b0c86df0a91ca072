// Finds the syntax errors of a grammar's text after the first, by repairing it as a document would be.
import { errorsOf } from '../document/repair/mistakes.js';
import { repair } from '../document/repair/repair.js';
import type { Atom } from '../dsl/atom.js';
import { programOf } from '../engine/program.js';
import type { Parts } from '../pipeline/parts.js';
import { GrammarError } from '../text/errors.js';
import type { Source } from '../text/source.js';
import { mistakeFor } from './mistake.js';
import { MAX_DEPTH } from './read/read-text.js';
import type { NotationReader } from './read/reader.js';

const MOST_SHOWN = 20;

/** `first`, with each later syntax error in its message and all of them in `errors`, if there is any. */
export function withLaterMistakes(first: GrammarError, source: Source, { grammar }: NotationReader): GrammarError {
  const repaired = repair(programOf((grammar as Atom & Parts).node), source, { maxDepth: MAX_DEPTH });
  const [own, ...later] = errorsOf(repaired, source);
  if (own?.offset !== first.offset || later.length === 0) return first;
  const errors = [first, ...later.map((error) => mistakeFor(error, source))];
  const shown = errors.slice(0, MOST_SHOWN).map(({ message }) => message);
  if (errors.length > MOST_SHOWN) shown.push(`and ${errors.length - MOST_SHOWN} more`);
  const all = Object.assign(new GrammarError(shown.join('\n')), first);
  return Object.defineProperty(all, 'errors', { value: errors });
}
