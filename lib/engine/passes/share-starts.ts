// Options that start alike read their common start once:  a b / a c  ->  a (b / c)
//
// This works on ops, where a capture is only an entry that is written after its body. So the start can be taken out of
// any number of captures and inlined rules. An `anchor` remembers where it began, and their spans begin there:
//
//   write(R, a b) / write(S, a)   ->   anchor(a (write(R, b) / write(S))), with both writes `since` the anchor
//
// Only a list writes something before its body: its mark. Room is reserved for that, and filled if the list matches:
//
//   mark a b / a   ->   reserve(a (b fill / ))
//
// The pass does not look into procedures. Options that meet only inside one are left to match/memo.ts.
import { type Mask, NONE } from '../../atoms/mask.js';
import { type Anchor, type Op, type OpOf, op, WRITES } from '../ops.js';
import { KIND, MARK } from '../tape.js';
import { sameOp } from './same-ops.js';
import { remainder, startsOf } from './starts.js';

/** How many unrelated options one may be moved past to join its like. The bound keeps the pass linear. */
const FURTHEST_MOVE = 16;
/** A longer common start is shared only this far, which bounds the recursion. */
const MOST_STEPS = 64;

/** Makes the ordered choice among options. */
type Choose = (options: Op[]) => Op;

interface Group {
  readonly options: Op[];
  /** The first thing that each of the options does, marks aside. */
  readonly step: Op | undefined;
  first: Mask;
}

const isMark = (step: Op | undefined): step is OpOf<'write'> => step?.type === 'write' && (step.code & KIND) === MARK;

function firstStep(option: Op): Op | undefined {
  const step = startsOf(option).at(-1);
  return isMark(step) ? firstStep(remainder(option, step, () => step)) : step;
}

/** An option moves only past others that cannot match where it can, so that their order does not matter. */
function groupsOf(options: readonly Op[]): Group[] {
  const groups: Group[] = [];
  for (const option of options) {
    const step = firstStep(option);
    const isLike = (group: Group): boolean => step !== undefined && sameOp(group.step, step);
    const nearest = groups.slice(-FURTHEST_MOVE).findLast((group) => isLike(group) || group.first & option.first);
    if (nearest && isLike(nearest)) {
      nearest.options.push(option);
      nearest.first |= option.first;
    } else groups.push({ options: [option], step, first: option.first });
  }
  return groups;
}

/** The group as one op, which runs the largest start that all its options have, and then chooses. */
function factored({ options, first }: Group, chooseRest: Choose): Op {
  const starts = options.map(startsOf);
  const common = starts[0].find((part) => starts.every((each) => each.some((other) => sameOp(part, other))));
  let anchor: Anchor | undefined;
  const after = (option: Op, start: Op): Op => remainder(option, start, () => (anchor ??= {}));
  let body: Op;
  if (common)
    body = op({ type: 'seq', ops: [common, chooseRest(options.map((option) => after(option, common)))], first });
  else {
    const entry: Anchor = {};
    const rests = options.map((option, index) => {
      const mark = starts[index].at(-1);
      if (!isMark(mark)) return option;
      const fill = op({ type: 'fill', code: mark.code, since: entry });
      return op({ type: 'seq', ops: [after(option, mark), fill], first: option.first });
    });
    body = op({ type: 'reserve', anchor: entry, body: chooseRest(rests), first }, WRITES);
  }
  return anchor ? op({ type: 'anchor', anchor, body, first }) : body;
}

/**
 * An option that is itself a choice, such as a rule's, may hold one that starts like a neighbour, so its options take
 * its place. But it stays whole if it is what another starts with.
 */
function withChoicesOpened(options: Op[]): Op[] {
  const partsOf = (option: Op): Op[] => (option.type === 'alt' && !option.trie ? option.ops : []);
  const steps = new Set(options.flatMap(partsOf).map(firstStep));
  return options.flatMap((option) => (partsOf(option).length > 0 && !steps.has(option) ? partsOf(option) : option));
}

/** Gives options that match and write the same as `options`, with each group that starts alike made one. */
export function shareStarts(options: Op[], choose: Choose, steps = 0): Op[] {
  if (steps === MOST_STEPS) return options;
  const share = (some: Op[]): Op[] =>
    groupsOf(some).map((group) =>
      group.options.length === 1
        ? group.options[0]
        : factored(group, (rests) => choose(shareStarts(rests, choose, steps + 1))),
    );
  const shared = share(options.filter((option) => option.first !== NONE));
  const opened = withChoicesOpened(shared);
  const again = opened.length > shared.length ? share(opened) : opened;
  return again.length < opened.length ? again : shared;
}
