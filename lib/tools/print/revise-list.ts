// Writes a list whose items have been changed, added, removed or moved, in the layout of the original.
import { align, outlineOf } from './alignment.js';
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

/** @param keepsGaps if not, only the items keep their text */
export function reviseList(
  reviser: Reviser,
  slot: Slot,
  values: readonly unknown[],
  list: Origin,
  template: Template,
  keepsGaps: boolean,
): Template | undefined {
  const { original, comparer, templates } = reviser;
  const old = list.value as unknown[];
  if (old.length === 0) return keepsGaps ? filledEmpty(original, list, template) : undefined;
  const sources = list.isModel ? values.map(() => -1) : align(comparer, values, old);
  const { holes, runs } = split(template);
  const hasSameOrder = values.length === old.length && sources.every((source, index) => source === index);
  if (hasSameOrder && keepsGaps) return withChangedItems(reviser, values, list, holes);
  const former = split(templates.nth(slot, old, 0) ?? template);
  const items = old.map((_, index) => {
    const item = original.child(list, index);
    return keepsGaps ? original.extent(item, former.holes[index]?.slot) : item;
  });
  const startsLine = original.indentAt(items[0].from) !== undefined;
  const placed = (index: number, origin: Origin): Step =>
    hole(holes[index].slot as Slot, index, { ...origin, startsLine });
  if (!keepsGaps)
    return template.map((step) =>
      step.type === 'hole' && sources[step.key as number] >= 0
        ? placed(step.key as number, items[sources[step.key as number]])
        : step,
    );

  const layout = new ListLayout(original, list, items, holes.length > 1 ? runs : former.runs, new Set(sources));
  if (list.isModel && (!layout.isPlain || values.length === 0)) return undefined;
  const steps: Step[] = [];
  let near = 0;
  for (const [index, source] of sources.entries()) {
    const model = source < 0 ? modelFor(values[index], old, near) : source;
    steps.push(copy(index === 0 ? layout.opening(source) : layout.between(sources[index - 1], source, model)));
    const item = items[model];
    if (source >= 0) near = source;
    if (source >= 0 && comparer.equal(values[index], item.value)) {
      if (index > 0 && sources[index - 1] !== source - 1) steps.push(original.joint(0));
      steps.push(copy(original.text.slice(item.from, item.to)));
    } else {
      steps.push(placed(index, { ...item, isModel: source < 0 }));
      steps.push(TRIM);
    }
  }
  if (values.length === 0)
    steps.push(copy(layout.opening(-1).replace(/(?<=\S)\s+$/, (space) => (layout.isPlain ? '' : space))));
  const closing = layout.closing(sources.at(-1));
  steps.push(copy(values.length === 0 && layout.isPlain ? closing.trimStart() : closing));
  return steps;
}
