import type { Node } from '../../atoms/node.js';
import type { Run } from '../match/run.js';
import type { Complaint } from '../ops.js';

export type Scene = Pick<Run, 'input' | 'origin' | 'captures' | 'indents'>;

/**
 * The furthest failures so far, all of one rank, as a tree. A leaf is a complaint; a branch either joins two trees
 * or wraps one in the rule or note that it happened in. Never changed, so a memo can share it.
 */
export interface Failure extends Complaint {
  node?: Node | undefined;
  /** Where `node` started. */
  from?: number;
  /** For a `recover`: what is in force around it. */
  scene?: Scene;
  inner?: Failure | undefined;
  other?: Failure | undefined;
}

/** The further of two failures, or both. */
export function furthest(inner: Failure | undefined, other: Failure | undefined): Failure | undefined {
  if (!inner || !other) return inner ?? other;
  if (inner.rank !== other.rank) return inner.rank > other.rank ? inner : other;
  return { rank: inner.rank, place: Math.max(inner.place, other.place), inner, other };
}

export interface Visit {
  failure: Failure;
  /** How many rules are around it. */
  depth: number;
  /** Whether a label or `hide` around it keeps it out of the expected list. */
  muted: boolean;
}

/** Every failure in the tree, outermost first. One that is shared comes once, or twice if it is also muted. */
export function* walk(root: Failure | undefined): Generator<Visit> {
  const seen = [new Set<Failure>(), new Set<Failure>()];
  const pending = root ? [{ failure: root, depth: 0, muted: false }] : [];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { failure, depth, muted } = visit;
    if (seen[Number(muted)].has(failure)) continue;
    seen[Number(muted)].add(failure);
    yield visit;
    const { node, inner, other } = failure;
    const mutes = node?.kind === 'note' && (node.note.type === 'hide' || node.note.type === 'label');
    if (other) pending.push({ failure: other, depth, muted });
    if (inner) pending.push({ failure: inner, depth: depth + Number(node?.kind === 'rule'), muted: muted || mutes });
  }
}
