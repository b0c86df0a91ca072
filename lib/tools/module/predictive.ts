// Finds the grammars that need no memo, so that their modules can leave it out.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import { type Facts, sweep } from '../../atoms/analysis/facts.js';
import { solve } from '../../atoms/fixed-point.js';
import { ALL, END, type Mask, maskOf, NONE } from '../../atoms/mask.js';
import { type Control, type Leaf, type ReadsAsBody, readsAsBody } from '../../atoms/node.js';
import { patternOf, setOf } from '../../atoms/regexp-analysis.js';

/** The deciding characters that a node may read first, and those on which it may match without reading one. */
type Start = Pick<Facts, 'consumes' | 'passes'>;

/** What decides: the next character, or the next that is not white space. */
type View = (facts: Facts) => Start;

const WHITE_SPACE = maskOf(9) | maskOf(10) | maskOf(13) | maskOf(32);

/** The characters on which a node, and then something that starts with one of `follow`, can go on. */
const startsOf = ({ consumes, passes }: Start, follow: Mask): Mask => consumes | (passes & follow);

function startPastSpace(facts: Facts, view: View): Start {
  const { node, children, consumes, passes } = facts;
  if (!(consumes & WHITE_SPACE)) return { consumes, passes: passes ? ALL : NONE };
  const parts = children.map(view);
  const firstOf = (some: Start[]): Mask => some.reduce((mask, part) => mask | part.consumes, NONE);
  if (node.kind === 'seq') {
    const solid = parts.findIndex((part) => !part.passes);
    return solid < 0
      ? { consumes: firstOf(parts), passes: ALL }
      : { consumes: firstOf(parts.slice(0, solid + 1)), passes: NONE };
  }
  if (node.kind === 'alt') return { consumes: firstOf(parts), passes: parts.some((part) => part.passes) ? ALL : NONE };
  if (node.kind === 'repeat' || node.kind === 'maybe')
    return { consumes: parts[0].consumes, passes: passes || parts[0].passes ? ALL : NONE };
  if (node.kind === 'skip' || readsAsBody(node)) return parts[0];
  const term = node.kind === 'match' ? patternOf(node).term : undefined;
  const isOneClass = setOf(node) || (term?.type === 'repeat' && term.term.type === 'char');
  return { consumes: isOneClass ? consumes & ~WHITE_SPACE : ALL, passes: ALL };
}

/** Serves grammars that skip space before their tokens, where many things start alike. */
function pastSpace(all: readonly Facts[]): View {
  const known = new Map<Facts, Start>();
  const view: View = (facts) => known.get(facts) ?? { consumes: NONE, passes: NONE };
  sweep(all, (facts) => {
    const [before, after] = [view(facts), startPastSpace(facts, view)];
    known.set(facts, after);
    return before.consumes !== after.consumes || before.passes !== after.passes;
  });
  return view;
}

/** A part that does not recurse, and expands to no more nodes than this, may as well read its text again. */
const CHEAP = 400;

/** @param all children before parents */
function costlyAmong(all: readonly Facts[]): (facts: Facts) => boolean {
  const sizes = new Map<Facts, number>();
  const sizeOf = (facts: Facts): number => sizes.get(facts) ?? Infinity;
  for (const facts of all)
    sizes.set(
      facts,
      facts.children.reduce((sum, child) => sum + sizeOf(child), 1),
    );
  return (facts) => sizeOf(facts) > CHEAP;
}

/** What can follow each child of a node that `follow` can follow. */
function followsOfChildren({ node, children }: Facts, follow: Mask, view: View): Mask[] {
  if (node.kind === 'repeat') return [follow | view(children[0]).consumes];
  const follows = children.map(() => follow);
  if (node.kind === 'seq')
    for (let index = children.length - 1; index > 0; index--)
      follows[index - 1] = startsOf(view(children[index]), follows[index]);
  return follows;
}

/**
 * Whether one character decides every choice that has a costly part, as in an LL(1) grammar. A "yes" guarantees
 * that once such a part has read more than white space, nothing reads that text again. A "no" may be needless.
 */
export const isPredictive = (analysis: Analysis): boolean =>
  decides(analysis, (facts) => facts) || decides(analysis, pastSpace(analysis.all));

function decides({ all, root }: Analysis, view: View): boolean {
  const isCostly = costlyAmong(all);
  const follows = new Map([[root, END]]);
  solve([root], (facts, revisit) => {
    for (const [index, mask] of followsOfChildren(facts, follows.get(facts) as Mask, view).entries()) {
      const child = facts.children[index];
      const before = follows.get(child);
      follows.set(child, (before ?? NONE) | mask);
      if (follows.get(child) !== before) revisit(child);
    }
  });

  const isFinal = (part: Facts, instead: Mask): boolean =>
    !isCostly(part) || (view(part).consumes !== NONE && (view(part).consumes & instead) === NONE);
  return all.every((facts) => {
    const { node, children, cycle } = facts;
    const follow = follows.get(facts) as Mask;
    if (cycle) return false;
    switch (node.kind) {
      case 'alt': {
        let later = NONE;
        return children.toReversed().every((option) => {
          const final = isFinal(option, later);
          later |= startsOf(view(option), follow);
          return final;
        });
      }
      case 'maybe':
      case 'repeat':
        return isFinal(children[0], follow);
      case 'look':
      case 'commit':
      case 'nested':
      case 'anyOrder':
      case 'backtracking':
        return !isCostly(facts);
      default:
        node.kind satisfies ReadsAsBody | Leaf | Control | 'skip' | 'precedence' | 'seq';
        return true;
    }
  });
}
