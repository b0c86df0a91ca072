// Registered symbols, so that values from another loaded copy of the package are recognised too.

/** Marks an atom or a pipeline. */
export const PARSER: unique symbol = Symbol.for('sprig-peg.parser');

export const isBranded = (value: unknown, brand: symbol): boolean =>
  (value as Record<symbol, unknown> | null | undefined)?.[brand] === true;

/** Whether `value` is a zod 4 schema or any other Standard Schema, which may be a function. */
export function isSchemaObject(value: unknown): value is object {
  const schema = value as { _zod?: unknown; safeParse?: unknown; '~standard'?: { validate?: unknown } } | undefined;
  return typeof (schema?._zod ? schema.safeParse : schema?.['~standard']?.validate) === 'function';
}
