// The changes to a record's text. Its fields are changed where they stand, and the text between two stays if it serves.
import { countBefore, following } from '../../syntax/comments-around.js';
import type { Range } from '../../text/source.js';
import type { Container } from './compare.js';
import { cut, joint, passage, TRIM } from './copier.js';
import type { Excerpt } from './original.js';
import type { Revision } from './pairing.js';
import type { Reviser } from './reviser.js';
import { hole, Step, split, type Template, type ValueSlot } from './template.js';

/** The first keeps all the text between the fields, and the second what the template accepts. */
export const RECORD_ATTEMPTS = 2;

/** Whether the template has the keys that it shares with `order` in that order. */
function follows(template: Template, order: readonly string[]): boolean {
  const places = split(template)
    .holes.map(({ key }) => order.indexOf(key as string))
    .filter((place) => place >= 0);
  return places.every((place, index) => index === 0 || place > places[index - 1]);
}

/** Adds the template's opening and closing text, if it has some and the original has none. */
export function bracketed({ original, gaps }: Reviser, former: Excerpt, template: Template, changes: Step[]): Step[] {
  const { runs } = split(template);
  if (runs.length < 2 || gaps.textOf(runs[0]).trim() === '') return changes;
  const start = original.fields(former.value)[0]?.[1].from ?? former.to;
  if (original.outline.next[former.from] < start) return changes;
  return [cut(former.from), ...runs[0], ...changes, cut(former.to), ...runs[runs.length - 1], TRIM];
}

/** A step that remembers or repeats text must be written, whatever the original has. */
const isStateful = ({ type }: Step): boolean => type === 'capture' || type === 'backref' || type === 'opaque';

export function reviseRecord(
  reviser: Reviser,
  slot: ValueSlot,
  revision: Revision,
  usual: Template,
  attempt: number,
): Template {
  const { original, gaps } = reviser;
  const { isModel, isBorrowed } = revision;
  const former = revision.former as Excerpt;
  const fields = original.fields(former.value);
  const order = fields.map(([key]) => key);
  const template =
    (!follows(usual, order) && reviser.templates.inOrder(slot, revision.value as Container, order)) || usual;
  const { holes, runs } = split(template);
  const filled = ({ slot, key }: Step, stays = true): Step => {
    const part = revision.parts?.get(key);
    return hole(slot as ValueSlot, key, stays ? part : part?.detached());
  };
  const inOrder = order.flatMap((key) => holes.filter((step) => step.key === key));
  if (attempt === 0 && !isModel && !isBorrowed && inOrder.length === holes.length && inOrder.length === order.length) {
    const changes = inOrder.map((step) => filled(step));
    return bracketed(reviser, former, template, changes);
  }

  /** Gap `index` stands before that field, and the last one closes the record. */
  const gapAt = (index: number): Range => {
    const from = Math.min(fields[index - 1]?.[1].to ?? former.from, former.to);
    return { from, to: Math.max(from, Math.min(fields[index]?.[1].from ?? former.to, former.to)) };
  };
  const serves = (index: number, run: Step[], mayHoldMore: boolean): boolean => {
    const gap = gapAt(index);
    const text = original.text.slice(gap.from, gap.to);
    const isEdge = index === 0 || index === order.length;
    const hasSpace = isEdge || /\s/.test(text) || !/\s/.test(gaps.textOf(run));
    return !run.some(isStateful) && ((hasSpace && gaps.isPlain(gap, run)) || (mayHoldMore && gaps.accepts(text, run)));
  };
  const steps = [cut(former.from), ...reviser.aligned(former)];
  /** The first gap that has been neither kept nor left out, and where the text that is kept ends. */
  let [next, at] = [0, former.from];
  /** Leaves out the gaps before `end`. Their comments stay, but for those that lead up to a field that is gone. */
  function dropUpTo(end: number): void {
    steps.push(cut(at));
    for (; next < end; next++) {
      const { from, to } = gapAt(next);
      const { comments, text } = original.outline;
      const isKept = (field: number): boolean => revision.parts?.has(order[field]) === true;
      const all = comments.slice(countBefore(comments, from), countBefore(comments, to));
      const own = isKept(next) || next === order.length ? all : isKept(next - 1) ? following(text, all, from) : [];
      for (const { from, to } of isModel ? [] : own) steps.push(new Step('remark', undefined, { from, to, text: '' }));
    }
  }
  let stays = false;
  for (const [index, run] of runs.entries()) {
    const isLast = index === holes.length;
    const after = index === 0 ? 0 : order.indexOf(holes[index - 1].key as string) + 1 || -1;
    const before = isLast ? order.length : order.indexOf(holes[index].key as string);
    const isInner = (gap: number): boolean => gap > 0 && gap < order.length;
    const candidates = isLast ? [before] : index === 0 ? [after, before] : [after, before].filter(isInner);
    const gap = candidates.find((each) => each >= 0 && serves(each, run, (!isModel || isInner(each)) && each >= next));
    if (stays && gap !== after) steps.push(cut(at), ...reviser.lineEnd(fields[after - 1][1]));
    stays = gap !== undefined && gap >= next && gap === before;
    if (gap === undefined) steps.push(cut(at), joint(original), ...run);
    else if (gap < next) steps.push(cut(at), TRIM, ...passage(gapAt(gap), 'none'), joint(original));
    else {
      const { from, to } = gapAt(gap);
      const isSeamless = gap === next && from === at && after === before;
      dropUpTo(gap);
      steps.push(cut(at, from), ...(index > 0 ? [TRIM] : []), ...(isSeamless ? [] : [joint(original)]));
      [next, at] = [gap + 1, stays && !isLast ? fields[gap][1].to : to];
      if (!stays) steps.push(cut(at), joint(original));
    }
    if (!isLast) steps.push(filled(holes[index], stays));
  }
  dropUpTo(order.length + 1);
  return [...steps, cut(at, former.to), TRIM, joint(original, former.to)];
}
