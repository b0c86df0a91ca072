// Takes an op apart into what it starts with and what is left. share-starts.ts says why.
import { CAPTURES, INDENTS, USES_PENDING } from '../../atoms/analysis/effects.js';
import { ALL, type Mask } from '../../atoms/mask.js';
import { type Anchor, isEmpty, type Op, op, type Register, seq } from '../ops.js';
import { sameOp } from './same-ops.js';

const EFFECT_OF: Record<Register, number> = { captures: CAPTURES, indents: INDENTS, pending: USES_PENDING };

/** The part that `whole` runs before it does anything else, if that part could as well run just before `whole`. */
function firstPart(whole: Op): Op | undefined {
  switch (whole.type) {
    case 'seq':
      return whole.ops[0];
    case 'write':
    case 'skip':
    case 'act':
    case 'scope':
    case 'anchor':
      return whole.body;
    default:
      return undefined;
  }
}

/** The op, and the ever smaller parts that it starts with. None uses the register of a scope around it. */
export function startsOf(whole: Op): Op[] {
  const starts: Op[] = [];
  let scoped = 0;
  for (let part: Op | undefined = whole; part && !isEmpty(part); part = firstPart(part)) {
    if (!(part.effects & scoped)) starts.push(part);
    if (part.type === 'scope') scoped |= EFFECT_OF[part.register];
  }
  return starts;
}

/** Holds every character on which the parts, one after the other, can match. */
const firstOf = (parts: readonly Op[]): Mask =>
  parts.find((part) => !(isEmpty(part) || (part.type === 'write' && isEmpty(part.body))))?.first ?? ALL;

/** A copy with other parts. It keeps the effects, since a text that it ends may have begun with skipped space. */
function changed(original: Op, changes: { body?: Op; ops?: Op[]; since?: Anchor; first?: Mask }): Op {
  const copy = op({ ...original, ...changes } as Op);
  copy.effects = original.effects;
  return copy;
}

/** `whole`, with every text that started at the anchor `from` starting at `to`. */
function reanchored(whole: Op, from: Anchor, to: Anchor): Op {
  const { body, ops } = whole as { body?: Op; ops?: Op[] };
  const moved = {
    body: body && reanchored(body, from, to),
    ops: ops?.map((part) => reanchored(part, from, to)),
    since: whole.since === from ? to : whole.since,
  };
  const isSame =
    moved.since === whole.since && moved.body === body && !moved.ops?.some((part, at) => part !== ops?.[at]);
  return isSame ? whole : changed(whole, moved);
}

/**
 * What is left of `whole` to run once `start`, one of its starts, has matched.
 * @param anchor gives the anchor of the position before `start`. It is called only if some text starts there
 */
export function remainder(whole: Op, start: Op, anchor: () => Anchor): Op {
  if (sameOp(whole, start)) return seq([]);
  const body = remainder(firstPart(whole) as Op, start, anchor);
  if (whole.type === 'anchor') return reanchored(body, whole.anchor, anchor());
  if (whole.type !== 'seq') {
    return changed(whole, {
      body,
      first: body.first,
      since: whole.type === 'scope' ? undefined : (whole.since ?? anchor()),
    });
  }
  const parts = whole.ops.with(0, body);
  const rest = seq(parts);
  if (rest.type === 'seq') rest.first = firstOf(parts);
  return rest;
}
