// The record of why a parse failed, which the explainer builds and the error is worded from.
import type { Node, Note } from '../../atoms/node.js';
import type { Run } from '../match/run.js';
import type { Complaint } from '../ops.js';

/** The state of a run that decides what a `recover`'s `sync` matches. */
export type SyncState = Pick<Run, 'input' | 'inputStart' | 'captures' | 'indents'>;

/**
 * The furthest failures so far, all of one rank, as a tree. A leaf is a complaint. A branch either joins two trees,
 * or wraps one in the rule or note that it happened in. A failure is never changed, so memo entries can share it.
 */
export interface Failure extends Complaint {
  node?: Node | undefined;
  /** Where `node` started. */
  from?: number;
  /** Present if `node` is a `recover`. */
  syncState?: SyncState;
  inner?: Failure | undefined;
  /** In a join, the failure that happened after `inner`. */
  other?: Failure | undefined;
}

/** The further of two failures, or a join of both if they rank alike. */
export function furthest(inner: Failure | undefined, other: Failure | undefined): Failure | undefined {
  if (!inner || !other) return inner ?? other;
  if (inner.rank !== other.rank) return inner.rank > other.rank ? inner : other;
  return { rank: inner.rank, place: Math.max(inner.place, other.place), inner, other };
}

export const noteOf = ({ node }: Failure): Note | undefined => (node?.kind === 'note' ? node.note : undefined);

// What keeps a failure out of the expected list: nothing, a label around it, or a `hide` around it.
export const SHOWN = 0;
const LABELLED = 1;
export const HIDDEN = 2;

export interface Visit {
  failure: Failure;
  /** How many rules are around it. */
  depth: number;
  /** SHOWN, LABELLED or HIDDEN. */
  cover: number;
}

/** Every failure in the tree, outermost first and in the order of the parse. A shared one comes once for each cover. */
export function walk(root: Failure | undefined): Visit[] {
  const visits: Visit[] = [];
  const seen: Set<Failure>[] = [new Set(), new Set(), new Set()];
  const pending = root ? [{ failure: root, depth: 0, cover: SHOWN }] : [];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { failure, depth, cover } = visit;
    if (seen[cover].has(failure)) continue;
    seen[cover].add(failure);
    visits.push(visit);
    const { node, inner, other } = failure;
    const type = noteOf(failure)?.type;
    const within = Math.max(cover, type === 'hide' ? HIDDEN : type === 'label' ? LABELLED : SHOWN);
    if (other) pending.push({ failure: other, depth, cover });
    if (inner) pending.push({ failure: inner, depth: depth + Number(node?.kind === 'rule'), cover: within });
  }
  return visits;
}
