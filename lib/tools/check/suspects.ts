import type { Facts } from '../../atoms/analysis/facts.js';
import { corePattern } from '../../transform/pattern.js';
import type { RuleSet } from '../../transform/rules.js';
import type { Aim } from '../generate/routes.js';
import { type Contents, mayFit, rulesFor } from './fitting.js';
import { type Field, isRecord, type RecordShape, type Shape } from './shape.js';
import type { Shapes } from './shapes.js';
import { contentsOf } from './tree-shapes.js';

/** A record that may go unmatched, and the way to an input that would show it. */
export interface Suspect {
  readonly record: RecordShape;
  readonly aim: Aim;
  /** The record inside it that would be to blame, if there is one. */
  readonly inner?: RecordShape | undefined;
}

/** The most values of one field that are followed up. */
const MOST_VALUES = 6;

/** The value, or for a list, the lists that have one kind of item each. */
const variantsOf = (value: Shape): Shape[] =>
  value.kind === 'list' ? [...value.items].map((item) => ({ kind: 'list', items: new Set([item]) })) : [value];

const itemOf = (variant: Shape): Shape => (variant.kind === 'list' ? [...variant.items][0] : variant);

/** The literal in or under `facts` that spells `text`. */
function literalIn(facts: Facts, text: string): Facts | undefined {
  const parts = new Set([facts]);
  for (const part of parts) {
    if (part.node.kind === 'str' && part.node.text === text) return part;
    if (parts.size < 1000 && !/^(?:look|skip|as)$/.test(part.node.kind))
      for (const child of part.children) parts.add(child);
  }
  return undefined;
}

/** The records that no rule matches, either at all or when one field holds a certain value. */
export function* suspectsAmong(
  records: readonly RecordShape[],
  shapes: Shapes,
  transform: RuleSet,
): Generator<Suspect> {
  const contents: Contents = { ...contentsOf(shapes, transform) };
  contents.mayAllFit = (items, fits) => items.length === 0 || items.some(fits);

  function aimAt(record: RecordShape, special?: Field, next: readonly Aim[] = []): Aim {
    const makers = record.fields.filter((field) => !record.loose || field === special).map(({ maker }) => maker);
    const aims = [...new Set(makers)].map((goal) => ({ goal, next: goal === special?.maker ? next : [] }));
    return { goal: shapes.origins.get(record) as Facts, next: aims };
  }

  function aimsFor(value: Shape, { source }: Field): Aim[] {
    const item = itemOf(value);
    if (isRecord(item)) return [aimAt(item)];
    const goal = source && item.kind === 'text' && item.text !== undefined && literalIn(source, item.text);
    return goal ? [{ goal }] : [];
  }

  const asked = new Set<string>();
  for (const record of records) {
    const patterns = rulesFor(transform, record).map(({ pattern }) => pattern);
    if (patterns.length === 0 || record.loose) yield { record, aim: aimAt(record) };
    for (const field of record.loose ? record.fields : []) {
      const isKnown = patterns
        .map(corePattern)
        .some((p) => p.kind !== 'record' || p.rest || p.keys.includes(field.key));
      if (!isKnown) yield { record, aim: aimAt(record, field) };
    }
    if (patterns.length === 0 || patterns.some((pattern) => corePattern(pattern).kind !== 'record')) continue;
    const ruleIds = patterns.map((pattern) => transform.rules.findIndex((rule) => rule.pattern === pattern));
    for (const field of record.fields) {
      // The shapes that differ only in their optional keys have the same doubts about a field.
      const question = `${field.id} ${ruleIds}`;
      if (asked.has(question)) continue;
      asked.add(question);
      const unmatched = (value: Shape): boolean => {
        const fixed: Contents = {
          ...contents,
          valuesOf: (each) => (each === field ? [value] : contents.valuesOf(each)),
        };
        return !patterns.some((pattern) => mayFit(pattern, record, fixed));
      };
      const values = shapes.valuesOf(field).flatMap(variantsOf).filter(unmatched);
      for (const value of values.slice(0, MOST_VALUES)) {
        const inner = [itemOf(value)].find(isRecord);
        yield { record, aim: aimAt(record, field, aimsFor(value, field)), inner };
      }
    }
  }
}
