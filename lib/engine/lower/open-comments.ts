// Once a block comment has found no closer in the rest of a text, no later one looks for it. Otherwise each bad record
// that opens a comment would read all those after it. What is known belongs to the source, since every record and
// every try of a recovery has a run of its own.
import { CAPTURES, INDENTS } from '../../atoms/analysis/effects.js';
import type { Note } from '../../atoms/node.js';
import { withRecipe } from '../../text/recipe.js';
import type { Source } from '../../text/source.js';
import type { Run } from '../match/run.js';
import { type Act, act, type Op, seq } from '../ops.js';

/** For each kind of comment, a position after which it has no closer. */
const known = /* @__PURE__ */ new WeakMap<Source, Map<Note, number>>();

/** Where there is no closer, it fails or else goes to the end. */
export const unlessEndless =
  (comment: Note, fails: boolean): Act =>
  ({ narrowed, source, input }: Run, at) =>
    narrowed || at < (known.get(source)?.get(comment) ?? Infinity) ? at : fails ? -1 : input.length;

export const notingEndless =
  (comment: Note): Act =>
  ({ narrowed, partial, source, input }, from, to) => {
    // The run of a brief module may have no source.
    if (source && !narrowed && !partial && to === input.length && !known.get(source)?.has(comment))
      known.set(source, (known.get(source) ?? new Map()).set(comment, from));
    return to;
  };

/** The op for a note: `body` itself, unless that is a block comment or the search for the closer of one. */
export function mindingClosers(note: Note, body: Op): Op {
  if (note.type === 'comment' && note.style === 'block')
    return seq([act(withRecipe(unlessEndless, note, true), 0), body]);
  if (note.type !== 'seek' || body.effects & (CAPTURES | INDENTS)) return body;
  return act(
    withRecipe(notingEndless, note.comment),
    0,
    seq([act(withRecipe(unlessEndless, note.comment, false), 0), body]),
  );
}
