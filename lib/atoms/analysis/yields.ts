// The tree rules, as far as they follow from the grammar alone. engine/values/fold.ts applies them to values.
//
//   captures  it may yield a record, a list or a finished value, other than through a `dynamic`
//   yields    the sorts of value that it may yield, as a set of the bits below; may be too large
//   absent    for a `maybe`: the sort that it yields when its body does not match
//   verbatim  all that it adds to a surrounding text is exactly what it read; a "yes" is certain
import type { Composite, Leaf, YieldsAsBody } from '../node.js';
import { SKIPS } from './effects.js';
import { type Facts, settle } from './facts.js';

export const TEXT = 1;
export const NOTHING = 2;
/** A record with at least one key. */
export const RECORD = 4;
export const EMPTY_RECORD = 8;
export const LIST = 16;
/** Nothing, which the nearest `seq` counts as `{}`. It travels up through rules, `alt` and `maybe`. */
export const NO_RECORD = 32;
/** The same, counted as `[]`. */
export const NO_LIST = 64;
/** What a pipeline gives. It merges with nothing. An absent `maybe` of one is a finished value too: `null`. */
export const FINISHED = 128;
export const ANYTHING = 255;

/** Whether `yields` has no sort outside `sorts`. */
export const only = (yields: number, sorts: number): boolean => (yields & ~sorts) === 0;

/** The children whose values go into the node's own. */
export function valueChildren({ node, children }: Facts): readonly Facts[] {
  switch (node.kind) {
    case 'look':
    case 'yield':
    case 'skip':
      return [];
    case 'nested':
      return [children[1]];
    case 'recover':
      return [children[0]];
    default:
      node.kind satisfies YieldsAsBody | Leaf | Composite | 'as' | 'item' | 'piped' | 'precedence';
      return children;
  }
}

/** The sorts that a `seq` may have after a part of the sorts `right`, if it had those of `left` before. */
function merged(left: number, right: number): number {
  let sorts = right & (TEXT | NOTHING) ? left : 0;
  if (right & FINISHED && left) sorts |= FINISHED;
  if (left && right & (LIST | NO_LIST)) sorts |= LIST;
  if (right & RECORD) sorts |= (left & LIST) | (left & ~LIST ? RECORD : 0);
  if (right & (EMPTY_RECORD | NO_RECORD)) sorts |= (left & ~(TEXT | FINISHED)) | (left & TEXT ? EMPTY_RECORD : 0);
  return sorts;
}

function yields(facts: Facts): number {
  const { node } = facts;
  const children = valueChildren(facts);
  switch (node.kind) {
    case 'str':
    case 'match':
    case 'set':
    case 'backref':
      return TEXT;
    case 'probe':
    case 'look':
    case 'skip':
      return NOTHING;
    case 'yield':
      return node.gives === 'nothing' ? NOTHING : TEXT;
    case 'dynamic':
      return ANYTHING;
    case 'as':
      return RECORD;
    case 'item':
      return LIST;
    case 'piped':
      return FINISHED;
    case 'seq':
    case 'anyOrder':
      return children.reduce((sorts, child) => merged(sorts, child.yields), TEXT);
    case 'repeat':
      return facts.captures ? LIST : only(children[0].yields, TEXT | NOTHING) ? TEXT : TEXT | LIST;
    case 'maybe':
      return children[0].yields | facts.absent;
    case 'precedence':
      return children[1].yields | RECORD;
    default:
      node.kind satisfies YieldsAsBody | 'nested' | 'fail' | 'alt';
      return children.reduce((sorts, child) => sorts | child.yields, 0);
  }
}

function verbatim({ node, children, effects }: Facts): boolean {
  switch (node.kind) {
    case 'look':
      return true;
    case 'yield':
      return node.gives === 'source' && !(effects & SKIPS);
    case 'as':
    case 'item':
    case 'skip':
    case 'dynamic':
    case 'piped':
    case 'anyOrder':
      return false;
    default:
      node.kind satisfies YieldsAsBody | Leaf | Composite | 'nested' | 'precedence';
      return children.every((child) => child.verbatim);
  }
}

/** What a `maybe` yields when it is absent, given what its body yields. */
const absentFor = (body: number): number =>
  body === FINISHED
    ? FINISHED
    : only(body, LIST)
      ? NO_LIST
      : only(body, LIST | RECORD | EMPTY_RECORD)
        ? NO_RECORD
        : NOTHING;

export function findYields(all: readonly Facts[]): void {
  settle(all, 'verbatim', verbatim);
  settle(all, 'captures', (facts) => {
    const { kind } = facts.node;
    return kind === 'as' || kind === 'item' || kind === 'piped' || valueChildren(facts).some((child) => child.captures);
  });
  // In a recursive grammar, what an absent `maybe` counts as may depend on itself. Each starts as a list, or as a
  // finished value if that is all that its body yields when present, and is lowered until the grammar bears it out.
  const maybes = all.filter(({ node }) => node.kind === 'maybe');
  if (all.some(({ node, children }) => node.kind === 'piped' || children.some((child) => child.yields & FINISHED))) {
    for (const facts of maybes) facts.absent = facts.captures ? 0 : NOTHING;
    settle(all, 'yields', yields);
  }
  for (const facts of maybes)
    facts.absent = facts.children[0].yields === FINISHED ? FINISHED : facts.captures ? NO_LIST : NOTHING;
  for (let lowered = true; lowered; ) {
    for (const facts of all) facts.yields = 0;
    settle(all, 'yields', yields);
    lowered = false;
    for (const facts of maybes) {
      const absent = absentFor(facts.children[0].yields);
      if (absent >= facts.absent) continue;
      facts.absent = absent;
      lowered = true;
    }
  }
}
