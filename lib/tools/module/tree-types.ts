// The set of values of each node, compact enough to print as a type.
import type { Analysis } from '../../atoms/analysis/analysis.js';
import { type Facts, sweep } from '../../atoms/analysis/facts.js';
import { EMPTY_RECORD, LIST, NO_RECORD, NOTHING, only, RECORD, TEXT } from '../../atoms/analysis/yields.js';
import { yieldsAsBody } from '../../atoms/node.js';
import { type Domain, yieldsIn } from '../tree-rules.js';
import {
  type ListItems,
  merge,
  NO_ITEMS,
  NO_RECORDS,
  NO_VALUES,
  type RecordForm,
  textsOf,
  union,
  type ValueSet,
  widen,
  withForms,
  withItems,
} from './value-set.js';

const MOST_KEY_LISTS = 1000;
/** The lists of one form may have this many keys, and a few for each of its fields, which keeps a module linear. */
const MOST_KEYS_OF_A_FORM = 256;
const MOST_KEYS_FOR_A_FIELD = 4;

const texts = (texts: ValueSet['texts']): ValueSet => ({ ...NO_VALUES, texts });

const records = (forms: readonly RecordForm[]): ValueSet => ({ ...NO_VALUES, records: withForms(NO_RECORDS, forms) });

/** The items that a value adds to a list. */
function itemsFrom({ records, items }: ValueSet): ListItems {
  const filled = records.forms.filter((fields) => fields.size > 0);
  return withItems({ ...NO_ITEMS, records: withForms(NO_RECORDS, filled) }, items) as ListItems;
}

/** The records that a value is to a `seq`. One field or none is an optional field, which keeps products small. */
function recordsFrom({ records: { forms }, absent }: ValueSet): readonly RecordForm[] {
  if (!(absent & NO_RECORD)) return forms;
  return forms.length === 1 && forms[0].size === 1 ? [widen(forms[0], new Map())] : [...forms, new Map()];
}

function ofSorts({ texts, absent, records, items }: ValueSet, sorts: number): ValueSet | undefined {
  const kept = {
    texts: sorts & TEXT ? texts : [],
    absent: absent & sorts,
    records: sorts & RECORD ? records : NO_RECORDS,
    items: sorts & LIST ? items : undefined,
  };
  return kept.texts.length > 0 || kept.absent || kept.records.forms.length > 0 || kept.items ? kept : undefined;
}

function joined({ texts: before }: ValueSet, { texts: after }: ValueSet): ValueSet {
  return texts(before === 'any' || after === 'any' ? 'any' : textsOf(before.flatMap((a) => after.map((b) => a + b))));
}

const listOf = (sets: readonly ValueSet[]): ValueSet => ({
  ...NO_VALUES,
  items: sets.map(itemsFrom).reduce(withItems, undefined),
});

/** What each node of a grammar without `dynamic` may yield. */
export class TreeTypes {
  /** The root, and each node whose value is a field or an item somewhere under it, with how often it is one. */
  readonly uses = new Map<Facts, number>();
  /** What the `{ rule, option, text, children }` of each rule may hold. */
  readonly ruleNodes = new Map<string, { options: number[]; children: ListItems }>();
  readonly #known = new Map<Facts, ValueSet>();
  /** The rule that each definition belongs to. */
  readonly #rules = new Map<Facts, Facts>();
  readonly #domain: Domain<ValueSet> = {
    of: (part) => this.of(part),
    text: (text) => texts(text === undefined ? 'any' : textsOf([text])),
    nothing: (absent) => ({ ...NO_VALUES, absent }),
    record: (maker, entries) => {
      const fields = entries.map(([key, source]) => {
        // An operand is a whole expression again, which its rule has a name for.
        const named = maker.node.kind === 'operator' && key !== 'op' ? this.#rules.get(source) : undefined;
        return [key, { sources: [named ?? sourceOf(source)], optional: false }] as const;
      });
      return records([new Map(fields)]);
    },
    item: (_maker, source) => ({ ...NO_VALUES, items: { ...NO_ITEMS, sources: [sourceOf(source)] } }),
    ruleNode: (maker, { rule, option }) => {
      const { options = [], children } = this.ruleNodes.get(rule) ?? {};
      this.ruleNodes.set(rule, {
        options: [...new Set([...options, option])].sort((a, b) => a - b),
        children: withItems(children, itemsFrom(this.of(maker.children[0]))) as ListItems,
      });
      return { ...NO_VALUES, items: { ...NO_ITEMS, rules: [rule] } };
    },
    ofSorts,
    joined,
    asRecords: (_seq, values) => records(recordsFrom(values)),
    merged: (_seq, left, right) =>
      records(left.records.forms.flatMap((first) => right.records.forms.map((second) => merge(first, second)))),
    listed: (_maker, sets) => listOf(sets),
    repeated: ({ captures }, body) => (captures ? listOf([body]) : texts('any')),
    // A module has no `dynamic`, and never recovers.
    unforeseen: () => NO_VALUES,
    union: (sets) => sets.reduce(union, NO_VALUES),
  };

  constructor(analysis: Analysis) {
    for (const facts of analysis.all)
      if (facts.node.kind === 'rule') this.#rules.set(sourceOf(facts.children[0]), facts);
    sweep(analysis.all, (facts) => {
      const before = this.of(facts);
      this.#known.set(facts, union(before, yieldsIn(this.#domain, facts)));
      return this.of(facts) !== before;
    });
    this.uses.set(analysis.root, 1);
    for (const facts of this.uses.keys()) {
      const fields = this.#formsIn(facts).flatMap((fields) => [...fields.values()]);
      const sources = [...fields.flatMap((field) => field.sources), ...(this.of(facts).items?.sources ?? [])];
      for (const source of sources) this.uses.set(source, (this.uses.get(source) ?? 0) + 1);
    }
  }

  of(facts: Facts): ValueSet {
    return this.#known.get(facts) ?? NO_VALUES;
  }

  /** The keys of the records that a tree may hold: all of them, unless there are very many. */
  keyLists(): string[][] {
    const all = new Map<string, string[]>();
    for (const fields of [...this.uses.keys()].flatMap((facts) => this.#formsIn(facts))) {
      const most = Math.floor(MOST_KEYS_OF_A_FORM / fields.size) + MOST_KEYS_FOR_A_FIELD;
      let lists: string[][] = [[]];
      for (const [key, { optional }] of fields) {
        const longer = lists.map((keys) => [...keys, key]);
        lists = optional ? [...longer, ...lists].slice(0, most) : longer;
      }
      for (const keys of lists) if (all.size < MOST_KEY_LISTS) all.set(JSON.stringify(keys), keys);
    }
    return [...all.values()];
  }

  #formsIn(facts: Facts): RecordForm[] {
    const { records, items } = this.of(facts);
    return [...records.forms, ...(items?.records.forms ?? [])];
  }
}

/** The part whose value is always the node's own, if there is one. */
function standIn({ node, children }: Facts): Facts | undefined {
  if (yieldsAsBody(node) && node.kind !== 'rule') return children[0];
  if (node.kind !== 'seq') return undefined;
  const [part, other] = children.filter((child) => !only(child.yields, TEXT | NOTHING));
  return part && !other && only(part.yields, RECORD | EMPTY_RECORD | LIST) ? part : undefined;
}

/** Looks through wrappers and delimiters, so that a rule's type is found under its name. */
export function sourceOf(facts: Facts): Facts {
  const inner = standIn(facts);
  return inner ? sourceOf(inner) : facts;
}
