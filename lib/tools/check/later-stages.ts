// Whether a later stage has a use for a record that a transform left as it was. Nothing is run to find out.

import type { SingleStage } from '../../pipeline/stages.js';
import { type Defined, innerSchemas, MOST_SCHEMAS } from '../../schema/definitions.js';
import { isSchema, type Schema } from '../../schema/schema.js';
import { admits } from '../../transform/match.js';
import type { PatternData } from '../../transform/pattern.js';
import { isTransform } from '../../transform/rules.js';
import { quietly } from '../quietly.js';

const OPEN_TYPES = /^(?:any|unknown|custom|transform|record|catch)$/;

/** A "no" guarantees that no part of the schema accepts a record with these keys. */
export function schemaMayTake(schema: Schema, keys: readonly string[]): boolean {
  const search = (): boolean => {
    const schemas = new Set([schema as unknown as Defined]);
    for (const { _zod } of schemas) {
      const { type, shape, catchall, in: first } = _zod.def;
      if (OPEN_TYPES.test(type) || schemas.size > MOST_SCHEMAS) return true;
      if (shape) {
        const complete = Object.keys(shape).every((key) => keys.includes(key) || shape[key]._zod.optin !== undefined);
        const strict = catchall?._zod.def.type === 'never';
        if (complete && (!strict || keys.every((key) => Object.hasOwn(shape, key)))) return true;
        if (catchall && !strict) schemas.add(catchall);
      }
      for (const inner of first ? [first] : innerSchemas(_zod.def)) schemas.add(inner);
    }
    return false;
  };
  return quietly(search) ?? true;
}

/** Whether the pattern, or one inside it, is written for a record with these keys. */
export function names(pattern: PatternData, keys: readonly string[]): boolean {
  switch (pattern.kind) {
    case 'record':
      return admits(pattern, keys) || pattern.fields.some((field) => names(field, keys));
    case 'list':
      return pattern.items.some((item) => names(item, keys));
    case 'each':
      return names(pattern.item.pattern, keys);
    case 'optional':
      return names(pattern.inner, keys);
    default:
      return false;
  }
}

/**
 * What becomes of a record with these keys: a stage is `written` for it, it goes to code that is `opaque`, or it is
 * `unwanted`, because a schema refuses it or the pipeline ends.
 */
export function fateOf(keys: readonly string[], stages: readonly SingleStage[]): 'written' | 'opaque' | 'unwanted' {
  for (const stage of stages) {
    if (isSchema(stage)) return schemaMayTake(stage, keys) ? 'written' : 'unwanted';
    if (!isTransform(stage)) return 'opaque';
    if (stage.rules.some(({ pattern }) => names(pattern, keys))) return 'written';
    const bound = stage.rules.flatMap(({ captures }) => captures.map(({ pattern }) => pattern.kind));
    if (bound.some((kind) => /^(?:subtree|schema|each|record)$/.test(kind))) return 'opaque';
  }
  return 'unwanted';
}
