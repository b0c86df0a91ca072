// The changes to a list's text. Items are added and removed by the splices that `doc.edit` uses, and an item that has
// moved is both removed and added.
import { breaksIn } from '../../document/splice/lines.js';
import type { ListLayout } from '../../document/splice/list-layout.js';
import { type Spacing, spacedJoint, spliceList } from '../../document/splice/list-splices.js';
import { inOrder, type Splice } from '../../document/splice/splices.js';
import { cached } from '../../text/cached.js';
import { nearestAlike } from './alignment.js';
import { cut, joint, passage, TRIM } from './copier.js';
import type { Excerpt } from './original.js';
import { Revision } from './pairing.js';
import type { Reviser } from './reviser.js';
import { copy, hole, Step, split, type Template, type ValueSlot } from './template.js';

/** Each has another spacing of the new items. */
export const LIST_ATTEMPTS = 3;

/** Writes an item with the comments that it brings along. @param separator what may come before those after it */
function withComments({ original }: Reviser, { entry, former }: Revision, item: Step[], separator: string): Step[] {
  if (!entry) return item;
  const lead = { from: entry.lead, to: entry.item.from };
  const above = original.lines.startsLine(lead.from) ? [new Step('above', undefined, { to: 1 })] : [];
  const remarks = entry.remarks.filter(({ from }) => from >= (former as Excerpt).to);
  return [
    ...(lead.from < lead.to ? [...above, ...passage(lead, 'all')] : []),
    ...item,
    ...remarks.map(({ from, to }) => new Step('remark', undefined, { from, to, text: separator })),
  ];
}

/** The template of a list that takes no layout from the original, but for its items' and a space after a separator. */
export function rewriteList(reviser: Reviser, list: Revision, template: Template, maySpace: boolean): Template {
  const { original, gaps } = reviser;
  const { holes, runs } = split(template);
  const old = list.former?.value as unknown[];
  function itemAt(index: number): Revision | undefined {
    const { source = 0, stays = false } = list.items?.[index] ?? {};
    const part = list.parts?.get(index)?.detached();
    if (!stays) return part;
    const item =
      part ??
      Object.assign(new Revision(old[source], undefined), { former: original.child(old, source), isSame: true });
    if (!item.isModel) item.entry ??= original.entryOf(old, source);
    return item;
  }
  return runs.flatMap((run, index) => {
    if (index === holes.length) return run;
    const item = itemAt(index);
    const written = [hole(holes[index].slot as ValueSlot, index, item)];
    const separator = index + 1 < holes.length ? gaps.textOf(runs[index + 1]).trim() : '';
    return [
      ...(maySpace && index > 0 && gaps.isSpaced(run) ? [copy(`${gaps.textOf(run)} `)] : run),
      ...(item ? withComments(reviser, item, written, separator) : written),
    ];
  });
}

class ListReviser {
  readonly #holes: Step[];
  readonly #old: unknown[];
  readonly #separator: string;

  /** @param between the steps that part two items */
  constructor(
    private readonly reviser: Reviser,
    private readonly list: Revision,
    private readonly layout: ListLayout,
    template: Template,
    private readonly between: Step[],
  ) {
    this.#holes = split(template).holes;
    this.#old = list.former?.value as unknown[];
    this.#separator = (this.#old.length > 0 ? layout.jointAt(0).separator : layout.list.shape.separator).trim();
  }

  /** A model lends its brackets and its joint. All of its items go in one cut, however many they are. */
  onModel(spacing: Spacing): Step[] {
    const { layout } = this;
    const { separator, space, indent } = spacedJoint(layout, 0, spacing);
    const [first, last] = [layout.entry(0), layout.entry(this.#old.length - 1)];
    const items = this.#holes.flatMap((_, index) => [
      ...(index > 0 ? [copy(separator + space)] : []),
      ...this.#added(index, indent),
    ]);
    return [cut(first.lead, last.item.to), ...items];
  }

