// The parts of zod's definitions that Sprig reads, to learn what a schema is made of without running it.

export interface Defined {
  readonly _zod: { readonly def: Definition; readonly optin?: string | undefined };
}

export interface Definition {
  readonly type: string;
  readonly shape?: Readonly<Record<string, Defined>>;
  readonly catchall?: Defined;
  readonly element?: Defined;
  readonly valueType?: Defined;
  readonly innerType?: Defined;
  readonly in?: Defined;
  readonly out?: Defined;
  readonly getter?: () => Defined;
}

/** Bounds a search, since `z.lazy` may make new schemas without end. */
export const MOST_SCHEMAS = 2000;

const isDefined = (value: unknown): value is Defined => !!(value as Defined | null | undefined)?._zod?.def;

/** The schemas that a definition is made of. */
export function innerSchemas(definition: Definition): Defined[] {
  if (definition.getter) return [definition.getter()];
  // Reading a default would call the function that makes it.
  const keys = Object.keys(definition).filter((key) => key !== 'checks' && key !== 'defaultValue');
  const parts = keys.flatMap((key): unknown => definition[key as keyof Definition]);
  return [...parts, ...Object.values(definition.shape ?? {})].filter(isDefined);
}
