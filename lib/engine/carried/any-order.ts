// The op for `anyOrder`:
//
//   (part 1, if it is still missing and reads something / part 2, likewise / …)*
//   then each part that is still missing, which can only match nothing now;  then sort the values
//
// `Run.pending` holds the parts that have been taken. Their values are put in the grammar's order, and merged as a
// `seq`'s are.
import { USES_PENDING } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import type { Node } from '../../atoms/node.js';
import { quote } from '../../text/quote.js';
import { withRecipe } from '../../text/recipe.js';
import { textOf } from '../lower/checks.js';
import { gathering } from '../lower/gathering.js';
import type { Lowering } from '../lower/lowering.js';
import { type Mode, OUTPUT, SYNTAX, VALUE, VOID } from '../lower/modes.js';
import { folded } from '../lower/sequences.js';
import type { Run } from '../match/run.js';
import { type Act, act, type Complain, DECISIVE, type Op, op, seq, WRITES } from '../ops.js';
import * as tape from '../tape.js';

/** The parts that have matched, newest first. The oldest link is no part: it records where the first value starts. */
interface Taken {
  readonly part: number;
  /** The top of the tape just after the part's value. */
  readonly top: number;
  readonly before: Taken | undefined;
}

const takenIn = (run: Run): Taken => run.pending as Taken;

function setTaken(run: Run, part: number, before: Taken | undefined): void {
  run.pending = { part, top: run.top, before } satisfies Taken;
}

function hasTaken(run: Run, part: number): boolean {
  for (let taken: Taken | undefined = takenIn(run); taken; taken = taken.before) if (taken.part === part) return true;
  return false;
}

export const takeNoParts: Act = (run, at) => {
  setTaken(run, -1, undefined);
  return at;
};

/** Passes if whether `part` has been taken is as `wanted`. */
export const ifTaken =
  (part: number, wanted: boolean): Act =>
  (run, at) =>
    hasTaken(run, part) === wanted ? at : -1;

export const takePart =
  (part: number, mustRead: boolean): Act =>
  (run, from, to) => {
    if (mustRead && to === from) return -1;
    setTaken(run, part, takenIn(run));
    return to;
  };

export const sortParts: Act = (run, at) => {
  const values: { part: number; from: number; to: number }[] = [];
  let taken = takenIn(run);
  for (; taken.before; taken = taken.before) values.push({ part: taken.part, from: taken.before.top, to: taken.top });
  if (values.every(({ part }, index) => part === values.length - 1 - index)) return at;
  const start = taken.top;
  const entries = run.tape.slice(start, run.top);
  let next = start;
  for (const { from, to } of values.sort((a, b) => a.part - b.part))
    for (let index = from; index < to; index++) run.tape[next++] = entries[index - start];
  return at;
};

/** Where the part that came a second time ends. It is set just before the complaint that reads it. */
let endOfRepeat = 0;

export const noteRepeat: Act = (run, from, to) => {
  endOfRepeat = run.trim(from, to);
  return endOfRepeat > from ? to : -1;
};

/** It outranks every failure inside the repeated text, and yields to whatever else can read all of that text. */
export const complainOfRepeat: Complain = (run, from) => ({
  rank: endOfRepeat - DECISIVE,
  place: from,
  reason: `${quote(textOf(run, from, endOfRepeat))} repeats a part that may be given only once`,
});

/** Always passes, since what follows may read the text. If a part is repeated here, it leaves a complaint. */
function watchForRepeats(lowering: Lowering, { node, children }: Facts): Op {
  const ops = children.map((part, index) =>
    seq([act(withRecipe(ifTaken, index, true), 0), act(noteRepeat, 0, lowering.lower(part, VOID))]),
  );
  const look = op({ type: 'look', node, negate: true, body: op({ type: 'alt', ops }), complain: complainOfRepeat });
  return op({ type: 'alt', ops: [look, seq([])] });
}

export const anyOrder = (parts: readonly Node[]): Node => ({ kind: 'anyOrder', parts, lower });

function lower(lowering: Lowering, facts: Facts, mode: Mode): Op {
  const output = mode & OUTPUT;
  const parts = facts.children.map((part) => lowering.lower(part, output === VOID ? VOID : VALUE));
  const take = (part: Op, index: number, mustRead: boolean): Op =>
    act(withRecipe(takePart, index, mustRead), USES_PENDING, part);
  const options = parts.map((part, index) => {
    const ops = [act(withRecipe(ifTaken, index, false), 0), take(part, index, true)];
    return op({ type: 'seq', ops, first: part.first });
  });
  const steps = [
    act(takeNoParts, USES_PENDING),
    op({ type: 'loop', min: 0, max: Infinity, body: op({ type: 'alt', ops: options }) }),
    ...(lowering.purpose.explains || lowering.purpose.forwards ? [watchForRepeats(lowering, facts)] : []),
    ...parts.map((part, index) =>
      op({ type: 'alt', ops: [act(withRecipe(ifTaken, index, true), 0), take(part, index, false)] }),
    ),
  ];
  if (output === VOID || output === SYNTAX) return gathering(undefined, seq(steps));
  const code = tape.code(tape.FOLD, 2 * lowering.tables.text(facts.rule ?? '') + 1);
  return folded(code, gathering(undefined, seq([...steps, act(sortParts, WRITES)])));
}
