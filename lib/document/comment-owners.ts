// `doc.commentsOf`: which node of the value each comment belongs to.
import { isList, valuesOf } from '../places/members.js';
import { spanOf } from '../places/stamps.js';
import { type Claimant, claimComments } from '../syntax/comment-claims.js';
import { shownComment } from '../syntax/comments-around.js';
import { commentsIn, trimmed } from '../syntax/table.js';
import { isObject } from '../text/objects.js';
import type { Range } from '../text/source.js';
import type { OwnComments } from './document.js';
import type { Reading } from './reading.js';

interface Placed extends Claimant {
  readonly node: unknown;
}

/** Every object under the root that has a place, those nearer the root first. */
function placedNodes({ value, table }: Reading): Placed[] {
  const placed: Placed[] = [];
  const seen = new Set([value]);
  for (const holder of seen) {
    for (const node of valuesOf(holder)) {
      if (!isObject(node) || seen.has(node)) continue;
      seen.add(node);
      const span = spanOf(node);
      const range = span && trimmed(table, { from: span.start.offset, to: span.end.offset });
      if (range) placed.push({ node, isItem: isList(holder), ...range });
    }
  }
  return placed;
}

export class CommentOwners {
  readonly #owned = new Map<unknown, Record<keyof OwnComments, Range[]>>();

  constructor(private readonly reading: Reading) {
    const comments = commentsIn(reading.table);
    if (comments.length === 0 || !reading.hasValue) return;
    const nodes = placedNodes(reading);
    const claims = claimComments(reading.source.text, comments, nodes);
    nodes.sort((a, b) => a.from - b.from || b.to - a.to);
    /** The nodes that start before the comment, less some that have ended. */
    const open: Placed[] = [];
    let next = 0;
    for (const comment of comments) {
      while (next < nodes.length && nodes[next].from <= comment.from) open.push(nodes[next++]);
      while (open.length > 0 && open[open.length - 1].to < comment.to) open.pop();
      const claim = claims.get(comment);
      const owner = (claim?.owner ?? open.at(-1))?.node ?? reading.value;
      if (!this.#owned.has(owner)) this.#owned.set(owner, { before: [], after: [], inside: [] });
      this.#owned.get(owner)?.[claim?.side ?? 'inside'].push(comment);
    }
  }

  of(node: unknown): OwnComments {
    const owned = this.#owned.get(node);
    const shown = (side: keyof OwnComments) =>
      owned?.[side].map((comment) => shownComment(comment, this.reading.source)) ?? [];
    return { before: shown('before'), after: shown('after'), inside: shown('inside') };
  }
}
