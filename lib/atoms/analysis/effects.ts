// What matching a node may involve besides moving the position, as bits of `Facts.effects`.
// A clear bit guarantees that the effect cannot happen. A set bit only says that it may.
import type { Composite, Leaf, Probe, ReadsAsBody } from '../node.js';
import { type Facts, settle } from './facts.js';

/** Skips a lexer's space. */
export const SKIPS = 1;
/** Reads or writes captures. */
export const CAPTURES = 2;
/** Reads or opens a level of indentation, or looks at the space that was skipped before it. */
export const INDENTS = 4;
/** Fails in a way that ends the parse. */
export const CUTS = 8;
/** Uses `Run.pending` of an enclosing construct: pushes onto the operator stack of a `precedence`, for example. */
export const USES_PENDING = 16;
/** May succeed without reading, although `Facts.passes` does not say so. A loop over it must test for progress. */
export const UNSURE = 32;
/** Contains a `recover`. */
export const RECOVERS = 64;
/** Contains a `dynamic`. */
export const DYNAMIC = 128;
/** Has a lexer's space as its first part, or as that of an option. (256 is the engine's WRITES.) */
export const SKIPS_FIRST = 512;

/** A lookahead undoes or contains these. */
const ENDED_BY_LOOKAHEAD = CUTS | SKIPS | SKIPS_FIRST | USES_PENDING | RECOVERS;

const INDENTATION_PROBES: readonly Probe[] = ['indent', 'aligned', 'stray', 'outermost', 'untouched', 'afterLineBreak'];

function ownEffects({ node }: Facts, hasCaptures: boolean): number {
  switch (node.kind) {
    case 'skip':
      return SKIPS | SKIPS_FIRST;
    case 'capture':
      return CAPTURES;
    case 'backref':
      return CAPTURES | UNSURE;
    case 'probe':
      return INDENTATION_PROBES.includes(node.probe) ? INDENTS : 0;
    case 'commit':
      return CUTS;
    case 'operator':
      return USES_PENDING;
    case 'match':
      // A back reference, or a class of strings, may match the empty text.
      return /\\[1-9kq]/.test(node.source) ? UNSURE : 0;
    case 'check':
      return node.check.type === 'where' && hasCaptures ? CAPTURES | UNSURE : UNSURE;
    case 'backtracking':
      return UNSURE;
    case 'recover':
      return RECOVERS | UNSURE;
    case 'dynamic':
      return SKIPS | CAPTURES | INDENTS | CUTS | UNSURE | DYNAMIC;
    default:
      node.kind satisfies ReadsAsBody | Leaf | Composite | 'look' | 'scope' | 'nested' | 'precedence';
      return 0;
  }
}

/** @param hasCaptures whether the captures, which every `where` is shown, can change during a parse */
export function findEffects(all: readonly Facts[], hasCaptures: boolean): void {
  settle(all, 'effects', (facts) => {
    const { children } = facts;
    const { kind } = facts.node;
    let effects = ownEffects(facts, hasCaptures);
    for (let index = 0; index < children.length; index++) {
      const mayComeFirst = index === 0 || kind === 'alt' || kind === 'anyOrder';
      effects |= mayComeFirst ? children[index].effects : children[index].effects & ~SKIPS_FIRST;
    }
    return effects & ~(kind === 'precedence' ? USES_PENDING : kind === 'look' ? ENDED_BY_LOOKAHEAD : 0);
  });
}
