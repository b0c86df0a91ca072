// `record-in-list`: captures that were probably meant as keys of one record, but that a list beside them turns into items.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { LIST, NO_LIST, only } from '../../../atoms/analysis/yields.js';
import { brief } from '../../../atoms/describe.js';
import type { SingleStage } from '../../../pipeline/stages.js';
import { isSchema } from '../../../schema/schema.js';
import { isTransform } from '../../../transform/rules.js';
import { isSequence } from '../../tree-rules.js';
import { type Finding, withExample } from '../finding.js';
import { hasPatternFor, laterUse } from '../patterns/later-stages.js';
import type { ExampleSearch } from '../proofs/example-search.js';
import type { Inference } from '../values/inference.js';
import { type Field, isRecord, keysOf, type RecordType, showKeys } from '../values/value-type.js';

/** Whether `tree` has a list with a record that has one of these keys. */
function listsRecord(tree: unknown, keys: readonly string[]): boolean {
  const values = [tree];
  for (const value of values) {
    if (typeof value !== 'object' || value === null) continue;
    if (Array.isArray(value) && value.some((item) => keys.some((key) => Object.hasOwn(Object(item), key)))) return true;
    values.push(...Object.values(value));
  }
  return false;
}

/** Whether the records are meant as items: they are like the others, or start a run as in `left (op right)*`. */
function areMeantAsItems(records: readonly RecordType[], items: readonly RecordType[]): boolean {
  const isLike = (field: Field, { fields }: RecordType): boolean =>
    fields.some(({ key, source }) => key === field.key || (fields.length > 1 && source === field.source));
  return records.some(({ fields }) => fields.some((field) => items.some((item) => isLike(field, item))));
}

/** Whether a stage is written for the record by itself, so that its author knows that it is an item. */
function isWrittenFor(keys: readonly string[], stages: readonly SingleStage[]): boolean {
  return stages.some((stage) =>
    isTransform(stage)
      ? stage.rules.some(({ pattern }) => hasPatternFor(pattern, keys))
      : isSchema(stage) && laterUse(keys, [stage]) === 'written',
  );
}

export function recordsInLists(
  inference: Inference,
  stages: readonly SingleStage[],
  examples: ExampleSearch,
): Finding[] {
  const findings: Finding[] = [];
  const recordsOf = (facts: Facts): RecordType[] =>
    [...inference.of(facts)].filter(isRecord).filter(({ fields }) => fields.some(({ source }) => source));
  for (const facts of inference.valued) {
    const { node, children, rule } = facts;
    const lists = isSequence(node) ? children.filter(({ yields }) => yields && only(yields, LIST | NO_LIST)) : [];
    if (lists.length === 0) continue;
    const items = lists.flatMap((list) =>
      [...inference.of(list)].flatMap((type) => (type.kind === 'list' ? [...type.items].filter(isRecord) : [])),
    );
    // A part that gives one of several unrelated records is a thing in its own right, such as an operand.
    const parts = children.filter((child) => {
      const [first, ...others] = recordsOf(child);
      return first?.fields.some((field) => others.every(({ fields }) => fields.includes(field)));
    });
    if (parts.length === 0 || areMeantAsItems(parts.flatMap(recordsOf), items)) continue;
    const keys = [...new Set(parts.flatMap(recordsOf).flatMap(keysOf))];
    const leading = parts.filter((part) => children.indexOf(part) < children.indexOf(lists[0]));
    const asItems = [...parts.flatMap(recordsOf).map(keysOf), leading.flatMap((part) => keysOf(recordsOf(part)[0]))];
    if ([keys, ...asItems].some((each) => each.length > 0 && isWrittenFor(each, stages))) continue;

    const aim = { goal: facts, next: [{ goal: recordsOf(parts[0])[0].fields[0].maker }, { goal: lists[0] }] };
    const { example } = examples.showing(aim, (input) => listsRecord(examples.trees.of(input), keys));
    const message = `${brief(lists[0].node)} is a list, so the record ${showKeys(keys)} beside it becomes one of its items rather than get a key for it. Name the list with .as() to get one record`;
    findings.push(withExample({ code: 'record-in-list', severity: 'warning', rule, message }, example));
  }
  return findings;
}
