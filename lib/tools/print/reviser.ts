// Rewrites a value's template so that it keeps the original's text wherever that still serves.
import { outlineOf } from './alignment.js';
import { Comparer, type Container, isContainer, isRecord, keysOf } from './compare.js';
import { type Original, withoutSpace } from './original.js';
import { Precedents } from './precedents.js';
import { reviseList, withSpacedSeparators } from './revise-list.js';
import { copy, hole, type Origin, type Slot, Step, split, type Template } from './template.js';
import type { TemplateFinder } from './template-finder.js';

/** How many of a text's templates are looked through for the one that the original used. */
const MOST_STYLES = 6;

/** Whether the value itself stood here in the original. */
const isInPlace = ({ isModel, isBorrowed }: Origin): boolean => !isModel && !isBorrowed;

/** Whether the template has the keys that it shares with `order` in that order. */
function follows(template: Template, order: readonly string[]): boolean {
  const places = split(template)
    .holes.map(({ key }) => order.indexOf(key as string))
    .filter((place) => place >= 0);
  return places.every((place, index) => index === 0 || place > places[index - 1]);
}

export class Reviser {
  readonly comparer = new Comparer();
  readonly #precedents: Precedents;

  constructor(
    readonly templates: TemplateFinder,
    readonly original: Original,
  ) {
    this.#precedents = new Precedents(original, this.comparer);
  }

  /** The part of the original that `value` takes its text or its layout from. `here` is what stood at its place. */
  originFor(value: unknown, here: Origin | undefined): Origin | undefined {
    if (!isRecord(value)) return here;
    const old = here?.value;
    const hasSameKeys = outlineOf(value) === outlineOf(old);
    const isOwn = here && !here.isModel && isRecord(old);
    if (isOwn) {
      const changed = keysOf(value).filter((key) => !this.comparer.equal(value[key], old[key]));
      if (changed.length < (hasSameKeys ? 2 : Math.min(2, keysOf(value).length))) return here;
    }
    // A record of one text has no layout of its own.
    const isLeaf = keysOf(value).length < 2 && !Object.values(value).some(isContainer);
    if (isLeaf) return here;
    const sharesKey = isOwn && keysOf(value).some((key) => Object.hasOwn(old, key));
    return (
      this.#precedents.formerSelf(value) ?? (hasSameKeys || sharesKey ? here : (this.#precedents.model(value) ?? here))
    );
  }

  /**
   * The steps for `value`, which stands where `origin` did.
   * @param attempt 0 keeps all the text between the fields, 1 the stretches that the template accepts, and later
   *   attempts keep none and go through the other templates
   */
  steps(slot: Slot, value: unknown, origin: Origin, attempt: number): Template | undefined {
    const { original } = this;
    const unchanged = attempt === 0 && isInPlace(origin) && this.comparer.equal(value, origin.value);
    const asItWas = (): Step[] => [copy(original.text.slice(origin.from, origin.to))];
    if (unchanged && !isRecord(value)) return asItWas();
    const template = this.templates.nth(slot, value, Math.max(attempt - 2, 0));
    if (unchanged) return template ? this.#bracketed(asItWas(), template, origin) : asItWas();
    if (!template) return undefined;
    let steps: Template | undefined;
    if (Array.isArray(value) && Array.isArray(origin.value))
      steps = reviseList(this, slot, value, origin, template, attempt === 0);
    else if (isRecord(value) && isRecord(origin.value)) steps = this.#record(slot, value, origin, template, attempt);
    else if (typeof value === 'string' && typeof origin.value === 'string' && attempt === 0)
      steps = this.#text(slot, value, origin);
    if (steps && origin.isBorrowed && Array.isArray(value)) steps = this.#opened(steps, template, origin);
    if (!steps && Array.isArray(value) && attempt === 0) steps = withSpacedSeparators(original, template);
    return [original.joint(origin.from), ...(steps ?? template), original.joint(origin.to)];
  }

