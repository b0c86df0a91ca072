// Registered symbols, so that values from another loaded copy of the package are recognised too.

/** Marks an atom or a pipeline. */
export const PARSER: unique symbol = Symbol.for('sprig-peg.parser');

export const isBranded = (value: unknown, brand: symbol): boolean =>
  (value as Record<symbol, unknown> | null | undefined)?.[brand] === true;
