// What matching a node may involve besides moving on. A missing bit is a guarantee; a set one is a possibility.
import { type Facts, settle } from './facts.js';

/** Skips a lexer's space. */
export const SKIPS = 1;
/** Reads or writes captures. */
export const CAPTURES = 2;
/** Reads or opens a level of indentation. */
export const INDENTS = 4;
/** Fails in a way that ends the parse. */
export const CUTS = 8;
/** Is an operator, or holds one, of a `precedence` further out. */
export const USES_PENDING = 16;
/** May read nothing although `passes` does not say so. */
export const UNSURE = 32;
export const RECOVERS = 64;
export const DYNAMIC = 128;

function own({ node }: Facts, hasCaptures: boolean): number {
  switch (node.kind) {
    case 'skip':
      return SKIPS;
    case 'capture':
      return CAPTURES;
    case 'backref':
      return CAPTURES | UNSURE;
    case 'probe':
      return /^(?:indent|aligned|stray|outermost)$/.test(node.probe) ? INDENTS : 0;
    case 'commit':
      return CUTS;
    case 'operator':
      return USES_PENDING;
    case 'match':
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
      return 0;
  }
}

/** @param hasCaptures whether the captures, which every `where` is shown, can change during a parse */
export function findEffects(all: readonly Facts[], hasCaptures: boolean): void {
  settle(all, 'effects', (facts) => {
    let effects = own(facts, hasCaptures);
    for (const child of facts.children) effects |= child.effects;
    const { kind } = facts.node;
    return (
      effects & ~(kind === 'precedence' ? USES_PENDING : kind === 'look' ? CUTS | SKIPS | USES_PENDING | RECOVERS : 0)
    );
  });
}
