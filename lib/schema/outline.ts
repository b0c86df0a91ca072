// Tells from a zod schema's definition, without running it, which records it has a place for.
import { type Defined, innerSchemas, MOST_SCHEMAS } from './definitions.js';

/** The kinds of zod schema that may accept a record with any keys. */
const OPEN_TYPES: ReadonlySet<string> = new Set(['any', 'unknown', 'custom', 'transform', 'record', 'catch']);

function search(root: Defined, keys: readonly string[]): boolean {
  const schemas = new Set([root]);
  for (const { _zod } of schemas) {
    const { type, shape, catchall, in: first } = _zod.def;
    if (OPEN_TYPES.has(type) || schemas.size > MOST_SCHEMAS) return true;
    if (shape) {
      const complete = Object.keys(shape).every((key) => keys.includes(key) || shape[key]._zod.optin !== undefined);
      const strict = catchall?._zod.def.type === 'never';
      if (complete && (!strict || keys.every((key) => Object.hasOwn(shape, key)))) return true;
      if (catchall && !strict) schemas.add(catchall);
    }
    for (const inner of first ? [first] : innerSchemas(_zod.def)) schemas.add(inner);
  }
  return false;
}

/**
 * Whether the schema, or one inside it, may accept a record with these keys. A "no" is certain. The answer is "yes" for
 * a schema of another library, whose definition cannot be read.
 */
export function mayAcceptRecord(schema: object, keys: readonly string[]): boolean {
  if (!('_zod' in schema)) return true;
  try {
    return search(schema as Defined, keys);
  } catch {
    // The getter of a lazy schema is the user's code, and may throw.
    return true;
  }
}
