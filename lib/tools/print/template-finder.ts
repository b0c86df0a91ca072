// Chooses the templates for a value. Those that depend only on its keys or its length are found once and kept.
import type { Facts } from '../../atoms/analysis/facts.js';
import { FINISHED, LIST, NO_LIST, NO_RECORD, NOTHING, RECORD, TEXT } from '../../atoms/analysis/yields.js';
import { cached } from '../../text/cached.js';
import { type Container, isRecord, type Key, keysOf } from './compare.js';
import type { GrammarIndex } from './grammar-index.js';
import { Inverter, type ValueOutline } from './inverter.js';
import { SAMPLE_LENGTH, stretch } from './stretch.js';
import type { Step, Template, ValueSlot } from './template.js';

const MOST_TEMPLATES = 100;
const LONGEST_KEPT_LIST = 64;
const LONGEST_KEPT_TEXT = 24;

/** A value that no template could write. It is under `key` of the value whose templates were asked for, if not that. */
interface Misfit {
  slot: ValueSlot;
  key: Key | undefined;
}

const costOf = (template: Template): number =>
  template.reduce(
    (cost, { type, spellings }) =>
      cost + (type === 'opaque' ? 1000 : type === 'quoted' ? 2 : (spellings[0]?.length ?? 0)),
    0,
  );

function targetOf(value: unknown): ValueOutline | undefined {
  if (typeof value === 'string') return { sort: TEXT, size: value.length, text: value };
  if (Array.isArray(value)) return { sort: LIST, size: value.length };
  if (value === null) return { sort: NOTHING, size: 0 };
  const keys = isRecord(value) ? keysOf(value) : undefined;
  return keys && { sort: RECORD, size: keys.length, keys };
}

/** Whether `keysOf(record)` equals `keys`. It makes no list, since it runs for every record. */
function hasKeys(record: Container, keys: readonly string[]): boolean {
  let count = 0;
  for (const key in record) if (record[key] !== undefined && key !== keys[count++]) return false;
  return count === keys.length;
}

/** Clears `contested` on the steps that all templates agree on. */
function settleContests(templates: readonly Template[]): void {
  const places = new Map<Key, Set<Facts | undefined>>();
  const steps = templates
    .flat()
    .filter(
      ({ type, text }) =>
        type === 'hole' || type === 'constant' || type === 'quoted' || (type === 'text' && text === undefined),
    );
  for (const { key, facts } of steps) places.set(key, (places.get(key) ?? new Set()).add(facts));
  for (const step of steps) step.contested = (places.get(step.key)?.size ?? 0) > 1;
}

/** The templates of one call of `print`. */
export class TemplateFinder {
  /** Whether to leave a text untested where it has only one place to go. The printed text is parsed in any case. */
  trusting = true;
  /** Why the last call of `nth` found no template. */
  misfit: Misfit | undefined;
  readonly #verdicts = new Map<Facts | ValueSlot, Map<string, boolean>>();
  /** The values that have failed in each slot because of something deep inside them. */
  readonly #failed = new Map<ValueSlot, Set<unknown>>();

  constructor(readonly grammar: GrammarIndex) {}

  /** The template that fits `value` as far as can be seen from here, after skipping `skip` that do. */
  nth(slot: ValueSlot, value: unknown, skip: number, contested = true): Template | undefined {
    let left = skip;
    let misfit: Step | undefined;
    let mostPassed = -1;
    for (const template of this.#kept(slot, value)) {
      let refused: Step | undefined;
      let passed = 0;
      for (const step of template) {
        if (this.#passes(step, value, contested)) passed += Number(step.type === 'hole');
        else refused ??= step;
        if (refused && this.trusting) break;
      }
      if (!refused && left-- === 0) return template;
      if (refused && passed > mostPassed) [misfit, mostPassed] = [refused, passed];
    }
    return this.#search(slot, value, left, misfit?.type === 'hole' ? misfit : undefined);
  }

  /** A template for `record` whose keys stand in `order`, as far as the grammar leaves that open. */
  inOrder(slot: ValueSlot, record: Container, order: readonly string[]): Template | undefined {
    const admits = (step: Step): boolean => this.#passes(step, record, true);
    return new Inverter(this.grammar, slot, { ...(targetOf(record) as ValueOutline), order, admits }).next();
  }

  /** Whether the grammar can give a record with these keys here, whatever their values. */
  allowsKeys(slot: ValueSlot, keys: readonly string[]): boolean {
    return new Inverter(this.grammar, slot, { sort: RECORD, size: keys.length, keys }).next() !== undefined;
  }

  fail(slot: ValueSlot, value: unknown): void {
    this.#failed.set(slot, (this.#failed.get(slot) ?? new Set()).add(value));
  }

  distrust(): void {
    this.trusting = false;
    this.#failed.clear();
  }

  /** Searches with the value in hand, which finds what the kept templates leave out. */
  #search(slot: ValueSlot, value: unknown, skip: number, refused: Step | undefined): Template | undefined {
    const target = targetOf(value);
    let misfit = refused;
    let template: Template | undefined;
    if (target) {
      target.admits = (step) => {
        const admits = this.#passes(step, value, true);
        if (!admits && (!misfit || (target.sort === LIST && step.key > misfit.key))) misfit = step;
        return admits;
      };
      const inverter = new Inverter(this.grammar, slot, target);
      for (let index = 0; index <= skip; index++) template = inverter.next();
    }
    const isItsOwn = !misfit || (target?.sort === RECORD && !refused);
    this.misfit = isItsOwn ? { slot, key: undefined } : { slot: misfit?.slot as ValueSlot, key: misfit?.key };
    return template;
  }

