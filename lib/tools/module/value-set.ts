// Sets of trees. Every operation may give a larger set than the exact one, never a smaller, and grows only finitely.
import type { Facts } from '../../atoms/analysis/facts.js';

/** A field's value is whatever one of `sources` yields, so a set stays finite however the grammar recurses. */
interface FormField {
  readonly sources: readonly Facts[];
  readonly optional: boolean;
}

export type RecordForm = ReadonlyMap<string, FormField>;

/** Forms of record. Once there are too many they are `widened` into one, whose keys are optional unless all have them. */
interface RecordForms {
  readonly forms: readonly RecordForm[];
  readonly widened: boolean;
}

export interface ListItems {
  /** Nodes whose values are items as they are. */
  readonly sources: readonly Facts[];
  readonly records: RecordForms;
  /** The rules whose `{ rule, option, text, children }` are items. */
  readonly rules: readonly string[];
}

export interface ValueSet {
  readonly texts: readonly string[] | 'any';
  /** The ways in which it may yield nothing: NOTHING, NO_RECORD and NO_LIST. */
  readonly absent: number;
  readonly records: RecordForms;
  readonly items: ListItems | undefined;
}

const MOST_TEXTS = 32;
const LONGEST_TEXT = 40;
const MOST_FORMS = 96;

export const NO_RECORDS: RecordForms = { forms: [], widened: false };
export const NO_ITEMS: ListItems = { sources: [], records: NO_RECORDS, rules: [] };
export const NO_VALUES: ValueSet = { texts: [], absent: 0, records: NO_RECORDS, items: undefined };

const both = <T>(a: readonly T[], b: readonly T[]): T[] => [...new Set([...a, ...b])];

export function textsOf(texts: readonly string[]): ValueSet['texts'] {
  const distinct = both(texts, []);
  return distinct.length > MOST_TEXTS || distinct.some((text) => text.length > LONGEST_TEXT) ? 'any' : distinct;
}

/** Whether every record of the form `narrow` is also of the form `wide`. */
function covers(wide: RecordForm, narrow: RecordForm): boolean {
  for (const [key, { sources, optional }] of narrow) {
    const field = wide.get(key);
    if (!field || (optional && !field.optional) || sources.some((one) => !field.sources.includes(one))) return false;
  }
  return [...wide].every(([key, { optional }]) => optional || narrow.has(key));
}

/** One form with the keys of both. `isOptional` gets the field of each, where there is one. */
function combine(a: RecordForm, b: RecordForm, isOptional: (fields: (FormField | undefined)[]) => boolean): RecordForm {
  return new Map(
    both([...a.keys()], [...b.keys()]).map((key) => {
      const [first, second] = [a.get(key), b.get(key)];
      const sources = both(first?.sources ?? [], second?.sources ?? []);
      return [key, { sources, optional: isOptional([first, second]) }];
    }),
  );
}

export const widen = (a: RecordForm, b: RecordForm): RecordForm =>
  combine(a, b, (fields) => fields.some((field) => field?.optional ?? true));

/** Two records as a `seq` merges them. */
export const merge = (a: RecordForm, b: RecordForm): RecordForm =>
  combine(a, b, (fields) => fields.every((field) => field?.optional ?? true));

/** Gives `records` itself if it has all of `more` already. */
export function withForms(records: RecordForms, more: readonly RecordForm[]): RecordForms {
  let { forms, widened } = records;
  for (const form of more) {
    if (forms.some((known) => covers(known, form))) continue;
    forms = [...forms.filter((known) => !covers(form, known)), form];
    widened ||= forms.length > MOST_FORMS;
    if (widened) forms = [forms.reduce(widen)];
  }
  return forms === records.forms ? records : { forms, widened };
}

/** Gives `items` itself if it has all of `more` already. */
export function withItems(items: ListItems | undefined, more: ListItems | undefined): ListItems | undefined {
  if (!items || !more) return items ?? more;
  const sources = both(items.sources, more.sources);
  const records = withForms(items.records, more.records.forms);
  const rules = both(items.rules, more.rules);
  const isSame = sources.length === items.sources.length && rules.length === items.rules.length;
  return isSame && records === items.records ? items : { sources, records, rules };
}

/** Gives `a` itself if it has all of `b` already. */
export function union(a: ValueSet, b: ValueSet): ValueSet {
  const texts = a.texts === 'any' || b.texts === 'any' ? 'any' : textsOf([...a.texts, ...b.texts]);
  const absent = a.absent | b.absent;
  const records = withForms(a.records, b.records.forms);
  const items = withItems(a.items, b.items);
  const sameTexts = texts === 'any' ? a.texts === 'any' : texts.length === a.texts.length;
  return sameTexts && absent === a.absent && records === a.records && items === a.items
    ? a
    : { texts, absent, records, items };
}