  spliced(spacing: Spacing): Step[] {
    const { reviser, list, layout } = this;
    const removed = new Set(this.#old.keys());
    const [before, after] = [0, 1].map(() => new Map<number, { index: number }[]>());
    const splices: (Splice & { steps: Step[] })[] = [];
    let previous = -1;
    for (const index of this.#holes.keys()) {
      const item = list.items?.[index];
      if (item?.stays) {
        previous = item.source;
        removed.delete(previous);
        if (previous === 0 && index > 0) {
          const { lead } = layout.entry(0);
          splices.push({ from: lead, to: lead, text: '', order: Number.MAX_SAFE_INTEGER, steps: this.#spaceAbove(0) });
        }
        const part = list.parts?.get(index);
        if (part?.place)
          splices.push({ ...part.place, text: '', order: Number.MAX_VALUE, steps: this.#changed(index, part) });
      } else if (previous < 0 && removed.size > 0) cached(before, 0, () => []).push({ index });
      else cached(after, previous, () => []).push({ index });
    }
    for (const splice of spliceList(layout, { removed, before, after }, spacing)) {
      const { from, to, text, added, indent = '' } = splice;
      const written = added
        ? this.#added(added.index, indent, from)
        : [text ? copy(text) : joint(reviser.original, to)];
      splices.push({ ...splice, steps: [cut(from, to), ...written] });
    }
    return inOrder(splices).flatMap(({ steps }) => steps);
  }

  #hole(index: number): Step {
    return hole(this.#holes[index].slot as ValueSlot, index, this.list.parts?.get(index));
  }

  #changed(index: number, part: Revision): Step[] {
    const { item } = this.layout.entry(this.list.items?.[index].source as number);
    if (!part.entry) return [this.#hole(index)];
    return [cut(item.from), ...withComments(this.reviser, part, [this.#hole(index), cut(item.to)], this.#separator)];
  }

  /** An item of the syntax tree may have text around its value, such as a `;`. A new one gets that of its model. */
  #added(index: number, indent: string, at = 0): Step[] {
    const { reviser, list, layout } = this;
    const { original } = reviser;
    const item = list.items?.[index];
    const part = list.parts?.get(index);
    const entry = item && layout.entry(item.source);
    let [opening, closing]: Step[][] = [[], []];
    if (entry) {
      const { from, to } = original.child(this.#old, item.source);
      const comments = part?.entry === entry ? 'staying' : 'none';
      if (entry.item.from < from) opening = passage({ from: entry.item.from, to: from }, comments);
      if (to < entry.item.to) closing = passage({ from: to, to: entry.item.to }, comments);
    } else if (!this.#separator) closing = [copy(reviser.gaps.textOf(this.between).trim())];
    const written = [joint(original, at), ...opening, this.#hole(index), TRIM, ...closing];
    return [
      ...(entry && index > 0 ? this.#spaceAbove(entry.item.index) : []),
      ...(layout.list.shape.isBlock ? [new Step('align', undefined, { text: indent })] : reviser.aligned(layout.list)),
      ...(part ? withComments(reviser, part, written, this.#separator) : written),
      joint(original, at),
    ];
  }

  /** An item has as many blank lines above it as it had, or its model has. The first goes by the next of its kind. */
  #spaceAbove(source: number): Step[] {
    const like = source || nearestAlike(this.#old[0], this.#old, 1, 1);
    if (this.list.isModel || (source === 0 && like < 2)) return [];
    const breaks = this.layout.lines.breaksAbove(this.layout.entry(like).lead);
    return breaks > 1 ? [new Step('above', undefined, { to: breaks })] : [];
  }
}

/** Takes all out from between a list's brackets, unless a comment there belongs to no item. */
function emptied(layout: ListLayout, { from, to }: Excerpt): Template | undefined {
  const { outline, list } = layout;
  const entries = list.items.map(({ index }) => layout.entry(index));
  const [start, end] = [outline.last[list.items[0].from], outline.next[entries[entries.length - 1].tail]];
  const edges = [start, ...entries.flatMap(({ lead, tail }) => [lead, tail]), end];
  const hasLoose = edges.some(
    (edge, index) => index % 2 === 0 && outline.hasComment({ from: edge, to: edges[index + 1] }),
  );
  return from < start && end < to && !hasLoose ? [cut(start, end)] : undefined;
}

/** Whether an empty list says how its items would be written: it has lines or comments, or others of its kind have items. */
function showsLayout({ outline, list, model }: ListLayout): boolean {
  const [from, to] = [outline.last[list.from], outline.next[list.from]];
  return from > 0 && (!!model || breaksIn(outline.text.slice(from, to)) > 0 || outline.hasComment({ from, to }));
}

/** Where no two items show the joint, it has a space only if the rest of the text suggests one. */
function isTight({ gaps }: Reviser, layout: ListLayout, between: Step[]): boolean {
  const { list, model, lines } = layout;
  if (list.items.length !== 1 || model || layout.jointAt(0).space !== ' ') return false;
  if (list.shape.separator) return !gaps.isSpaced(between);
  return lines.back(list.from) === list.from && !/\s/.test(gaps.textOf(between));
}

/** Gives nothing if the list has no layout to keep. */
export function reviseList(
  reviser: Reviser,
  slot: ValueSlot,
  list: Revision,
  template: Template,
  attempt: number,
): Template | undefined {
  const { original, templates } = reviser;
  const former = list.former as Excerpt;
  const old = former.value as unknown[];
  const { holes, runs } = split(template);
  const isInOrder =
    old.length === holes.length && list.items?.every(({ stays }, index) => stays && !list.parts?.get(index)?.entry);
  if (isInOrder && attempt === 0) {
    const parts = [...(list.parts ?? [])].reverse();
    return parts.map(([index, part]) => hole(holes[index as number].slot as ValueSlot, index, part));
  }
  const isEmpty = old.length === 0;
  const layout = isEmpty ? original.emptyLayoutAt(former) : original.layoutOf(old);
  if (!layout || (isEmpty && !showsLayout(layout))) return undefined;
  if (list.isModel ? isEmpty || holes.length === 0 : isEmpty && holes.length === 0) return undefined;
  const cleared = holes.length === 0 && attempt === 0 && emptied(layout, former);
  if (cleared) return cleared;
  const [item] = holes.length > 0 ? (list.value as unknown[]) : old;
  const between = holes.length > 1 ? runs[1] : (split(templates.nth(slot, [item, item], 0) ?? []).runs[1] ?? []);
  const spacings: Spacing[] = isTight(reviser, layout, between)
    ? ['tight', 'alike', 'lines']
    : ['alike', 'tight', 'lines'];
  const changes = new ListReviser(reviser, list, layout, template, between);
  return list.isModel ? changes.onModel(spacings[attempt]) : changes.spliced(spacings[attempt]);
}
