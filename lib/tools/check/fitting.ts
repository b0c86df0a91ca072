// transform/match.ts, for shapes. A "no" is certain. What a handler returns is not known, so it may fit any pattern.
import { admits } from '../../transform/match.js';
import { corePattern, type PatternData, type RecordPattern } from '../../transform/pattern.js';
import type { Rule, RuleSet } from '../../transform/rules.js';
import { type Field, keysOf, type RecordShape, type Shape } from './shape.js';

/** What is known of the values in records. */
export interface Contents {
  valuesOf(field: Field): readonly Shape[];
  /** Whether a rule may have rewritten the value before its holder's turn. */
  mayBeFinished(shape: Shape, pattern: PatternData): boolean;
  /** Whether a list with the given items fits a test of each: `some` or `every`, according to what `items` means. */
  mayAllFit(items: readonly Shape[], fits: (item: Shape) => boolean): boolean;
}

/** Whether the pattern allows the keys of some record of this shape. */
export function mayAdmit(pattern: RecordPattern, record: RecordShape): boolean {
  const keys = keysOf(record);
  return admits(record.loose ? { ...pattern, rest: true } : pattern, keys);
}

/** In order, the rules that may match the shape, going by its keys alone. */
export function rulesFor(transform: RuleSet, shape: Shape): readonly Rule[] {
  if (shape.kind === 'unknown') return transform.rules;
  if (shape.kind !== 'record') return transform.rulesFor(undefined);
  if (!shape.loose) return transform.rulesFor(keysOf(shape));
  return transform.rules.filter(({ pattern }) => {
    const core = corePattern(pattern);
    return core.kind === 'record' ? mayAdmit(core, shape) : core.kind === 'subtree' || core.kind === 'schema';
  });
}

/** Whether the pattern may match a value that lies in a record or a list. */
const mayHold = (pattern: PatternData, shape: Shape, contents: Contents): boolean =>
  mayFit(pattern, shape, contents) || contents.mayBeFinished(shape, pattern);

/** The key of the first field that cannot match, if the keys themselves are right. */
export function misfit(pattern: RecordPattern, record: RecordShape, contents: Contents): string | undefined {
  return pattern.keys.find((key, index) => {
    const part = pattern.fields[index];
    const fields = record.fields.filter((field) => field.key === key);
    if (fields.length === 0 || (record.loose && part.kind === 'optional')) return false;
    return !fields.some((field) => contents.valuesOf(field).some((value) => mayHold(part, value, contents)));
  });
}

/** Whether the pattern may match a value that no rule has rewritten, though its parts may have been. */
export function mayFit(pattern: PatternData, shape: Shape, contents: Contents): boolean {
  if (shape.kind === 'unknown') return true;
  const items = (item: PatternData): boolean =>
    shape.kind === 'list' && contents.mayAllFit([...shape.items], (each) => mayHold(item, each, contents));
  switch (pattern.kind) {
    case 'optional':
      return shape.kind === 'null' || mayFit(pattern.inner, shape, contents);
    case 'record':
      return shape.kind === 'record' && mayAdmit(pattern, shape) && misfit(pattern, shape, contents) === undefined;
    case 'list':
      return (
        shape.kind === 'list' &&
        pattern.items.every((item) => [...shape.items].some((each) => mayHold(item, each, contents)))
      );
    case 'each':
      return items(pattern.item.pattern);
    case 'nodes':
      return items({ kind: 'node', name: '' });
    case 'sequence':
      return items({ kind: 'simple', name: '' });
    case 'text':
      return shape.kind === 'text';
    case 'simple':
      return shape.kind === 'text' || shape.kind === 'null';
    case 'node':
      return false;
    case 'equal':
      if (shape.kind !== 'text') return shape.kind === 'null' && pattern.value === null;
      return typeof pattern.value === 'string' && (shape.text ?? pattern.value) === pattern.value;
    case 'regexp':
      return shape.kind === 'text' && (shape.text === undefined || shape.text.search(pattern.regexp) >= 0);
    default:
      return true;
  }
}