  /** Adds the template's opening and closing text, if it has some and the original has none. */
  #bracketed(steps: Step[], template: Template, origin: Origin): Step[] {
    const { original } = this;
    const { runs } = split(template);
    if (runs.length < 2 || original.textOf(runs[0]).trim() === '') return steps;
    const start = original.fields(origin)[0]?.[1].from ?? origin.to;
    return original.text.slice(origin.from, start).trim() === ''
      ? [...runs[0], ...steps, ...(runs.at(-1) as Step[])]
      : steps;
  }

  /** The line break before a block is no part of the block's text, so a borrowed block needs the template's. */
  #opened(steps: Template, template: Template, origin: Origin): Template {
    const { runs } = split(template);
    if (!runs[0].some(({ type }) => type === 'indent')) return steps;
    const shift = new Step('shift', undefined, { text: this.original.indentAt(origin.from) ?? '' });
    return [...runs[0], shift, ...steps, ...(runs.at(-1) as Step[])];
  }

  #record(slot: Slot, value: Container, origin: Origin, usual: Template, attempt: number): Template {
    const { original } = this;
    const fields = original.fields(origin);
    const order = fields.map(([key]) => key);
    const isReordered = attempt < 2 && !follows(usual, order);
    const template = (isReordered && this.templates.inOrder(slot, value, order)) || usual;
    const { holes, runs } = split(template);
    const gaps = [...fields, undefined].map((field, index) =>
      original.text.slice(fields[index - 1]?.[1].to ?? origin.from, field?.[1].from ?? origin.to),
    );
    const filled = ({ slot, key }: Step): Step => hole(slot as Slot, key, fields[order.indexOf(key as string)]?.[1]);
    const hasSameKeys = order.length === holes.length && keysOf(value).every((key) => order.includes(key));
    if (attempt === 0 && hasSameKeys && isInPlace(origin)) {
      const kept = order.flatMap((key, index) => [
        filled(holes.find((step) => step.key === key) as Step),
        copy(gaps[index + 1]),
      ]);
      return this.#bracketed([copy(gaps[0]), ...kept], template, origin);
    }
    const used = new Set<number>();
    return runs.flatMap((run, index) => {
      const after = index === 0 ? 0 : order.indexOf(holes[index - 1].key as string) + 1 || -1;
      const before = index === holes.length ? order.length : order.indexOf(holes[index].key as string);
      const isPlain = (gap: number): boolean => withoutSpace(gaps[gap]) === withoutSpace(original.textOf(run));
      // A gap that holds a comment is written once, and never for a value that only takes it as its model.
      const serves = (gap: number): boolean =>
        gap >= 0 && (isPlain(gap) || (!origin.isModel && !used.has(gap))) && original.serves(gaps[gap], run);
      const candidates =
        index === holes.length
          ? [before, after]
          : after === before || index === 0
            ? [after, before]
            : [after, before].filter((gap) => gap < order.length);
      const gap = attempt < 2 ? candidates.find(serves) : undefined;
      if (gap !== undefined) used.add(gap);
      const between =
        gap === undefined
          ? [original.joint(0), ...run]
          : [...(gap === after ? [] : [original.joint(0)]), copy(gaps[gap]), original.joint(0)];
      if (index === holes.length) return between;
      const field = filled(holes[index]);
      const lostItsLineBreak = gap !== before && field.origin && original.indentAt(field.origin.from) !== undefined;
      if (lostItsLineBreak) field.origin = { ...(field.origin as Origin), isBorrowed: true };
      return [...between, field];
    });
  }

  /** Keeps the original's kind of quotes, and whatever else it has around the text, if the new text fits them. */
  #text(slot: Slot, value: string, { value: old, from, to, isModel }: Origin): Template | undefined {
    const { original } = this;
    const written = original.text.slice(from, to);
    for (let skip = 0; skip < MOST_STYLES; skip++) {
      const template = this.templates.nth(slot, value, skip);
      if (!template) break;
      const { holes, runs } = split(template);
      if (holes.length !== 1) continue;
      if (holes[0].type === 'quoted') {
        if (written.startsWith(holes[0].spellings[0])) return template;
        continue;
      }
      const start = written.indexOf(old as string, original.textOf(runs[0]).length);
      const edges = [written.slice(0, start), written.slice(start + (old as string).length)];
      const fits = (edge: string, index: number): boolean =>
        isModel
          ? withoutSpace(edge) === withoutSpace(original.textOf(runs[index]))
          : original.serves(edge, runs[index]);
      if (start >= 0 && edges.every(fits)) return [copy(edges[0]), holes[0], copy(edges[1])];
    }
    return undefined;
  }
}
