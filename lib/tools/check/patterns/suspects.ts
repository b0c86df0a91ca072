// Picks the record types that a transform may leave unmatched. They are only suspects, because a type may be one that no
// input has.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { corePattern } from '../../../transform/pattern.js';
import type { RuleSet } from '../../../transform/rules.js';
import type { Aim } from '../../generate/routes.js';
import type { Inference } from '../values/inference.js';
import { type Field, isRecord, type RecordType, type ValueType } from '../values/value-type.js';
import { type ContentTypes, contentsOf, mayMatch, rulesFor } from './may-match.js';

/** A record that may go unmatched, and the aim for an input that would show it. */
export interface Suspect {
  readonly record: RecordType;
  readonly aim: Aim;
  /** The record inside it that would be to blame, if there is one. */
  readonly inner?: RecordType | undefined;
}

/** The most values of one field that are followed up. */
const MAX_VALUES = 6;

/** The value, or for a list, the lists that have one kind of item each. */
const variantsOf = (value: ValueType): ValueType[] =>
  value.kind === 'list' ? [...value.items].map((item) => ({ kind: 'list', items: new Set([item]) })) : [value];

const itemOf = (variant: ValueType): ValueType => (variant.kind === 'list' ? [...variant.items][0] : variant);

/** The literal in or under `facts` that spells `text`. */
function literalIn(facts: Facts, text: string): Facts | undefined {
  const parts = new Set([facts]);
  for (const part of parts) {
    if (part.node.kind === 'str' && part.node.text === text) return part;
    const { kind } = part.node;
    if (parts.size < 1000 && kind !== 'look' && kind !== 'skip' && kind !== 'as')
      for (const child of part.children) parts.add(child);
  }
  return undefined;
}

/** The records that no rule matches, either at all or when one field holds a certain value. */
export function* suspectsAmong(
  records: readonly RecordType[],
  inference: Inference,
  transform: RuleSet,
): Generator<Suspect> {
  const contents: ContentTypes = { ...contentsOf(inference, transform) };
  contents.mayAllMatch = (items, matches) => items.length === 0 || items.some(matches);

  function aimAt(record: RecordType, special?: Field, next: readonly Aim[] = []): Aim {
    const makers = record.fields.filter((field) => !record.partial || field === special).map(({ maker }) => maker);
    const aims = [...new Set(makers)].map((goal) => ({ goal, next: goal === special?.maker ? next : [] }));
    return { goal: inference.makers.get(record) as Facts, next: aims };
  }

  function aimsFor(value: ValueType, { source }: Field): Aim[] {
    const item = itemOf(value);
    if (isRecord(item)) return [aimAt(item)];
    const goal = source && item.kind === 'text' && item.text !== undefined && literalIn(source, item.text);
    return goal ? [{ goal }] : [];
  }

  const asked = new Set<string>();
  for (const record of records) {
    const patterns = rulesFor(transform, record).map(({ pattern }) => pattern);
    if (patterns.length === 0 || record.partial) yield { record, aim: aimAt(record) };
    for (const field of record.partial ? record.fields : []) {
      const isKnown = patterns
        .map(corePattern)
        .some((p) => p.kind !== 'record' || p.rest || p.keys.includes(field.key));
      if (!isKnown) yield { record, aim: aimAt(record, field) };
    }
    if (patterns.length === 0 || patterns.some((pattern) => corePattern(pattern).kind !== 'record')) continue;
    const ruleIds = patterns.map((pattern) => transform.rules.findIndex((rule) => rule.pattern === pattern));
    for (const field of record.fields) {
      // Types that differ only in their optional keys would give the same suspects for this field.
      const question = `${field.id} ${ruleIds}`;
      if (asked.has(question)) continue;
      asked.add(question);
      const unmatched = (value: ValueType): boolean => {
        const fixed: ContentTypes = {
          ...contents,
          valuesOf: (each) => (each === field ? [value] : contents.valuesOf(each)),
        };
        return !patterns.some((pattern) => mayMatch(pattern, record, fixed));
      };
      const values = inference.valuesOf(field).flatMap(variantsOf).filter(unmatched);
      for (const value of values.slice(0, MAX_VALUES)) {
        const inner = [itemOf(value)].find(isRecord);
        yield { record, aim: aimAt(record, field, aimsFor(value, field)), inner };
      }
    }
  }
}
