import type { core, ZodType } from 'zod';
import { type At, GrammarError, ValidationError } from '../text/errors.js';
import { startOfCell, wrapThrown } from '../transform/failures.js';
import { placeIssue, type Whereabouts } from '../transform/issues.js';
import { needsInputs } from '../transform/moved-items.js';
import { isObject } from '../transform/values.js';

/** A zod 4 schema, classic or mini. */
export interface Schema<Output = unknown> {
  readonly _zod: { readonly output: Output };
  safeParse(value: unknown): { success: boolean; data?: unknown; error?: { issues: unknown[] } | undefined };
}

export type SchemaOutput<S extends Schema> = S['_zod']['output'];

export function isSchema(value: unknown): value is Schema {
  return !!(value as Schema | null | undefined)?._zod && typeof (value as Schema).safeParse === 'function';
}

const REPORT_INPUT = { reportInput: true };
const ASYNC = /Promise during synchronous parse/;

const internalsOf = (schema: Schema): core.$ZodTypeInternals => schema._zod as core.$ZodTypeInternals;

/** Whether an issue of `schema` may concern a part of the value rather than the whole. A "no" is certain. */
export function looksInside(schema: Schema): boolean {
  const { type, checks = [] } = internalsOf(schema).def;
  const refines = checks.some((check) => check._zod.def.check === 'custom');
  return refines || !/^(?:enum|literal|string|number|boolean|bigint)$/.test(type);
}

/** Whether `schema` is a bare enum that lists `value`, and so would give it back as it is. Far quicker than parsing. */
export function isListed(schema: Schema, value: unknown): boolean {
  const { def, values } = internalsOf(schema);
  return def.type === 'enum' && !def.checks?.length && values?.has(value as string) === true;
}

/** The schema's output for `value`, or else a Sprig error. `locate` and `start` are called only on failure. */
export function convert(
  schema: Schema,
  value: unknown,
  locate: () => Whereabouts,
  start = (): At | undefined => startOfValue(locate()),
): unknown {
  let issues: core.$ZodIssue[];
  try {
    const reports = isObject(value) && needsInputs(schema as ZodType);
    const result = (schema as ZodType).safeParse(value, reports ? REPORT_INPUT : undefined);
    if (result.success) return result.data;
    issues = result.error.issues;
  } catch (thrown) {
    const words = thrown instanceof Error ? thrown.message : '';
    if (isAsync(schema, value, words)) {
      throw new GrammarError('a schema is async, and parsing is not; give the result to its parseAsync instead', {
        cause: thrown,
      });
    }
    throw wrapThrown(thrown, start(), 'zod to check');
  }
  const whereabouts = locate();
  throw new ValidationError(
    issues.map((issue) => placeIssue(issue, schema as ZodType, whereabouts)),
    whereabouts.source,
  );
}

/** zod's generated code for objects trips over a promise, where its plain code says what is wrong. */
function isAsync(schema: Schema, value: unknown, words: string): boolean {
  try {
    if (/\blength\b|issues is undefined/.test(words)) (schema as ZodType).safeParse(value, { jitless: true });
  } catch (thrown) {
    return ASYNC.test(Object(thrown).message);
  }
  return ASYNC.test(words);
}

const startOfValue = ({ source, cell }: Whereabouts): At | undefined => startOfCell(source, cell);
