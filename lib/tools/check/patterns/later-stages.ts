// Tells whether a later stage has a use for a record that a transform left as it was. No stage is run to find out.
import type { SingleStage } from '../../../pipeline/stages.js';
import { mayAcceptRecord } from '../../../schema/outline.js';
import { isSchema } from '../../../schema/schema.js';
import { admits } from '../../../transform/match.js';
import type { PatternData } from '../../../transform/pattern.js';
import { isTransform } from '../../../transform/rules.js';

/** The patterns that may hand a whole record to a handler. */
const TAKES_RECORDS: readonly PatternData['kind'][] = ['subtree', 'schema', 'each', 'record'];

/** Whether the pattern, or one inside it, is written for a record with these keys. */
export function hasPatternFor(pattern: PatternData, keys: readonly string[]): boolean {
  switch (pattern.kind) {
    case 'record':
      return admits(pattern, keys) || pattern.fields.some((field) => hasPatternFor(field, keys));
    case 'list':
      return pattern.items.some((item) => hasPatternFor(item, keys));
    case 'each':
      return hasPatternFor(pattern.item.pattern, keys);
    case 'optional':
      return hasPatternFor(pattern.inner, keys);
    default:
      pattern.kind satisfies
        | 'node'
        | 'equal'
        | 'regexp'
        | 'schema'
        | 'simple'
        | 'sequence'
        | 'subtree'
        | 'text'
        | 'nodes';
      return false;
  }
}

/**
 * What becomes of a record with these keys: a stage is `written` for it, it goes to code that is `opaque`, or it is
 * `unwanted`, because a schema refuses it or the pipeline ends.
 */
export function laterUse(keys: readonly string[], stages: readonly SingleStage[]): 'written' | 'opaque' | 'unwanted' {
  for (const stage of stages) {
    if (isSchema(stage)) return mayAcceptRecord(stage, keys) ? 'written' : 'unwanted';
    if (!isTransform(stage)) return 'opaque';
    if (stage.rules.some(({ pattern }) => hasPatternFor(pattern, keys))) return 'written';
    const bound = stage.rules.flatMap(({ captures }) => captures.map(({ pattern }) => pattern.kind));
    if (bound.some((kind) => TAKES_RECORDS.includes(kind))) return 'opaque';
  }
  return 'unwanted';
}
