// Finds the records whose fields can be written straight to the tape, with no smaller records to merge.
import type { Facts } from '../../atoms/analysis/facts.js';
import { FINISHED, LIST, NO_LIST, RECORD, valueChildren } from '../../atoms/analysis/yields.js';

export interface RecordKeys {
  /** Every key that it may give, each at most once. */
  keys: readonly string[];
  /** Whether it always gives them all, in this order. */
  fixed: boolean;
}

/** Bounds the search, since shared nodes can make a small grammar expand without end. */
const MOST_NODES = 300;

/** The fields that a node adds to a record, if they can be written without building and merging records. */
export function fieldsOf(root: Facts, yieldsOf: (facts: Facts) => number): RecordKeys | undefined {
  let room = MOST_NODES;

  function search(facts: Facts): RecordKeys | undefined {
    const { node } = facts;
    const yields = yieldsOf(facts);
    if (yields & (LIST | NO_LIST | FINISHED) || room-- === 0) return undefined;
    if (!(yields & RECORD)) return { keys: [], fixed: true };
    if (node.kind === 'as') return { keys: [node.name], fixed: true };
    if (node.kind === 'precedence' || node.kind === 'anyOrder' || (node.kind === 'rule' && facts.cycle))
      return undefined;

    let merged: RecordKeys | undefined;
    for (const child of valueChildren(facts)) {
      const next = search(child);
      if (!next) return undefined;
      const { keys, fixed } = merged ?? next;
      const added = merged ? next.keys.filter((key) => !keys.includes(key)) : [];
      if (merged && node.kind === 'seq' && added.length < next.keys.length) return undefined;
      const alike = next.keys.length === keys.length && next.keys.every((key, index) => key === keys[index]);
      merged = { keys: keys.concat(added), fixed: fixed && next.fixed && (node.kind === 'seq' || alike) };
    }
    return merged && node.kind === 'maybe' ? { keys: merged.keys, fixed: false } : merged;
  }

  return search(root);
}