  #kept(slot: ValueSlot, value: unknown): Template[] {
    if (typeof value === 'string') {
      slot.texts ??= this.#all(slot, { sort: TEXT, size: 1 });
      return slot.texts;
    }
    if (value === null) {
      slot.nulls ??= this.#all(slot, { sort: NOTHING, size: 0 });
      return slot.nulls;
    }
    if (Array.isArray(value)) return slot.lists[value.length] ?? this.#forLength(slot, value.length);
    if (!isRecord(value)) return [];
    for (const known of slot.records) if (hasKeys(value, known.keys)) return known.templates;
    const keys = keysOf(value);
    const templates = this.#all(slot, { sort: RECORD, size: keys.length, keys });
    if (slot.records.length < MOST_TEMPLATES) slot.records.push({ keys, templates });
    return templates;
  }

  /** The shortest first, so that no brackets are written unless they are needed. */
  #all(slot: ValueSlot, target: ValueOutline): Template[] {
    const inverter = new Inverter(this.grammar, slot, target);
    const templates: Template[] = [];
    for (let next = inverter.next(); next && templates.length < MOST_TEMPLATES; next = inverter.next())
      templates.push(next);
    settleContests(templates);
    return templates.sort((a, b) => costOf(a) - costOf(b));
  }

  #forLength(slot: ValueSlot, size: number): Template[] {
    if (size > LONGEST_KEPT_LIST && this.trusting) {
      const [sample] = slot.lists[SAMPLE_LENGTH] ?? this.#forLength(slot, SAMPLE_LENGTH);
      const stretched = sample && stretch(sample, size);
      if (stretched) return [stretched];
    }
    const inverter = new Inverter(this.grammar, slot, { sort: LIST, size });
    const template = inverter.next();
    for (const step of template ?? []) if (step.type === 'hole') step.contested = inverter.slots.size > 1;
    const templates = template ? [template] : [];
    if (size <= LONGEST_KEPT_LIST) slot.lists[size] = templates;
    return templates;
  }

  #passes(step: Step, value: unknown, contested: boolean): boolean {
    switch (step.type) {
      case 'hole':
        return this.#admits(step.slot as ValueSlot, (value as Container)[step.key], step.contested);
      case 'text':
        if (step.text !== undefined || (this.trusting && !contested && !step.contested)) return true;
        return this.#reads(step.facts as Facts, value as string);
      case 'constant':
        return step.text === value;
      default:
        return true;
    }
  }

  /** A "no" is certain. What may come from a `dynamic` or a pipeline is admitted, since it may not have changed. */
  #admits(slot: ValueSlot, value: unknown, contested: boolean): boolean {
    if (this.#failed.size > 0 && this.#failed.get(slot)?.has(value)) return false;
    const { yields } = slot.facts;
    if (yields & FINISHED || (this.trusting && !contested)) return true;
    if (typeof value === 'string') return this.#remember(slot, value, () => this.nth(slot, value, 0) !== undefined);
    if (Array.isArray(value)) return (yields & LIST) !== 0;
    if (value === null) return (yields & (NOTHING | NO_LIST | NO_RECORD)) !== 0;
    return this.#kept(slot, value).length > 0;
  }

  #reads(facts: Facts, text: string): boolean {
    return this.#remember(facts, text, () => this.grammar.matcher.accepts(facts.node, text));
  }

  #remember(place: Facts | ValueSlot, text: string, judge: () => boolean): boolean {
    if (text.length > LONGEST_KEPT_TEXT) return judge();
    const verdicts = cached(this.#verdicts, place, () => new Map());
    return cached(verdicts, text, judge);
  }
}
