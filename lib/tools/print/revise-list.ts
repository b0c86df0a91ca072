// Writes a list whose items have been changed, added, removed or moved, in the layout of the original.
import { align, outlineOf } from './alignment.js';
import { cached } from './cached.js';
import { ListLayout } from './list-layout.js';
import { type Original, withoutSpace } from './original.js';
import type { Reviser } from './reviser.js';
import { copy, hole, type Origin, type Slot, Step, split, type Template } from './template.js';

const TRIM = /* @__PURE__ */ new Step('trim');
/** How far a new item looks to each side for one with the same keys. */
const REACH = 50;

/** The first items of a list that had none go before its closer, after any comments in it. */
function filledEmpty(original: Original, list: Origin, template: Template): Template | undefined {
  const { holes, runs } = split(template);
  const text = original.text.slice(list.from, list.to);
  const [opener, ending] = [runs[0], runs[holes.length]].map((run) => original.textOf(run).trim());
  if (list.isModel || holes.length === 0 || !text.includes(opener) || !text.endsWith(ending)) return undefined;
  const head = text.slice(0, text.length - ending.length);
  if (withoutSpace(head) === withoutSpace(opener)) return undefined;
  const lineBreak = /[\r\n][ \t]*$/.test(head) ? '' : original.style.lineBreak;
  return [
    copy(head + lineBreak),
    ...runs[0].filter(({ type }) => type !== 'filler'),
    ...template.slice(runs[0].length),
  ];
}

/** The template of a list that takes no layout from the original, but for a space after each separator. */
export function withSpacedSeparators(original: Original, template: Template): Template {
  const { holes, runs } = split(template);
  return runs.flatMap((run, index) => {
    if (index === holes.length) return run;
    const separator = index > 0 ? original.textOf(run) : '';
    const spaced = original.spaced(separator);
    const isSpaced = spaced !== separator && separator.trim() !== '' && original.serves(spaced, run);
    return [...(isSpaced ? [copy(spaced)] : run), holes[index]];
  });
}

/** The nearest old item to `near` that has the outline of `value`, or else that one. */
function modelFor(value: unknown, old: readonly unknown[], near: number): number {
  const outline = outlineOf(value);
  for (let distance = 0; distance < REACH; distance++) {
    for (const index of [near - distance, near + distance])
      if (index in old && outlineOf(old[index]) === outline) return index;
  }
  return near;
}

/** A list in which no item has been added, removed or moved: all but the changed items is copied. */
function withChangedItems(
  { original, comparer }: Reviser,
  values: readonly unknown[],
  list: Origin,
  holes: Step[],
): Template {
  const old = list.value as unknown[];
  const startsLine = original.indentAt(original.child(list, 0).from) !== undefined;
  const steps: Step[] = [];
  let copied = list.from;
  for (const [index, value] of values.entries()) {
    if (comparer.equal(value, old[index])) continue;
    const item = original.child(list, index);
    steps.push(
      copy(original.text.slice(copied, item.from)),
      hole(holes[index].slot as Slot, index, { ...item, startsLine }),
    );
    copied = item.to;
  }
  return [...steps, copy(original.text.slice(copied, list.to))];
}

/** The items of the old list, each without the space around it. They are looked up only when they are needed. */
function oldItems({ original, templates }: Reviser, slot: Slot, list: Origin, template: Template) {
  const { holes, runs } = split(templates.nth(slot, list.value, 0) ?? template);
  const items = new Map<number, Origin>();
  const itemAt = (index: number): Origin =>
    cached(items, index, () => original.extent(original.child(list, index), holes[index]?.slot));
  return { itemAt, runs };
}

/** @param keepsGaps if not, only the items keep their text */
export function reviseList(
  reviser: Reviser,
  slot: Slot,
  values: readonly unknown[],
  list: Origin,
  template: Template,
  keepsGaps: boolean,
): Template | undefined {
  const { original, comparer } = reviser;
  const old = list.value as unknown[];
  if (old.length === 0) return keepsGaps ? filledEmpty(original, list, template) : undefined;
  const sources = list.isModel ? values.map(() => -1) : align(comparer, values, old);
  if (!keepsGaps) {
    return template.map((step) => {
      const source = step.type === 'hole' ? sources[step.key as number] : -1;
      return source < 0 ? step : hole(step.slot as Slot, step.key, original.child(list, source));
    });
  }
  const { holes, runs } = split(template);
  const hasSameOrder = values.length === old.length && sources.every((source, index) => source === index);
  if (hasSameOrder) return withChangedItems(reviser, values, list, holes);

  const { itemAt, runs: oldRuns } = oldItems(reviser, slot, list, template);
  const layout = new ListLayout(original, list, itemAt, holes.length > 1 ? runs : oldRuns, new Set(sources));
  if (list.isModel && (!layout.isPlain || values.length === 0)) return undefined;
  if (values.length === 0) return [copy(layout.emptied())];
  const startsLine = original.indentAt(itemAt(0).from) !== undefined;
  const isUnchanged = (index: number): boolean =>
    sources[index] >= 0 && comparer.equal(values[index], old[sources[index]]);
  const steps: Step[] = [];
  let near = 0;
  for (let index = 0; index < values.length; index++) {
    const source = sources[index];
    const model = source < 0 ? modelFor(values[index], old, near) : source;
    steps.push(copy(index === 0 ? layout.opening(source) : layout.between(sources[index - 1], source, model)));
    if (isUnchanged(index)) {
      if (index > 0 && sources[index - 1] !== source - 1) steps.push(original.joint(0));
      // Unchanged items that were neighbours before are copied as one.
      while (sources[index + 1] === sources[index] + 1 && isUnchanged(index + 1)) index++;
      steps.push(copy(original.text.slice(itemAt(source).from, itemAt(sources[index]).to)));
    } else
      steps.push(hole(holes[index].slot as Slot, index, { ...itemAt(model), isModel: source < 0, startsLine }), TRIM);
    if (source >= 0) near = sources[index];
  }
  steps.push(copy(layout.closing(sources.at(-1))));
  return steps;
}
