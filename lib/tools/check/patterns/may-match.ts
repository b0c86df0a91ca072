// Matches a transform's patterns against types, as transform/match.ts does against values. A "no" is certain. What a
// handler returns is not known, so it may match any pattern.
import { admits } from '../../../transform/match.js';
import { corePattern, type PatternData, type RecordPattern } from '../../../transform/pattern.js';
import type { Rule, RuleSet } from '../../../transform/rules.js';
import type { Inference } from '../values/inference.js';
import { type Field, keysOf, type RecordType, type ValueType } from '../values/value-type.js';

/** What is known about the values inside records and lists. */
export interface ContentTypes {
  valuesOf(field: Field): readonly ValueType[];
  /** Whether a rule may have rewritten the value before the record or list that holds it is matched. */
  mayBeFinished(type: ValueType, pattern: PatternData): boolean;
  /** Whether all the items of a list may pass a test. `items` are a real list's items, or the types that they may have. */
  mayAllMatch(items: readonly ValueType[], matches: (item: ValueType) => boolean): boolean;
}

/** The contents of a grammar's inferred types. A record counts as rewritten if a rule has its keys, and a list may be empty. */
export function contentsOf(inference: Inference, transform: RuleSet): ContentTypes {
  const known = new Map<ValueType, boolean>();
  const contents: ContentTypes = {
    valuesOf: (field) => inference.valuesOf(field),
    mayAllMatch: () => true,
    mayBeFinished(type) {
      if (!known.has(type)) {
        // A list type may contain itself, and then the inner one counts as rewritten.
        known.set(type, true);
        const matches = rulesFor(transform, type).some(
          ({ pattern }) => type.kind === 'record' || mayMatch(pattern, type, contents),
        );
        known.set(type, matches);
      }
      return known.get(type) as boolean;
    },
  };
  return contents;
}

/** Whether the pattern allows the keys of some record of this type. */
export function mayAdmit(pattern: RecordPattern, record: RecordType): boolean {
  const keys = keysOf(record);
  return admits(record.partial ? { ...pattern, rest: true } : pattern, keys);
}

/** In order, the rules that may match the type, going by its keys alone. */
export function rulesFor(transform: RuleSet, type: ValueType): readonly Rule[] {
  if (type.kind === 'unknown') return transform.rules;
  if (type.kind === 'finished') return [];
  if (type.kind !== 'record') return transform.rulesFor(undefined);
  if (!type.partial) return transform.rulesFor(keysOf(type));
  return transform.rules.filter(({ pattern }) => {
    const core = corePattern(pattern);
    return core.kind === 'record' ? mayAdmit(core, type) : core.kind === 'subtree' || core.kind === 'schema';
  });
}

/** Whether the pattern may match a value that lies in a record or a list. */
const mayHold = (pattern: PatternData, type: ValueType, contents: ContentTypes): boolean =>
  mayMatch(pattern, type, contents) || contents.mayBeFinished(type, pattern);

/** The key of the first field that cannot match, if the keys themselves are right. */
export function mismatchedKey(pattern: RecordPattern, record: RecordType, contents: ContentTypes): string | undefined {
  return pattern.keys.find((key, index) => {
    const part = pattern.fields[index];
    const fields = record.fields.filter((field) => field.key === key);
    if (fields.length === 0 || (record.partial && part.kind === 'optional')) return false;
    return !fields.some((field) => contents.valuesOf(field).some((value) => mayHold(part, value, contents)));
  });
}

/** Whether the pattern may match a value that no rule has rewritten, though its parts may have been. */
export function mayMatch(pattern: PatternData, type: ValueType, contents: ContentTypes): boolean {
  if (type.kind === 'unknown' || type.kind === 'finished') return true;
  const items = (item: PatternData): boolean =>
    type.kind === 'list' && contents.mayAllMatch([...type.items], (each) => mayHold(item, each, contents));
  switch (pattern.kind) {
    case 'optional':
      return type.kind === 'null' || mayMatch(pattern.inner, type, contents);
    case 'record':
      return type.kind === 'record' && mayAdmit(pattern, type) && mismatchedKey(pattern, type, contents) === undefined;
    case 'list':
      return (
        type.kind === 'list' &&
        pattern.items.every((item) => [...type.items].some((each) => mayHold(item, each, contents)))
      );
    case 'each':
      return items(pattern.item.pattern);
    case 'nodes':
      return items({ kind: 'node', name: '' });
    case 'sequence':
      return items({ kind: 'simple', name: '' });
    case 'text':
      return type.kind === 'text';
    case 'simple':
      return type.kind === 'text' || type.kind === 'null';
    case 'node':
      return false;
    case 'equal':
      if (type.kind !== 'text') return type.kind === 'null' && pattern.value === null;
      return typeof pattern.value === 'string' && (type.text ?? pattern.value) === pattern.value;
    case 'regexp':
      return type.kind === 'text' && (type.text === undefined || type.text.search(pattern.regexp) >= 0);
    default:
      pattern.kind satisfies 'schema' | 'subtree';
      return true;
  }
}
