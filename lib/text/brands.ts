// Registered symbols, so that values from another loaded copy of the package are recognised too.

/** Marks an atom or a pipeline. */
export const PARSER: unique symbol = Symbol.for('sprig-peg.parser');

export const isBranded = (value: unknown, brand: symbol): boolean =>
  (value as Record<symbol, unknown> | null | undefined)?.[brand] === true;

/** Whether `value` is a Standard Schema, as each of zod's is. It may be a function, as ArkType's are. */
export const isSchemaObject = (value: unknown): value is object =>
  typeof (value as { '~standard'?: { validate?: unknown } } | null | undefined)?.['~standard']?.validate === 'function';
