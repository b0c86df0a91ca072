// Gives each comment to at most one of the parts of a text that it stands before or after.
import type { Range } from '../text/source.js';
import { following, leadingUp } from './comments-around.js';

/** A part of the text that may own comments. It neither starts nor ends with space or a comment. */
export interface Claimant extends Range {
  readonly isItem: boolean;
}

interface Claim<Owner> {
  readonly owner: Owner;
  readonly side: 'before' | 'after';
}

const outranks = (a: Claimant, b: Claimant | undefined): boolean =>
  !b || (a.isItem === b.isItem ? a.to - a.from > b.to - b.from : a.isItem);

/**
 * A comment goes to the outermost list item that it stands next to, or else to the outermost other part. On one line
 * with two of them it goes to the later, as the one in `f(a, /* size *\/ b)` does.
 *
 * @param comments all those of the text, in order
 * @param parts of two with one range, the outer comes first
 */
export function claimComments<Owner extends Claimant>(
  text: string,
  comments: readonly Range[],
  parts: Iterable<Owner>,
): Map<Range, Claim<Owner>> {
  const claims = new Map<Range, Claim<Owner>>();
  if (comments.length === 0) return claims;
  const [starting, ending] = [new Map<number, Owner>(), new Map<number, Owner>()];
  for (const part of parts) {
    if (part.from === part.to) continue;
    if (outranks(part, starting.get(part.from))) starting.set(part.from, part);
    if (outranks(part, ending.get(part.to))) ending.set(part.to, part);
  }
  for (const [to, owner] of ending) {
    for (const comment of following(text, comments, to))
      if (outranks(owner, claims.get(comment)?.owner)) claims.set(comment, { owner, side: 'after' });
  }
  for (const [from, owner] of starting) {
    for (const comment of leadingUp(text, comments, from))
      if (owner.isItem || !claims.get(comment)?.owner.isItem) claims.set(comment, { owner, side: 'before' });
  }
  return claims;
}
